"""Walls and smooth patches as grids of triangles, within the STL's tolerance."""

from dataclasses import dataclass
from math import ceil

import numpy as np
from numpy.typing import NDArray

from gearcad.geometry import tolerances
from gearcad.geometry.curves import Floats, as_xy
from gearcad.geometry.cuts import Patch
from gearcad.geometry.walls import Band, Wall

Indices = NDArray[np.int64]

# The margin is for the file's single precision.
TOLERANCE = 0.95 * tolerances.STL
# A cell whose diagonal sags by this many times the bow of its sides is twisted.
TWISTED = 2


@dataclass(frozen=True)
class Rings:
    """A wall's triangles, facing out of its loop, and the vertices of its two rims."""

    vertices: Floats
    faces: Indices
    bottom: Indices
    top: Indices


def strip(first: Indices, second: Indices) -> Indices:
    """The triangles between two closed rings of vertices, or between rows of such rings."""
    ahead, beyond = np.roll(first, -1, axis=-1), np.roll(second, -1, axis=-1)
    return np.stack([first, ahead, beyond, first, beyond, second], axis=-1).reshape(-1, 3)


def folded_strip(first: Indices, second: Indices, vertices: Floats) -> Indices:
    """Each quadrilateral is split along its shorter diagonal, which follows a twist better."""
    ahead, beyond = np.roll(first, -1, axis=-1), np.roll(second, -1, axis=-1)
    rising, falling = (
        np.linalg.norm(vertices[a] - vertices[b], axis=-1)
        for a, b in ((first, beyond), (ahead, second))
    )
    other = np.stack([first, ahead, second, ahead, beyond, second], axis=-1).reshape(-1, 3)
    return np.where(np.repeat((rising <= falling).ravel(), 2)[:, None], strip(first, second), other)


def grid(patch: Patch, along: int, across: int) -> Floats:
    """The corners of this many even cells."""
    return patch(np.linspace(0, 1, along + 1), np.linspace(0, 1, across + 1))


def cells(patch: Patch) -> tuple[int, int]:
    """How many cells, along and across, a patch needs."""
    counts = [1, 1]
    while True:
        fine = grid(patch, 4 * counts[0], 2 * counts[1])
        corners, middles = fine[::4, ::2], fine[2::4, 1::2]
        ends = (corners[:-1, :-1], corners[1:, 1:]), (corners[1:, :-1], corners[:-1, 1:])
        rising, falling = (end - start for start, end in ends)
        normals = np.cross(rising, falling)
        normals /= np.linalg.norm(normals, axis=-1, keepdims=True).clip(1e-30)
        sags = [abs(((middles - (start + end) / 2) * normals).sum(axis=-1)) for start, end in ends]
        bows = [
            max(_bow(corners[:-1], corners[1:], fine[step::4, ::2]) for step in (1, 2, 3)),
            _bow(corners[:, :-1], corners[:, 1:], fine[::4, 1::2]),
        ]
        sag = np.where((rising**2 - falling**2).sum(axis=-1) <= 0, *sags).max()
        # Inside a triangle, the error can be a third more than on its edges.
        excess = max(*bows, sag) / (0.7 * TOLERANCE)
        if excess <= 1:
            return counts[0], counts[1]
        sides = [np.linalg.norm(np.diff(corners, axis=axis), axis=-1).max() for axis in (0, 1)]
        # A diagonal also sags with the bow of its sides, which no cut across that bow lessens.
        is_twisted = sag > TWISTED * max(bows)
        axis = int(np.argmax(sides if is_twisted else bows))
        counts[axis] = ceil(counts[axis] * min(max(excess**0.5, 1.1), 3))


def _bow(starts: Floats, ends: Floats, between: Floats) -> float:
    """The most that points lie off their chords."""
    lengths = np.linalg.norm(ends - starts, axis=-1)
    areas = np.linalg.norm(np.cross(between - starts, ends - starts), axis=-1)
    return float((areas / lengths.clip(tolerances.LEAST_EDGE)).max())


def _ring(band: Band, share: float, counts: list[int]) -> tuple[Floats, Indices]:
    """A section's distinct points, and which of them each column of the grid has."""
    loop = band.at(share)
    points, steps = [], []
    for segment, count in zip(loop.segments, counts, strict=True):
        is_point = segment.is_point
        steps += [0 if is_point else 1] * count
        points += [] if is_point else [segment.at(np.arange(count, dtype=float) / count)]
    vertices = band.placed(loop.repeated(np.concatenate(points)).ravel(), share)
    all_steps = np.tile(steps, loop.repeats)
    return vertices, (np.cumsum(all_steps) - all_steps) % len(vertices)


def _banded(bands: tuple[Band, ...]) -> Rings:
    needs = np.array(
        [[cells(band.patch(at)) for at in range(len(band.at(0).segments))] for band in bands]
    )
    counts, rows = needs[..., 0].max(axis=0).tolist(), needs[..., 1].max(axis=1).tolist()
    rings = [_ring(bands[0], 0, counts)]
    for band, count in zip(bands, rows, strict=True):
        rings += [_ring(band, row / count, counts) for row in range(1, count + 1)]
    firsts = np.cumsum([0, *(len(vertices) for vertices, _ in rings)])
    columns = np.array([own for _, own in rings]) + firsts[:-1, None]
    vertices = np.concatenate([vertices for vertices, _ in rings])
    faces = folded_strip(columns[:-1], columns[1:], vertices)
    faces = faces[(faces != np.roll(faces, 1, axis=1)).all(axis=1)]
    return Rings(vertices, faces, np.arange(firsts[1]), np.arange(*firsts[-2:]))


def wall_rings(wall: Wall) -> Rings:
    """With as few triangles as keep within the tolerance."""
    if wall.bands:
        return _banded(wall.bands)
    loop = as_xy(wall.boundary.polyline(TOLERANCE))
    heights = np.repeat([wall.bottom, wall.top], len(loop))
    bottom, top = np.arange(2 * len(loop)).reshape(2, -1)
    return Rings(np.column_stack([np.tile(loop, (2, 1)), heights]), strip(bottom, top), bottom, top)
