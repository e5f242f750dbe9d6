"""From a design and a size to a follower in motion, unless the two cannot meet."""

from functools import partial
from math import inf
from typing import TYPE_CHECKING

import numpy as np

from gearcad.assembly.draft import Analysis
from gearcad.cams.barrel import BarrelFollower, facing
from gearcad.cams.contours import contour_intervals, eccentric_elements, flank_share, lobe_elements
from gearcad.cams.follower import FlatFollower, FollowerGeometry
from gearcad.cams.guides import Oscillating, Translating
from gearcad.cams.intervals import LiftInterval, peak
from gearcad.cams.lobe import LEAST_TURN, solve_lobe
from gearcad.cams.mechanism import CamMechanism
from gearcad.cams.models import Contour
from gearcad.cams.plate import add_plate
from gearcad.geometry import tolerances
from gearcad.validation.grading import at_least
from gearcad.validation.report import Finding

if TYPE_CHECKING:
    from gearcad.cams.cam import Cam

LEAST_ROOM = 0.01  # mm or degrees


def reached_radii(cam: "Cam", offset: float) -> tuple[float, float]:
    """The least and greatest radius of a cam that the follower can rest on."""
    keys = cam.follower
    radius, arm, pivot = keys.radius or 0, keys.arm_length, keys.pivot_distance
    if cam.form == "barrel":
        return cam._groove_depth + radius, inf
    if keys.type == "flat":
        return 0, pivot or inf
    if arm and pivot:
        return abs(pivot - arm) - radius, pivot + arm - radius
    return abs(offset) - radius, inf


def _meets(cam: "Cam", follower: FollowerGeometry, offset: float, top: float) -> Finding:
    """`top` is the greatest radius that the follower has to rest on."""
    least, most = reached_radii(cam, offset)
    room = min(follower.base_radius - least, most - top)
    measured = (
        f"the follower's line passes {room:.4g} mm inside the prime circle"
        if isinstance(follower.guide, Translating)
        else f"the arm can rest on radii from {max(least, 0):.4g} to {most:.4g} mm"
    )
    fault = LEAST_ROOM, "it misses the cam"
    return at_least("follower_offset", "follower", room, measured, fail=fault)


def _swings_back(follower: FollowerGeometry, stroke: float) -> list[Finding]:
    """Past this angle, more swing would bring the tip back the way it came."""
    limit = 90 if isinstance(follower, FlatFollower | BarrelFollower) else 180
    angle = follower.rest + stroke
    if isinstance(follower.guide, Translating) or angle < limit - LEAST_ROOM:
        return []
    message = f"the arm would swing to {angle:.4g}°, and past {limit}° the cam cannot push it"
    return [Finding("swing", "follower", "fail", message, angle, limit)]


def _contour_mechanism(
    analysis: Analysis, cam: "Cam", contour: Contour, follower: FollowerGeometry, offset: float
) -> CamMechanism | None:
    base = follower.base_radius
    if contour.type == "eccentric":
        lift = contour.lift or 2 * (contour.eccentricity or 0)
        elements = eccentric_elements(base, lift / 2)
        dimensions = {"eccentricity": lift / 2, "disc_radius": base + lift / 2}
    else:
        lobe, finding = solve_lobe(contour, base, partial(flank_share, follower=follower))
        if not analysis.passes(finding) or lobe is None:
            return None
        lift, elements, dimensions = lobe.lift, lobe_elements(lobe), lobe.dimensions()
    analysis.values |= dimensions
    if (reach := _meets(cam, follower, offset, base + lift)).status == "fail":
        analysis.passes(reach)
        return None
    if isinstance(follower, FlatFollower) and elements[0].center is None:
        fault = "a flat follower would slap onto a straight flank all at once"
    else:
        intervals = contour_intervals(elements, follower)
        # Where the flank overtakes the tip's path, an interval fails to meet the next.
        ends = np.array([each.sampled[0][[0, -1]] for each in intervals]).ravel()
        joins = abs(ends - np.roll(ends, 1))[::2] < tolerances.MOTION
        if joins.all() and all(np.isfinite(each.sampled[3]).all() for each in intervals):
            return CamMechanism(follower, intervals)
        fault = "the flank is so steep that it would run into the follower, not lift it"
    analysis.passes(Finding("follower_type", "follower", "fail", fault, 0, LEAST_TURN))
    # The contour exists all the same, for a forced build.
    knife = FollowerGeometry(Translating(0), base, 0, follower.sense)
    add_plate(analysis, cam, CamMechanism(knife, contour_intervals(elements, knife)))
    return None


@np.errstate(invalid="ignore", divide="ignore")
def mechanism_of(
    analysis: Analysis, cam: "Cam", intervals: list[LiftInterval], base_radius: float, offset: float
) -> CamMechanism | None:
    """`stretches` is the motion asked for; a contour has none, and gives its own."""
    keys, sense = cam.follower, 1 if cam.rotation == "ccw" else -1
    arm, pivot = keys.arm_length, keys.pivot_distance
    guide = Oscillating(arm, pivot) if arm and pivot else Translating(offset)
    kind = FlatFollower if keys.type == "flat" else FollowerGeometry
    follower = kind(guide, base_radius, keys.radius or 0, sense)
    stroke = peak(intervals, lambda lift: lift[0]).value if intervals else 0
    if cam.form == "barrel":
        floor = base_radius - cam._groove_depth
        follower = BarrelFollower(
            guide, base_radius, follower.radius, sense, floor, cam._play, stroke, cam.width / 2
        )
        analysis.passes(facing(CamMechanism(follower, intervals), floor))
    elif kind is FollowerGeometry or arm:
        analysis.passes(_meets(cam, follower, offset, base_radius))
    if analysis.failures or not analysis.passes(*_swings_back(follower, stroke)):
        return None
    if cam.contour:
        return _contour_mechanism(analysis, cam, cam.contour, follower, offset)
    return CamMechanism(follower, intervals)
