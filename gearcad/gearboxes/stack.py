"""Stacks a gearbox's rows, carriers and output along its axis, and puts the machine together."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from math import pi, radians

from gearcad.assembly.analysis import Analysis
from gearcad.assembly.assembly import Assembly
from gearcad.assembly.parts import DOWN, UP, Component, Step
from gearcad.design.design import analysis_of
from gearcad.gearboxes.casing import Casing, least_floor
from gearcad.gearboxes.drive import Drive, lowest_teeth
from gearcad.gearboxes.gearing import ROW_GAP, Gearing
from gearcad.gearboxes.output import SHOULDER, Output
from gearcad.gearboxes.plans import DEDENDUM, TURNING_RIM, PlanetRow
from gearcad.geometry.body import Body
from gearcad.geometry.outline import Circle
from gearcad.geometry.pose import ORIGIN, Pose
from gearcad.geometry.walls import Wall
from gearcad.hardware.articles import dowel
from gearcad.hardware.kit import Kit
from gearcad.trains.arrangement import Arrangement, PartCopy, Running, TrainAnalysis
from gearcad.trains.strength import UNEVEN_SHARING

# In mm: the thinnest carrier or web, the wall round a pin, and the gap round a ring that turns.
LEAST_PLATE, PIN_WALL, RIM_GAP = 5.0, 2.0, 0.6
# In mm: how far the motor's shaft may reach into the first carrier, and the room round it there.
SHAFT_REACH, SHAFT_ROOM = 2.5, 0.5
# What a hardened pin may bear in bending, MPa.
PIN_STRESS = 400


@dataclass(frozen=True)
class Level:
    """The planets of one carrier, from `bottom` to `top`, and that carrier's plate above them."""

    row: PlanetRow
    bottom: float
    top: float
    plate: float
    pin_length: float

    @property
    def plate_top(self) -> float:
        """The pins end level with it."""
        return round(self.bottom + self.pin_length, 6)


@dataclass(frozen=True)
class Stack:
    """Heights are from the motor's face."""

    gearing: Gearing
    output: Output

    @property
    def _is_wolfrom(self) -> bool:
        return self.gearing.plan.style == "wolfrom"

    @property
    def _inside(self) -> float:
        return self.gearing.plan.radius * self.gearing.module

    @cached_property
    def levels(self) -> list[Level]:
        gearing = self.gearing
        brief = gearing.brief
        heights = [sum(gearing.widths) + ROW_GAP] if self._is_wolfrom else gearing.widths
        bottom = max(
            lowest_teeth(brief),
            least_floor(brief, self._inside) + brief.play,
            brief.motor.shaft_length - SHAFT_REACH - heights[0],
        )
        levels = []
        for row, height in zip(gearing.plan.rows, heights, strict=False):
            top = round(bottom + height, 6)
            least = height + brief.play + max(LEAST_PLATE, 1.5 * gearing.pin.diameter)
            levels.append(
                Level(row, bottom, top, round(top + brief.play, 6), gearing.pin.length_for(least))
            )
            bottom = round(levels[-1].plate_top + brief.play, 6)
        return levels

    @cached_property
    def drive(self) -> Drive:
        bottom = self.levels[0].bottom
        angle = self.gearing.analysis.assembly.placed["input"].pose.angles[0]
        return Drive(
            self.gearing.brief,
            bottom - self.gearing.sun_drop,
            bottom + self.gearing.widths[0],
            angle,
        )

    @property
    def _web(self) -> tuple[float, float]:
        """The heights of the plate that closes a Wolfrom train's output ring."""
        bottom = round(self.levels[0].plate_top + self.gearing.brief.play, 6)
        return bottom, bottom + max(LEAST_PLATE, round(4 * self.gearing.module))

    @cached_property
    def casing(self) -> Casing:
        brief = self.gearing.brief
        floor = round(self.levels[0].bottom - brief.play, 6)
        last = self._web[1] if self._is_wolfrom else self.levels[-1].plate_top
        return Casing(brief, self.output, self._inside, floor, round(last + SHOULDER, 6))

    @cached_property
    def train(self) -> Analysis:
        """The gears with the sun's hub, in the train's own planes."""
        return analysis_of(self.gearing.train(self.drive.sun_keys()))

    @property
    def _running(self) -> Running:
        assert isinstance(self.train, TrainAnalysis)
        return self.train.running

    def _copies(self, gear: str) -> list[PartCopy]:
        return [each for each in self._running.arrangement.copies if gear in each.turns]

    def _part(self, gear: str) -> Component:
        return self.train.assembly.parts[self._copies(gear)[0].part]

    def _teeth(self, gear: str, bottom: float, top: float) -> Wall:
        """Its toothed wall between two heights, turned as it stands in the machine."""
        wall = replace(self._part(gear).body.named(gear)[0], bottom=bottom, top=top)
        return wall.turned(radians(self._copies(gear)[0].pose.angles[0]))

    def _plate(self, level: Level) -> list[Wall]:
        """A carrier's, with the holes for its pins and for the end of the motor's shaft."""
        brief = self.gearing.brief
        pin = (self.gearing.pin.diameter + brief.allowances.hole_allowance) / 2
        radius = self.gearing.orbit(level.row) + pin + max(PIN_WALL * self.gearing.module, pin)
        walls = [Wall(Circle(radius), False, level.plate, level.plate_top)]
        for copy in self._copies(level.row.planet):
            walls.append(
                Wall(Circle(pin, complex(copy.pose.place)), True, level.plate, level.plate_top)
            )
        if (tip := brief.motor.shaft_length + SHAFT_ROOM + brief.play) > level.plate:
            walls.append(
                Wall(Circle(brief.motor.shaft.diameter / 2 + SHAFT_ROOM), True, level.plate, tip)
            )
        return walls

    def _with_output(self, walls: list[Wall]) -> Body:
        return Body((*walls, *(wall.raised(self.casing.ceiling) for wall in self.output.walls())))

    def _geared_parts(self) -> Iterator[tuple[Component, str]]:
        """Those that are made here and not by the train, each with its gear."""
        casing = self.casing
        if not self._is_wolfrom:
            yield casing.housing([self._teeth("ring", casing.floor, casing.ceiling)]), "ring"
            for below, level in pairwise(self.levels):
                sun = level.row.sun or ""
                walls = *self._plate(below), self._teeth(sun, below.plate_top, level.top)
                yield Component(below.row.carrier, Body(walls), ()), sun
            return
        step = self.drive.top
        room = Wall(Circle(self._inside), True, step, casing.ceiling)
        yield casing.housing([self._teeth("ring", casing.floor, step), room]), "ring"
        web, top = self._web
        rim = (
            self.gearing.plan.teeth["output_ring"] / 2 + DEDENDUM + TURNING_RIM
        ) * self.gearing.module
        cup = Wall(Circle(rim - RIM_GAP), False, step + ROW_GAP, top)
        walls = cup, self._teeth("output_ring", step + ROW_GAP, web)
        yield Component("output", self._with_output(list(walls)), ()), "output_ring"

    def _gears(self) -> Assembly:
        """In their places, and in mesh."""
        arrangement = self._running.arrangement
        (sun,) = self._copies("sun")
        components = [replace(self._part("sun"), name="sun")]
        copies = [
            replace(sun, part="sun", pose=Pose.at(z=self.drive.bottom, angle=sun.pose.angles[0]))
        ]
        for level in self.levels:
            for copy in self._copies(level.row.planet):
                pose = Pose.on(complex(copy.pose.place), copy.pose.angles[0], level.bottom)
                copies.append(replace(copy, pose=pose))
            components.append(self._part(level.row.planet))
        for part, gear in self._geared_parts():
            components.append(replace(part, thin_features=self._part(gear).thin_features))
            copies.append(PartCopy(part.name, {gear: 0.0}, 0, ORIGIN))
        assert isinstance(self.train, TrainAnalysis)
        running = Running(self._running.gear_set, Arrangement(components, arrangement.axes, copies))
        return running.assembly(self.train.matings)

    def _add_level(self, kit: Kit, level: Level) -> None:
        name = level.row.carrier
        part = self._part(level.row.planet).name
        planets = kit.copies(part)
        words = f"Grease the {len(planets)} copies of {part}, and set them evenly round the sun"
        timing = ", each with its timing mark as in the assembly" if self._is_wolfrom else ""
        kit.step(planets, DOWN, f"{words}{timing}.")
        if not kit.copies(name):
            plate = self._plate(level)
            body = self._with_output(plate) if name == "output" else Body(tuple(plate))
            kit.add(Component(name, body, ()), name, ORIGIN, is_only=True)
        places = (
            Pose.on(complex(each.pose.place), z=level.bottom)
            for each in self._copies(level.row.planet)
        )
        pins = kit.add(dowel(self.gearing.pin, level.pin_length), name, *places)
        size = f"{self.gearing.pin.diameter:g}x{level.pin_length:g}"
        pressing = f"Press {len(pins)} pins {size} into {name}, until they are level with its top."
        preparation = [Step(kit.copies(name), DOWN, ""), Step(pins, UP, pressing)]
        preparation += [self._flange_inserts(kit)] if name == "output" else []
        kit.subassembly(preparation, DOWN, "Lower it, with its pins into the planets.")

    def _flange_inserts(self, kit: Kit) -> Step:
        output = self.output
        face = self.casing.ceiling + output.face
        inserts = (
            output.fixing.add_inserts(kit, output.holes, face, -1, "output") if output.holes else []
        )
        return Step(inserts, DOWN, "Melt 4 M3 inserts into its flange.")

    def _opening(self) -> float:
        """Of the motor plate, above the pilot. It has to leave the planets a floor."""
        gearing = self.gearing
        most = gearing.orbit(self.levels[0].row) + gearing.pin.diameter / 2 + 2 * gearing.module
        is_plain = gearing.opening <= gearing.brief.motor.pilot_diameter / 2 <= most
        return 0 if is_plain else gearing.opening

    def machine(self) -> Assembly:
        """With its hardware and its steps."""
        kit = Kit(self._gears())
        casing = self.casing
        self.drive.add_motor(kit)
        casing.add_plate(kit, self._opening(), self.drive.access(casing.radii[1]))
        self.drive.add_sun(kit)
        casing.add_housing(kit)
        for level in self.levels:
            self._add_level(kit, level)
        if self._is_wolfrom:
            preparation = Step(kit.copies("output"), DOWN, ""), self._flange_inserts(kit)
            kit.subassembly(preparation, DOWN, "Lower the output's ring over the planets.")
        casing.add_cover(kit)
        return kit.machine()

    def pin_limit(self, level: Level) -> float:
        """The output's torque at which a pin bends, or crushes its hole in the carrier; N m."""
        gearing = self.gearing
        diameter = gearing.pin.diameter
        depth = level.plate_top - level.plate
        arm = level.plate - (level.bottom + level.top) / 2
        bending = PIN_STRESS * pi * diameter**3 / 32 / arm
        crushing = gearing.brief.material.contact_mpa * diameter * depth / (4 + 6 * arm / depth)
        count = len(self._copies(level.row.planet))
        torque = min(bending, crushing) * count / UNEVEN_SHARING * gearing.orbit(level.row) / 1000
        return torque * gearing.carrier_speed(level.row)
