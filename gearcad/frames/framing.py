"""Builds a frame round pivots that are laid out, and says in which steps."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import ceil

from gearcad.assembly.assembly import Assembly
from gearcad.assembly.joints import FRAME
from gearcad.assembly.mounts import BACK, FRONT
from gearcad.assembly.parts import DOWN, UP, Component, Instance, Step
from gearcad.frames.plates import Plates
from gearcad.frames.rods import INWARD, SIDES, Rod
from gearcad.frames.sequence import Sequencing, gathered
from gearcad.frames.tubes import tube_stack
from gearcad.geometry.body import Body
from gearcad.geometry.pose import Pose
from gearcad.hardware import articles
from gearcad.hardware.kit import Kit
from gearcad.making.screws import screw_length

PLATE_NAMES = {
    BACK: ("back_plate", "outer_back_plate"),
    FRONT: ("front_plate", "outer_front_plate"),
}


@dataclass(frozen=True)
class Framing:
    """Adds the parts to its kit as it gives their steps."""

    kit: Kit
    plates: Plates
    rods: Sequence[Rod]
    # The design's own instances, and its carriers.
    own: Sequence[Instance]

    @property
    def _shafts(self) -> list[Rod]:
        return [rod for rod in self.rods if rod.pivot.is_shaft]

    def _plate(self, way: int, tier: int) -> Step:
        thickness = self.plates.spec.thickness
        name = self.kit.own_name(PLATE_NAMES[way][tier])
        part = Component(name, Body.plate(self.plates.outline(way, tier), thickness), ())
        face = self.plates.faces(way)[tier]
        pose = Pose.at(z=min(face, face + way * thickness))
        plate = Step(self.kit.add(part, FRAME, pose, is_only=True), DOWN, "")
        shafts = (rod for rod in self._shafts if way in rod.pivot.ways)
        bearings = [step for rod in shafts for step in rod.bearings(way, tier, name)]
        is_first = way == BACK and face == self.plates.faces(way)[-1]
        text = f"Lay {name} down." if is_first else f"Put {name} on the pillars."
        return Step.prepared([plate, *bearings], DOWN, text)

    def _pillars(self, heights: tuple[float, float]) -> Step:
        plates = self.plates
        diameters = 2 * plates.pillar_radius, plates.screw.clearance
        stacks = [
            tube_stack(self.kit, plates.spec, "pillar", diameters, FRAME, at, heights)
            for at in plates.pillars
        ]
        names = [name for own, _ in stacks for name in own]
        return Step(names, DOWN, f"Set {stacks[0][1]} on each of the four corners.")

    def _pins(self, holder: Instance) -> Iterator[Step]:
        for rod in self.rods:
            if not rod.pivot.is_shaft and rod.pivot.keyed[0] == holder.name:
                names, words = rod.rod()
                yield Step(names, DOWN, f"Press {words} into {holder.part}{rod.standing}.")

    def _part(self, instance: Instance) -> Step:
        """With its bearings, its key and its pins."""
        own = (rod for rod in self.rods if instance.name in rod.pivot.instances)
        inlays = [step for rod in own for step in rod.inlays(instance.name)]
        preparation = [Step([instance.name], DOWN, ""), *gathered([*inlays, *self._pins(instance)])]
        where = "on the pillars" if instance in self.plates.held else "in its place"
        part = self.kit.assembly.parts[instance.part]
        text = (
            f"Press the {part.article.item} into {instance.member}."
            if part.article
            else f"Put {part.name} {where}."
        )
        return Step.prepared(preparation, DOWN, text)

    def _inner_steps(self) -> Iterator[Step]:
        """All that lies between the outermost plates, in no order."""
        plates = self.plates
        for way in (BACK, FRONT):
            yield from (self._plate(way, tier) for tier in range(len(plates.faces(way))))
        yield from map(self._pillars, plates.bays)
        yield from map(self._part, self.own)
        for rod in self.rods:
            yield from rod.spacers()
            yield from rod.inner_caps()

    def _screws(self) -> Iterator[Step]:
        """Through the pillars."""
        plates = self.plates
        screw = plates.screw
        nut = articles.nut(screw)
        low, high = plates.outside(BACK), plates.outside(FRONT)
        least = high - low + screw.nut_height + 1

        def at(z: float, tilt: float = 0) -> Iterator[Pose]:
            return (Pose.at(each.real, each.imag, z, tilt=tilt) for each in plates.pillars)

        if least <= screw.longest:
            length = screw_length(least)
            names = self.kit.add(articles.cap_screw(screw, length), FRAME, *at(low + length, 180))
            yield Step(
                names,
                UP,
                f"Push four screws {screw.name}x{length:g} through the pillars, from the back.",
            )
        else:
            stud = articles.stud(screw, ceil(least + screw.nut_height))
            names = self.kit.add(stud, FRAME, *at(low - screw.nut_height))
            names += self.kit.add(nut, FRAME, *at(low - screw.nut_height))
            yield Step(
                names,
                UP,
                "Put a nut on the end of each stud, and push it through a pillar from the back.",
            )
        yield Step(
            self.kit.add(nut, FRAME, *at(high)), DOWN, "Tighten a nut on each, at the front."
        )

    def _shaft(self, rod: Rod, is_early: bool) -> Step:
        names, words = rod.rod()
        pivot = rod.pivot
        keyed = [self.kit.part_of(name) for name in pivot.keyed]
        is_glued = keyed and pivot.seat.shape == "round" and not pivot.seat.keyway
        glue = f" {keyed[0]} is to be glued or screwed fast to it." if is_glued else ""
        if is_early:
            return Step(names, DOWN, f"Stand {words} in the back, as {rod.label}.{glue}")
        way = pivot.ways[-1]
        return Step(
            names, INWARD[way], f"Push in {words} from the {SIDES[way]}, as {rod.label}.{glue}"
        )

    def _last_steps(self) -> Iterator[Step]:
        for way in (BACK, FRONT):
            yield from (rod.collar(way) for rod in self.rods if way in rod.outer_ways)
        for each in self.own:
            if fittings := self.kit.assembly.parts[each.part].fittings:
                listed = ", ".join(article.item for article in fittings)
                yield Step(
                    [],
                    None,
                    f"Fix the hub of {each.part} to its shaft, with: {listed}.",
                    fittings=fittings,
                )
        yield from (rod.crank() for rod in self.rods if rod.crank_face is not None)
        yield from self.kit.assembly.mounts.last_steps

    def machine(self) -> Assembly:
        """Parts are threaded onto standing shafts, unless one is turned or slid into mesh."""
        inner = [step for step in self._inner_steps() if step.instances]
        steps = Sequencing(self.kit.assembly, inner).ordered()
        can_thread = all(step.direction == DOWN and not step.twist for step in steps)
        early = [rod for rod in self._shafts if can_thread and BACK in rod.pivot.ways]
        back = self.kit.own_name(PLATE_NAMES[BACK][0])
        after = next(index for index, step in enumerate(steps) if back in step.instances) + 1
        steps[after:after] = (self._shaft(rod, is_early=True) for rod in early)
        steps += self._screws()
        steps += (self._shaft(rod, is_early=False) for rod in self._shafts if rod not in early)
        steps += self._last_steps()
        self.kit.steps += gathered(steps)
        return self.kit.machine()
