"""The discs that a train lacks: carriers, the webs of turning rings, and anchors for held gears."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import islice

import numpy as np

from gearcad.assembly.assembly import Assembly
from gearcad.assembly.joints import FRAME
from gearcad.assembly.mounts import Pivot
from gearcad.assembly.parts import Component, Instance
from gearcad.frames.bores import LEAST_WALL, Grip, spacer_radius
from gearcad.frames.keys import FrameSpec, UnframeableError
from gearcad.frames.pivots import Pivoting, carrier_of, is_at, open_grips, pin_sweep, planet_pin
from gearcad.frames.room import faces, with_room
from gearcad.frames.sweeps import CLEARANCE, axis_of, envelopes, sweeps
from gearcad.geometry.body import Body
from gearcad.geometry.outline import Circle
from gearcad.geometry.pose import Pose
from gearcad.geometry.walls import Wall
from gearcad.making.holes import reach_of

# Of a carrier round its pins, mm; or half a pin's diameter if that is more.
PIN_WALL = 2.5
MOST_LAYOUTS = 40


@dataclass(frozen=True)
class Disc:
    """One that is to be added to the part `host`; or with none, to be a part by itself."""

    member: str
    place: complex
    host: str | None
    pins: Sequence[Pivot] = ()

    @property
    def name(self) -> str:
        """Of the instance that it ends up in."""
        return self.host or self.member

    @property
    def role(self) -> str:
        return "carrier" if self.pins else "anchor" if self.member == FRAME else "web"

    @property
    def label(self) -> str:
        """In words."""
        return f"the {self.role} of {self.host}" if self.host else f"the plate of {self.member}"


def _wanted(assembly: Assembly) -> Iterator[Disc]:
    grips = open_grips(assembly)
    pins: dict[str, list[Pivot]] = {}
    for planet in (each for each in grips if carrier_of(assembly, each) != FRAME):
        pin = planet_pin(assembly, planet)
        pins.setdefault(pin.member, []).append(pin)
    for member, own in pins.items():
        if assembly.joints[member].parent != FRAME:
            raise UnframeableError(member, "a frame cannot hold a carrier that rides on another")
        host = next((each.name for each in assembly.instances if each.member == member), None)
        yield Disc(member, axis_of(assembly, member), host, own)
    for grip in grips:
        member = grip.instance.member
        if member not in pins and grip.is_hollow != (member == FRAME):
            yield Disc(member, grip.place, grip.instance.name)


def _joining(assembly: Assembly, disc: Disc, grip: Grip, way: int) -> tuple[float, float]:
    """The radii of what joins a disc to its host: a drum on a ring, or a neck on any other."""
    body = grip.part.body
    face = body.height if way > 0 else body.floor
    end = next(
        each for each in envelopes(assembly, grip.instance) if face in (each.bottom, each.top)
    )
    if any(hole.pitch_radius for hole in end.holes):
        inner = round(max(reach_of(hole.boundary) for hole in end.holes) + CLEARANCE, 3)
        outer = end.outer
    else:
        orbits = (abs(pin.place - disc.place) - spacer_radius(pin.seat) for pin in disc.pins)
        inner = 0
        outer = round(min([grip.room(end.bottom, end.top), *orbits]) - 1.2 * CLEARANCE, 3)
    least = max(inner, reach_of(grip.bore) if grip.bore and not inner else 0) + LEAST_WALL
    if outer < least or grip.pockets or grip.part.is_bought:
        raise UnframeableError(
            grip.part.name, f"it has no face to which its {disc.role} could be joined"
        )
    return inner, outer


def _radius(assembly: Assembly, disc: Disc) -> float:
    """An anchor becomes a plate, and lets nothing on its axis pass round it."""
    if disc.member == FRAME:
        return (
            max(each.whole.outer for each in sweeps(assembly) if is_at(each.center, disc.place)) + 1
        )
    walls = ((pin, max(PIN_WALL, pin.seat.diameter / 2)) for pin in disc.pins)
    ends = (abs(pin.place - disc.place) + pin.seat.diameter / 2 + wall for pin, wall in walls)
    return round(max(ends, default=0), 3)


def _pin_holes(disc: Disc, pose: Pose, low: float, high: float) -> Iterator[Wall]:
    places = pose.inverse.moved_flat(np.array([pin.place for pin in disc.pins], complex))
    for pin, at in zip(disc.pins, places.tolist(), strict=True):
        yield Wall(Circle(pin.seat.diameter / 2, at), True, low, high)


def _on_host(assembly: Assembly, disc: Disc, level: float, thickness: float) -> Assembly:
    grip = Grip.of(assembly, disc.name, disc.place)
    body = grip.part.body
    low = round(level - grip.instance.height_of(0), 6)
    high = round(low + thickness, 6)
    if body.floor < high and low < body.height:
        raise UnframeableError(grip.part.name, f"its {disc.role} would lie between its own gears")
    way = 1 if low > body.floor else -1
    between = (body.height, low) if way > 0 else (high, body.floor)
    inner, outer = _joining(assembly, disc, grip, way)
    radius = _radius(assembly, disc)
    walls = [
        Wall(Circle(outer), False, *between),
        Wall(Circle(radius if radius > outer + LEAST_WALL else outer), False, low, high),
        *_pin_holes(disc, grip.instance.pose, low, high),
    ]
    if inner:
        walls.append(Wall(Circle(inner), True, *between))
    elif grip.bore:
        walls += [Wall(grip.bore, True, *heights) for heights in (between, (low, high))]
    lowest_first = sorted((*body.walls, *walls), key=lambda wall: wall.bottom)
    return assembly.with_part(
        replace(grip.part, body=Body.stacked(lowest_first, body.plates, body.cuts))
    )


def _with_disc(assembly: Assembly, disc: Disc, level: float, thickness: float) -> Assembly:
    if disc.host:
        return _on_host(assembly, disc, level, thickness)
    pose = Pose.on(disc.place, z=level)
    edge = Wall(Circle(_radius(assembly, disc)), False, 0, thickness)
    part = Component(disc.member, Body((edge, *_pin_holes(disc, pose, 0, thickness))), ())
    instances = [*assembly.instances, Instance.only(disc.member, disc.member, pose)]
    return replace(assembly.with_part(part), instances=instances)


def _placings(assembly: Assembly, disc: Disc, spec: FrameSpec) -> Iterator[Assembly]:
    """Under everything, or over any face; the nearest to what it joins first."""
    names = [*filter(None, [disc.host]), *(pin.riders[0] for pin in disc.pins)]
    served = [assembly.heights(assembly.placed[name]) for name in names]
    depth = spec.thickness + 2 * spec.gap
    floor = min(faces(assembly, -1))

    def distance(face: float) -> float:
        z = max(face, floor)
        return round(
            sum(max(low - z, z - high, 0) + depth * (low < z < high) for low, high in served), 6
        )

    for face in sorted({floor - depth, *faces(assembly, 1)}, key=lambda z: (distance(z), z)):
        with suppress(UnframeableError):
            opened = with_room(assembly, face, 1, depth, spec)
            yield _with_disc(opened, disc, round(face + spec.gap, 6), spec.thickness)


def _is_clear(assembly: Assembly, discs: Sequence[Disc], spec: FrameSpec) -> bool:
    """Whether these discs, what joins them to their parts, and their pins all pass the rest."""
    parts = sweeps(assembly)
    pins = Pivoting(assembly, spec).pins
    crowd = [*parts, *(pin_sweep(assembly, pin) for pin in pins)]
    for pin, sweep in zip(pins, crowd[len(parts) :], strict=True):
        if any(sweep.meets(other) for other in crowd if other.owner not in pin.instances):
            return False
    for disc in discs:
        own = [each for each in parts if each.owner == disc.name and not each.has_teeth]
        others = [each for each in parts if each.owner != disc.name]
        if disc.member == FRAME:
            # It gets holes for what passes it on the other axes.
            others = [each for each in others if is_at(each.center, disc.place)]
        if any(sweep.meets(other) for sweep in own for other in others):
            return False
    return True


def _layouts(
    assembly: Assembly, discs: Sequence[Disc], done: int, spec: FrameSpec
) -> Iterator[Assembly]:
    if done == len(discs):
        yield assembly
        return
    for placed in _placings(assembly, discs[done], spec):
        if _is_clear(placed, discs[: done + 1], spec):
            yield from _layouts(placed, discs, done + 1, spec)


def with_discs(assembly: Assembly, spec: FrameSpec) -> Pivoting:
    """The first layout in which a shaft leaves each end; or else the one with the most."""
    discs = list(_wanted(assembly))
    names = " and ".join(disc.label for disc in discs)
    refusal = UnframeableError(
        "frame", f"there is no place for {names} that is clear of the other parts"
    )
    sound = []
    for layout in islice(_layouts(assembly, discs, 0, spec), MOST_LAYOUTS):
        pivoting = Pivoting(layout, spec)
        try:
            if not pivoting.shaftless:
                return pivoting
        except UnframeableError as error:
            refusal = error
        else:
            sound.append(pivoting)
    if not sound:
        raise refusal
    return min(sound, key=lambda pivoting: len(pivoting.shaftless))
