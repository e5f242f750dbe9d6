"""A pair with cycloidal teeth."""

from collections.abc import Iterator
from dataclasses import asdict
from functools import partial
from math import degrees, pi
from typing import Any

import numpy as np

from gearcad.assembly.analysis import Analysis
from gearcad.assembly.assembly import Assembly
from gearcad.assembly.diagram import Diagram, Overlay
from gearcad.gears.cycloidal import CycloidalTooth, blunted, circle_findings
from gearcad.gears.diagram import FRAMES
from gearcad.gears.giving_way import POINTED
from gearcad.gears.inspection import gear_tables
from gearcad.gears.mesh_checks import backlash_finding, clearance_finding, contact_finding
from gearcad.gears.rolling import parallel_gaps
from gearcad.gears.spec import Toothing
from gearcad.gears.wheel import dimensions, mounted_wheel, tip_finding, trimmed_tip
from gearcad.geometry import tolerances
from gearcad.geometry.curves import Floats, Points
from gearcad.geometry.outline import Circle
from gearcad.geometry.pose import ORIGIN, Pose
from gearcad.trains.arrangement import Mating, Running
from gearcad.trains.gear_set import GearSet
from gearcad.trains.short_forms import pair_arrangement
from gearcad.validation.grading import Checks
from gearcad.validation.report import Finding

NAMES = "pinion", "gear"
SUBJECT = "pinion/gear"
INVOLUTE_KEYS = ("pressure_angle", "shift", "base_diameter", "form_diameter")


def _teeth(toothing: Toothing, checks: Checks) -> Iterator[CycloidalTooth]:
    gears = toothing.gears.values()
    circles = [(gear.keys.generating_diameter or gear.tooth.reference_radius) / 2 for gear in gears]
    for gear, (own, mates) in zip(gears, (circles, circles[::-1]), strict=True):
        written = CycloidalTooth(**asdict(gear.tooth), own_circle=own, mates_circle=mates)
        is_sound = checks.passes(*circle_findings(gear.name, written))
        tooth = blunted(written) if is_sound and gear.may_trim else written
        checks.passes(*trimmed_tip(gear.name, written, tooth, POINTED))
        yield tooth


def _values(pinion: CycloidalTooth, gear: CycloidalTooth) -> dict[str, Any]:
    figures = {
        name: {key: value for key, value in dimensions(tooth).items() if key not in INVOLUTE_KEYS}
        | {"generating_diameter": 2 * tooth.own_circle}
        for name, tooth in zip(NAMES, (pinion, gear), strict=True)
    }
    pitch = pi * pinion.module
    arc = pinion.recess + gear.recess
    real_arc = min(pinion.recess, gear.form_roll) + min(gear.recess, pinion.form_roll)
    steepest = max(pinion.recess / gear.own_circle, gear.recess / pinion.own_circle) / 2
    return {
        "gears": figures,
        "ratio": gear.teeth / pinion.teeth,
        "center_distance": pinion.reference_radius + gear.reference_radius,
        "backlash": pinion.backlash,
        "arc_of_contact": arc,
        "nominal_contact_ratio": arc / pitch,
        "contact_ratio": real_arc / pitch,
        "max_pressure_angle": degrees(steepest),
    }


def _diagram(
    running: Running, assembly: Assembly, pinion: CycloidalTooth, gear: CycloidalTooth
) -> Diagram:
    turns = 360 * max(pinion.teeth // 2, 3) / pinion.teeth * np.arange(FRAMES) / FRAMES

    def on_path(arcs: Floats) -> Points:
        """Contact runs round the pinion's generating circle, and then round the gear's."""
        circles = np.where(arcs > 0, gear.own_circle, -pinion.own_circle)
        return np.asarray(pinion.reference_radius + circles * (1 - np.exp(-1j * arcs / circles)))

    overlays = [
        Overlay(Circle(tooth.reference_radius), instance.pose, "pitch")
        for instance, tooth in zip(assembly.instances, (pinion, gear), strict=True)
    ]
    overlays.append(
        Overlay(on_path(np.linspace(-gear.recess, pinion.recess, 41)), ORIGIN, "action")
    )
    pitch = pi * pinion.module
    rolled = np.radians(turns) * pinion.reference_radius + pinion.thickness / 2
    first = (rolled + gear.recess) % pitch - gear.recess
    for arcs in (first, first + pitch, first + 2 * pitch):
        dots = Pose.on(np.where(arcs <= pinion.recess, on_path(arcs), np.nan))
        overlays.append(Overlay(Circle(0), dots, "contact"))
    inputs = turns * float(running.speeds[running.driver] / running.speeds["pinion"])
    return Diagram(assembly, inputs, overlays, clock=turns)


def analyse_cycloidal(
    gear_set: GearSet, given_distance: float | None, values: dict[str, Any], checks: Checks
) -> Analysis:
    """Goes on from the values and the checks that every train begins with."""
    pinion, gear = _teeth(gear_set.toothing, checks)
    teeth = {"pinion": pinion, "gear": gear}
    distance = pinion.reference_radius + gear.reference_radius
    if given_distance and abs(given_distance - distance) > tolerances.TYPED:
        message = (
            f"cycloidal teeth run true only with their pitch circles touching, at {distance:g} mm"
        )
        checks.passes(
            Finding("center_distance", SUBJECT, "fail", message, given_distance, distance)
        )
    if checks.failures or not checks.passes(*(tip_finding(*each) for each in teeth.items())):
        return Analysis(checks.findings, values)
    values = values | _values(pinion, gear)
    checks.passes(
        backlash_finding(SUBJECT, pinion.backlash),
        contact_finding(SUBJECT, values["contact_ratio"]),
    )
    components = []
    for name, mate in (NAMES, NAMES[::-1]):
        tooth = teeth[name]
        clearance = distance - teeth[mate].tip_radius - tooth.root_radius
        checks.passes(clearance_finding(SUBJECT, mate, name, clearance, tooth.module))
        components.append(mounted_wheel(gear_set.toothing.gears[name], tooth, checks))
    running = Running(gear_set, pair_arrangement(components, pinion, gear, distance))
    assembly = running.assembly([Mating(NAMES, partial(parallel_gaps, NAMES, 1), pinion.backlash)])
    diagram = partial(_diagram, running, assembly, pinion, gear)
    return Analysis(checks.findings, values, assembly, gear_tables(values["gears"]), diagram)
