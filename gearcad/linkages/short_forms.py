"""The kinds `four_bar` and `slider_crank`: linkages that are given by their lengths."""

from cmath import rect
from collections.abc import Iterator
from math import acos, ceil, radians, sqrt
from typing import Literal

from gearcad.assembly.draft import Analysis
from gearcad.inputs.fields import Length, Model
from gearcad.linkages.chain import GROUND, Chain, Slide
from gearcad.linkages.linkage import Coordinate
from gearcad.linkages.planar import Planar
from gearcad.validation.fixes import FixCandidates
from gearcad.validation.report import Finding

# How far short of a straight line the links have to be, to be drawn there: a cosine.
MOST_ALIGNED = 0.995


class CouplerPoint(Model):
    along: Coordinate
    """From the crank's pin towards the coupler's other end, mm."""
    across: Coordinate = 0
    """To the left of that line, mm."""


class Cranked(Planar):
    crank: Length
    """mm; it turns about the origin."""
    coupler_point: CouplerPoint | None = None

    def _crank_pins(self) -> Iterator[complex]:
        """Places to try drawing it in, the plainest first."""
        middle = sum(self.stroke) / 2 if self.stroke else 0
        steps = (way * step for step in (0, *range(30, 181, 30), *range(1, 180)) for way in (1, -1))
        return (rect(self.crank, radians(middle + step)) for step in steps)

    def _traced(self, points: dict[str, complex]) -> dict[str, complex]:
        if not (point := self.coupler_point):
            return {}
        along = (points["C"] - points["B"]) / abs(points["C"] - points["B"])
        return {"P": points["B"] + along * complex(point.along, point.across)}

    def _unclosed(self, analysis: Analysis) -> None:
        analysis.values["mobility"] = 0
        message = "links of these lengths cannot be put together, or only in a straight line"
        analysis.passes(Finding("closure", "links", "fail", message, 0, 1))


class FourBar(Cranked):
    """A crank, a coupler and a rocker."""

    kind: Literal["four_bar"] = "four_bar"
    ground: Length
    """From the crank's pivot to the rocker's, along +X, mm."""
    coupler: Length
    """mm."""
    rocker: Length
    """mm."""
    branch: Literal["above", "below"] = "above"
    """Which way the coupler and the rocker bend: above or below."""

    def _chain(self, analysis: Analysis) -> Chain | None:
        for pin in self._crank_pins():
            reach = abs(self.ground - pin)
            if (
                reach
                and abs(self.coupler**2 + self.rocker**2 - reach**2)
                < 2 * MOST_ALIGNED * self.coupler * self.rocker
            ):
                lead = acos(
                    (self.coupler**2 + reach**2 - self.rocker**2) / (2 * self.coupler * reach)
                )
                elbow = pin + (self.ground - pin) / reach * rect(
                    self.coupler, lead if self.branch == "above" else -lead
                )
                points = {"A": 0j, "B": pin, "C": elbow, "D": complex(self.ground)}
                traced = self._traced(points)
                links = {
                    GROUND: ["A", "D"],
                    "crank": ["A", "B"],
                    "coupler": ["B", "C", *traced],
                    "rocker": ["D", "C"],
                }
                return Chain(points | traced, links, [], "crank", "rocker")
        self._unclosed(analysis)
        return None

    def _fix_candidates(self, failure: Finding) -> Iterator[FixCandidates]:
        yield from super()._fix_candidates(failure)
        if failure.id in ("closure", "stroke"):
            yield ({"crank": float(f"{self.crank * share:.3g}")} for share in (0.8, 0.6, 0.4, 0.25))
            yield [{"coupler": round(sqrt(abs(self.ground**2 - self.rocker**2) + self.crank**2))}]

    def _fallback_designs(self) -> FixCandidates:
        sizes = {"crank": 0.3, "coupler": 1, "rocker": 0.7}
        others = dict.fromkeys(("stroke", "link_width", "pin_diameter", "coupler_point"))
        return [others | {key: round(share * self.ground, 2) for key, share in sizes.items()}]


class SliderCrank(Cranked):
    """A crank, and a rod whose far end slides along X."""

    kind: Literal["slider_crank"] = "slider_crank"
    rod: Length
    """mm."""
    offset: Coordinate = 0
    """The slide is the line y = offset, mm."""

    def _chain(self, analysis: Analysis) -> Chain | None:
        for pin in self._crank_pins():
            if abs(rise := self.offset - pin.imag) < MOST_ALIGNED * self.rod:
                points = {"A": 0j, "B": pin, "C": pin + complex(sqrt(self.rod**2 - rise**2), rise)}
                traced = self._traced(points)
                links = {GROUND: ["A"], "crank": ["A", "B"], "rod": ["B", "C", *traced]}
                return Chain(points | traced, links, [Slide("C", GROUND, 1)], "crank", "C")
        self._unclosed(analysis)
        return None

    def _fix_candidates(self, failure: Finding) -> Iterator[FixCandidates]:
        yield from super()._fix_candidates(failure)
        yield ({"rod": ceil(factor * (self.crank + abs(self.offset)))} for factor in (1.6, 2.5, 4))

    def _fallback_designs(self) -> FixCandidates:
        others = dict.fromkeys(("stroke", "link_width", "pin_diameter", "coupler_point", "offset"))
        return [others | {"rod": 3 * self.crank}]
