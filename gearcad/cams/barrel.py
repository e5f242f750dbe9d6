"""Barrel cams. The roller's axis lies along Y, and its place is the complex number x + iz."""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from math import hypot, inf
from typing import TYPE_CHECKING

import numpy as np

from gearcad.assembly.draft import Analysis
from gearcad.cams.follower_part import SIDE_GAP, FollowerPart
from gearcad.cams.following import follower_proof
from gearcad.cams.guides import Swing
from gearcad.cams.plate import add_mounted
from gearcad.cams.riding import Ride, Rider
from gearcad.cams.stretches import Peak, Stretch, lift_at, peak, proof_angles, trough
from gearcad.geometry.body import Body
from gearcad.geometry.curves import Floats, Points
from gearcad.geometry.cuts import Groove, Patch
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
class BarrelRider(Rider):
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

    def least_radius(self, stretches: list[Stretch], way: int = 1) -> Peak:
        """The roller's radius at which the lower wall, or with `way` = -1 the upper, would fold."""
        radii = np.linspace(PAST_FLOOR * self.floor_radius, self.base_radius, 4)[:, None]

        def sharpness(lift: Jet) -> Floats:
            tip = self.tip(lift)
            point, along = self.touching(tip, radii, -way)
            velocity = tip[1] + self.sense * along
            turning = ((tip[2] + point.real) / velocity).imag
            return np.asarray((-way * self.sense * turning / abs(velocity)).max(axis=0))

        curvature, angle = peak(stretches, sharpness)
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


def aside(ride: Ride) -> float:
    """How far the groove's edge can be from the plane through the barrel's axis."""
    rider = ride.rider
    assert isinstance(rider, BarrelRider)
    return peak(ride.stretches, lambda lift: abs(rider.tip(lift)[0].real)).value + rider.reach


def facing(ride: Ride, floor_radius: float) -> Finding:
    room = MOST_ASIDE * floor_radius - aside(ride)
    return at_least(
        "follower_offset",
        "follower",
        room,
        f"the roller stays {room:.4g} mm within the part of the barrel that faces it",
        fail=(0, "the barrel is too slim for it, or its arm carries it off to the side"),
    )


def _groove(ride: Ride, rider: BarrelRider) -> Groove:
    low, high = PAST_FLOOR * rider.floor_radius, 1.01 * hypot(rider.base_radius, aside(ride))

    def patch(stretch: Stretch, start: float, end: float, side: int) -> Patch:
        def at(along: Floats, across: Floats) -> Floats:
            angles = start + (end - start) * along[:, None]
            return rider.wall(stretch.lift(angles), angles, low + (high - low) * across, side)

        return at

    lengths = []
    for stretch in ride.stretches:
        # The kernel is unsure of a face that comes round to meet itself.
        ends = np.linspace(stretch.start, stretch.end, 2 + int((stretch.end - stretch.start) / 3))
        for start, end in pairwise(ends):
            lengths.append((patch(stretch, start, end, LOWER), patch(stretch, start, end, UPPER)))
    return Groove(tuple(lengths), rider.floor_radius)


def _held(ride: Ride, rider: BarrelRider) -> Finding:
    """Every point of the walls is touched by the roller at some cam angle, and entered at none."""
    angles = proof_angles(ride.stretches)
    lift = lift_at(ride.stretches, angles)
    radii = np.linspace(rider.floor_radius, rider.base_radius, 3)[:, None]
    walls = np.array([rider.wall(lift, angles, radii, side) for side in (LOWER, UPPER)])
    points = walls[:, :, :: 1 + len(angles) // 1000].reshape(-1, 3)
    level, heights = points[:, 0] + 1j * points[:, 1], points[:, 2]
    nearest = np.full(len(points), inf)
    for angle, tip in zip(angles, rider.tip(lift)[0], strict=True):
        turned = level * np.exp(1j * rider.sense * angle)
        off_axis = np.where(turned.imag > 0, abs(turned.real + 1j * heights - tip), inf)
        nearest = np.minimum(nearest, off_axis)
    return follower_proof(nearest - rider.reach)


def _engagement(ride: Ride, rider: BarrelRider, end: float) -> Finding:
    def depth(lift: Jet) -> Floats:
        tip = rider.tip(lift)
        return np.minimum(*(rider.touching(tip, rider.base_radius, side)[1] for side in (-1, 1)))

    held = trough(ride.stretches, depth).value - end
    return at_least(
        "engagement",
        "follower",
        held,
        f"the walls hold at least {held:.3g} mm of the roller's length",
        fail=((rider.base_radius - rider.floor_radius) / 4, "it could ride out of the groove"),
    )


def add_barrel_cam(analysis: Analysis, cam: "Cam", ride: Ride) -> None:
    rider = ride.rider
    assert isinstance(rider, BarrelRider)
    lowest = trough(ride.stretches, lambda lift: rider.tip(lift)[0].imag).value - rider.reach
    if not analysis.has_wall("groove", "cam", lowest, rider.radius / 4, "the barrel's ends"):
        return
    drum = replace(
        Body.plate(Outline(Circle(rider.base_radius)), cam.width), cuts=(_groove(ride, rider),)
    )
    if not add_mounted(analysis, cam, drum, rider.floor_radius, "the groove"):
        return
    analysis.values["outer_radius"] = rider.base_radius

    part, depth = FollowerPart(ride, cam.follower), cam._groove_depth
    end, face = rider.floor_radius + min(SIDE_GAP, depth / 4), rider.base_radius + SIDE_GAP
    if not analysis.passes(_held(ride, rider), _engagement(ride, rider, end), *part.arm_length()):
        return
    thickness, flat = rider.radius, part.placement()
    analysis.bodies["roller"] = part.roller(rider.base_radius - end)
    analysis.bodies["follower"] = part.roller_arm(thickness)
    tip = complex(rider.tip(lift_at(ride.stretches, np.zeros(1)))[0][0])
    height = rider.middle if isinstance(rider.guide, Swing) else flat.y
    # Tilted, a part's own Z runs towards -Y.
    analysis.assembly += [
        replace(flat, y=face + thickness, z=height, tilt=90),
        Placement("roller", tip.real, rider.base_radius, tip.imag, tilt=90),
    ]
