"""Adds what holds an assembly together: plates, pillars, shafts, spacers, collars and a crank."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from math import ceil

import numpy as np

from gearcad.assembly.assembly import Assembly
from gearcad.assembly.joints import FRAME
from gearcad.assembly.parts import DOWN, UP, Component, Direction, Instance, Step
from gearcad.geometry.body import Body
from gearcad.geometry.outline import Circle, Outline
from gearcad.geometry.pose import Pose
from gearcad.geometry.tangents import tangent_outline
from gearcad.hardware import articles
from gearcad.hardware.arbors import Arbor, arbors_of
from gearcad.hardware.frame_keys import Fits, Frame
from gearcad.hardware.keying import STOCK_DIAMETERS, keyed, section_of
from gearcad.hardware.kit import Kit
from gearcad.hardware.plates import Plates
from gearcad.hardware.sizes import BEARINGS, DOWELS, SCREW_LENGTHS
from gearcad.hardware.slicing import sliced
from gearcad.validation.grading import Checks
from gearcad.validation.report import Finding

USUAL_THICKNESS = 4.0
# In mm: a shaft beyond its collar; a crank's radius, its gap to the other shafts, and its handle.
STUB, CRANK_RADIUS, CRANK_GAP, HANDLE = 10.0, 30.0, 2.0, 20.0
HANDLE_PIN = DOWELS["6"]
PLATE_NAMES = {-1: ("back_plate", "outer_back_plate"), 1: ("front_plate", "outer_front_plate")}
INWARD: dict[int, Direction] = {-1: UP, 1: DOWN}


def _bearing_for(arbor: Arbor) -> str | None:
    return next((name for name, size in BEARINGS.items() if size.bore == arbor.seat.diameter), None)


def _hole_radius(arbor: Arbor, keys: Frame, fits: Fits) -> float:
    bearing = _bearing_for(arbor) if keys.bearings == "ball" else None
    diameter = BEARINGS[bearing].outside if bearing else arbor.seat.diameter + fits.running
    return (diameter + fits.hole_allowance) / 2


@dataclass(frozen=True)
class Framing:
    """Puts a frame round the arbors, from the back plate up."""

    kit: Kit
    keys: Frame
    plates: Plates
    # The member that the crank is on, if there is one.
    cranked: str | None

    @property
    def _fits(self) -> Fits:
        return self.plates.fits

    def _tube(
        self,
        name: str,
        radius: float,
        bore: float,
        member: str,
        at: complex,
        low: float,
        high: float,
    ) -> list[str]:
        """One made tube between two heights; or from sheet, a stack of rings."""
        length = self._fits.sheet or round(high - low, 6)
        body = articles.tube(2 * radius, bore + self._fits.hole_allowance, length)
        part = Component(f"{name}_{bore:g}x{length:g}", body, ())
        heights = (low + length * index for index in range(round((high - low) / length)))
        return self.kit.add(part, member, *(Pose.on(at, z=z) for z in heights))

    def _spacers(self, way: int) -> None:
        """Between each arbor's parts and the plate on this side."""
        plate = self.plates.faces(way)[0] - way * self._fits.end_play
        for arbor in (arbor for arbor in self.plates.arbors if way in arbor.ways):
            low, high = sorted((arbor.end(way), plate))
            sizes = arbor.spacer_radius, arbor.seat.diameter
            names = self._tube("spacer", *sizes, arbor.member, arbor.center, low, high)
            side = "over" if way > 0 else "under"
            self.kit.step(names, DOWN, f"Put {self._listed(names)} {side} {arbor.member}.")

    def _listed(self, names: list[str]) -> str:
        """Of copies of one part."""
        part = self.kit.assembly.placed[names[0]].part
        return f"{len(names)} of {part}" if len(names) > 1 else part

    def _plate(self, way: int, tier: int) -> None:
        plates = self.plates
        arbors = [arbor for arbor in plates.arbors if way in arbor.ways]
        screw = (plates.screw.clearance + self._fits.hole_allowance) / 2
        holes = [Circle(_hole_radius(each, self.keys, self._fits), each.center) for each in arbors]
        holes += [Circle(screw, at) for at in plates.pillars]
        name = PLATE_NAMES[way][tier]
        part = Component(
            name, Body.plate(Outline(plates.outline, tuple(holes)), plates.thickness), ()
        )
        face = plates.faces(way)[tier]
        pose = Pose.at(z=min(face, face + way * plates.thickness))
        preparation = [Step(self.kit.add(part, FRAME, pose, is_only=True), DOWN, "")]
        for arbor in arbors if self.keys.bearings == "ball" else ():
            size = _bearing_for(arbor) or ""
            width = BEARINGS[size].width
            # A spacer runs against it, or in a second plate a collar.
            start = face + way * tier * max(plates.thickness - width, 0)
            at = Pose.on(arbor.center, z=min(start, start + way * width))
            names = self.kit.add(articles.ball_bearing(size), FRAME, at)
            text = f"Press a {size} bearing for {arbor.member} into {name}."
            preparation.append(Step(names, DOWN, text))
        self.kit.subassembly(preparation, DOWN, f"Put {name} {'on' if self.kit.steps else 'down'}.")

    def _pillars(self, low: float, high: float) -> None:
        """Sheet rings add up to whole sheets, so a washer gives the end play."""
        plates = self.plates
        sheet = self._fits.sheet
        play = round((high - low + 1e-4) % sheet - 1e-4, 3) if sheet else 0
        sizes = plates.pillar_radius, plates.screw.clearance
        names = [
            name
            for at in plates.pillars
            for name in self._tube("pillar", *sizes, FRAME, at, low, high - play)
        ]
        self.kit.step(names, DOWN, f"Set {self._listed(names)} on the four corners.")
        if play:
            places = (Pose.on(at, z=high - play) for at in plates.pillars)
            washers = self.kit.add(articles.washer(plates.screw, play), FRAME, *places)
            self.kit.step(
                washers, DOWN, "Put a washer on each, which gives the shafts their end play."
            )

    def _screws(self) -> None:
        """Through the pillars."""
        plates = self.plates
        screw = plates.screw
        nut = articles.nut(screw)
        low, high = plates.outside(-1), plates.outside(1)
        least = high - low + screw.nut_height + 1

        def at(z: float, tilt: float = 0) -> Iterator[Pose]:
            return (Pose.at(each.real, each.imag, z, tilt=tilt) for each in plates.pillars)

        if lengths := [each for each in SCREW_LENGTHS if least <= each <= screw.longest]:
            names = self.kit.add(
                articles.cap_screw(screw, lengths[0]), FRAME, *at(low + lengths[0], 180)
            )
            self.kit.step(
                names, UP, f"Push four screws {screw.name}x{lengths[0]:g} up through the pillars."
            )
        else:
            stud = articles.stud(screw, ceil(least + screw.nut_height))
            names = self.kit.add(stud, FRAME, *at(low - screw.nut_height))
            names += self.kit.add(nut, FRAME, *at(low - screw.nut_height))
            self.kit.step(
                names, UP, "Put a nut on the end of each stud, and push it up through its pillar."
            )
        self.kit.step(self.kit.add(nut, FRAME, *at(high)), DOWN, "Tighten a nut on each.")

    def _collar_face(self, arbor: Arbor, way: int) -> float:
        """A bearing may be wider than its plate."""
        plates = self.plates
        bearing = _bearing_for(arbor) if self.keys.bearings == "ball" else None
        width = max(BEARINGS[bearing].width if bearing else 0, plates.thickness)
        return plates.faces(way)[-1] + way * (width + self._fits.end_play)

    def _shaft_end(self, arbor: Arbor, way: int) -> float:
        if way not in arbor.ways:
            return arbor.end(way)
        if way != arbor.ways[-1]:
            return self._collar_face(arbor, way) + way * (arbor.seat.diameter + 2)
        if arbor.member != self.cranked:
            return self._collar_face(arbor, way) + way * (arbor.seat.diameter + 2 + STUB)
        return self._crank_face(way) + way * self.plates.thickness

    def _crank_face(self, way: int) -> float:
        """Beyond the ends of all the other shafts, whose lengths are rounded up."""
        ends = (
            way * self._collar_face(each, way) + each.seat.diameter + 2
            for each in self.plates.arbors
        )
        return way * (max(ends) + STUB + 1 + CRANK_GAP)

    def _shafts(self) -> None:
        for arbor in self.plates.arbors:
            low, high = (self._shaft_end(arbor, way) for way in (-1, 1))
            length = ceil(high - low - 1e-6)
            part = articles.shaft(arbor.seat, section_of(replace(arbor.seat, angle=0)), length)
            angle = arbor.instances[0].pose.angles[0] + arbor.seat.angle
            pose = Pose.on(arbor.center, angle, low if arbor.ways[-1] > 0 else high - length)
            names = self.kit.add(part, arbor.member, pose)
            way = arbor.ways[-1]
            glued = ", and glue it in" if arbor.seat.shape == "round" else ""
            text = f"Push the {arbor.seat.diameter:g}x{length} shaft through {arbor.member}{glued}."
            self.kit.step(names, INWARD[way], text)

    def _collars(self) -> None:
        for way in (-1, 1):
            names = []
            for arbor in (arbor for arbor in self.plates.arbors if way in arbor.ways):
                part = articles.collar(arbor.seat.diameter)
                face = self._collar_face(arbor, way)
                pose = Pose.on(arbor.center, z=min(face, face + way * part.body.height))
                names += self.kit.add(part, arbor.member, pose)
            side = "front" if way > 0 else "back"
            self.kit.step(
                names, INWARD[way], f"Fix a collar on each shaft at the {side}, just free to turn."
            )

    def _crank(self, arbor: Arbor) -> None:
        way = arbor.ways[-1]
        allowance = self._fits.hole_allowance
        thickness = self.plates.thickness
        holes = (
            section_of(arbor.seat, allowance),
            Circle((HANDLE_PIN.diameter + allowance) / 2, CRANK_RADIUS),
        )
        ends = [(0, arbor.seat.diameter / 2 + 5), (CRANK_RADIUS, HANDLE_PIN.diameter)]
        part = Component("crank", Body.plate(Outline(tangent_outline(ends), holes), thickness), ())
        face = self._crank_face(way)
        angle = arbor.instances[0].pose.angles[0]
        pose = Pose.on(arbor.center, angle, min(face, face + way * thickness))
        crank = self.kit.add(part, arbor.member, pose, is_only=True, joined="press")
        length = HANDLE_PIN.length_for(thickness + HANDLE)
        at = Pose.on(
            complex((pose @ Pose.at(x=CRANK_RADIUS)).place), z=min(face, face + way * length)
        )
        handle = self.kit.add(articles.dowel(HANDLE_PIN, length), arbor.member, at)
        preparation = (
            Step(crank, DOWN, ""),
            Step(handle, INWARD[way], "Press the handle's pin into the crank."),
        )
        self.kit.subassembly(
            preparation, INWARD[way], f"Press the crank onto the shaft of {arbor.member}."
        )

    def _way_in(self, instance: Instance, placed: list[Instance]) -> Direction:
        """Helical teeth cannot slide straight past each other, so they go in from the side."""
        assembly = self.kit.assembly
        names = {each.name for each in placed}
        pairs = ({each.first, each.second} for each in assembly.contacts)
        mates = [name for pair in pairs if instance.name in pair for name in pair & names]
        if not mates or not any(wall.leans for wall in assembly.parts[instance.part].body.walls):
            return DOWN
        towards = sum(
            complex(assembly.placed[name].pose.place - instance.pose.place) for name in mates
        )
        towards /= abs(towards) or 1
        return round(towards.real, 9), round(towards.imag, 9), 0

    def _turning_parts(self) -> None:
        """The lowest first, since a wheel may cover its neighbour's."""
        assembly = self.kit.assembly

        def heights(instance: Instance) -> tuple[float, float]:
            body = assembly.parts[instance.part].body
            z = float(instance.pose.origin[2])
            return round(z + body.floor, 6), z + body.height

        instances = sorted(
            (each for arbor in self.plates.arbors for each in arbor.instances), key=heights
        )
        for index, instance in enumerate(instances):
            way = self._way_in(instance, instances[:index])
            how = "in its place" if way == DOWN else "into mesh from the side"
            self.kit.step([instance.name], way, f"Put {instance.part} {how}.")

    def machine(self) -> Assembly:
        """The shafts go in last, through everything, which lines the parts up."""
        plates = self.plates
        backs, fronts = plates.faces(-1), plates.faces(1)
        for tier in reversed(range(len(backs))):
            self._plate(-1, tier)
            if tier:
                self._pillars(backs[tier], backs[0] - plates.thickness)
        self._spacers(-1)
        self._turning_parts()
        self._spacers(1)
        for tier, low in enumerate([backs[0], fronts[0] + plates.thickness][: len(fronts)]):
            self._pillars(low, fronts[tier])
            self._plate(1, tier)
        self._screws()
        self._shafts()
        self._collars()
        for arbor in (arbor for arbor in plates.arbors if arbor.member == self.cranked):
            self._crank(arbor)
        return self.kit.machine()


def _unframeable(assembly: Assembly) -> str | None:
    """What a frame cannot hold yet, if the assembly has any."""
    if any(joint.parent != FRAME for joint in assembly.joints.values()):
        return "planets"
    if not all(each.pose.is_upright for each in assembly.instances):
        return "shafts that are not parallel"
    walls = (wall for part in assembly.components for wall in part.body.walls)
    if any(wall.is_hole and wall.pitch_radius for wall in walls):
        return "a ring"
    members = [each.member for each in assembly.instances]
    return None if sorted(members) == sorted(assembly.joints) else "a gear that stands still"


def _arbor_findings(arbor: Arbor, keys: Frame) -> Iterator[Finding]:
    if not arbor.ways:
        message = "other parts keep its shaft from reaching either plate"
        yield Finding("frame", arbor.member, "fail", message, 0, 1)
    if keys.bearings == "ball" and not _bearing_for(arbor):
        bores = ", ".join(f"{size.bore:g}" for size in BEARINGS.values())
        message = f"no stock bearing has a bore of {arbor.seat.diameter:g} mm; there are {bores}"
        yield Finding("frame", arbor.member, "fail", message, arbor.seat.diameter, 0)


def with_frame(assembly: Assembly, keys: Frame, fits: Fits, checks: Checks) -> Assembly:
    """The whole machine; or the assembly as it was, if a check fails."""
    if what := _unframeable(assembly):
        checks.passes(Finding("frame", "frame", "fail", f"a frame cannot hold {what} yet", 0, 1))
        return assembly
    least = (
        min(size.bore for size in BEARINGS.values())
        if keys.bearings == "ball"
        else STOCK_DIAMETERS[0]
    )
    bored = replace(
        assembly, components=[keyed(part, fits, least, checks) for part in assembly.components]
    )
    bored = sliced(bored, fits.sheet, checks) if fits.sheet else bored
    arbors = [] if checks.failures else arbors_of(bored)
    checks.passes(*(finding for arbor in arbors for finding in _arbor_findings(arbor, keys)))
    if checks.failures:
        return assembly
    # Nothing lies beyond a part whose shaft ends in it, so it is pressed on.
    loose = {each.name for arbor in arbors if len(arbor.ways) == 1 for each in arbor.instances}
    instances = [
        replace(each, joined="press") if each.name in loose else each for each in bored.instances
    ]
    widest = max(_hole_radius(arbor, keys, fits) for arbor in arbors)
    plates = Plates(arbors, fits, fits.sheet or keys.thickness or USUAL_THICKNESS, widest)
    inputs = assembly.cycle.played(np.linspace(0, 1, 361))
    driver = max(assembly.joints, key=lambda name: np.ptp(assembly.joints[name].turns(inputs)))
    kit = Kit(replace(bored, instances=instances))
    return Framing(kit, keys, plates, driver if keys.crank else None).machine()
