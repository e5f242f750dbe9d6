"""The motion proof: the follower is run over the finished contour."""

import numpy as np

from gearcad import tolerances
from gearcad.cams.riding import Rider, Stretch
from gearcad.geometry.curves import as_xy
from gearcad.geometry.outline import Loop
from gearcad.validation.analysis import proof
from gearcad.validation.report import Finding

STEP_DEGREES = 1.0


def follow(loop: Loop, stretches: list[Stretch], rider: Rider, clockwise: bool) -> Finding:
    """Holds the follower where the motion says it is, and measures any gap or overlap."""
    import shapely

    contour = loop.polyline(tolerances.MOTION_SAMPLING)
    sense = -1 if clockwise else 1
    grids = [
        np.linspace(each.start, each.end, 9 + int(np.degrees(each.end - each.start) / STEP_DEGREES))
        for each in stretches
    ]
    lifts = [stretch.lift(grid)[0] for stretch, grid in zip(stretches, grids, strict=True)]
    heights = rider.rest_height + np.concatenate(lifts)
    turns = np.exp(1j * sense * np.concatenate(grids))
    if rider.is_flat:
        gaps = heights - np.array([(contour * turn).imag.max() for turn in turns])
    else:
        centers = shapely.points(as_xy((sense * rider.offset + 1j * heights) / turns))
        chords = shapely.linestrings(np.stack([as_xy(contour), as_xy(np.roll(contour, 1))], axis=1))
        nearest = shapely.STRtree(np.asarray(chords)).query_nearest(centers, return_distance=True)
        gaps = nearest[1] - rider.radius
    return proof(
        "motion_follower",
        "cam",
        float(abs(gaps).max()),
        "run over the finished contour, the follower moves as it should",
        "run over the finished contour, the follower strays from its motion by",
    )
