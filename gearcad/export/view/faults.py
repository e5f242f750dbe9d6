"""Marks in red where a refused design goes wrong, and finds the view that shows it."""

from itertools import combinations

import numpy as np

from gearcad.assembly.stage import Actor, Stage, Track, window_round
from gearcad.geometry.curves import Points, as_points, as_xy

FRAMES_TRIED = 16
# Of the whole view.
FINENESS = 1e-5
LEAST_VIEW = 0.04


def _worst_overlaps(stage: Stage, tolerance: float) -> tuple[int, list[Points]]:
    """The frame in which parts overlap most, and the overlaps there, the largest first."""
    import shapely

    parts = [(each, each.lines(tolerance)) for each in stage.actors if each.style == "part"]
    worst, found = 0.0, (0, list[Points]())
    for frame in np.unique(np.linspace(0, len(stage.clock) - 1, FRAMES_TRIED).astype(int)).tolist():
        regions = []
        for actor, lines in parts:
            outer, *holes = (as_xy(actor.track.moved(line, frame)) for line in lines)
            regions.append((actor.heights, shapely.make_valid(shapely.Polygon(outer, holes))))
        pieces = [
            piece
            for (heights, one), (its, other) in combinations(regions, 2)
            if heights[0] < its[1] - 1e-6 and its[0] < heights[1] - 1e-6
            for piece in shapely.get_parts(one & other)
            if isinstance(piece, shapely.Polygon) and piece.area > tolerance * piece.length
        ]
        pieces.sort(key=lambda piece: -piece.area)
        if pieces and pieces[0].area > worst:
            worst = pieces[0].area
            found = frame, [as_points(shapely.get_coordinates(piece.exterior)) for piece in pieces]
    return found


def mark_faults(stage: Stage) -> None:
    low, high = stage.whole()
    frame, overlaps = _worst_overlaps(stage, FINENESS * abs(high - low))
    only_then = Track.moving(np.where(np.arange(len(stage.clock)) == frame, 0j, np.nan))
    stage.actors[:0] = [Actor(overlap, only_then, "fault") for overlap in overlaps]
    if first := next((actor for actor in stage.actors if actor.style == "fault"), None):
        points = first.track.moved(first.lines(0.01)[0], frame)
        stage.focus, stage.first_frame = (
            window_round(points, 0.25, LEAST_VIEW * abs(high - low)),
            frame,
        )
