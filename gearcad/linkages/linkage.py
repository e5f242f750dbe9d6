"""The kind `linkage`: any links, drawn once in an assembled position."""

from cmath import rect
from collections.abc import Iterator
from itertools import combinations
from math import radians
from typing import Annotated, Literal

import numpy as np
from pydantic import Field

from gearcad.assembly.draft import Analysis
from gearcad.geometry.curves import Floats
from gearcad.inputs.fields import (
    MOST_LENGTH,
    Degrees,
    Distance,
    Length,
    Model,
    Name,
    NamePair,
)
from gearcad.inputs.markers import Flag, Row
from gearcad.inputs.names import check_names, known
from gearcad.linkages.chain import GROUND, Chain, Slide
from gearcad.linkages.planar import Planar
from gearcad.linkages.plates import TOP_PLATE
from gearcad.validation.errors import InputError
from gearcad.validation.fixes import FixCandidates
from gearcad.validation.report import Finding

MOST_LINKS, MOST_POINTS = 12, 40
Coordinate = Annotated[Distance, Field(ge=-MOST_LENGTH, le=MOST_LENGTH)]


class Point(Model):
    x: Coordinate
    y: Coordinate


class SlideKeys(Model):
    point: Name
    """The pin that slides."""
    on: Name = GROUND
    """The link that has the slot; the ground by default."""
    angle: Degrees | None = None
    """The slot's direction as drawn."""
    through: Name | None = None
    """In place of the angle: a point that the slot's line passes through."""


class Dimension(Model):
    between: NamePair
    length: Length


class Linkage(Planar):
    """Any planar linkage of pins and slides."""

    kind: Literal["linkage"] = "linkage"
    points: Annotated[
        dict[str, Point], Row(("x", "y")), Field(min_length=2, max_length=MOST_POINTS)
    ]
    """Each by its name, in one assembled position."""
    links: Annotated[
        dict[str, Annotated[list[Name], Field(min_length=1)]],
        Field(min_length=2, max_length=MOST_LINKS),
    ]
    """The points of each link, one of which is the ground. A point on several links is a pin."""
    input: Name
    """The link that is turned."""
    output: Annotated[Name | None, Flag.NO_FLAG] = None
    """A link, or a pin that slides on the ground."""
    slides: Annotated[list[SlideKeys], Field(max_length=MOST_POINTS)] = Field(default_factory=list)
    keyed: Annotated[list[NamePair], Field(max_length=MOST_LINKS)] = Field(default_factory=list)
    """Pairs of links that are fast to the pin that they share, and so turn as one."""
    lengths: Annotated[
        list[Dimension],
        Flag.VERBATIM,
        Row(("between", "between", "length")),
        Field(max_length=MOST_POINTS),
    ] = Field(default_factory=list)
    """Exact distances, to which roughly drawn points are moved."""

    def _check_combination(self) -> None:
        super()._check_combination()
        check_names("links", self.links, TOP_PLATE)
        check_names("points", self.points)
        known("links", GROUND, self.links)
        known("input", self.input, [name for name in self.links if name != GROUND])
        known(
            "output",
            self.output or GROUND,
            [*self.links, *(each.point for each in self.slides if each.on == GROUND)],
        )
        for name, own in self.links.items():
            places = [self.points[known(f"links.{name}", point, self.points)] for point in own]
            if len(set(places)) < max(len(own), 1 + (name != GROUND)):
                raise InputError(
                    f"links.{name} should have two or more points, each in another place"
                )
        for name in self.points.keys() - {point for own in self.links.values() for point in own}:
            raise InputError(f"points.{name} is on no link")
        for index, slide in enumerate(self.slides):
            key = f"slides.{index}"
            if (
                known(f"{key}.point", slide.point, self.points)
                in self.links[known(f"{key}.on", slide.on, self.links)]
            ):
                raise InputError(
                    f"{key}: {slide.point} is fixed to {slide.on}, so it cannot slide on it"
                )
            if (slide.angle is None) == (slide.through is None):
                raise InputError(f"{key}: give exactly one of angle and through")
            if (
                slide.through
                and self.points[known(f"{key}.through", slide.through, self.points)]
                == self.points[slide.point]
            ):
                raise InputError(f"{key}.through should be in another place than the pin")
        for index, pair in enumerate(self.keyed):
            first, second = (
                {*self.links[known(f"keyed.{index}", name, self.links)]} for name in pair
            )
            if len(first & second) != 1 or GROUND in pair:
                raise InputError(
                    f"keyed.{index}: the two should be moving links that share one pin"
                )
        for index, span in enumerate(self.lengths):
            if len({*span.between}) < 2 or not any(
                {*span.between} <= {*own} for own in self.links.values()
            ):
                raise InputError(f"lengths.{index}: its two points should be on one link")

    def _direction(self, slide: SlideKeys, points: dict[str, complex]) -> complex:
        along = (
            points[slide.point] - points[slide.through]
            if slide.through
            else rect(1, radians(slide.angle or 0))
        )
        return along / abs(along)

    def _fitted(self, drawn: dict[str, complex]) -> tuple[dict[str, complex], float]:
        """The points, moved as little as gives every length; and the greatest error left."""
        free = [name for name in drawn if name not in self.links[GROUND]]

        def moved(shifts: Floats) -> dict[str, complex]:
            return drawn | {
                name: drawn[name] + complex(*pair)
                for name, pair in zip(free, shifts.reshape(-1, 2), strict=True)
            }

        def errors(shifts: Floats) -> Floats:
            at = moved(shifts)
            lengths = [
                abs(at[each.between[0]] - at[each.between[1]]) - each.length
                for each in self.lengths
            ]
            astray = [
                ((at[each.point] - drawn[each.point]) / self._direction(each, drawn)).imag
                for each in self.slides
                if each.on == GROUND
            ]
            return np.array([0.0, *lengths, *astray])

        shifts: Floats = np.zeros(2 * len(free))
        for _ in range(30 if free else 0):
            if abs(now := errors(shifts)).max() < 1e-12:
                break
            slopes = (
                np.array([errors(shifts + 1e-6 * row) - now for row in np.eye(len(shifts))]).T
                / 1e-6
            )
            shifts = shifts - np.linalg.lstsq(slopes, now, 1e-6)[0]
        return moved(shifts), float(abs(errors(shifts)).max())

    def _chain(self, analysis: Analysis) -> Chain | None:
        points, error = self._fitted(
            {name: complex(each.x, each.y) for name, each in self.points.items()}
        )
        if error > 1e-7:
            message = (
                f"no position near the drawing has all the lengths: one is out by {error:.3g} mm"
            )
            analysis.passes(Finding("closure", "links", "fail", message, error, 0))
            return None
        slides = [Slide(each.point, each.on, self._direction(each, points)) for each in self.slides]
        keyed = (
            (pin, one, other)
            for one, other in self.keyed
            for pin in self.links[one]
            if pin in self.links[other]
        )
        return Chain(
            points,
            {GROUND: self.links[GROUND]} | self.links,
            slides,
            self.input,
            self.output,
            tuple(keyed),
        )

    def _fix_candidates(self, failure: Finding) -> Iterator[FixCandidates]:
        yield from super()._fix_candidates(failure)
        if failure.id == "closure":
            yield [
                *({f"lengths.{index}": None} for index in range(len(self.lengths))),
                {"lengths": None},
            ]
        if failure.id == "mobility":
            yield ({f"links.{name}": None} for name in reversed(self.links))
            yield (
                {"links.tie": list(pair)}
                for pair in combinations(self.points, 2)
                if (failure.value or 0) > 1
            )
            yield ({"input": name} for name in self.links)

    def _fallback_designs(self) -> FixCandidates:
        points = {"A": [0, 0], "B": [0, 25], "C": [80, 55], "D": [90, 0]}
        links = {
            GROUND: ["A", "D"],
            "crank": ["A", "B"],
            "coupler": ["B", "C"],
            "rocker": ["D", "C"],
        }
        others = "slides", "keyed", "lengths", "stroke", "link_width", "pin_diameter", "output"
        return [dict.fromkeys(others) | {"points": points, "links": links, "input": "crank"}]
