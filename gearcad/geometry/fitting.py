"""Exact curves approximated by what a file can hold: arcs or a spline."""

from collections.abc import Callable
from math import inf
from typing import TYPE_CHECKING

import numpy as np

from gearcad.geometry.curves import Arc, Curve, Floats, Segment, as_xy
from gearcad.geometry.cuts import Patch

if TYPE_CHECKING:
    from scipy.interpolate import BSpline

SPLINE_DEGREE = 5
# The kernel integrates a face with a fixed rule, so a long spline would get a wrong volume.
MOST_NODES = 20
# A crease would take a surface without end.
MOST_POLES = 1500
# Between two nodes. A step in a curve would take nodes without end.
LEAST_STEP = 1e-7
FIRST_NODES: Floats = (1 - np.cos(np.linspace(0, np.pi, SPLINE_DEGREE + 1))) / 2
PROBES = np.linspace(0, 1, 33)


def fit_arcs(segment: Segment, tolerance: float, low: float = 0, high: float = 1) -> list[Arc]:
    """A chain of three-point arcs, halved until each is within the tolerance."""
    if isinstance(segment, Arc):
        return [segment]
    points = segment.at(low + (high - low) * PROBES)
    start, middle, end = points[0], points[len(points) // 2], points[-1]
    sweep = 2 * float(np.angle((end - middle) * np.conj(middle - start)))
    # Seen from the start, looking along the tangent; this form holds as the arc straightens.
    local = (points - start) * np.exp(-1j * (np.angle(end - start) - sweep / 2))
    curvature = 2 * np.sin(sweep / 2) / abs(end - start)
    strays = (curvature * abs(local) ** 2 - 2 * local.imag) / (1 + abs(curvature * local - 1j))
    if abs(strays).max() <= 0.8 * tolerance:
        return [Arc(complex(start), complex(end), sweep)]
    half = (low + high) / 2
    return fit_arcs(segment, tolerance, low, half) + fit_arcs(segment, tolerance, half, high)


def fit_path(at: Callable[[Floats], Floats], tolerance: float) -> "BSpline[np.float64]":
    """An interpolating spline through rows of coordinates, given more nodes wherever it strays."""
    from scipy.interpolate import make_interp_spline

    nodes = FIRST_NODES
    while True:
        spline = make_interp_spline(nodes, at(nodes), k=SPLINE_DEGREE)
        probes = (nodes[:-1, None] + np.diff(nodes)[:, None] * PROBES[4:-1:4]).ravel()
        strays = np.linalg.norm(spline(probes) - at(probes), axis=-1).reshape(len(nodes) - 1, -1)
        coarse = (strays.max(axis=1) > tolerance / 2) & (np.diff(nodes) > LEAST_STEP)
        if not coarse.any():
            return spline
        nodes = np.sort(np.append(nodes, (nodes[:-1] + np.diff(nodes) / 2)[coarse]))


def fit_splines(curve: Curve, tolerance: float) -> "list[BSpline[np.float64]]":
    """One spline in (x, y), or several short ones."""
    spline = fit_path(lambda fractions: as_xy(curve.at(fractions)), tolerance)
    if len(spline.c) <= MOST_NODES:
        return [spline]
    return fit_splines(curve.part(0, 0.5), tolerance) + fit_splines(curve.part(0.5, 1), tolerance)


def fit_surface(
    patch: Patch, tolerance: float, border: float = inf
) -> tuple[Floats, Floats, Floats]:
    """The poles and the two knot vectors of an interpolating spline surface.

    Its four sides keep within `border` as well.
    """
    from scipy.interpolate import make_interp_spline

    rules = patch(FIRST_NODES, np.array([0, 0.3, 1]))
    is_ruled = abs(0.7 * rules[:, 0] + 0.3 * rules[:, 2] - rules[:, 1]).max() < 1e-9
    nodes = [FIRST_NODES, np.array([0.0, 1.0]) if is_ruled else FIRST_NODES]
    while True:
        points = patch(*nodes)
        along = make_interp_spline(nodes[0], points, k=SPLINE_DEGREE)
        across = make_interp_spline(nodes[1], along.c, k=1 if is_ruled else SPLINE_DEGREE, axis=1)
        middles = [(own[:-1] + own[1:]) / 2 for own in nodes]
        sideways = make_interp_spline(nodes[1], points, k=across.k, axis=1)
        strays = (
            np.linalg.norm(along(middles[0]) - patch(middles[0], nodes[1]), axis=-1),
            np.linalg.norm(sideways(middles[1]) - patch(nodes[0], middles[1]), axis=-1).T,
        )
        added = [
            own[(stray.max(axis=1) > tolerance / 4) | (stray[:, [0, -1]].max(axis=1) > border)]
            for own, stray in zip(middles, strays, strict=True)
        ]
        if not any(map(len, added)) or len(nodes[0]) * len(nodes[1]) > MOST_POLES:
            return across.c.swapaxes(0, 1), along.t, across.t
        nodes = [np.sort(np.append(own, more)) for own, more in zip(nodes, added, strict=True)]
