"""Cuts each herringbone ring in two at its apex, so that it can be closed round its planets."""

from collections.abc import Collection
from dataclasses import replace
from itertools import pairwise

from gearcad.assembly.assembly import Assembly
from gearcad.assembly.joints import FRAME
from gearcad.assembly.parts import Component, Instance, copy_name, free_name
from gearcad.frames.slicing import in_pieces
from gearcad.frames.ways import twist_of


def _apexes(part: Component) -> list[float]:
    """The heights at which its inner teeth change hand."""
    rings = [wall for wall in part.body.walls if wall.is_hole and wall.leans]
    bands = [(wall.name, band, twist_of(wall, band)) for wall in rings for band in wall.bands]
    return sorted(
        round((lower.top + upper.bottom) / 2, 9)
        for (name, lower, before), (other, upper, after) in pairwise(bands)
        if name == other and before * after < 0
    )


def _halves(part: Component, taken: Collection[str]) -> list[Component]:
    """The lowest first. The longest, which has any web, keeps the name."""
    body = part.body
    if part.is_bought or body.cuts or not (apexes := _apexes(part)):
        return [part]
    spans = list(pairwise([body.floor, *apexes, body.height]))
    main = max(spans, key=lambda span: round(span[1] - span[0], 6))
    others = [span for span in spans if span is not main]
    halves = {main: replace(part, body=body.between(*main))}
    for index, span in enumerate(others):
        name = copy_name(f"{part.name}_half", index, len(others), ())
        halves[span] = Component(free_name(name, taken), body.between(*span), part.thin_features)
    return [halves[span] for span in spans]


def with_halved_rings(assembly: Assembly) -> Assembly:
    """The pillars clamp the halves of a held ring, and those of any other are glued."""
    taken = {*assembly.parts, *assembly.placed}
    halves = {name: _halves(part, taken) for name, part in assembly.parts.items()}
    if all(len(own) == 1 for own in halves.values()):
        return assembly

    def piece(whole: Instance, half: Component) -> Instance:
        if half.name == whole.part:
            return whole
        name = whole.name + half.name.removeprefix(whole.part)
        return replace(
            whole, name=name, part=half.name, joined=None if whole.member == FRAME else "glue"
        )

    pieces = {
        each.name: [piece(each, half) for half in halves[each.part]] for each in assembly.instances
    }
    cut = in_pieces(assembly, (half for own in halves.values() for half in own), pieces)
    gluings = {
        upper.name: f"in its place, with glue between it and {lower.part}"
        for own in pieces.values()
        for lower, upper in pairwise(own)
        if upper.member != FRAME
    }
    mounts = replace(cut.mounts, placings={**cut.mounts.placings, **gluings})
    return replace(cut, mounts=mounts)
