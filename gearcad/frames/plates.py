"""A frame's plates: their outline and holes, their heights, and the places of their pillars."""

from cmath import rect
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import pi
from typing import TYPE_CHECKING

import numpy as np

from gearcad.assembly.assembly import Assembly
from gearcad.assembly.joints import FRAME
from gearcad.assembly.mounts import BACK, FRONT, Pivot
from gearcad.assembly.parts import Component, Instance
from gearcad.frames.bores import Grip, journal, spacer_radius, stack_of
from gearcad.frames.keys import FrameSpec, UnframeableError
from gearcad.frames.pivots import is_at
from gearcad.frames.room import faces
from gearcad.frames.sweeps import CLEARANCE, envelopes, sweeps_of
from gearcad.geometry import tolerances
from gearcad.geometry.curves import as_points, as_xy
from gearcad.geometry.outline import Boundary, Circle, Loop, Outline
from gearcad.geometry.planar import any_cross
from gearcad.geometry.tangents import Disc, belt_round
from gearcad.geometry.walls import Wall
from gearcad.hardware.sizes import BEARINGS
from gearcad.making.screws import Screw, screws

if TYPE_CHECKING:
    from shapely.geometry.base import BaseGeometry

# In mm: the wall of a pillar, its gap to anything that moves, and the plate's edge round a hole.
PILLAR_WALL, PILLAR_GAP, EDGE = 2.5, 1.5, 4.0
# In mm: from the outermost part to its plate, and from there to a second plate.
SIDE_ROOM, TIER = 2.0, 10.0
# A machine that is larger than this has thicker screws; mm.
SMALL_FRAME = 200
# At which the way of a part that does not go round is taken, and how closely; mm.
POSES, ROUGHLY = 181, 0.1


def bearing_for(shaft: Pivot, spec: FrameSpec) -> str | None:
    """The ball bearing in which it runs, if it has one."""
    if not spec.has_ball_bearings or shaft.member == FRAME:
        return None
    bore = journal(shaft.seat)
    if name := next((name for name, size in BEARINGS.items() if size.bore == bore), None):
        return name
    bores = ", ".join(f"{size.bore:g}" for size in BEARINGS.values())
    reason = f"no stock bearing has a bore of {bore:g} mm; there are {bores}"
    raise UnframeableError(shaft.member, reason)


def _goes_round(assembly: Assembly, member: str) -> bool:
    joint = assembly.joints.get(member)
    inputs = assembly.cycle.played(np.linspace(0, 1, 5))
    return joint is not None and (
        joint.kind == "revolute" and float(np.ptp(joint.turns(inputs))) > 180
    )


def _taken(assembly: Assembly, instance: Instance) -> "BaseGeometry":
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


@dataclass(frozen=True)
class Plates:
    """A shaft that runs out on one side only has two plates there."""

    assembly: Assembly
    shafts: Sequence[Pivot]
    # The design's parts that stand still, each of which becomes a plate between the others.
    held: Sequence[Instance]
    spec: FrameSpec

    @cached_property
    def _taken(self) -> "BaseGeometry":
        import shapely

        regions = [_taken(self.assembly, each) for each in self.assembly.instances]
        holes = [shapely.Point(at.real, at.imag).buffer(radius) for at, radius in self._openings]
        return shapely.union_all([*regions, *holes])

    @cached_property
    def screw(self) -> Screw:
        """Of the pillars."""
        left, bottom, right, top = self._taken.bounds
        return screws()["m3" if np.hypot(right - left, top - bottom) < SMALL_FRAME else "m5"]

    @property
    def pillar_radius(self) -> float:
        return self.screw.clearance / 2 + PILLAR_WALL

    def _shaft_hole(self, shaft: Pivot) -> Circle:
        bearing = bearing_for(shaft, self.spec)
        diameter = BEARINGS[bearing].outside if bearing else journal(shaft.seat) + self.spec.running
        return Circle((diameter + self.spec.hole_allowance) / 2, shaft.place)

    @cached_property
    def _openings(self) -> list[Disc]:
        """Round the shafts and the slots, with the edge that they need."""
        holes = map(self._shaft_hole, self.shafts)
        slots = (slot for own in self.assembly.mounts.slots.values() for slot in own)
        rims = (at for slot in slots for at in slot.polyline(10 * ROUGHLY).tolist())
        return [
            *((hole.center, hole.radius + EDGE) for hole in holes),
            *((at, EDGE + 1) for at in rims),
        ]

    @cached_property
    def pillars(self) -> list[complex]:
        """Four, round the two openings that are furthest apart, and as near in as is clear."""
        import shapely

        places = np.array([at for at, _ in self._openings])
        apart = abs(places - places[:, None])
        first, last = (
            complex(places[index]) for index in np.unravel_index(apart.argmax(), apart.shape)
        )
        along = 1 if is_at(first, last) else (last - first) / abs(last - first)
        barred = self._taken.buffer(self.pillar_radius + PILLAR_GAP)
        steps = np.arange(0, barred.length, 0.5)
        pillars = []
        for start, eighths in ((last, -1), (last, 1), (first, 3), (first, -3)):
            ray = start + along * rect(1, eighths * pi / 4) * steps
            pillars.append(
                complex(ray[shapely.contains_xy(barred, ray.real, ray.imag).argmin()].round(3))
            )
        return pillars

    def _rim(self, held: Instance) -> Wall:
        """Its widest wall, in whose place it gets the plates' outline."""
        return max(envelopes(self.assembly, held), key=lambda each: each.outer).wall

    def _rim_discs(self, held: Instance) -> list[Disc]:
        """That together enclose its rim."""
        edge = self._rim(held).boundary
        if isinstance(edge, Circle):
            return [(complex(held.pose.place), edge.radius)]
        return [(at, 1) for at in held.pose.moved_flat(edge.polyline(10 * ROUGHLY)).tolist()]

    @cached_property
    def _outline(self) -> Loop:
        corners = [(at, self.pillar_radius + 1) for at in self.pillars]
        rims = [disc for each in self.held for disc in self._rim_discs(each)]
        return belt_round([*corners, *self._openings, *rims])

    @property
    def _screw_holes(self) -> list[Circle]:
        radius = (self.screw.clearance + self.spec.hole_allowance) / 2
        return [Circle(radius, at) for at in self.pillars]

    def outline(self, way: int, tier: int) -> Outline:
        """Of a plate on one side; `tier` counts from the inside."""
        holes = [self._shaft_hole(shaft) for shaft in self.shafts if way in shaft.ways]
        slots = () if tier else self.assembly.mounts.slots.get(way, ())
        _check_apart([*holes, *slots])
        return Outline(self._outline, (*holes, *slots, *self._screw_holes))

    def _passages(self, held: Instance) -> Iterator[Circle]:
        """For the shafts that pass it, and what is on them there."""
        rim = self._rim(held)
        low, high = held.height_of(rim.bottom), held.height_of(rim.top)
        for shaft in self.shafts:
            stack = stack_of(self.assembly, shaft)
            start = -np.inf if BACK in shaft.ways else stack[0].heights[0]
            end = np.inf if FRONT in shaft.ways else stack[-1].heights[1]
            has_way = Grip.of(self.assembly, held.name, shaft.place).is_hole
            radii = (
                each.outer + abs(each.center)
                for grip in stack
                for each in envelopes(self.assembly, grip.instance)
                if grip.instance.height_of(each.bottom) < high
                and low < grip.instance.height_of(each.top)
            )
            if start < high and low < end and not has_way:
                yield Circle(max([spacer_radius(shaft.seat), *radii]) + 2 * CLEARANCE, shaft.place)

    def middle_plate(self, held: Instance) -> Component:
        """A part that stands still, grown out to the pillars."""
        part = self.assembly.parts[held.part]
        if part.is_bought:
            raise UnframeableError(part.name, "a frame cannot hold a stock gear still")
        rim = self._rim(held)
        place = complex(held.pose.place)
        turn = complex(held.pose.turn).conjugate()
        added: list[Boundary] = [self._outline, *self._screw_holes, *self._passages(held)]
        outer, *holes = (each.moved(-place).turned(turn) for each in added)
        others = [wall for wall in part.body.walls if wall is not rim]
        _check_apart(
            [
                *holes,
                *(
                    wall.boundary
                    for wall in others
                    if wall.bottom < rim.top and rim.bottom < wall.top
                ),
            ]
        )
        walls = (
            Wall(outer, False, rim.bottom, rim.top),
            *others,
            *(Wall(hole, True, rim.bottom, rim.top) for hole in holes),
        )
        return replace(part, body=replace(part.body, walls=walls))

    @cached_property
    def _extent(self) -> dict[int, float]:
        return {way: way * max(way * z for z in faces(self.assembly, way)) for way in (BACK, FRONT)}

    def faces(self, way: int) -> list[float]:
        """The inner face of each plate on one side, from the inside out."""
        spec = self.spec
        inner = self._extent[way] + way * ((spec.sheet or SIDE_ROOM) + spec.end_play)
        has_two = any([*shaft.ways] == [way] for shaft in self.shafts)
        pitch = spec.thickness + spec.at_least(max(TIER, spec.cap + 1))
        return [round(inner + way * pitch * tier, 6) for tier in range(1 + has_two)]

    def outside(self, way: int) -> float:
        """The outermost face on one side."""
        return round(self.faces(way)[-1] + way * self.spec.thickness, 6)

    @cached_property
    def bays(self) -> list[tuple[float, float]]:
        """The heights between which there are pillars."""
        ends = [
            z + way * depth
            for way in (BACK, FRONT)
            for z in self.faces(way)
            for depth in (0, self.spec.thickness)
        ]
        ends += [
            each.height_of(z)
            for each in self.held
            for z in (self._rim(each).bottom, self._rim(each).top)
        ]
        inner = sorted(round(z, 6) for z in ends)[1:-1]
        return list(zip(inner[::2], inner[1::2], strict=True))


def _check_apart(holes: Sequence[Boundary]) -> None:
    if len(holes) > 1 and any_cross(holes, tolerances.STL):
        raise UnframeableError("frame", "two of the holes in a plate would run into each other")
