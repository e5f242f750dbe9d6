"""The outline: the one source of a part's shape."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gearcad.geometry.curves import Arc, Points, Segment


@dataclass(frozen=True)
class Loop:
    """An anticlockwise closed loop: `segments`, repeated evenly about the origin."""

    segments: tuple[Segment, ...]
    repeats: int = 1

    @staticmethod
    def through(segments: Iterable[Segment], repeats: int = 1) -> "Loop":
        """The loop of those segments that have any length."""
        return Loop(tuple(segment for segment in segments if not segment.is_point), repeats)

    @property
    def step(self) -> complex:
        """The turn from one repeat to the next."""
        return complex(np.exp(2j * np.pi / self.repeats))

    def as_loop(self) -> "Loop":
        """Itself, so that any boundary can be asked."""
        return self

    def moved(self, by: complex) -> "Loop":
        """For a loop that is not repeated."""
        return Loop(tuple(segment.moved(by) for segment in self.segments))

    def turned(self, turn: complex) -> "Loop":
        """About the origin, by a unit complex number."""
        return Loop(tuple(segment.turned(turn) for segment in self.segments), self.repeats)

    def repeated(self, points: Points) -> Points:
        """The points of one repeat, copied all the way round: one row a repeat."""
        turns = np.exp(2j * np.pi * np.arange(self.repeats) / self.repeats)
        return np.outer(turns, points)

    @cached_property
    def _samples(self) -> dict[float, Points]:
        """By tolerance. Several checks sample the same loop, and exact curves are slow to."""
        return {}

    def one_repeat(self, tolerance: float) -> Points:
        """The points of the first repeat, short of where the next begins."""
        if tolerance not in self._samples:
            points = np.concatenate([segment.polyline(tolerance)[:-1] for segment in self.segments])
            points.flags.writeable = False
            self._samples[tolerance] = points
        return self._samples[tolerance]

    def polyline(self, tolerance: float) -> Points:
        """The points all the way round. The first does not come again."""
        return self.repeated(self.one_repeat(tolerance)).ravel()


@dataclass(frozen=True)
class Circle:
    """A boundary that files keep as a true circle."""

    radius: float
    center: complex = 0

    def as_loop(self) -> Loop:
        """As two half circles."""
        ends = self.center + self.radius, self.center - self.radius
        return Loop((Arc(*ends, np.pi), Arc(*ends[::-1], np.pi)))

    def moved(self, by: complex) -> "Circle":
        """Shifted in the plane."""
        return Circle(self.radius, self.center + by)

    def turned(self, turn: complex) -> "Circle":
        """About the origin, by a unit complex number."""
        return Circle(self.radius, self.center * turn)

    def polyline(self, tolerance: float) -> Points:
        """Points all the way round, alike in each quarter."""
        quarter = Arc.about(0, self.radius, np.pi / 2)
        return self.center + Loop((quarter,), repeats=4).polyline(tolerance)


Boundary = Loop | Circle


@dataclass(frozen=True)
class Outline:
    """A flat shape: its outside, and its holes."""

    outer: Boundary
    holes: tuple[Boundary, ...] = ()
