"""A follower with its motion, and the contour that the two fix."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from math import pi

import numpy as np

from gearcad.assembly.assembly import Assembly, Contact
from gearcad.assembly.joints import AT_REST, FRAME, Cycle, Joint, Member, steady
from gearcad.assembly.parts import Component, Instance
from gearcad.cams.follower import FollowerGeometry
from gearcad.cams.guides import Oscillating
from gearcad.cams.intervals import LiftInterval, Peak, lift_at, peak
from gearcad.geometry.curves import Arc, Curve, Floats, Points, Segment
from gearcad.geometry.jet import Jet
from gearcad.geometry.outline import Loop
from gearcad.geometry.pose import ORIGIN, Pose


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

    def follower_joint(self, plane: Pose = ORIGIN) -> Joint:
        """Its input is the cam's turn in degrees. The follower moves in this plane's XY."""

        def lift(inputs: Floats) -> Floats:
            return lift_at(self.intervals, np.radians(inputs))[0]

        guide = self.follower.guide
        if isinstance(guide, Oscillating):
            pivot = plane @ Pose.at(x=guide.pivot)
            return Joint.revolute(FRAME, pivot, lambda inputs: -lift(inputs))
        return Joint.prismatic(FRAME, plane @ Pose.at(angle=90), lift)

    @cached_property
    def first_tip(self) -> complex:
        """Where the follower's tip, or its centre, is at cam angle 0."""
        return complex(self.follower.tip(lift_at(self.intervals, AT_REST))[0][0])

    def assembly(
        self,
        placed: Sequence[tuple[Component, Pose]],
        contact: Contact | None = None,
        plane: Pose = ORIGIN,
    ) -> Assembly:
        """The part named cam turns, and the others are its follower."""
        swings = isinstance(self.follower.guide, Oscillating)
        roller_pin = (
            ["the roller's pin"] if any(part.name == "roller" for part, _ in placed) else []
        )
        return Assembly(
            # A roller takes its colour before its arm.
            sorted((part for part, _ in placed), key=lambda part: part.name == "follower"),
            [
                Member("cam", Joint.revolute(FRAME, ORIGIN, steady(self.follower.sense))),
                Member("follower", self.follower_joint(plane)),
            ],
            [
                Instance.only(part.name, "cam" if part.name == "cam" else "follower", pose)
                for part, pose in placed
            ],
            [contact] if contact else [],
            Cycle("the cam"),
            ["the shaft", *roller_pin, "the follower's " + ("pivot" if swings else "guide")],
        )

    @property
    def lift(self) -> float:
        return peak(self.intervals, lambda lift: lift[0]).value

    def pressure_angle(self) -> Peak:
        """The steepest, on the rise or on the return."""
        return peak(self.intervals, lambda lift: abs(self.follower.pressure_angle(lift)))
