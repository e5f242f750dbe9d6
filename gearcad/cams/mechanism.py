"""A follower with its motion, and the contour that the two fix."""

from dataclasses import dataclass
from math import pi

import numpy as np

from gearcad.cams.follower import FollowerGeometry
from gearcad.cams.intervals import LiftInterval, Peak, peak
from gearcad.geometry.curves import Arc, Curve, Floats, Points, Segment
from gearcad.geometry.jet import Jet
from gearcad.geometry.outline import Loop


@dataclass(frozen=True)
class CamMechanism:
    """A follower and its motion, which together fix the cam."""

    follower: FollowerGeometry
    intervals: list[LiftInterval]

    def traced(self, lift: Jet, angles: Floats, standoff: float = 0.0) -> Points:
        """In the cam's frame, the points that lie this far outside the contour."""
        points = self.follower.contact(lift)
        if standoff:
            points = points + standoff * self.follower.normal(lift)
        return np.asarray(points * np.exp(-1j * self.follower.sense * angles))

    def _segments(self, interval: LiftInterval, standoff: float) -> list[Segment]:
        span, sense = interval.end - interval.start, self.follower.sense

        def at(fractions: Floats) -> Points:
            angles = interval.start + span * fractions
            return self.traced(interval.lift(angles), angles, standoff)

        curve = Curve(at)
        if interval.is_dwell:
            # An arc is held by its two ends, which a nearly full circle brings too close together.
            pieces = 2 if span > 1.9 * pi else 1
            starts = at(np.arange(pieces, dtype=float) / pieces)
            return [Arc.about(0, complex(start), -sense * span / pieces) for start in starts]
        if interval.sweep is None:
            return [curve]
        return [Arc(curve.start, curve.end, -sense * interval.sweep)]

    def contour(self, standoff: float = 0.0) -> Loop:
        """The follower's envelope, or the curve that runs this far outside it."""
        met = [each for interval in self.intervals for each in self._segments(interval, standoff)]
        if self.follower.sense > 0:
            return Loop.through(segment.reversed() for segment in reversed(met))
        return Loop.through(met)

    @property
    def lift(self) -> float:
        return peak(self.intervals, lambda lift: lift[0]).value

    def pressure_angle(self) -> Peak:
        return peak(self.intervals, lambda lift: abs(self.follower.pressure_angle(lift)))
