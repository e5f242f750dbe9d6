"""The kind `cam`: a plate, face-groove or barrel cam with its follower."""

from collections.abc import Iterable, Mapping
from functools import partial
from math import inf
from typing import Annotated, Any, Literal

import numpy as np
from pydantic import Field

from gearcad.assembly.draft import Analysis
from gearcad.cams.barrel import add_barrel_cam
from gearcad.cams.dynamics import Forces
from gearcad.cams.intervals import LiftInterval
from gearcad.cams.jumps import corners, jump_findings, jumps_of
from gearcad.cams.kinematics import columns, follower_values, rates
from gearcad.cams.lift_table import check_table, fit_finding, read_table, table_intervals
from gearcad.cams.limits import groove_finding, pressure_finding, undercut_finding
from gearcad.cams.mechanism import CamMechanism
from gearcad.cams.models import Contour, Dynamics, Follower, Groove, LiftRow, Motion
from gearcad.cams.pairing import mechanism_of
from gearcad.cams.plate import add_groove_cam, add_plate_cam
from gearcad.cams.program import closure, programmed_intervals
from gearcad.cams.remedies import cam_candidates, plain_cams
from gearcad.cams.shop import cutter_finding, shop_table
from gearcad.cams.show import cam_stage
from gearcad.cams.sizing import Sizing, sharpest_bend
from gearcad.design.design import Design
from gearcad.inputs.fields import MOST_LENGTH, Degrees, Length, Number, Speed, or_auto
from gearcad.inputs.markers import AngleWhen, Flag, FromFile, Row
from gearcad.making.models import Mounted, Small
from gearcad.making.old_mounting import bore_reach
from gearcad.validation.errors import InputError
from gearcad.validation.fixes import FixCandidates
from gearcad.validation.report import Finding

FORMS = {"plate": add_plate_cam, "groove": add_groove_cam, "barrel": add_barrel_cam}


def _swings(content: Mapping[str, Any]) -> bool:
    follower = content.get("follower")
    has_arm = isinstance(follower, Mapping) and follower.get("arm_length") is not None
    return has_arm and not content.get("contour")


SWUNG_LIFTS = AngleWhen("lift", _swings)
Program = Annotated[list[Motion], SWUNG_LIFTS, Field(min_length=1, max_length=1000)]
LiftTable = Annotated[
    list[LiftRow],
    SWUNG_LIFTS,
    Flag.VERBATIM,
    Row(("angle", "lift")),
    FromFile(read_table),
    Field(min_length=7, max_length=3601),
]


class Cam(Design, Mounted):
    """A cam, from its follower's motion, a table of lifts or a contour."""

    kind: Literal["cam"] = "cam"
    form: Literal["plate", "groove", "barrel"] = "plate"
    """plate; groove, in a disc's face; or barrel."""
    base_radius: Annotated[Length | Literal["auto"], or_auto(f"from 0.01 to {MOST_LENGTH} mm")]
    """The least radius of the cam's surface, or a barrel's outside, mm; or "auto"."""
    follower: Follower
    motion: Program | None = None
    """The rises, dwells and returns of one turn."""
    lift_table: LiftTable | None = None
    """Rows of angle and lift, or the name of a CSV file."""
    smoothing: Annotated[Number, Field(gt=0, le=10)] | None = None
    """The table's error, which the spline may smooth away: mm or degrees, root mean square."""
    contour: Contour | None = None
    rotation: Literal["ccw", "cw"] = "ccw"
    """ccw or cw, seen from +Z."""
    rpm: Annotated[Speed, Field(gt=0)] | None = None
    """For the follower's velocity and acceleration."""
    chamfer: Small = 0.0
    """Off both edges of a plate cam's contour, mm."""
    groove: Groove | None = None
    dynamics: Dynamics | None = None
    max_pressure_angle: Annotated[Degrees, Field(ge=1, le=89)] | None = None
    """A steeper cam is refused. Left out, 30° sizes the cam and draws a warning."""
    min_curvature_radius: Length | None = None
    """A sharper contour is refused, mm. Left out, 1 mm sizes the cam."""
    at_angles: Annotated[list[Degrees], Field(max_length=1000)] | None = None
    """Cam angles at which to report the follower's motion."""
    cutter_radius: Length | None = None
    """Of the milling cutter whose path the CSV gives, mm."""
    table_step: Annotated[Degrees, Field(ge=0.01, le=90)] = 1
    """Degrees between the CSV's rows; 1 by default."""

    _MENDED_WARNINGS = ("pressure_angle",)

    def _check_combination(self) -> None:
        if sum(each is not None for each in (self.motion, self.lift_table, self.contour)) != 1:
            raise InputError("give exactly one of motion, lift_table and contour")
        if sum(entry.angle is None for entry in self.motion or ()) > 1:
            raise InputError("motion: only one entry may leave out its angle")
        if self.lift_table:
            check_table(self.lift_table)
        elif self.smoothing:
            raise InputError("smoothing applies only to a lift_table")
        if self.form == "plate" and self.groove:
            raise InputError('groove applies only with form = "groove" or "barrel"')
        if self.form != "plate" and self.follower.type != "roller":
            raise InputError(f'follower.type should be "roller" on a {self.form} cam')
        if self.form != "plate" and self.chamfer:
            raise InputError("chamfer applies only to a plate cam")
        if self.form == "barrel":
            for key, given in (
                ("contour", self.contour),
                ("follower.offset", self.follower.offset),
                ("groove.rim", self._groove.rim),
            ):
                if given:
                    raise InputError(f"{key} applies to plate and groove cams, not to a barrel")

    @property
    def _groove(self) -> Groove:
        groove = self.groove or Groove()
        if "clearance" in groove.model_fields_set:
            return groove
        return groove.model_copy(update={"clearance": self._allowances.backlash})

    @property
    def _bore_reach(self) -> float:
        return bore_reach(self, self._allowances.hole_allowance)

    @property
    def _play(self) -> float:
        """How far each wall of a groove stands back from the roller."""
        return self._groove.clearance / 2

    @property
    def _groove_depth(self) -> float:
        usual = self.follower.radius if self.form == "barrel" else None
        return self._groove.depth or usual or self.width / 2

    def _asked_motion(self, analysis: Analysis) -> list[LiftInterval]:
        if self.lift_table:
            intervals = table_intervals(self.lift_table, self.smoothing)
            analysis.passes(fit_finding(self.lift_table, intervals))
            return intervals
        if self.motion and analysis.passes(*closure(self.motion)):
            return programmed_intervals(self.motion)
        return []

    def _analyse(self) -> Analysis:
        analysis = Analysis()
        intervals = self._asked_motion(analysis)
        if analysis.failures:
            return analysis
        sizing = Sizing(self, intervals)
        if self.base_radius == "auto":
            base_radius, finding = sizing.base_radius()
            if not analysis.passes(finding):
                return analysis
        else:
            base_radius = self.base_radius
        if mechanism := mechanism_of(
            analysis, self, intervals, base_radius, sizing.offset(base_radius)
        ):
            self._judge(analysis, mechanism)
        return analysis

    def _judge(self, analysis: Analysis, mechanism: CamMechanism) -> None:
        values, jumps = analysis.values, jumps_of(mechanism.intervals)
        forces = self.dynamics and Forces(mechanism, self.dynamics, self.rpm)
        measures = {"pressure_angle": mechanism.follower.pressure_angle} | rates(
            mechanism, self.rpm
        )
        measures |= forces.measures() if forces else {}
        values |= follower_values(mechanism, measures, jumps)
        if self.at_angles:
            values["at_angles"] = columns(mechanism, measures, np.array(self.at_angles))
        analysis.staging = partial(cam_stage, analysis, self, mechanism, measures)
        is_knife, bend = self.follower.type == "knife", sharpest_bend(self, mechanism)
        analysis.passes(
            pressure_finding(values["max_pressure_angle"], self.max_pressure_angle),
            undercut_finding(bend, self.min_curvature_radius),
            *jump_findings(jumps, is_knife, self.rpm is not None),
        )
        if self.form != "plate":
            analysis.passes(groove_finding(self._groove.clearance))
        if forces:
            forces.add_to(analysis, jumps, is_captive=self.form != "plate")
        if undercut_finding(bend, None).status == "fail" or (corners(jumps) and not is_knife):
            return
        FORMS[self.form](analysis, self, mechanism)
        if self.cutter_radius:
            hollow = values.get("min_concave_radius", inf)
            analysis.passes(cutter_finding(self, mechanism, self.cutter_radius, hollow))
        analysis.tables["cam"] = partial(shop_table, self, mechanism, measures)

    def _fix_candidates(self, failure: Finding) -> Iterable[FixCandidates]:
        return cam_candidates(self, failure)

    def _fallback_designs(self) -> FixCandidates:
        return plain_cams(self)
