"""The kind `cam`: a plate, face-groove or barrel cam with its follower."""

from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any, Literal

import numpy as np
from pydantic import Field

from gearcad.cams.analysing import analyse_cam
from gearcad.cams.lift_file import read_table
from gearcad.cams.lift_turn import Turn, turn_of
from gearcad.cams.models import (
    LEAST_ROWS,
    MOST_ROWS,
    Contour,
    Dynamics,
    Follower,
    Groove,
    LiftRow,
    Motion,
)
from gearcad.cams.remedies import cam_candidates, plain_cams
from gearcad.cams.spec import CamSpec
from gearcad.design.design import Design, allowances_of, register
from gearcad.design.kind import Kind
from gearcad.inputs.fields import MOST_LENGTH, Degrees, Distance, Length, Speed, or_auto
from gearcad.inputs.markers import AngleWhen, Flag, FromFile, Row
from gearcad.making.models import Mounted, Small, mounting_of
from gearcad.validation.errors import InputError


def _swings(content: Mapping[str, Any]) -> bool:
    follower = content.get("follower")
    keys = dict(follower) if isinstance(follower, Mapping | Follower) else {}
    return keys.get("arm_length") is not None and not content.get("contour")


def _rows_in(file: Path, content: Mapping[str, Any]) -> list[dict[str, Any]]:
    length_unit = "in" if content.get("units") == "inch" else "mm"
    return read_table(file, "°" if _swings(content) else length_unit)


SWUNG_LIFTS = AngleWhen("lift", _swings)
Program = Annotated[list[Motion], SWUNG_LIFTS, Field(min_length=1, max_length=1000)]
LiftTable = Annotated[
    list[LiftRow],
    SWUNG_LIFTS,
    Flag.VERBATIM,
    Row(("angle", "lift")),
    FromFile(_rows_in),
    Field(min_length=LEAST_ROWS, max_length=MOST_ROWS),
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
    """Rows of angle and lift, or the name of a file: CSV, TSV, text or .xlsx."""
    smoothing: Annotated[Distance, AngleWhen("smoothing", _swings), Field(gt=0, le=10)] | None = (
        None
    )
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


def _check_keys(design: Cam) -> None:
    if sum(each is not None for each in (design.motion, design.lift_table, design.contour)) != 1:
        raise InputError("give exactly one of motion, lift_table and contour")
    if sum(entry.angle is None for entry in design.motion or ()) > 1:
        raise InputError("motion: only one entry may leave out its angle")
    if design.smoothing and not design.lift_table:
        raise InputError("smoothing applies only to a lift_table")
    if design.form == "plate" and design.groove:
        raise InputError('groove applies only with form = "groove" or "barrel"')
    if design.form != "plate" and design.follower.type != "roller":
        raise InputError(f'follower.type should be "roller" on a {design.form} cam')
    if design.form != "plate" and design.chamfer:
        raise InputError("chamfer applies only to a plate cam")
    for key, given in (
        ("contour", design.contour),
        ("follower.offset", design.follower.offset),
        ("groove.rim", design.groove and design.groove.rim),
    ):
        if given and design.form == "barrel":
            raise InputError(f"{key} applies to plate and groove cams, not to a barrel")


def _turn(design: Cam) -> Turn | None:
    if not design.lift_table:
        return None
    angles, lifts = np.array([(row.angle, row.lift) for row in design.lift_table]).T
    return turn_of(angles, lifts, "°" if design.follower.arm_length else "mm")


def _resolve(design: Cam) -> CamSpec:
    _check_keys(design)
    allowances = allowances_of(design)
    groove = design.groove or Groove()
    if "clearance" not in groove.model_fields_set:
        groove = groove.model_copy(update={"clearance": allowances.backlash})
    return CamSpec(
        form=design.form,
        width=design.width,
        base_radius=design.base_radius,
        follower=design.follower,
        motion=design.motion,
        lift_table=design.lift_table,
        turn=_turn(design),
        smoothing=design.smoothing,
        contour=design.contour,
        sense=1 if design.rotation == "ccw" else -1,
        rpm=design.rpm,
        chamfer=design.chamfer,
        groove=groove,
        dynamics=design.dynamics,
        max_pressure_angle=design.max_pressure_angle,
        min_curvature_radius=design.min_curvature_radius,
        at_angles=design.at_angles,
        cutter_radius=design.cutter_radius,
        table_step=design.table_step,
        mount=mounting_of(design),
        hole_allowance=allowances.hole_allowance,
        is_cut_from_sheet=design.process == "laser" or design.sheet is not None,
    )


register(
    Cam,
    Kind(
        _resolve,
        analyse_cam,
        cam_candidates,
        plain_cams,
        ["pressure_angle", "lift_table", "thickness", "groove_clearance", "arm_clearance"],
    ),
)
