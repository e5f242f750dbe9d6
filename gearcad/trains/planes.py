"""Which gears lie in which plane along the axes, and the parts that they make."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import combinations, pairwise, permutations

from gearcad.assembly.joints import FRAME
from gearcad.gears.tooth import Tooth
from gearcad.trains.topology import Link, Topology

# In modules.
SPACER_RELIEF = 0.25
SLEEVE_WALL = 2


@dataclass(frozen=True)
class Course:
    """A length of a part, as the ring that it sweeps: a gear, or the plain round between two."""

    bottom: float
    top: float
    inner: float
    outer: float
    gear: str | None = None


def part_name(topology: Topology, gear: str) -> str:
    """The gears of a body are one part, but for one that stands on an axis of its own."""
    wheel = topology.wheels[gear]
    is_own = wheel.body == FRAME or wheel.axis != topology.axes[wheel.body]
    return gear if is_own else wheel.body


def plane_groups(topology: Topology) -> list[list[Link]]:
    """Meshes that share a gear share a plane, unless two gears would then take one place."""

    def fits(links: list[Link]) -> bool:
        names = {name for link in links for name in link.names}
        wheels = [topology.wheels[name] for name in names]
        return (
            len({(wheel.axis, wheel.internal) for wheel in wheels}) == len(names)
            and len({part_name(topology, name) for name in names}) == len(names)
            and len(set(map(topology.holder, links))) == 1
        )

    groups = [[link] for link in topology.links]
    for name in sorted(topology.wheels, key=lambda name: topology.wheels[name].axis == FRAME):
        links = [link for link in topology.links if name in link.names]
        for pair in combinations(links, 2):
            first, second = (next(group for group in groups if link in group) for link in pair)
            if first is not second and fits(first + second):
                first += second
                groups.remove(second)
    return groups


@dataclass(frozen=True)
class Stacking:
    """The search for an order of the planes."""

    topology: Topology
    teeth: Mapping[str, Tooth]
    # A ring's outer radius; an external gear's bore radius.
    backs: Mapping[str, float]
    # How far from the axis each gear is free of holes, and its hub's radius and length.
    cores: Mapping[str, float]
    hubs: Mapping[str, tuple[float, float]]
    width: float
    gap: float

    def options(self) -> Iterator[dict[str, list[Course]]]:
        """Each part's courses, for every order of the planes, the written one first."""
        for order in permutations(plane_groups(self.topology)):
            parts: dict[str, list[Course]] = {}
            for name in self.topology.wheels:
                planes = [
                    plane
                    for plane, links in enumerate(order)
                    if any(name in link.names for link in links)
                ]
                parts.setdefault(part_name(self.topology, name), []).append(
                    self._gear(name, planes)
                )
            for gears in parts.values():
                gears.sort(key=lambda course: course.bottom)
            if all(low.top < high.bottom for own in parts.values() for low, high in pairwise(own)):
                yield {name: self._joined(gears) for name, gears in parts.items()}

    def _gear(self, name: str, planes: list[int]) -> Course:
        """A gear with meshes in several planes reaches through them all."""
        step, radii = self.width + self.gap, (self.backs[name], self.teeth[name].tip_radius)
        inner, outer = radii[:: self.teeth[name].sign]
        return Course(
            round(planes[0] * step, 9), round(planes[-1] * step + self.width, 9), inner, outer, name
        )

    def _collar(self, gear: Course, is_long: bool) -> tuple[float, float]:
        """The radii of the plain round that carries a gear on, clear of its roots."""
        tooth = self.teeth[gear.gear or ""]
        if tooth.sign < 0:
            return (tooth.root_radius + gear.outer) / 2, gear.outer
        outer = max(
            tooth.root_radius - SPACER_RELIEF * tooth.module, (tooth.root_radius + gear.inner) / 2
        )
        outer = min(outer, self.cores[gear.gear or ""])
        return gear.inner, min(outer, gear.inner + SLEEVE_WALL * tooth.module) if is_long else outer

    def _joined(self, gears: list[Course]) -> list[Course]:
        courses = gears[:1]
        for low, high in pairwise(gears):
            is_long = high.bottom - low.top > 1.5 * self.gap
            lower, upper = self._collar(low, is_long), self._collar(high, is_long)
            rings = [self.teeth[each.gear or ""].sign < 0 for each in (low, high)]
            if not any(rings):
                courses.append(Course(low.top, high.bottom, *min(lower, upper)))
            else:
                # A web closes the ring, with running room on both sides.
                start = low.top if rings[0] else high.bottom - self.gap
                under, over = (round(start + share * self.gap, 9) for share in (1 / 6, 5 / 6))
                courses += [
                    Course(low.top, under, *lower),
                    Course(under, over, min(lower[0], upper[0]), max(lower[1], upper[1])),
                    Course(over, high.bottom, *upper),
                ]
            courses.append(high)
        last = gears[-1]
        if hub := self.hubs.get(last.gear or ""):
            courses.append(Course(last.top, last.top + hub[1], last.inner, hub[0]))
        return courses
