"""A sliding follower on a turning cam. Cam angles are in radians, from where the motion starts."""

from collections.abc import Callable
from dataclasses import dataclass
from math import sqrt

import numpy as np

from gearcad.cams.laws import Lift
from gearcad.geometry.curves import Floats, Points, Segment
from gearcad.geometry.outline import Loop
from gearcad.geometry.roots import greatest


@dataclass(frozen=True)
class Stretch:
    """Cam angles over which the lift is smooth. Its derivatives are per radian."""

    start: float
    end: float
    lift: Callable[[Floats], Lift]

    def greatest(self, measure: Callable[[Lift], Floats]) -> float:
        return greatest(lambda angles: measure(self.lift(angles)), self.start, self.end)


@dataclass(frozen=True)
class Rider:
    """Works on an anticlockwise cam. A clockwise one is its mirror image, offset and all."""

    base_radius: float
    is_flat: bool
    radius: float
    offset: float

    @property
    def prime_radius(self) -> float:
        return self.base_radius + self.radius

    @property
    def rest_height(self) -> float:
        """Height of the tip, roller centre or face when it is on the base circle."""
        if self.is_flat:
            return self.base_radius
        return sqrt(self.prime_radius**2 - self.offset**2)

    def contact(self, stretch: Stretch, angles: Floats) -> Points:
        """The follower's envelope: where it touches, in the cam's frame."""
        lift, slope, _ = stretch.lift(angles)
        height = self.rest_height + lift
        if self.is_flat:
            touching = slope + 1j * height
        else:
            normal = self.offset - slope + 1j * height
            touching = self.offset + 1j * height - self.radius * normal / abs(normal)
        return np.asarray(touching * np.exp(-1j * angles))

    def pressure_angle(self, lift: Lift) -> Floats:
        if self.is_flat:
            return np.zeros_like(lift[0])
        return np.asarray(
            np.degrees(abs(np.arctan2(lift[1] - self.offset, self.rest_height + lift[0])))
        )

    def least_convex_radius(self, stretch: Stretch) -> float:
        """Of the pitch curve; for a flat follower, of the cam itself. Infinite if all concave."""
        if self.is_flat:
            return self.rest_height - stretch.greatest(lambda lift: -lift[0] - lift[2])
        curvature = stretch.greatest(self._pitch_curvature)
        return 1 / curvature if curvature > 0 else np.inf

    def _pitch_curvature(self, lift: Lift) -> Floats:
        height, drift = self.rest_height + lift[0], lift[1] - self.offset
        bending = height**2 + drift * (drift + lift[1]) - height * lift[2]
        return np.asarray(bending / np.hypot(height, drift) ** 3)


@dataclass(frozen=True)
class Profile:
    """A cam's motion, and its contour in the order that the follower meets it: clockwise."""

    stretches: list[Stretch]
    segments: list[Segment]

    def loop(self, clockwise: bool) -> Loop:
        if not clockwise:
            return Loop.through(segment.reversed() for segment in reversed(self.segments))
        return Loop.through(segment.mirrored().opposite() for segment in self.segments)
