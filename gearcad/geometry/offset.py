"""Loops moved sideways by a distance. Lines stay lines, and arcs stay arcs."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from gearcad.geometry import tolerances
from gearcad.geometry.curves import Arc, Curve, Floats, Points, Segment
from gearcad.geometry.outline import Boundary, Circle, Loop, Outline
from gearcad.geometry.planar import distances_to

SAMPLES = np.linspace(0, 1, 129)
ENDS = np.array([0.0, 1.0])
NUDGE = 1e-5
MOST_BRIDGED = 0.005  # mm


class OffsetError(ArithmeticError):
    """The loop would vanish, or fall into several."""


def tangents(segment: Segment, fractions: Floats) -> Points:
    """Unit vectors along the segment."""
    if isinstance(segment, Arc):
        along = (segment.end - segment.start) * np.exp(1j * segment.sweep * (fractions - 0.5))
    else:
        along = segment.at((fractions + NUDGE).clip(0, 1)) - segment.at(
            (fractions - NUDGE).clip(0, 1)
        )
    return np.asarray(along / abs(along))


def bends(loop: Loop) -> list[float]:
    """The angle through which the loop turns left at the end of each segment."""
    ends = [tangents(segment, ENDS) for segment in loop.segments]
    following = [*ends[1:], ends[0] * loop.step]
    return [float(np.angle(after[0] / own[1])) for own, after in zip(ends, following, strict=True)]


@dataclass
class OffsetPiece:
    """What is kept of the offset of a segment, or of the arc round the corner at its end."""

    source: int
    is_corner: bool
    whole: Segment
    low: float = 0.0
    high: float = 1.0

    @property
    def segment(self) -> Segment:
        return self.whole.part(self.low, self.high)


def _moved(segment: Segment, distance: float) -> Segment:
    def at(fractions: Floats) -> Points:
        return segment.at(fractions) - 1j * distance * tangents(segment, fractions)

    if isinstance(segment, Curve):
        return Curve(at)
    start, end = at(ENDS).tolist()
    return Arc(start, end, segment.sweep)


def _untrimmed(loop: Loop, distance: float) -> Iterator[OffsetPiece]:
    for index, (segment, bend) in enumerate(zip(loop.segments, bends(loop), strict=True)):
        moved = _moved(segment, distance)
        yield OffsetPiece(index, False, moved)
        if bend * distance > 2 * tolerances.LEAST_EDGE:
            yield OffsetPiece(index, True, Arc.about(segment.end, moved.end, bend))


def _meet(before: OffsetPiece, after: OffsetPiece, turn: complex) -> None:
    """Trims two pieces to where they cross, by Newton's method."""

    def gap(high: float, low: float) -> complex:
        return complex(before.whole.at(np.array(high)) - turn * after.whole.at(np.array(low)))

    first = before.high, after.low
    for _ in range(30):
        high, low = before.high, after.low
        miss = gap(high, low)
        if abs(miss) < 2 * tolerances.LEAST_EDGE:
            return
        slopes = np.array([miss - gap(high - NUDGE, low), gap(high, low + NUDGE) - miss]) / NUDGE
        steps = np.linalg.lstsq([slopes.real, slopes.imag], [miss.real, miss.imag])[0]
        before.high, after.low = ([high, low] - steps.clip(-0.05, 0.05)).clip(0, 1).tolist()
    # Next to a cusp the two run side by side, a few microns apart, and never cross.
    highs, lows = (
        (each + way * SAMPLES * SAMPLES[1]).clip(0, 1)
        for each, way in zip(first, (1, -1), strict=True)
    )
    misses = before.whole.at(highs)[:, None] - turn * after.whole.at(lows)
    row, column = np.unravel_index(abs(misses).argmin(), misses.shape)
    before.high, after.low, miss = float(highs[row]), float(lows[column]), misses[row, column]
    if abs(miss) > MOST_BRIDGED:
        raise OffsetError
    whole, low, high = after.whole, after.low, after.high
    after.whole = Curve(lambda at: whole.at(at) + miss / turn * (high - at) / (high - low))


def offset_pieces(loop: Loop, distance: float) -> list[OffsetPiece]:
    """One repeat of the loop that lies this far outside, or if negative inside."""
    points = loop.one_repeat(tolerances.LEAST_EDGE)
    near = np.outer(loop.step ** np.arange(-2, 3), points).ravel() if loop.repeats > 5 else None
    original = np.append(loop.repeated(points), points[0]) if near is None else near
    pieces, untrimmed = [], list(_untrimmed(loop, distance))
    samples = np.concatenate([piece.whole.at(SAMPLES) for piece in untrimmed])
    # Whatever has come nearer to the loop than the distance is cut away.
    clear = distances_to(samples, original) > abs(distance) - 3 * tolerances.LEAST_EDGE
    for piece, kept in zip(untrimmed, clear.reshape(len(untrimmed), -1), strict=True):
        edges = np.flatnonzero(np.diff(kept, prepend=False, append=False)).reshape(-1, 2)
        for first, beyond in edges[edges[:, 1] - edges[:, 0] > 1]:
            low, high = SAMPLES[[first, beyond - 1]].tolist()
            pieces.append(OffsetPiece(piece.source, piece.is_corner, piece.whole, low, high))
    if not pieces:
        raise OffsetError
    for before, after in pairwise(pieces):
        _meet(before, after, 1)
    _meet(pieces[-1], pieces[0], loop.step)
    if any(piece.high <= piece.low for piece in pieces):
        raise OffsetError
    return pieces


def offset(boundary: Boundary, distance: float) -> Boundary:
    """Outward, or if negative inward. Raises OffsetError if no one loop is left."""
    if isinstance(boundary, Loop):
        pieces = offset_pieces(boundary, distance)
        return Loop.through((piece.segment for piece in pieces), boundary.repeats)
    if boundary.radius + distance < tolerances.LEAST_WALL / 10:
        raise OffsetError
    return Circle(boundary.radius + distance, boundary.center)


def grown(outline: Outline, distance: float) -> Outline:
    """With this much more material all round."""
    holes = tuple(offset(hole, -distance) for hole in outline.holes)
    return Outline(offset(outline.outer, distance), holes)
