"""Outlines of links and brackets: a taut belt round circles."""

from cmath import phase, rect
from collections.abc import Sequence
from math import acos, tau

import numpy as np

from gearcad.geometry.curves import Arc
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


def belt_round(discs: Sequence[Disc]) -> Loop:
    """The convex loop round all the discs. One that hardly shows in it is left out."""
    centers, radii = map(np.array, zip(*discs, strict=True))
    ways = np.exp(-1j * tau * (np.arange(BELT_WAYS) + 0.37) / BELT_WAYS)
    furthest = ((ways[:, None] * centers).real + radii).argmax(axis=1)
    corners = [discs[index] for index in furthest[furthest != np.roll(furthest, 1)].tolist()]
    return tangent_outline(corners)


def rectangle(low: complex, high: complex) -> Loop:
    """From its lower left and its upper right corner."""
    return polygon([low, complex(high.real, low.imag), high, complex(low.real, high.imag)])
