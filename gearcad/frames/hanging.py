"""Parts that hang under their carrier go onto its pins beforehand, as nothing else holds them."""

from collections.abc import Sequence
from dataclasses import replace

from gearcad.assembly.assembly import Assembly
from gearcad.assembly.parts import DOWN, UP, Step
from gearcad.frames.pivots import is_at
from gearcad.frames.rods import Rod
from gearcad.geometry import tolerances


def _is_on(assembly: Assembly, rod: Rod, name: str) -> bool:
    """Whether it is one of the pin's parts, spacers or caps."""
    instance = assembly.placed[name]
    low, high = assembly.heights(instance)
    bottom, top = rod.heights
    is_within = bottom - tolerances.MOTION < low and high < top + tolerances.MOTION
    is_in_line = is_at(complex(instance.pose.place), rod.pivot.place)
    return name in rod.pivot.instances or (is_in_line and is_within)


def _loaded(assembly: Assembly, carrier: str, pins: Sequence[Rod], steps: list[Step]) -> list[Step]:
    """With the carrier's step, and those of all that is on its pins, made one."""
    own = next(step for step in steps if carrier in step.instances)
    level = sum(assembly.heights(assembly.placed[carrier])) / 2

    def rise(step: Step) -> float:
        return sum(assembly.heights(assembly.placed[step.instances[0]])) / 2 - level

    def is_carried(step: Step) -> bool:
        on_pins = (_is_on(assembly, rod, name) for rod in pins for name in step.instances)
        return step is not own and any(on_pins)

    carried = sorted(filter(is_carried, steps), key=lambda step: (rise(step) > 0, abs(rise(step))))
    if all(rise(step) > 0 for step in carried):
        return steps
    part = assembly.placed[carrier].part
    preparation = [
        Step.prepared(
            own.preparation or [replace(own, text="")], DOWN, f"Fill the pins of {part}:"
        ),
        *(replace(step, direction=UP if rise(step) < 0 else DOWN) for step in carried),
    ]
    text = f"{own.text.removesuffix('.')}, with all that is on its pins."
    whole = Step.prepared(preparation, DOWN, text)
    return [whole if step is own else step for step in steps if not is_carried(step)]


def with_loaded_carriers(assembly: Assembly, rods: Sequence[Rod], steps: list[Step]) -> list[Step]:
    """The lowest first, since one carrier may hang from another."""
    carriers: dict[str, list[Rod]] = {}
    for rod in sorted((rod for rod in rods if not rod.pivot.ways), key=lambda rod: rod.heights):
        carriers.setdefault(rod.carrier, []).append(rod)
    for carrier, pins in carriers.items():
        steps = _loaded(assembly, carrier, pins, steps)
    return steps
