"""Short arcs between smooth neighbours go, and the shape stays."""

from math import pi

import numpy as np
import pytest
import shapely

from gearcad.geometry.curves import Arc, Curve, as_xy
from gearcad.geometry.outline import Loop
from gearcad.geometry.short_edges import without_short_edges


def rounded_square(side):
    """Four quarter circles of radius 1, joined by lines of this length."""
    center = side / 2 * (1 + 1j)
    corner = Arc.about(center, center + 1, pi / 2)
    return corner, Arc(corner.end, corner.end - side)


@pytest.mark.parametrize("as_curve", [False, True])
def test_neighbours_take_over_a_short_edge(as_curve):
    corner, line = rounded_square(0.008)
    other = Curve(corner.turned(1j).at) if as_curve else corner.turned(1j)
    loop = Loop((corner, line, other, line.turned(1j)), repeats=2)
    merged = without_short_edges(loop)
    first, second = merged.segments
    assert abs(first.end - second.start) + abs(second.end + first.start) < 1e-12
    points = shapely.points(as_xy(merged.polyline(1e-5)))
    distances = shapely.distance(shapely.box(-0.004, -0.004, 0.004, 0.004), points)
    assert np.abs(distances - 1).max() < 5e-5


def test_a_short_edge_between_corners_stays():
    corners = [0j, 5 + 0j, 5 + 0.005j]
    loop = Loop(tuple(map(Arc, corners, corners[1:] + corners[:1])))
    assert without_short_edges(loop) == loop
