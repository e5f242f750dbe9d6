"""A frame's plates: their outline, their heights, and the places of the pillars between them."""

from cmath import rect
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from math import pi

import numpy as np

from gearcad.geometry.curves import as_points, as_xy
from gearcad.geometry.outline import Loop
from gearcad.geometry.tangents import tangent_outline
from gearcad.hardware.arbors import Arbor
from gearcad.hardware.frame_keys import Fits
from gearcad.making.screws import Screw, screws

# In mm: the wall of a pillar, its gap to anything that turns, and the plate's edge round a hole.
PILLAR_WALL, PILLAR_GAP, EDGE = 2.5, 1.5, 4.0
# In mm: from the outermost part to its plate, and from there to a second plate.
SIDE_ROOM, TIER = 2.0, 10.0
# Plates that are longer than this have thicker screws; mm.
SMALL_FRAME = 150


@dataclass(frozen=True)
class Plates:
    """A shaft that runs out on one side only has two plates there."""

    arbors: Sequence[Arbor]
    fits: Fits
    thickness: float
    # Of the widest hole for a shaft or a bearing.
    hole_radius: float

    @cached_property
    def screw(self) -> Screw:
        """Of the pillars."""
        discs = [disc for arbor in self.arbors for disc in arbor.swept]
        length = max(
            abs(one.center - other.center) + one.radius + other.radius
            for one in discs
            for other in discs
        )
        return screws()["m3" if length < SMALL_FRAME else "m5"]

    @property
    def pillar_radius(self) -> float:
        return self.screw.clearance / 2 + PILLAR_WALL

    @cached_property
    def pillars(self) -> list[complex]:
        """Four, round the two arbors that are furthest apart, and as near in as is clear."""
        pairs = ((one.center, other.center) for one in self.arbors for other in self.arbors)
        first, last = max(pairs, key=lambda pair: abs(pair[1] - pair[0]))
        along = (last - first) / abs(last - first)
        discs = [disc for arbor in self.arbors for disc in arbor.swept]
        steps = np.arange(self.hole_radius + self.pillar_radius + EDGE, 1e4, 0.5)
        places = []
        for start, angle in ((last, -1), (last, 1), (first, 3), (first, -3)):
            ray = start + along * rect(1, angle * pi / 4) * steps
            gaps = np.min([abs(ray - disc.center) - disc.radius for disc in discs], axis=0)
            places.append(complex(ray[np.argmax(gaps > self.pillar_radius + PILLAR_GAP)].round(3)))
        return places

    @cached_property
    def outline(self) -> Loop:
        import shapely

        points = np.array([*self.pillars, *(arbor.center for arbor in self.arbors)])
        hull = shapely.MultiPoint(as_xy(points)).convex_hull.simplify(0.1)
        # Normalised, a polygon runs clockwise and ends where it starts.
        corners = as_points(shapely.get_coordinates(hull.normalize()))[:0:-1]
        edge = max(self.hole_radius + EDGE, self.pillar_radius + 1)
        return tangent_outline([(corner, edge) for corner in corners.tolist()])

    def faces(self, way: int) -> list[float]:
        """The inner face of each plate on one side, from the inside out."""
        sheet = self.fits.sheet
        furthest = way * max(way * arbor.end(way) for arbor in self.arbors)
        inner = furthest + way * ((sheet or SIDE_ROOM) + self.fits.end_play)
        tier = sheet * round(TIER / sheet + 0.49) if sheet else TIER
        has_two = any(arbor.ways == (way,) for arbor in self.arbors)
        return [
            round(inner + way * (self.thickness + tier) * index, 6) for index in range(1 + has_two)
        ]

    def outside(self, way: int) -> float:
        """The outermost face on one side."""
        return round(self.faces(way)[-1] + way * self.thickness, 6)
