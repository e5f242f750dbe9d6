"""Shapes that are cut from a body. Each is described once, for the kernel and for meshes."""

from collections.abc import Callable
from dataclasses import dataclass

from gearcad.geometry.curves import Floats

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
    """A hole from the axis along +X."""

    radius: float
    z: float
    length: float


Cut = Channel | Drill
