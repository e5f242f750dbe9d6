"""Shapes that are cut from a body. Each is described once, for the kernel and for meshes."""

from collections.abc import Callable
from dataclasses import dataclass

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
    def radial(radius: float, length: float, z: float) -> "Drill":
        """From the axis along +X, at this height."""
        return Drill(radius, length, Pose.at(z=z, angle=-90, tilt=90, heading=90))


Cut = Channel | Drill
