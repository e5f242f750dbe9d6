"""Outlines of links and brackets: a taut belt, or a roller, round circles."""

from cmath import phase, rect
from collections.abc import Sequence
from math import acos, tau

import numpy as np
from numpy.typing import NDArray

from gearcad.geometry.curves import Arc, Points
from gearcad.geometry.outline import Loop

# A centre and a radius. With no radius it is a corner; with a negative one, a hollow.
Disc = tuple[complex, float]
# The directions in which the outermost disc is looked for.
BELT_WAYS = 180


def tangent_outline(discs: Sequence[Disc]) -> Loop:
    """The loop that runs anticlockwise round the discs in turn."""
    following = [*discs[1:], discs[0]]
    normals = [
        phase(end - start) - acos((first - second) / abs(end - start))
        for (start, first), (end, second) in zip(discs, following, strict=True)
    ]
    segments = []
    for index, (center, radius) in enumerate(discs):
        before, after = normals[index - 1], normals[index]
        sweep = (after - before) % (tau if radius > 0 else -tau)
        leaving = center + rect(radius, after)
        if radius:
            segments.append(Arc(center + rect(radius, before), leaving, sweep))
        segments.append(Arc(leaving, following[index][0] + rect(following[index][1], after)))
    return Loop.through(segments)


def polygon(corners: Sequence[complex]) -> Loop:
    """The loop of lines through these corners."""
    return tangent_outline([(corner, 0) for corner in corners])


def _belt_points(discs: Sequence[Disc]) -> tuple[NDArray[np.intp], Points]:
    """In each direction, the disc that reaches furthest, and its furthest point."""
    centers, radii = map(np.array, zip(*discs, strict=True))
    ways = np.exp(1j * tau * (np.arange(BELT_WAYS) + 0.37) / BELT_WAYS)
    furthest = ((ways.conj()[:, None] * centers).real + radii).argmax(axis=1)
    return furthest, centers[furthest] + radii[furthest] * ways


def belt_round(discs: Sequence[Disc]) -> Loop:
    """The convex loop round all the discs. One that hardly shows in it is left out."""
    furthest, _ = _belt_points(discs)
    corners = [discs[index] for index in furthest[furthest != np.roll(furthest, 1)].tolist()]
    return tangent_outline(corners)


def belt_area(discs: Sequence[Disc]) -> float:
    """Inside that loop, to a thousandth."""
    _, points = _belt_points(discs)
    return float((points.conj() * np.roll(points, -1)).imag.sum() / 2)


def roller_between(first: Disc, second: Disc, radius: float) -> complex | None:
    """Where it touches both, to the right of the way from the first; None if it falls through."""
    toward = second[0] - first[0]
    near, far = first[1] + radius, second[1] + radius
    if abs(toward) >= near + far:
        return None
    cosine = (near**2 + abs(toward) ** 2 - far**2) / (2 * near * abs(toward))
    return first[0] + rect(near, phase(toward) - acos(cosine))


def rolled_outline(discs: Sequence[Disc], radius: float) -> Loop:
    """What a roller leaves as it runs anticlockwise round the discs in turn."""
    following = [*discs[1:], discs[0]]
    rests = [roller_between(*pair, radius) for pair in zip(discs, following, strict=True)]
    segments = []
    for index, (center, own) in enumerate(discs):
        before, rest = rests[index - 1], rests[index]
        assert before is not None and rest is not None
        start = center + rect(own, phase(before - center))
        over = Arc.about(center, start, phase((rest - center) / (before - center)) % tau)
        hollow = phase((following[index][0] - rest) / (center - rest))
        segments += [over, Arc.about(rest, over.end, hollow)]
    return Loop.through(segments)


def rectangle(low: complex, high: complex) -> Loop:
    """From its lower left and its upper right corner."""
    return polygon([low, complex(high.real, low.imag), high, complex(low.real, high.imag)])
