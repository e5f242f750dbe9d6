"""The order in which a frame's parts go in, and the way that each takes."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby
from math import inf
from typing import TYPE_CHECKING

import numpy as np

from gearcad.assembly.assembly import Assembly
from gearcad.assembly.parts import Instance, Step
from gearcad.frames.keys import UnframeableError
from gearcad.frames.sweeps import envelopes
from gearcad.geometry import tolerances
from gearcad.geometry.planar import region_of
from gearcad.geometry.walls import Wall
from gearcad.hardware.kit import Kit

if TYPE_CHECKING:
    from shapely.geometry.base import BaseGeometry

# Footprints are drawn this closely, and shrunk by twice as much; mm.
ROUGHLY = 0.02


def _twists(wall: Wall) -> Iterator[float]:
    """Degrees for each mm, in its lower half and in its upper."""
    for share in (0.25, 0.75):
        z = wall.bottom + share * (wall.top - wall.bottom)
        low, high = (wall.section(z + step).segments[0].start for step in (0, tolerances.STL))
        yield round(float(np.angle(high / low, deg=True)) / tolerances.STL, 4)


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

    def _directed(self, index: int, done: Sequence[int]) -> Step:
        """Helical teeth are screwed in. What cannot come down at all comes in from the side."""
        assembly = self.assembly
        step = self.steps[index]
        instance = self._instances(step)[0]
        placed = {name for each in done for name in self.steps[each].instances}
        pairs = ({each.first, each.second} for each in assembly.contacts)
        mates = [name for pair in pairs if instance.name in pair for name in pair & placed]
        covers = [self.steps[each].instances[0] for each in done if index in self._under[each]]
        leaning = [wall for wall in assembly.parts[instance.part].body.walls if wall.leans]
        twists = {twist for wall in leaning for twist in _twists(wall)} if mates else set()
        if not covers and not twists:
            return step
        if not covers and np.ptp(list(twists)) < 0.01:
            text = f"{step.text.removesuffix('.')}, turning it along its teeth."
            return replace(step, twist=-max(twists), text=text)
        if any(
            each.is_hole and each.pitch_radius
            for name in mates
            for each in assembly.parts[assembly.placed[name].part].body.walls
        ):
            reason = "its teeth can neither be screwed into their ring, nor come in from the side"
            raise UnframeableError(instance.part, reason)
        places = (assembly.placed[name].pose.place for name in mates or covers)
        towards = complex(sum(place - instance.pose.place for place in places))
        towards = towards / abs(towards) if abs(towards) > tolerances.MOTION else 1
        direction = round(towards.real, 9), round(towards.imag, 9), 0
        return replace(
            step, direction=direction, text=f"{step.text.removesuffix('.')}, from the side."
        )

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
            text=f"{first.text} Do this in all {1 + len(others)} places.".replace("all 2", "both"),
            fittings=[each for step in (first, *others) for each in step.fittings],
        )
