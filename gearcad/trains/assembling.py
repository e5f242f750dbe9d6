"""From meshes that work to a train's placed parts."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import islice, product
from math import inf, radians
from typing import TYPE_CHECKING

from gearcad.assembly.draft import Analysis
from gearcad.gears.show import Seat
from gearcad.gears.tooth import Tooth
from gearcad.gears.wheel import outer_diameter, wheel_body
from gearcad.geometry import tolerances
from gearcad.geometry.body import Body, walls_of
from gearcad.geometry.outline import Boundary, Circle, Outline
from gearcad.geometry.walls import Wall
from gearcad.making.holes import bore_shape, reach_of
from gearcad.making.models import shaft_of
from gearcad.making.old_mounting import bore_reach
from gearcad.trains.collisions import Stack, Sweep
from gearcad.trains.layout import Layout
from gearcad.trains.meshed import Contacts
from gearcad.trains.phasing import Copy, Phasing, contacts
from gearcad.trains.planes import Course, Stacking, part_name
from gearcad.trains.topology import Link, Span
from gearcad.validation.report import Finding

if TYPE_CHECKING:
    from gearcad.trains.train import Train

MOST_LAYOUTS = 64
MOST_ORDERS = 24
# In modules.
MARK_RADIUS = 0.3
WEB_GAP = 3


@dataclass(frozen=True)
class Assembler:
    train: "Train"
    teeth: Mapping[str, Tooth]
    analysis: Analysis

    @cached_property
    def _gap(self) -> float:
        train, topology = self.train, self.train._topology
        parts = [part_name(topology, name) for name in topology.wheels]
        has_web = any(
            wheel.internal and parts.count(part) > 1
            for part, wheel in zip(parts, topology.wheels.values(), strict=True)
        )
        return train.plane_gap or (WEB_GAP if has_web else 1) * train._module

    def _bore(self, gear: str) -> Boundary | None:
        shaft = shaft_of(self.train._gears()[gear])
        return bore_shape(shaft, self.train._allowances.hole_allowance) if shaft else None

    def _stacks(self) -> list[Stack]:
        train, topology = self.train, self.train._topology
        gears, backs, cores = train._gears(), {}, {}
        for name, gear in gears.items():
            holes = [wall.boundary for wall in self.analysis.bodies[name].walls[1:] if wall.is_hole]
            bore = self._bore(name)
            backs[name] = (
                outer_diameter(gear, self.teeth[name]) / 2
                if gear.internal
                else bore_reach(gear, train._allowances.hole_allowance)
            )
            nearest = (abs(hole.polyline(tolerances.STL)).min() for hole in holes if hole != bore)
            cores[name] = (2 * min(nearest, default=inf) + backs[name]) / 3
        hubs = {
            name: (gear.hub.diameter / 2, gear.hub.length)
            for name, gear in gears.items()
            if gear.hub
        }
        orders = Stacking(
            topology, self.teeth, backs, cores, hubs, train.width, self._gap
        ).options()
        overhung = [name for name, body in train.bodies.items() if body.overhung]
        return [Stack(topology, order, overhung) for order in islice(orders, MOST_ORDERS)]

    def _arrangement(self, distances: Mapping[Span, float]) -> tuple[Sweep, Stack] | None:
        """The first in which nothing collides; failing that, the first in which only shafts do."""
        train = self.train
        angles = {name: body.angle for name, body in train.bodies.items() if body.angle is not None}
        layouts = islice(Layout(train._topology, distances, angles).options(), MOST_LAYOUTS)
        sweeps, stacks = [Sweep(train._topology, stations) for stations in layouts], self._stacks()
        fallback = None
        for sweep, stack in product(sweeps, stacks):
            if sweep.is_clear(stack, shafts=False):
                if sweep.is_clear(stack, shafts=True):
                    return sweep, stack
                fallback = fallback or (sweep, stack)
        if sweeps and stacks:
            return fallback or (sweeps[0], stacks[0])
        message = (
            "no order of the planes keeps a part's gears apart"
            if sweeps
            else "the distances and angles between the shafts do not close, or leave one loose"
        )
        self.analysis.passes(Finding("layout", "train", "fail", message, 0, 1))
        return None

    def _wheel(self, course: Course) -> Body:
        """Its checks were made at the train's width; here it may reach through several planes."""
        name, step = course.gear or "", self.train.width + self._gap
        count = round((course.top - course.bottom + self._gap) / step)
        body = wheel_body(
            Analysis(), self.train, name, self.teeth[name], [step * each for each in range(count)]
        )
        assert body is not None
        return body

    def _body(self, courses: list[Course], turns: Mapping[str, float]) -> Body:
        if len(turns) == 1:
            return self._wheel(courses[0])
        bore = next((hole for gear in turns if (hole := self._bore(gear))), None)
        walls, floor, plates = [], courses[0].bottom, {}
        for course in courses:
            if course.gear:
                turn = radians(turns[course.gear])
                own = [
                    wall.turned(turn if wall.pitch_radius else 0)
                    for wall in self._wheel(course).walls
                ]
                walls += [wall.raised(course.bottom - floor) for wall in own]
                if not self.train.helix_angle:
                    plates[course.gear] = (course.bottom + course.top) / 2 - floor
            else:
                is_bored = bore and course.inner == reach_of(bore)
                hole = bore if is_bored else Circle(course.inner) if course.inner else None
                outline = Outline(Circle(course.outer), (hole,) if hole else ())
                walls += [
                    wall.raised(-floor) for wall in walls_of(outline, course.bottom, course.top)
                ]
        return Body.stacked(walls, plates)

    def _marked(self, part: str, body: Body, courses: list[Course]) -> Body:
        """With a hole on +X: right through if there is room, or else through the largest gear."""
        teeth = {each: self.teeth[each.gear] for each in courses if each.gear}
        largest = max(teeth, key=lambda each: teeth[each].root_radius)
        size, floor = MARK_RADIUS * teeth[largest].module, courses[0].bottom
        spacers = [course.outer for course in courses if not course.gear]
        holes = [
            wall
            for wall in body.walls
            if wall.is_hole and wall.boundary != self._bore(largest.gear or "")
        ]
        for inner, outer, first, last in (
            (courses[0].inner, min(spacers), courses[0], courses[-1]),
            (max(spacers), 0 if holes else teeth[largest].root_radius, largest, largest),
        ):
            if outer - inner >= 5 * size and all(tooth.sign > 0 for tooth in teeth.values()):
                message = (
                    "each copy goes in with its marked tooth at the angle that the assembly gives"
                )
                self.analysis.passes(
                    Finding("timing_mark", part, "pass", message, outer - inner, 5 * size)
                )
                return body.with_walls(
                    Wall(Circle(size, outer - 2.5 * size), True, first.bottom, last.top).raised(
                        -floor
                    )
                )
        message = "there is no room for a timing mark: mark the tooth on +X by hand"
        self.analysis.passes(Finding("timing_mark", part, "warn", message, 0, 5 * size))
        return body

    def _parts(
        self, stack: Stack, phasing: Phasing, angles: Mapping[Copy, float], unlike: set[str]
    ) -> Iterator[Seat]:
        analysis = self.analysis
        analysis.bodies.clear()
        analysis.faults.clear()
        for part, courses in stack.parts.items():
            names = [course.gear for course in courses if course.gear]
            stations = phasing.stations[stack.axis(part)]
            for copy, station in enumerate(stations):
                name, angle = (
                    f"{part}_{copy + 1}" if part in unlike else part,
                    angles[names[0], copy],
                )
                if name not in analysis.bodies:
                    turns = {gear: round(angles[gear, copy] - angle, 6) % 360 for gear in names}
                    body = self._body(courses, turns)
                    is_timed = len(names) > 1 and len(stations) > 1
                    analysis.bodies[name] = self._marked(name, body, courses) if is_timed else body
                yield station.seat(
                    name, phasing.topology.wheels[names[0]].body, courses[0].bottom, angle
                )

    def assemble(self, distances: Mapping[Span, float]) -> tuple[list[Seat], Contacts]:
        analysis, topology = self.analysis, self.train._topology
        if not (arrangement := self._arrangement(distances)):
            return [], {}
        sweep, stack = arrangement
        analysis.passes(*sweep.findings(stack, self.train._module))
        phasing = Phasing(topology, self.teeth, sweep.stations)
        phased = phasing.solve()
        if isinstance(phased, Link):
            analysis.passes(_out_of_phase(phased, topology.copies(phased)))
            return [], {}
        angles, unlike = phased
        if max(topology.counts.values()) > 1:
            analysis.passes(_spacing(unlike))
            analysis.values["identical_planets"] = not unlike
        seats = list(self._parts(stack, phasing, angles, unlike))
        analysis.assembly += [seat.placement for seat in seats]

        def placed(copy: Copy) -> Seat:
            wheel = topology.wheels[copy[0]]
            return sweep.stations[wheel.axis][copy[1]].seat(copy[0], wheel.body, 0, angles[copy])

        return seats, {
            (link.first, link.second): [
                (placed(first), placed(second))
                for first, second in contacts(topology, sweep.stations, link)
            ]
            for link in topology.links
        }


def _out_of_phase(link: Link, copies: int) -> Finding:
    if copies > 1:
        message = (
            f"{copies} planets cannot be equally spaced: the teeth of {link.name} would not mesh"
        )
        return Finding("planet_spacing", link.name, "fail", message, copies, 1)
    message = f"the meshes form a ring whose teeth do not meet at {link.name}"
    return Finding("layout", link.name, "fail", message, 0, 1)


def _spacing(unlike: set[str]) -> Finding:
    if not unlike:
        return Finding(
            "planet_spacing", "train", "pass", "identical planets mesh when equally spaced", 0, 0
        )
    names = " and ".join(sorted(unlike))
    message = (
        f"identical copies of {names} would not mesh, so each has its own angle between its gears"
    )
    return Finding("planet_spacing", names, "warn", message, len(unlike), 0)
