"""The small holes by which the cams of a shaft are told apart, and put on the right way round."""

from cmath import rect
from collections.abc import Sequence
from dataclasses import replace
from math import radians, tau

import numpy as np

from gearcad.assembly.parts import Component
from gearcad.geometry import tolerances
from gearcad.geometry.outline import Circle, Outline
from gearcad.geometry.planar import region_of
from gearcad.geometry.walls import Wall
from gearcad.validation.report import Finding

# From the bore's flat, in degrees. No bore is symmetrical about it, so a cam that is turned over
# shows it.
INDEX_ANGLE = 20
# In mm: the radii of the index hole and of a dot, the wall round each, and the steps of the search.
INDEX, DOT, WALL, STEP = 1.0, 0.5, 0.8, 0.5


def _holes(orbit: float, start: float, number: int) -> list[Circle]:
    along = [0, *(INDEX + DOT + WALL + (2 * DOT + WALL) * dot for dot in range(number))]
    radii = [INDEX, *[DOT] * number]
    if along[-1] + 2 * (INDEX + WALL) > tau * orbit:
        return []
    # A chord is a little shorter than its arc.
    return [
        Circle(radius, rect(orbit, start + 1.05 * at / orbit))
        for radius, at in zip(radii, along, strict=True)
    ]


def _is_clear(holes: list[Circle], walls: Sequence[Wall]) -> bool:
    import shapely

    centers = shapely.points([(each.center.real, each.center.imag) for each in holes])
    least = [each.radius + WALL - tolerances.STL for each in holes]
    openings = (
        region_of(Outline(wall.boundary), tolerances.STL)
        for wall in walls
        if wall.is_hole and not wall.name
    )
    return all((shapely.distance(centers, opening) >= least).all() for opening in openings)


def marked(
    part: Component, number: int, inner: float, outer: float, width: float
) -> tuple[Component, Finding]:
    """With an index hole, and so many dots after it, between two radii and clear of other holes."""
    assert part.seat
    start = radians(part.seat.angle + INDEX_ANGLE)
    for orbit in np.arange(inner + INDEX + WALL, outer - INDEX - WALL, STEP).tolist():
        holes = _holes(orbit, start, number)
        if holes and _is_clear(holes, part.body.walls):
            dots = f"{number} dot{'s' * (number > 1)}"
            message = f"it has {dots}, and an index hole that points as those of the other cams do"
            body = part.body.with_walls(*(Wall(hole, True, 0, width) for hole in holes))
            return replace(part, body=body), Finding("marks", part.name, "pass", message, number, 0)
    message = "it has no room for an index hole and its dots: mark it by hand, or engrave labels"
    return part, Finding("marks", part.name, "warn", message, 0, number)
