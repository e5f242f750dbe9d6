"""Plate cams and face-groove cams: their walls, their followers and their proofs."""

from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from gearcad.assembly.draft import Analysis
from gearcad.cams.follower_part import SIDE_GAP, FollowerPart
from gearcad.cams.following import follow
from gearcad.cams.intervals import lift_at
from gearcad.cams.mechanism import CamMechanism
from gearcad.geometry.body import Body
from gearcad.geometry.chamfer import chamfered
from gearcad.geometry.offset import OffsetError
from gearcad.geometry.outline import Circle, Loop
from gearcad.geometry.walls import Wall
from gearcad.making.holes import reach_of
from gearcad.making.old_mounting import Blank
from gearcad.validation.report import Finding, Placement

if TYPE_CHECKING:
    from gearcad.cams.cam import Cam

THIN_WALL = 0.1  # of the base radius


def add_mounted(
    analysis: Analysis, cam: "Cam", blank: Body, least_radius: float, edge: str
) -> bool:
    """Adds the cam, unless its mounting breaks it."""
    allowance = cam._allowances.hole_allowance
    body = Blank(
        analysis, "cam", blank, least_radius, edge, THIN_WALL * least_radius, allowance
    ).mounted(cam)
    if body:
        analysis.bodies["cam"] = body
        analysis.assembly.append(Placement("cam"))
    return body is not None


def _add_roller(analysis: Analysis, cam: "Cam", part: FollowerPart, underside: float) -> None:
    analysis.passes(*part.shaft_clearance(cam.hub.diameter / 2 if cam.hub else cam._bore_reach))
    tip = complex(part.mechanism.follower.tip(lift_at(part.mechanism.intervals, np.zeros(1)))[0][0])
    analysis.bodies["roller"] = part.roller(cam.width - underside)
    analysis.bodies["follower"] = part.roller_arm(cam.width / 2)
    analysis.assembly += [
        replace(part.placement(), z=cam.width + SIDE_GAP),
        Placement("roller", tip.real, tip.imag, underside),
    ]


def add_plate(analysis: Analysis, cam: "Cam", mechanism: CamMechanism) -> Loop | None:
    """Adds the cam alone."""
    contour = mechanism.contour()
    wall = Wall(contour, False, 0, cam.width)
    if cam.chamfer:
        try:
            if cam.chamfer > 0.45 * cam.width:
                raise OffsetError
            wall = chamfered(wall, cam.chamfer)
        except OffsetError:
            message = (
                f"a chamfer of {cam.chamfer:g} mm does not fit the cam's width or its sharpest bend"
            )
            analysis.passes(
                Finding("chamfer", "cam", "fail", message, cam.chamfer, 0.45 * cam.width)
            )
            return None
    least = mechanism.follower.base_radius - cam.chamfer
    return contour if add_mounted(analysis, cam, Body((wall,)), least, "the base circle") else None


def add_plate_cam(analysis: Analysis, cam: "Cam", mechanism: CamMechanism) -> None:
    contour, part = add_plate(analysis, cam, mechanism), FollowerPart(mechanism, cam.follower)
    if contour is None:
        return
    reach = reach_of(contour)
    analysis.values["outer_radius"] = round(reach, 3)
    if analysis.passes(
        follow([contour], mechanism), *part.arm_length(), *part.pivot_clearance(reach)
    ):
        if cam.follower.type == "roller":
            _add_roller(analysis, cam, part, 0)
        else:
            part.add_in_plane(analysis, contour, cam.width)


def add_groove_cam(analysis: Analysis, cam: "Cam", mechanism: CamMechanism) -> None:
    follower, play, depth = mechanism.follower, cam._play, cam._groove_depth
    floor = cam.width - depth
    if not analysis.has_wall("groove", "cam", floor, depth / 4, "its floor"):
        return
    inner, outer = mechanism.contour(-play), mechanism.contour(2 * follower.radius + play)
    edge = Circle(round(reach_of(outer) + (cam._groove.rim or follower.radius), 3))
    analysis.values["outer_radius"] = edge.radius
    walls = (
        Wall(edge, False, 0, cam.width),
        Wall(outer, True, floor, cam.width),
        Wall(inner, False, floor, cam.width),
    )
    blank = Body(walls, plates={"base": floor / 2, "outer": floor, "inner": floor})
    if not add_mounted(analysis, cam, blank, follower.base_radius - play, "the groove"):
        return
    part = FollowerPart(mechanism, cam.follower)
    proved = follow([inner, outer], mechanism, play)
    if analysis.passes(proved, *part.arm_length(), *part.pivot_clearance(edge.radius)):
        _add_roller(analysis, cam, part, floor + min(SIDE_GAP, depth / 4))
