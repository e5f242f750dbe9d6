"""Outlines as shapely sees them."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

import numpy as np

from gearcad.geometry.curves import Floats, Points, as_xy
from gearcad.geometry.outline import Boundary, Outline

if TYPE_CHECKING:
    import shapely

# Chords in each line of a search tree. Making one for each chord takes longer than the search.
RUN = 8


def region_of(outline: Outline, tolerance: float) -> "shapely.Polygon":
    """As a polygon, within the tolerance."""
    import shapely

    holes = [as_xy(hole.polyline(tolerance)) for hole in outline.holes]
    return shapely.Polygon(as_xy(outline.outer.polyline(tolerance)), holes)


def any_cross(boundaries: Iterable[Boundary], tolerance: float) -> bool:
    """Whether one of them crosses itself or another."""
    import shapely

    loops = [each.polyline(tolerance) for each in boundaries]
    return not shapely.MultiLineString([as_xy(np.append(own, own[0])) for own in loops]).is_simple


def nesting_depths(boundaries: Iterable[Boundary], tolerance: float) -> list[int]:
    """How many of the others lie round each one, given that none cross."""
    import shapely

    loops = [as_xy(each.polyline(tolerance)) for each in boundaries]
    firsts = np.reshape([loop[0] for loop in loops], (-1, 2))
    depths = np.zeros(len(loops), int)
    for loop in loops:
        depths += shapely.contains_xy(shapely.Polygon(loop), *firsts.T)
    return list(depths.tolist())


def distances_to(points: Points, *polylines: Points) -> Floats:
    """From each point to the nearest of the lines."""
    import shapely

    def runs(line: Points) -> Floats:
        starts = np.arange(0, len(line) - 1, RUN)
        places = np.minimum(starts[:, None] + np.arange(RUN + 1), len(line) - 1)
        return np.asarray(as_xy(line)[places])

    lines = shapely.linestrings(np.concatenate(list(map(runs, polylines))))
    return shapely.STRtree(np.asarray(lines)).query_nearest(
        shapely.points(as_xy(points)), return_distance=True, all_matches=False
    )[1]
