"""Shapes that are cut from a body. Each is described once, for the kernel and for meshes."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from gearcad.geometry.curves import Floats
from gearcad.geometry.pose import Pose

# A smooth surface: x, y and z on the last axis, for each pair from two rows of fractions.
Patch = Callable[[Floats, Floats], Floats]


@dataclass(frozen=True)
class Channel:
    """A closed channel round Z, down to a cylinder.

    Each length of it is a lower and an upper wall. Their first fraction runs along the channel,
    and their second from just under its floor to clear of the body.
    """

    lengths: tuple[tuple[Patch, Patch], ...]
    floor_radius: float


@dataclass(frozen=True)
class Drill:
    """A round hole from the origin of its pose, along that pose's Z."""

    radius: float
    length: float
    pose: Pose

    @staticmethod
    def radial(radius: float, length: float, z: float, angle: float = 0) -> "Drill":
        """From the axis, at this height and this many degrees from +X."""
        return Drill(radius, length, Pose.at(z=z, angle=-90, tilt=90, heading=90 + angle))

    def at_height(self, z: float) -> "Drill":
        """The same hole, higher or lower."""
        return replace(self, pose=Pose.at(z=z - self.pose.origin[2]) @ self.pose)


Cut = Channel | Drill
