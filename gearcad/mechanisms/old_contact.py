"""Flat parts posed against each other, for the motion proofs of this package."""

from typing import TYPE_CHECKING

import numpy as np

from gearcad.geometry import tolerances
from gearcad.geometry.curves import as_points, as_xy
from gearcad.geometry.outline import Boundary, Outline
from gearcad.geometry.planar import region_of

if TYPE_CHECKING:
    from shapely.geometry.base import BaseGeometry


class Obstacle:
    """A part in its own frame. Whatever only touches it does not count as hitting it."""

    def __init__(self, boundary: Boundary) -> None:
        import shapely

        self.whole = region_of(Outline(boundary), tolerances.MOTION_SAMPLING)
        self.core = self.whole.buffer(-tolerances.MOTION, join_style="mitre")
        shapely.prepare(self.core)

    def posed(self, at: complex, turn: complex) -> "BaseGeometry":
        import shapely

        return shapely.Polygon(as_xy(at + turn * as_points(shapely.get_coordinates(self.whole))))

    def hits(self, other: "Obstacle", at: complex, turn: complex) -> bool:
        return self.core.intersects(other.posed(at, turn))

    def overlap(self, other: "Obstacle", at: complex, turn: complex) -> float:
        """About how deep the other goes into this, mm."""
        if not self.hits(other, at, turn):
            return 0.0
        common = self.whole & other.posed(at, turn)
        return float(np.maximum(4 * common.area / common.length, 2 * tolerances.MOTION))
