"""From an assembly's joints to its shafts and pins: which parts are on each, and how."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations, pairwise, starmap

import numpy as np

from gearcad.assembly.assembly import Assembly
from gearcad.assembly.joints import FRAME
from gearcad.assembly.mounts import BACK, FRONT, Pivot
from gearcad.assembly.parts import ShaftSeat
from gearcad.frames.bores import (
    Grip,
    check_rider,
    driving_seat,
    free_diameter,
    spacer_radius,
    stack_of,
    swing,
)
from gearcad.frames.keys import FrameSpec, UnframeableError
from gearcad.frames.sweeps import Ring, Sweep, axis_of, sweeps
from gearcad.geometry import tolerances
from gearcad.geometry.outline import Circle
from gearcad.hardware.sizes import BEARINGS


def is_at(one: complex, other: complex) -> bool:
    """Whether two places are the same."""
    return abs(one - other) < tolerances.MOTION


def open_grips(assembly: Assembly) -> list[Grip]:
    """Of each instance on its own axis, but for those on the pivots that the kind has laid out."""
    served = {name for pivot in assembly.mounts.pivots for name in pivot.instances}
    served |= (
        {stem.instance for stem in assembly.mounts.guides.stems}
        if assembly.mounts.guides
        else set()
    )
    # A part that only holds a pin still needs an axis of its own.
    holders = {
        name for pivot in assembly.mounts.pivots if not pivot.is_shaft for name in pivot.keyed
    }
    riders = served - holders | {name for pivot in assembly.mounts.pivots for name in pivot.riders}
    grips = []
    for each in assembly.instances:
        place = complex(each.pose.place)
        joint = assembly.joints.get(each.member)
        is_on_axis = not joint or (
            joint.kind == "revolute" and is_at(place, axis_of(assembly, each.member))
        )
        if each.name in riders or assembly.parts[each.part].article:
            continue
        if is_on_axis:
            grips.append(Grip.of(assembly, each.name, place))
        elif each.name not in served:
            raise UnframeableError(
                each.part, "a frame cannot hold a gear that is fixed off the axis of its body"
            )
    return grips


def carrier_of(assembly: Assembly, grip: Grip) -> str:
    """The member that holds its axis."""
    member = grip.instance.member
    return FRAME if member == FRAME else assembly.joints[member].parent


def planet_pin(assembly: Assembly, planet: Grip) -> Pivot:
    """So far with nothing to hold it."""
    if planet.is_hollow:
        raise UnframeableError(planet.part.name, "a frame cannot hold a ring that is a planet")
    seat = ShaftSeat(free_diameter([planet]))
    check_rider(planet, seat.diameter)
    return Pivot(planet.place, seat, carrier_of(assembly, planet), riders=[planet.instance.name])


def pin_sweep(assembly: Assembly, pin: Pivot) -> Sweep:
    """Of a planet's pin and its spacer, between the planet and its carrier."""
    lower, upper = stack_of(assembly, pin)
    ring = Ring(pin.place, 0, spacer_radius(pin.seat))
    return Sweep(
        pin.riders[0],
        pin.member,
        axis_of(assembly, pin.member),
        ring,
        lower.heights[1],
        upper.heights[0],
    )


@dataclass(frozen=True)
class Pivoting:
    """Of an assembly whose carriers have their discs, as far as they have."""

    assembly: Assembly
    spec: FrameSpec

    @cached_property
    def _grips(self) -> list[Grip]:
        return open_grips(self.assembly)

    @cached_property
    def pins(self) -> list[Pivot]:
        """Those of the planets whose carriers have holes for them."""
        pins = []
        for planet in (each for each in self._grips if carrier_of(self.assembly, each) != FRAME):
            pin = planet_pin(self.assembly, planet)
            own = (each.name for each in self.assembly.instances if each.member == pin.member)
            holders = [
                name for name in own if _has_pin_hole(Grip.of(self.assembly, name, pin.place))
            ]
            pins += [replace(pin, keyed=holders)] if holders else []
        return pins

    @cached_property
    def _obstacles(self) -> list[Sweep]:
        """A part that is held becomes a plate, with holes for the shafts."""
        held = {each.name for each in self.assembly.instances if each.member == FRAME}
        moving = (each for each in sweeps(self.assembly) if each.owner not in held)
        return [*moving, *(pin_sweep(self.assembly, pin) for pin in self.pins)]

    def _shaft(self, keyed: Grip | None, stack: Sequence[Grip], ways: Sequence[int]) -> Pivot:
        """With those of the ways in which it is clear of every other part."""
        riders = [each for each in stack if each is not keyed]
        if keyed:
            least = min(size.bore for size in BEARINGS.values()) * self.spec.has_ball_bearings
            seat = driving_seat(keyed, riders, least)
        else:
            seat = ShaftSeat(free_diameter(riders))
        for rider in riders:
            check_rider(rider, swing(seat))
        place = stack[0].place
        ring = Ring(place, 0, spacer_radius(seat))
        ends = [-np.inf, *(z for each in stack for z in each.heights), np.inf]
        gaps = [
            Sweep("", FRAME, place, ring, *pair) for pair in zip(ends[::2], ends[1::2], strict=True)
        ]
        names = {each.instance.name for each in stack}
        others = [each for each in self._obstacles if each.owner not in names]

        def is_clear(way: int) -> bool:
            spacers = gaps[1:] if way == FRONT else gaps[:-1]
            return not any(spacer.meets(other) for spacer in spacers for other in others)

        return Pivot(
            place,
            seat,
            keyed.instance.member if keyed else FRAME,
            [keyed.instance.name] if keyed else [],
            [each.instance.name for each in riders],
            ways=list(filter(is_clear, ways)),
        )

    def _options(
        self, stack: list[Grip]
    ) -> Iterator[list[tuple[Grip | None, list[Grip], list[int]]]]:
        """For the parts on one axis, the lowest first. Two can have a shaft each, one each way."""
        turning = (each for each in stack if each.instance.member != FRAME and not each.pockets)
        keyable = {each.instance.member: each for each in turning}
        ends = [keyable[name] for name in self.assembly.mounts.ends if name in keyable]
        for pair in combinations(ends, 2):
            lower, upper = sorted(pair, key=stack.index)
            for split in range(stack.index(upper), stack.index(lower), -1):
                yield [(lower, stack[:split], [BACK]), (upper, stack[split:], [FRONT])]
        yield [(next(iter(ends or keyable.values()), None), stack, [BACK, FRONT])]

    def _shafts_for(self, grips: list[Grip]) -> list[Pivot]:
        stack = sorted(grips, key=lambda each: each.heights)
        for lower, upper in pairwise(stack):
            if upper.heights[0] < lower.heights[1]:
                reason = f"a frame cannot hold a part that runs in the bore of {upper.part.name}"
                raise UnframeableError(lower.part.name, reason)
        reason = "other parts keep its shaft from reaching either plate"
        refusal = UnframeableError(stack[0].part.name, reason)
        for option in self._options(stack):
            try:
                shafts = list(starmap(self._shaft, option))
            except UnframeableError as error:
                refusal = error
                continue
            if all(shaft.ways for shaft in shafts):
                return shafts
        raise refusal

    @cached_property
    def shafts(self) -> list[Pivot]:
        """On the axes that stand still."""
        axes: dict[complex, list[Grip]] = {}
        for grip in self._grips:
            if carrier_of(self.assembly, grip) == FRAME and not grip.is_hollow:
                place = next((each for each in axes if is_at(each, grip.place)), grip.place)
                axes.setdefault(place, []).append(grip)
        turning = (
            own for own in axes.values() if any(each.instance.member != FRAME for each in own)
        )
        return [shaft for grips in turning for shaft in self._shafts_for(grips)]

    @property
    def pivots(self) -> list[Pivot]:
        """The kind's own too."""
        return [*self.shafts, *self.pins, *self.assembly.mounts.pivots]

    @property
    def shaftless(self) -> list[str]:
        """The ends that no shaft leaves."""
        served = {pivot.member for pivot in self.pivots if pivot.is_shaft}
        return [name for name in self.assembly.mounts.ends if name not in served]


def _has_pin_hole(grip: Grip) -> bool:
    return isinstance(grip.bore, Circle) and is_at(grip.bore.center, grip.at)
