"""Cuts parts that are stacks of plates into those plates, each of the sheet's thickness."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from gearcad.assembly.assembly import Assembly, Contact
from gearcad.assembly.parts import Component, Instance
from gearcad.geometry import tolerances
from gearcad.geometry.body import Body
from gearcad.validation.grading import Checks
from gearcad.validation.report import Finding


def _layers(part: Component, sheet: float) -> list[tuple[Component, float]] | None:
    """Each with its height in the part. None if the part is no such stack."""
    body = part.body
    if body.cuts or any(wall.leans for wall in body.walls):
        return None
    layers = []
    levels = sorted({z for wall in body.walls for z in (wall.bottom, wall.top)})
    for number, (low, high) in enumerate(pairwise(levels), start=1):
        count = round((high - low) / sheet)
        if abs(count * sheet - high + low) > tolerances.TYPED or len(body.islands(low)) > 1:
            return None
        walls = body.between(low, low + sheet).raised(-low).walls
        if walls[0].name and count > 1:
            return None
        name = f"{part.name}-{walls[0].name or f'spacer_{number}'}"
        layer = replace(part, name=name, body=Body(walls))
        layers += [(layer, low + sheet * index) for index in range(count)]
    return layers


def _instances(instance: Instance, layers: list[tuple[Component, float]]) -> Iterator[Instance]:
    names = [layer.name for layer, _ in layers]
    for index, (layer, z) in enumerate(layers):
        copy = f"_{index}" if names.count(layer.name) > 1 else ""
        yield replace(instance, name=layer.name + copy, part=layer.name, pose=instance.pose.slid(z))


def _retargeted(contact: Contact, whole: str) -> Contact:
    """On the layer that has its wall."""
    first, second = (
        f"{whole}-{next(iter(walls))}" if name == whole else name
        for name, walls in zip((contact.first, contact.second), contact.walls, strict=True)
    )
    return replace(contact, first=first, second=second)


def sliced(assembly: Assembly, sheet: float, checks: Checks) -> Assembly:
    """Of an assembly with one copy of each part."""
    for instance in assembly.instances:
        part = assembly.parts[instance.part]
        thickness = part.body.height - part.body.floor
        if part.is_bought or (part.body.is_flat and abs(thickness - sheet) < tolerances.TYPED):
            continue
        if not (layers := _layers(part, sheet)):
            message = f"it is no stack of plates that could be cut from a sheet of {sheet:g} mm"
            checks.passes(Finding("frame", part.name, "fail", message, thickness, sheet))
            continue
        others = [each for each in assembly.components if each is not part]
        assembly = replace(
            assembly,
            components=[*others, *{layer.name: layer for layer, _ in layers}.values()],
            instances=[
                each
                for own in assembly.instances
                for each in (_instances(own, layers) if own is instance else [own])
            ],
            contacts=[_retargeted(each, instance.name) for each in assembly.contacts],
        )
    return assembly
