"""The order in which a frame's parts go in, and the way that each takes."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby, permutations
from math import inf
from typing import TYPE_CHECKING

import numpy as np

from gearcad.assembly.assembly import Assembly
from gearcad.assembly.parts import DOWN, UP, Direction, Instance, Step, repeated
from gearcad.frames.keys import UnframeableError
from gearcad.frames.sweeps import envelopes
from gearcad.geometry import tolerances
from gearcad.geometry.planar import region_of
from gearcad.geometry.walls import Band, Wall
from gearcad.hardware.kit import Kit

if TYPE_CHECKING:
    from shapely.geometry.base import BaseGeometry

# Footprints are drawn this closely, and shrunk by twice as much; mm.
ROUGHLY = 0.02


def twist_of(wall: Wall, band: Band) -> float:
    """In the middle of one of its bands; degrees for each mm."""
    z = (band.bottom + band.top) / 2
    low, high = (wall.section(z + step).segments[0].start for step in (0, tolerances.STL))
    return round(float(np.angle(high / low, deg=True)) / tolerances.STL, 4)


def _turned_in(step: Step, direction: Direction, twist: float) -> Step:
    text = f"{step.text.removesuffix('.')}, turning it along its teeth."
    return replace(step, direction=direction, twist=direction[2] * twist, text=text)


@dataclass(frozen=True)
class Sequencing:
    """Of steps that would all rather come down from the front."""

    assembly: Assembly
    steps: Sequence[Step]

    @staticmethod
    def of(kit: Kit, steps: Iterable[Step]) -> "Sequencing":
        """The steps may add their parts to the kit as they are given."""
        own = [step for step in steps if step.instances]
        return Sequencing(kit.assembly, own)

    def _instances(self, step: Step) -> list[Instance]:
        return [self.assembly.placed[name] for name in step.instances]

    def _slabs(self, instance: Instance) -> Iterator[tuple[float, float, "BaseGeometry"]]:
        from shapely.affinity import affine_transform

        for each in envelopes(self.assembly, instance):
            own = region_of(each.footprint, ROUGHLY).buffer(-2 * ROUGHLY, 1)
            matrix = instance.pose.matrix
            region = affine_transform(own, [*matrix[:2, :2].ravel(), *matrix[:2, 3]])
            yield instance.height_of(each.bottom), instance.height_of(each.top), region

    @cached_property
    def _under(self) -> list[set[int]]:
        """For each step, those that it would cover."""
        import shapely

        slabs = [
            (index, *slab)
            for index, step in enumerate(self.steps)
            for instance in self._instances(step)
            for slab in self._slabs(instance)
        ]
        owners, bottoms, tops, regions = zip(*slabs, strict=True)
        under: list[set[int]] = [set() for _ in self.steps]
        for upper, lower in shapely.STRtree(regions).query(regions, "intersects").T.tolist():
            if bottoms[upper] > tops[lower] - tolerances.MOTION and owners[upper] != owners[lower]:
                under[owners[upper]].add(owners[lower])
        return under

    def _level(self, index: int) -> tuple[float, float]:
        """Of a design's part, or a plate. A spacer or a pillar waits until it is needed."""
        step = self.steps[index]
        if step.preparation:
            bottom, top = self.assembly.heights(self._instances(step)[0])
            return top, bottom
        covers = (each for each, own in enumerate(self._under) if index in own)
        return min(
            (self._level(each) for each in covers if self.steps[each].preparation),
            default=(inf, inf),
        )

    def _meshes(self, step: Step, others: Collection[str]) -> Iterator[tuple[list[Wall], Instance]]:
        """Each of these that touches a step's parts, with the walls that it touches."""
        placed = self.assembly.placed
        for contact in self.assembly.contacts:
            ends = zip((contact.first, contact.second), contact.walls, strict=True)
            for (own, names), (mate, _) in permutations(ends):
                if own in step.instances and mate in others:
                    body = self.assembly.parts[placed[own].part].body
                    yield [wall for name in names for wall in body.named(name)], placed[mate]

    def _twists(self, step: Step, others: Collection[str]) -> set[float]:
        """Of its teeth that mesh with any of these, if they lean."""
        walls = (wall for own, _ in self._meshes(step, others) for wall in own if wall.leans)
        return {twist_of(wall, band) for wall in walls for band in wall.bands}

    def _has_ring(self, instance: Instance) -> bool:
        walls = self.assembly.parts[instance.part].body.walls
        return any(wall.is_hole and wall.pitch_radius for wall in walls)

    def _directed(self, index: int, done: Sequence[int]) -> Step:
        """Helical teeth are screwed in. What cannot come down at all comes in from the side."""
        step = self.steps[index]
        instance = self._instances(step)[0]
        placed = {name for each in done for name in self.steps[each].instances}
        mates = [mate for _, mate in self._meshes(step, placed)]
        covers = [
            self._instances(self.steps[each])[0] for each in done if index in self._under[each]
        ]
        twists = self._twists(step, placed)
        if not covers and not twists:
            return step
        if not covers and np.ptp(list(twists)) < 0.01:
            return _turned_in(step, DOWN, max(twists))
        if any(map(self._has_ring, mates)):
            reason = "its teeth can neither be screwed into their ring, nor come in from the side"
            raise UnframeableError(instance.part, reason)
        towards = complex(sum(each.pose.place - instance.pose.place for each in mates or covers))
        towards = towards / abs(towards) if abs(towards) > tolerances.MOTION else 1
        direction = round(towards.real, 9), round(towards.imag, 9), 0
        return replace(
            step, direction=direction, text=f"{step.text.removesuffix('.')}, from the side."
        )

    def _nestlings(self, half: int) -> list[int]:
        """The gears that run in a ring, and what would be shut in between them and its web."""
        assembly = self.assembly
        ring = self._instances(self.steps[half])[0]
        low, high = assembly.heights(ring)
        owners = {name: index for index, step in enumerate(self.steps) for name in step.instances}
        found = [half]
        for index in found:
            for _, mate in self._meshes(self.steps[index], owners):
                bottom, top = assembly.heights(mate)
                is_in_ring = bottom < high and low < top and not self._has_ring(mate)
                if is_in_ring and owners[mate.name] not in found:
                    found.append(owners[mate.name])
        for index in found:
            found += sorted(
                each for each in self._under[index] - {*found} if half in self._under[each]
            )
        return sorted(found[1:])

    def nested(self, half: str) -> "Sequencing":
        """The lower half of a herringbone ring is screwed onto its gears beforehand, from below."""
        index = next(index for index, step in enumerate(self.steps) if half in step.instances)
        nestlings = self._nestlings(index)
        inner = Sequencing(self.assembly, [self.steps[each] for each in nestlings]).ordered()
        ring = self.steps[index]
        twist = max(self._twists(ring, [name for step in inner for name in step.instances]))
        part = self.assembly.placed[half].part
        closing = _turned_in(replace(ring, text=f"Bring {part} up from below."), UP, twist)
        aside = Step([], None, "Work beside the frame.")
        nest = Step.prepared([*inner, closing], DOWN, "Put them in together.")
        nest = replace(nest, preparation=[aside, *nest.preparation])
        others = (step for each, step in enumerate(self.steps) if each not in (index, *nestlings))
        return Sequencing(self.assembly, [*others, nest])

    def ordered(self) -> list[Step]:
        """From the back to the front, but each after all that it would cover."""
        waiting = sorted(
            range(len(self.steps)),
            key=lambda index: (self._level(index), bool(self.steps[index].preparation)),
        )
        done: list[int] = []
        steps = []
        while waiting:
            index = next((each for each in waiting if self._under[each] <= {*done}), waiting[0])
            steps.append(self._directed(index, done))
            waiting.remove(index)
            done.append(index)
        return steps


def gathered(steps: Sequence[Step]) -> Iterator[Step]:
    """Steps that follow each other and say the same become one."""
    for _, alike in groupby(steps, key=lambda step: (step.words, step.direction, step.twist)):
        first, *others = alike
        if not others:
            yield first
            continue
        yield replace(
            first,
            instances=[name for step in (first, *others) for name in step.instances],
            text=repeated(first.text, 1 + len(others)),
            fittings=[each for step in (first, *others) for each in step.fittings],
        )
