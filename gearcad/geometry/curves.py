"""Lines, circular arcs and smooth curves. A point is the complex number x + iy."""

from collections.abc import Callable
from dataclasses import dataclass
from math import ceil, log2, sin, sqrt, tan
from typing import Any

import numpy as np
from numpy.typing import NDArray

from gearcad.geometry import tolerances

Floats = NDArray[np.floating[Any]]
Points = NDArray[np.complexfloating[Any, Any]]

CHORD_PROBES = np.linspace(0, 1, 7)
NEXT, LAST = np.array([1, 2, 0]), np.array([2, 0, 1])


def as_xy(points: Points) -> Floats:
    """Points as rows of x and y."""
    return np.column_stack([points.real, points.imag])


def as_xyz(points: Points, heights: Floats | float) -> Floats:
    """Points and their heights, with x, y and z on a last axis."""
    rows = np.empty((*points.shape, 3))
    rows[..., 0], rows[..., 1], rows[..., 2] = points.real, points.imag, heights
    return rows


def cross(one: Floats, other: Floats) -> Floats:
    """On the last axis. numpy's own takes several times as long over a few rows."""
    return np.asarray(one[..., NEXT] * other[..., LAST] - one[..., LAST] * other[..., NEXT])


def norms(rows: Floats) -> Floats:
    """On the last axis."""
    return np.asarray(np.sqrt(np.einsum("...i,...i", rows, rows)))


def as_points(rows: Floats) -> Points:
    """Rows that begin with x and y, as points."""
    return np.asarray(rows[..., 0] + 1j * rows[..., 1])


@dataclass(frozen=True)
class Arc:
    """A circular arc that turns anticlockwise by `sweep` radians; with no sweep, a line."""

    start: complex
    end: complex
    sweep: float = 0.0

    @staticmethod
    def about(center: complex, start: complex, sweep: float) -> "Arc":
        """From its centre, its start and its sweep."""
        return Arc(start, complex(center + (start - center) * np.exp(1j * sweep)), sweep)

    def at(self, fractions: Floats) -> Points:
        """Its points, at fractions from 0 to 1."""
        if not self.sweep:
            return np.asarray(self.start + (self.end - self.start) * fractions.astype(complex))
        share = np.expm1(1j * self.sweep * fractions) / np.expm1(1j * self.sweep)
        return np.asarray(self.start + (self.end - self.start) * share)

    @property
    def center(self) -> complex:
        return complex(self.start + (self.end - self.start) / 2 * (1 + 1j / tan(self.sweep / 2)))

    @property
    def is_point(self) -> bool:
        return abs(self.end - self.start) <= tolerances.LEAST_EDGE

    def part(self, low: float, high: float) -> "Arc":
        """The arc between two fractions."""
        start, end = self.at(np.array([low, high])).tolist()
        return Arc(start, end, self.sweep * (high - low))

    def reversed(self) -> "Arc":
        """From its end to its start."""
        return Arc(self.end, self.start, -self.sweep)

    def mirrored(self) -> "Arc":
        """The reflection in the X axis."""
        return Arc(self.start.conjugate(), self.end.conjugate(), -self.sweep)

    def moved(self, by: complex) -> "Arc":
        """Shifted in the plane."""
        return Arc(self.start + by, self.end + by, self.sweep)

    def turned(self, turn: complex) -> "Arc":
        """About the origin, by a unit complex number."""
        return Arc(self.start * turn, self.end * turn, self.sweep)

    def polyline(self, tolerance: float) -> Points:
        """Points from start to end whose chords stay within the tolerance."""
        chords = 1
        if self.sweep:
            radius = abs(self.end - self.start) / (2 * abs(sin(self.sweep / 2)))
            chords = ceil(abs(self.sweep) * max(sqrt(radius / (8 * tolerance)), 1))
        return self.at(np.linspace(0, 1, chords + 1))


@dataclass(frozen=True)
class Curve:
    """An exact smooth curve, given by its points at fractions from 0 to 1."""

    at: Callable[[Floats], Points]

    @property
    def start(self) -> complex:
        return complex(self.at(np.zeros(1))[0])

    @property
    def end(self) -> complex:
        return complex(self.at(np.ones(1))[0])

    def moved(self, by: complex) -> "Curve":
        """Shifted in the plane."""
        return Curve(lambda fractions: self.at(fractions) + by)

    def turned(self, turn: complex) -> "Curve":
        """About the origin, by a unit complex number."""
        return Curve(lambda fractions: self.at(fractions) * turn)

    @property
    def is_point(self) -> bool:
        return bool(abs(np.diff(self.at(np.linspace(0, 1, 3)))).sum() <= tolerances.LEAST_EDGE)

    def part(self, low: float, high: float) -> "Curve":
        """The curve between two fractions."""
        return Curve(lambda fractions: self.at(low + (high - low) * fractions))

    def reversed(self) -> "Curve":
        """From its end to its start."""
        return Curve(lambda fractions: self.at(1 - fractions))

    def mirrored(self) -> "Curve":
        """The reflection in the X axis."""
        return Curve(lambda fractions: self.at(fractions).conjugate())

    def polyline(self, tolerance: float) -> Points:
        """Points from start to end whose chords stay within the tolerance."""
        starts: Floats = np.array([0.0, 0.5])
        span = 0.5
        fractions, ends = [], []
        while len(starts):
            points = self.at(starts[:, None] + span * CHORD_PROBES)
            chords = points[:, -1:] - points[:, :1]
            strays = abs(((points - points[:, :1]) * np.exp(-1j * np.angle(chords))).imag)
            # The worst point can lie between two probes, hence the margin.
            coarse = strays.max(axis=1) > 0.9 * tolerance
            fractions.append(starts[~coarse])
            ends.append(points[~coarse][:, [0, -1]])
            # A stray falls with the square of its chord, so some halvings are sure to be needed.
            excess = strays[coarse].max(axis=1).min(initial=1) / tolerance
            pieces = 2 ** max(int(log2(max(excess, 1)) / 2), 1)
            span /= pieces
            starts = (starts[coarse, None] + span * np.arange(pieces)).ravel()
        ordered = np.concatenate(ends)[np.concatenate(fractions).argsort()]
        return np.append(ordered[:, 0], ordered[-1, 1])


Segment = Arc | Curve


def between(low: Segment, high: Segment, share: float) -> Segment:
    """A share of the way from one segment to the other."""
    if share in (0, 1):
        return high if share else low
    return Curve(lambda fractions: (1 - share) * low.at(fractions) + share * high.at(fractions))
