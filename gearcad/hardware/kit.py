"""Adds parts to an assembly, and the steps in which they go in."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

from gearcad.assembly.assembly import Assembly
from gearcad.assembly.parts import Component, Direction, Instance, Step
from gearcad.geometry.pose import Pose


@dataclass
class Kit:
    """An assembly on its way to being a whole machine."""

    assembly: Assembly
    steps: list[Step] = field(default_factory=list)
    _counts: Counter[str] = field(default_factory=Counter)

    def _unique(self, name: str) -> str:
        """Users name their own parts, and may have taken this."""
        taken = {each.name for each in self.assembly.instances}
        while name in taken:
            name += "_"
        return name

    def add(
        self,
        part: Component,
        member: str,
        *poses: Pose,
        is_only: bool = False,
        joined: Literal["glue", "press"] | None = None,
    ) -> list[str]:
        """Copies of a part, numbered unless it `is_only`. Returns their names."""
        instances = []
        for pose in poses:
            self._counts[part.name] += 1
            name = part.name if is_only else f"{part.name}_{self._counts[part.name]}"
            instances.append(Instance(self._unique(name), part.name, member, pose, joined))
        others = [each for each in self.assembly.components if each.name != part.name]
        self.assembly = replace(
            self.assembly,
            components=[*others, part],
            instances=[*self.assembly.instances, *instances],
        )
        return [each.name for each in instances]

    def copies(self, *parts: str) -> list[str]:
        """The names of these parts' instances."""
        return [each.name for each in self.assembly.instances if each.part in parts]

    def step(self, instances: Iterable[str], direction: Direction | None, text: str) -> None:
        """The next."""
        self.steps.append(Step(list(instances), direction, text))

    def subassembly(self, preparation: Sequence[Step], direction: Direction, text: str) -> None:
        """The next step, for parts that are first put together with each other."""
        steps = [step for step in preparation if step.instances]
        instances = [name for step in steps for name in step.instances]
        self.steps.append(Step(instances, direction, text, steps))

    def machine(self) -> Assembly:
        """With its steps, and nothing left to add."""
        return replace(self.assembly, steps=self.steps, not_drawn=())
