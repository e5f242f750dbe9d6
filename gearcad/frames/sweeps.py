"""What each length of each part sweeps through, as the machine runs."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING

import numpy as np

from gearcad.assembly.assembly import Assembly
from gearcad.assembly.envelopes import Envelope, envelopes_of
from gearcad.assembly.joints import FRAME
from gearcad.assembly.parts import Instance
from gearcad.geometry.body import Body
from gearcad.geometry.curves import as_points, as_xy
from gearcad.geometry.walls import Wall

# The least gap between what a frame adds and anything that moves past it, mm.
CLEARANCE = 0.25
# At which the way of a part that does not go round is taken, and how closely; mm.
POSES, ROUGHLY = 181, 0.1

if TYPE_CHECKING:
    from shapely.geometry.base import BaseGeometry


@dataclass(frozen=True)
class Ring:
    """All that lies between two circles."""

    center: complex
    inner: float
    outer: float

    def meets(self, other: "Ring") -> bool:
        """Whether the two come too near."""
        apart = abs(self.center - other.center)
        gaps = (
            apart - self.outer - other.outer,
            self.inner - apart - other.outer,
            other.inner - apart - self.outer,
        )
        return max(gaps) < CLEARANCE - 1e-6


@dataclass(frozen=True)
class Sweep:
    """A length of a part or a pin. It sweeps `own` on its carrier, which turns about `center`."""

    owner: str
    carrier: str
    center: complex
    own: Ring
    bottom: float
    top: float
    has_teeth: bool = False

    @property
    def whole(self) -> Ring:
        """What it sweeps, as the frame sees it."""
        orbit = abs(self.own.center - self.center)
        inner = max(orbit - self.own.outer, self.own.inner - orbit, 0)
        return Ring(self.center, inner, orbit + self.own.outer)

    def meets(self, other: "Sweep") -> bool:
        """Whether the two could ever come too near."""
        if min(self.top, other.top) - max(self.bottom, other.bottom) < 1e-6:
            return False
        if self.carrier == other.carrier:
            return self.own.meets(other.own)
        return self.whole.meets(other.whole)


@lru_cache(maxsize=256)
def _envelopes(walls: tuple[Wall, ...]) -> list[Envelope]:
    return list(envelopes_of(Body(walls)))


def envelopes(assembly: Assembly, instance: Instance) -> list[Envelope]:
    """Of its part. The search for a layout asks for them again and again."""
    return _envelopes(assembly.parts[instance.part].body.walls)


def axis_of(assembly: Assembly, member: str) -> complex:
    """Where a member turns."""
    return complex(assembly.joints[member].origin.place)


def sweeps_of(assembly: Assembly, instance: Instance) -> Iterator[Sweep]:
    """As if its member and that member's carrier both went all the way round."""
    member = instance.member
    own = complex(instance.pose.place)
    place = own if member == FRAME else axis_of(assembly, member)
    carrier = FRAME if member == FRAME else assembly.joints[member].parent
    center = place if carrier == FRAME else axis_of(assembly, carrier)
    for each in envelopes(assembly, instance):
        offset = abs(each.center) + abs(own - place)
        ring = Ring(place, max(each.inner - offset, offset - each.outer, 0), each.outer + offset)
        heights = instance.height_of(each.bottom), instance.height_of(each.top)
        yield Sweep(instance.name, carrier, center, ring, *heights, each.has_teeth)


def sweeps(assembly: Assembly) -> list[Sweep]:
    """Of every instance."""
    return [sweep for each in assembly.instances for sweep in sweeps_of(assembly, each)]


def _goes_round(assembly: Assembly, member: str) -> bool:
    joint = assembly.joints.get(member)
    inputs = assembly.cycle.played(np.linspace(0, 1, 5))
    return joint is not None and (
        joint.kind == "revolute" and float(np.ptp(joint.turns(inputs))) > 180
    )


def region_swept(assembly: Assembly, instance: Instance) -> "BaseGeometry":
    """A region that it never leaves, seen from the front."""
    import shapely

    if _goes_round(assembly, instance.member):
        widest = max(
            (each.whole for each in sweeps_of(assembly, instance)), key=lambda ring: ring.outer
        )
        return shapely.Point(widest.center.real, widest.center.imag).buffer(widest.outer, 64)
    edges = [each.footprint.outer.polyline(ROUGHLY) for each in envelopes(assembly, instance)]
    hull = shapely.LineString(as_xy(np.concatenate(edges))).convex_hull
    poses = assembly.poses(instance, assembly.cycle.played(np.linspace(0, 1, POSES)))
    corners = as_points(shapely.get_coordinates(hull))
    return shapely.LineString(as_xy(poses.moved_flat(corners).ravel())).convex_hull
