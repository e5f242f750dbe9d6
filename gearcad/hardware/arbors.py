"""A frame's arbors: where each stands, what is on it, and to which plates it can reach."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from gearcad.assembly.assembly import Assembly
from gearcad.assembly.envelopes import envelopes_of
from gearcad.assembly.parts import Instance, ShaftSeat

# In mm: the wall of a spacer, and the least gap from it to another part.
SPACER_WALL, SPACER_GAP = 1.5, 0.3


@dataclass(frozen=True)
class Swept:
    """A length of a part, as the disc that it sweeps."""

    center: complex
    radius: float
    bottom: float
    top: float


@dataclass(frozen=True)
class Arbor:
    """One member. `ways` are the sides on which its shaft runs out: -1 down, and 1 up."""

    member: str
    instances: Sequence[Instance]
    seat: ShaftSeat
    swept: Sequence[Swept]
    ways: tuple[int, ...] = ()

    @property
    def center(self) -> complex:
        return self.swept[0].center

    @property
    def spacer_radius(self) -> float:
        return self.seat.diameter / 2 + SPACER_WALL

    def end(self, way: int) -> float:
        """The height of its lowest face, or of its highest."""
        return (
            max(each.top for each in self.swept)
            if way > 0
            else min(each.bottom for each in self.swept)
        )

    def can_run(self, way: int, others: Sequence["Arbor"]) -> bool:
        """Whether its shaft and a spacer would clear every other part on this side."""
        return not any(
            abs(disc.center - self.center) < disc.radius + self.spacer_radius + SPACER_GAP
            for other in others
            if other is not self
            for disc in other.swept
            if (disc.top > self.end(way) if way > 0 else disc.bottom < self.end(way))
        )


def _swept(assembly: Assembly, instance: Instance) -> Iterator[Swept]:
    z = float(instance.pose.origin[2])
    for ring in envelopes_of(assembly.parts[instance.part].body):
        reach = abs(ring.center) + ring.outer
        yield Swept(
            complex(instance.pose.place), reach, round(z + ring.bottom, 6), round(z + ring.top, 6)
        )


def arbors_of(assembly: Assembly) -> list[Arbor]:
    """Of an assembly whose parts all turn on fixed, upright axes, and have bores."""
    arbors = []
    for member in assembly.joints:
        own = [each for each in assembly.instances if each.member == member]
        seat = assembly.parts[own[0].part].seat
        assert seat
        arbors.append(
            Arbor(member, own, seat, [disc for each in own for disc in _swept(assembly, each)])
        )
    return [
        replace(each, ways=tuple(way for way in (-1, 1) if each.can_run(way, arbors)))
        for each in arbors
    ]
