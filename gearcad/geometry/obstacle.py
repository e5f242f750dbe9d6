"""Flat shapes posed against each other."""

from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from gearcad.geometry import tolerances
from gearcad.geometry.curves import Floats, Points, as_points, as_xy
from gearcad.geometry.outline import Outline
from gearcad.geometry.planar import region_of
from gearcad.geometry.pose import Pose

if TYPE_CHECKING:
    import shapely

# Of the points that are posed at once, which bounds the memory.
MOST_POINTS = 200_000
# Of the poses that are first tried together.
RUN = 16


class Obstacle:
    """An outline in its own frame. Whatever enters it by less than `skin` only touches it."""

    def __init__(
        self,
        outline: Outline,
        sampling: float = tolerances.MOTION_SAMPLING,
        skin: float = tolerances.MOTION,
    ) -> None:
        import shapely

        self.whole = region_of(outline, sampling)
        self.points = as_points(shapely.get_coordinates(self.whole))
        self.skin = skin
        shapely.prepare(self.whole)

    @cached_property
    def _core(self) -> "shapely.Geometry":
        import shapely

        core = self.whole.buffer(-self.skin, join_style="mitre")
        shapely.prepare(core)
        return core

    @cached_property
    def circle(self) -> tuple[Points, float]:
        """The centre and the radius of one round it."""
        # The outside's points come first. A hole off the centre should not draw it aside.
        middle = self.points[: len(self.whole.exterior.coords)].mean(keepdims=True)
        return middle, float(abs(self.points - middle).max())

    def posed(self, poses: Pose) -> np.ndarray:
        """A polygon for each pose."""
        import shapely

        points = poses.moved_flat(self.points)
        copies = np.full(len(points), self.whole, object)
        return np.asarray(shapely.set_coordinates(copies, as_xy(points.ravel())))

    def _is_within(self, points: Points, distances: Floats) -> NDArray[np.bool_]:
        import shapely

        spots = np.asarray(shapely.points(as_xy(points)))
        # The stubs leave out that each point may have its own distance.
        return np.asarray(shapely.dwithin(self.whole, spots, distances))  # type: ignore[call-overload]

    def is_near(self, other: "Obstacle", poses: Pose) -> NDArray[np.bool_]:
        """Whether a circle round the other reaches this. A point is much quicker to pose."""
        middle, radius = other.circle
        centers = poses.moved_flat(middle).ravel()
        # Poses mostly follow each other closely, so one circle can stand for a run of them.
        leaders = centers[::RUN]
        runs = np.arange(len(centers)) // RUN
        drifts = np.maximum.reduceat(abs(centers - leaders[runs]), RUN * np.arange(len(leaders)))
        is_near = self._is_within(leaders, radius + drifts)[runs]
        is_near[is_near] = self._is_within(centers[is_near], np.array(radius))
        return is_near

    def hits(self, other: "Obstacle", poses: Pose) -> NDArray[np.bool_]:
        """Whether the other runs into this, at each of its poses."""
        import shapely

        near = np.arange(len(poses.matrix))
        # The smaller circle clears more of the poses.
        trials = (self, other, poses), (other, self, poses.inverse)
        for one, circled, seen in sorted(trials, key=lambda trial: trial[1].circle[1]):
            near = near[one.is_near(circled, seen[near])] if len(near) else near
        batch = 1 + MOST_POINTS // len(other.points)
        is_hit = np.zeros(len(poses.matrix), bool)
        for start in range(0, len(near), batch):
            steps = near[start : start + batch]
            is_hit[steps] = shapely.intersects(self._core, other.posed(poses[steps]))
        return is_hit

    def overlaps(self, other: "Obstacle", poses: Pose) -> Floats:
        """About how deep the other goes into this, at each of its poses."""
        import shapely

        is_hit = self.hits(other, poses)
        depths = np.zeros(len(is_hit))
        if is_hit.any():
            common = shapely.intersection(self.whole, other.posed(poses[is_hit]))
            breadths = 4 * shapely.area(common) / shapely.length(common)
            depths[is_hit] = np.maximum(breadths, 2 * self.skin)
        return depths
