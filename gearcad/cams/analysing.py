"""From a cam's spec to its motion, its figures and its assembly."""

from functools import partial
from math import inf
from typing import Any

import numpy as np

from gearcad.assembly.analysis import Analysis
from gearcad.cams.barrel import barrel_cam
from gearcad.cams.defaults import with_defaults_yielding
from gearcad.cams.diagram import cam_diagram
from gearcad.cams.dynamics import Forces, lift_off_finding
from gearcad.cams.intervals import LiftInterval
from gearcad.cams.jumps import corners, jump_findings, jumps_of
from gearcad.cams.kinematics import columns, follower_values, rates
from gearcad.cams.lift_table import fit_finding, reading_finding, ripple, table_intervals
from gearcad.cams.limits import groove_finding, pressure_finding, undercut_finding
from gearcad.cams.mechanism import CamMechanism
from gearcad.cams.pairing import Pairing, pairing_of
from gearcad.cams.plate import groove_cam, plate_cam, plate_of
from gearcad.cams.program import closure, programmed_intervals
from gearcad.cams.shop import cutter_finding, shop_table
from gearcad.cams.sizing import Sizing, sharpest_bend
from gearcad.cams.spec import CamSpec
from gearcad.cams.stock import stock_findings
from gearcad.geometry.pose import ORIGIN
from gearcad.validation.grading import Checks, unused_key

FORMS = {"plate": plate_cam, "groove": groove_cam, "barrel": barrel_cam}


def _asked_motion(cam: CamSpec, checks: Checks) -> list[LiftInterval]:
    """Empty for a contour, which gives its own."""
    if cam.lift_table and cam.turn:
        intervals = table_intervals(cam.turn, cam.smoothing)
        checks.passes(
            reading_finding(cam.lift_table, cam.turn),
            fit_finding(cam.turn, cam.smoothing, intervals),
        )
        return intervals
    if cam.motion and checks.passes(*closure(cam.motion)):
        return programmed_intervals(cam.motion)
    return []


def _pairing(cam: CamSpec, checks: Checks) -> Pairing:
    intervals = _asked_motion(cam, checks)
    if checks.failures:
        return Pairing()
    sizing = Sizing(cam, intervals)
    if cam.base_radius == "auto":
        base_radius, finding = sizing.base_radius()
        if not checks.passes(finding):
            return Pairing()
    else:
        base_radius = cam.base_radius
    return pairing_of(checks, cam, intervals, base_radius, sizing.offset(base_radius))


def _ridden(
    cam: CamSpec, mechanism: CamMechanism, values: dict[str, Any], checks: Checks
) -> Analysis:
    jumps = jumps_of(mechanism.intervals)
    forces = cam.dynamics and Forces(mechanism, cam.dynamics, cam.rpm)
    measures = {"pressure_angle": mechanism.follower.pressure_angle} | rates(mechanism, cam.rpm)
    measures |= forces.measures() if forces else {}
    values = values | follower_values(mechanism, measures, jumps)
    if cam.at_angles:
        values["at_angles"] = columns(mechanism, measures, np.array(cam.at_angles))
    is_knife = cam.follower.type == "knife"
    bend = sharpest_bend(cam, mechanism)
    checks.passes(
        pressure_finding(values["max_pressure_angle"], cam.max_pressure_angle),
        undercut_finding(bend, cam.min_curvature_radius, ripple(cam.turn, cam.smoothing)),
        *jump_findings(jumps, is_knife, cam.rpm is not None),
    )
    if cam.form != "plate":
        checks.passes(groove_finding(cam.groove.clearance))
    if forces:
        values |= forces.figures(jumps, is_captive=cam.form != "plate")
        if not (cam.rpm or forces.given.gravity or "jump_rpm" in values):
            checks.passes(unused_key("dynamics.mass_kg", "it needs rpm or gravity to give a force"))
    if "jump_rpm" in values:
        checks.passes(lift_off_finding(cam.rpm or 0, values["jump_rpm"]))
    has_contour = undercut_finding(bend, None).status != "fail" and (is_knife or not corners(jumps))
    assembly, radius = (
        FORMS[cam.form](cam, mechanism, checks) if has_contour else (mechanism.assembly([]), None)
    )
    if cam.is_cut_from_sheet and not checks.failures:
        checks.passes(*stock_findings(assembly))
    if radius:
        values["outer_radius"] = radius
    if has_contour and cam.cutter_radius:
        hollow = values.get("min_concave_radius", inf)
        checks.passes(cutter_finding(cam, mechanism, cam.cutter_radius, hollow))
    tables = {"cam": partial(shop_table, cam, mechanism, measures)} if has_contour else {}
    diagram = partial(cam_diagram, cam, mechanism, measures, assembly, checks.failures)
    return Analysis(checks.findings, values, assembly, tables, diagram)


def analyse_cam(cam: CamSpec) -> Analysis:
    """Sizes the cam if asked to, and judges how its follower rides it."""
    return with_defaults_yielding(cam, _analysed)


def _analysed(cam: CamSpec) -> Analysis:
    checks = Checks()
    pairing = _pairing(cam, checks)
    values = dict(pairing.dimensions)
    if pairing.mechanism:
        return _ridden(cam, pairing.mechanism, values, checks)
    if pairing.stand_in and (plate := plate_of(cam, pairing.stand_in, checks)):
        return Analysis(checks.findings, values, pairing.stand_in.assembly([(plate, ORIGIN)]))
    return Analysis(checks.findings, values)
