"""From an assembly's joints to its axes: which parts are on each, and the pins of its planets."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from math import inf

from gearcad.assembly.assembly import Assembly
from gearcad.assembly.joints import FRAME
from gearcad.assembly.mounts import Pivot
from gearcad.assembly.parts import ShaftSeat
from gearcad.frames.bores import (
    Grip,
    check_rider,
    driving_seat,
    free_diameter,
    spacer_radius,
    stack_of,
)
from gearcad.frames.sweeps import Ring, Sweep, axis_of, carried_rings
from gearcad.geometry import tolerances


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
        if each.name in riders or each.joined or assembly.parts[each.part].article:
            continue
        if is_on_axis:
            grips.append(Grip.of(assembly, each.name, place))
        elif each.name not in served:
            grips.append(Grip.of(assembly, each.name, axis_of(assembly, each.member)))
    return grips


def carrier_of(assembly: Assembly, grip: Grip) -> str:
    """The member that holds its axis."""
    member = grip.instance.member
    return FRAME if member == FRAME else assembly.joints[member].parent


def by_axis(grips: Iterable[Grip]) -> list[list[Grip]]:
    """Those that share a place, the lowest first."""
    axes: dict[complex, list[Grip]] = {}
    for grip in grips:
        place = next((each for each in axes if is_at(each, grip.place)), grip.place)
        axes.setdefault(place, []).append(grip)
    return [sorted(own, key=lambda grip: grip.heights) for own in axes.values()]


def planet_pins(assembly: Assembly, planets: Sequence[Grip], holder: str) -> Iterator[Pivot]:
    """Planets on one axis share a pin. `holder` is the instance that it is pressed into.

    But the pieces of one planet are keyed to their pin, which turns in the holder.
    """
    for stack in by_axis(planets):
        names = [each.instance.name for each in stack]
        member, *others = (each.instance.member for each in stack)
        if {*others} == {member}:
            seat = driving_seat(stack[0], stack, 0, inf)
            yield Pivot(stack[0].place, seat, member, names, [holder])
            continue
        seat = ShaftSeat(free_diameter(stack))
        for planet in stack:
            check_rider(planet, seat.diameter)
        yield Pivot(stack[0].place, seat, carrier_of(assembly, stack[0]), [holder], names)


def pin_sweeps(assembly: Assembly, pin: Pivot) -> Iterator[Sweep]:
    """Of a planet's pin and its spacers, between the parts that are on it."""
    rings = carried_rings(assembly, pin.member, Ring(pin.place, 0, spacer_radius(pin.seat)))
    for lower, upper in pairwise(stack_of(assembly, pin)):
        yield Sweep(pin.riders[0], rings, lower.heights[1], upper.heights[0])
