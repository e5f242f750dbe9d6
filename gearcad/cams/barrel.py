"""Barrel cams. The roller's axis lies along Y, and its place is the complex number x + iz."""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from math import hypot, inf
from typing import TYPE_CHECKING

import numpy as np

from gearcad.assembly.draft import Analysis
from gearcad.cams.follower import FollowerGeometry
from gearcad.cams.follower_part import SIDE_GAP, FollowerPart
from gearcad.cams.following import follower_proof
from gearcad.cams.guides import Oscillating
from gearcad.cams.intervals import LiftInterval, Peak, lift_at, peak, proof_angles, trough
from gearcad.cams.mechanism import CamMechanism
from gearcad.cams.plate import add_mounted
from gearcad.geometry.body import Body
from gearcad.geometry.curves import Floats, Points
from gearcad.geometry.cuts import Channel, Patch
from gearcad.geometry.jet import Jet
from gearcad.geometry.outline import Circle, Outline
from gearcad.validation.grading import at_least
from gearcad.validation.report import Finding, Placement

if TYPE_CHECKING:
    from gearcad.cams.cam import Cam

LOWER, UPPER = -1, 1
# The groove is swept a little past its floor, so that the two cross cleanly.
PAST_FLOOR = 0.995
# Of the floor's radius: beyond it the roller's side no longer faces the barrel.
MOST_ASIDE = 0.8


@dataclass(frozen=True)
class BarrelFollower(FollowerGeometry):
    """Its angles and curvatures are those at the groove's floor, where they are worst."""

    floor_radius: float
    play: float
    stroke: float
    # Height of the middle of the stroke, and of a swinging arm's pivot.
    middle: float

    @cached_property
    def rest(self) -> float:
        return -self.stroke / 2

    def tip(self, lift: Jet) -> Jet:
        return super().tip(lift) + 1j * self.middle

    def _pitch_motion(self, lift: Jet) -> tuple[Points, Points]:
        tip = self.tip(lift)
        return np.asarray(tip[1] + self.sense * self.floor_radius), tip[2]

    def touching(self, tip: Jet, radius: Floats | float, side: int) -> tuple[Points, Floats]:
        """Where the roller touches a wall at this radius of the barrel: x + iz, and y."""
        along = radius + np.zeros(tip[0].shape)
        for _ in range(200):
            velocity = tip[1] + self.sense * along
            point = tip[0] + 1j * side * self.sense * self.reach * velocity / abs(velocity)
            before, along = along, np.sqrt(radius**2 - point.real**2)
            if abs(along - before).max() < 1e-11:
                break
        return point, along

    @property
    def reach(self) -> float:
        return self.radius + self.play

    def least_radius(self, intervals: list[LiftInterval], way: int = 1) -> Peak:
        """The roller's radius at which the lower wall, or with `way` = -1 the upper, would fold."""
        radii = np.linspace(PAST_FLOOR * self.floor_radius, self.base_radius, 4)[:, None]

        def sharpness(lift: Jet) -> Floats:
            tip = self.tip(lift)
            point, along = self.touching(tip, radii, -way)
            velocity = tip[1] + self.sense * along
            turning = ((tip[2] + point.real) / velocity).imag
            return np.asarray((-way * self.sense * turning / abs(velocity)).max(axis=0))

        curvature, angle = peak(intervals, sharpness)
        return Peak(1 / curvature if curvature > 1e-9 else inf, angle)

    def dimensions(self, steepest: Jet) -> dict[str, float]:
        return {"floor_radius": self.floor_radius}

    def pitch_curve(self, lift: Jet, angles: Floats) -> dict[str, Floats]:
        tip = self.tip(lift)[0]
        return {"roller_x": tip.real, "roller_z": tip.imag}

    def wall(self, lift: Jet, angles: Floats, radius: Floats | float, side: int) -> Floats:
        """Points of a wall, in the cam's frame."""
        point, along = self.touching(self.tip(lift), radius, side)
        level = (point.real + 1j * along) * np.exp(-1j * self.sense * angles)
        return np.stack([level.real, level.imag, point.imag], axis=-1)


def aside(mechanism: CamMechanism) -> float:
    """How far the groove's edge can be from the plane through the barrel's axis."""
    follower = mechanism.follower
    assert isinstance(follower, BarrelFollower)
    return (
        peak(mechanism.intervals, lambda lift: abs(follower.tip(lift)[0].real)).value
        + follower.reach
    )


def facing(mechanism: CamMechanism, floor_radius: float) -> Finding:
    room = MOST_ASIDE * floor_radius - aside(mechanism)
    return at_least(
        "follower_offset",
        "follower",
        room,
        f"the roller stays {room:.4g} mm within the part of the barrel that faces it",
        fail=(0, "the barrel is too slim for it, or its arm carries it off to the side"),
    )


def _groove(mechanism: CamMechanism, follower: BarrelFollower) -> Channel:
    low, high = (
        PAST_FLOOR * follower.floor_radius,
        1.01 * hypot(follower.base_radius, aside(mechanism)),
    )

    def patch(interval: LiftInterval, start: float, end: float, side: int) -> Patch:
        def at(along: Floats, across: Floats) -> Floats:
            angles = start + (end - start) * along[:, None]
            return follower.wall(interval.lift(angles), angles, low + (high - low) * across, side)

        return at

    lengths = []
    for interval in mechanism.intervals:
        # The kernel is unsure of a face that comes round to meet itself.
        ends = np.linspace(
            interval.start, interval.end, 2 + int((interval.end - interval.start) / 3)
        )
        for start, end in pairwise(ends):
            lengths.append((patch(interval, start, end, LOWER), patch(interval, start, end, UPPER)))
    return Channel(tuple(lengths), follower.floor_radius)


def _held(mechanism: CamMechanism, follower: BarrelFollower) -> Finding:
    """Every point of the walls is touched by the roller at some cam angle, and entered at none."""
    angles = proof_angles(mechanism.intervals)
    lift = lift_at(mechanism.intervals, angles)
    radii = np.linspace(follower.floor_radius, follower.base_radius, 3)[:, None]
    walls = np.array([follower.wall(lift, angles, radii, side) for side in (LOWER, UPPER)])
    points = walls[:, :, :: 1 + len(angles) // 1000].reshape(-1, 3)
    level, heights = points[:, 0] + 1j * points[:, 1], points[:, 2]
    nearest = np.full(len(points), inf)
    for angle, tip in zip(angles, follower.tip(lift)[0], strict=True):
        turned = level * np.exp(1j * follower.sense * angle)
        off_axis = np.where(turned.imag > 0, abs(turned.real + 1j * heights - tip), inf)
        nearest = np.minimum(nearest, off_axis)
    return follower_proof(nearest - follower.reach)


def _engagement(mechanism: CamMechanism, follower: BarrelFollower, end: float) -> Finding:
    def depth(lift: Jet) -> Floats:
        tip = follower.tip(lift)
        return np.minimum(
            *(follower.touching(tip, follower.base_radius, side)[1] for side in (-1, 1))
        )

    held = trough(mechanism.intervals, depth).value - end
    return at_least(
        "engagement",
        "follower",
        held,
        f"the walls hold at least {held:.3g} mm of the roller's length",
        fail=(
            (follower.base_radius - follower.floor_radius) / 4,
            "it could ride out of the groove",
        ),
    )


def add_barrel_cam(analysis: Analysis, cam: "Cam", mechanism: CamMechanism) -> None:
    follower = mechanism.follower
    assert isinstance(follower, BarrelFollower)
    lowest = (
        trough(mechanism.intervals, lambda lift: follower.tip(lift)[0].imag).value - follower.reach
    )
    if not analysis.has_wall("groove", "cam", lowest, follower.radius / 4, "the barrel's ends"):
        return
    drum = replace(
        Body.plate(Outline(Circle(follower.base_radius)), cam.width),
        cuts=(_groove(mechanism, follower),),
    )
    if not add_mounted(analysis, cam, drum, follower.floor_radius, "the groove"):
        return
    analysis.values["outer_radius"] = follower.base_radius

    part, depth = FollowerPart(mechanism, cam.follower), cam._groove_depth
    end, face = follower.floor_radius + min(SIDE_GAP, depth / 4), follower.base_radius + SIDE_GAP
    if not analysis.passes(
        _held(mechanism, follower), _engagement(mechanism, follower, end), *part.arm_length()
    ):
        return
    thickness, flat = follower.radius, part.placement()
    analysis.bodies["roller"] = part.roller(follower.base_radius - end)
    analysis.bodies["follower"] = part.roller_arm(thickness)
    tip = complex(follower.tip(lift_at(mechanism.intervals, np.zeros(1)))[0][0])
    height = follower.middle if isinstance(follower.guide, Oscillating) else flat.y
    # Tilted, a part's own Z runs towards -Y.
    analysis.assembly += [
        replace(flat, y=face + thickness, z=height, tilt=90),
        Placement("roller", tip.real, follower.base_radius, tip.imag, tilt=90),
    ]
