"""Shapes that are cut from a body. Each is described once, for the kernel and for meshes."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from gearcad.geometry.curves import Floats
from gearcad.geometry.outline import Boundary
from gearcad.geometry.pose import Pose

# A smooth surface: x, y and z on the last axis, for each pair from two rows of fractions.
Patch = Callable[[Floats, Floats], Floats]


@dataclass(frozen=True)
class Channel:
    """A closed channel round Z, down to a cylinder.

    Each length of it is a lower and an upper wall. Their first fraction runs along the channel,
    and their second from its floor to the body's first wall, which is a cylinder too.
    """

    lengths: tuple[tuple[Patch, Patch], ...]
    floor_radius: float

    def raised(self, by: float) -> "Channel":
        """Moved along Z."""

        def moved(wall: Patch) -> Patch:
            return lambda along, across: wall(along, across) + np.array([0, 0, by])

        lengths = tuple((moved(lower), moved(upper)) for lower, upper in self.lengths)
        return replace(self, lengths=lengths)


@dataclass(frozen=True)
class Plunge:
    """A straight hole from the origin of its pose, along that pose's Z."""

    # A circle about the origin, or a polygon.
    section: Boundary
    length: float
    pose: Pose
    # For a drawing: what it is tapped for.
    thread: str = ""

    @staticmethod
    def level(section: Boundary, length: float, start: Pose, angle: float = 0) -> "Plunge":
        """From an upright pose, at this many degrees from its X. The section's own X is upright."""
        return Plunge(section, length, start @ Pose.at(angle=-90, tilt=90, heading=90 + angle))

    def raised(self, by: float) -> "Plunge":
        """Moved along Z."""
        return replace(self, pose=Pose.at(z=by) @ self.pose)

    def at_height(self, z: float) -> "Plunge":
        """The same hole, higher or lower."""
        return self.raised(z - self.pose.origin[2])


Cut = Channel | Plunge
