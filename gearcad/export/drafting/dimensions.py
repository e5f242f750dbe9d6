"""Dimensions and leaders. ezdxf lays out their lines and arrows, and we place their text."""

from cmath import rect
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from math import pi

import numpy as np
from ezdxf.document import Drawing
from ezdxf.entities.insert import Insert
from ezdxf.entities.line import Line
from ezdxf.entities.solid import Solid
from ezdxf.layouts.layout import Modelspace

from gearcad.export.drafting.paper import DESCENT, TEXT, Lettering, Paper, Pen, width_of
from gearcad.geometry.curves import Points

# From one dimension's line to the next, and from a line up to its text's baseline.
TIER, LIFT = 7.0, DESCENT * TEXT + 0.85
STYLE = {"dimasz": 2.4, "dimexo": 1, "dimexe": 0.5, "dimtsz": 0, "dimblk": "", "dimtad": 1}


@dataclass(frozen=True)
class Dimension:
    """Between two points of the paper."""

    start: complex
    end: complex
    words: str


@dataclass(frozen=True)
class Placed:
    """From a view's own millimetres to the paper."""

    paper: Paper
    origin: complex
    scale: float

    def at(self, point: complex) -> complex:
        """On the paper."""
        return self.origin + self.scale * point

    def draw(self, lines: Iterable[Points | list[complex]], pen: Pen) -> None:
        """Each is a row of points."""
        self.paper.draw((self.origin + self.scale * np.asarray(line) for line in lines), pen)

    def dimension(self, start: complex, end: complex, words: str) -> Dimension:
        """Between two of its points."""
        return Dimension(self.at(start), self.at(end), words)

    def centre_line(self, start: complex, end: complex) -> None:
        """It runs a little beyond both points."""
        beyond = 3 * (end - start) / abs(end - start)
        self.paper.draw([[self.at(start) - beyond, self.at(end) + beyond]], "chain")


def _draw_lines(
    paper: Paper, space: Modelspace, dimension: Dimension, base: complex, along: complex
) -> None:
    first, second, on = ((at.real, at.imag) for at in (dimension.start, dimension.end, base))
    angle = float(np.angle(along, deg=True))
    made = space.add_linear_dim(on, first, second, text=".", angle=angle, override=STYLE)
    made.render()
    for entity in made.dimension.virtual_entities():
        for part in entity.virtual_entities() if isinstance(entity, Insert) else [entity]:
            if isinstance(part, Line):
                paper.draw([[complex(*part.dxf.start.vec2), complex(*part.dxf.end.vec2)]])
            elif isinstance(part, Solid):
                paper.fill(np.array([complex(*corner.vec2) for corner in part.vertices()]))


def stack(paper: Paper, dimensions: Iterable[Dimension], edge: complex, outward: complex) -> None:
    """In tiers beyond a point on a view's edge, the shortest nearest. `outward` is 1, 1j or -1j."""
    along = 1j if outward == 1 else 1

    def ends(dimension: Dimension) -> list[float]:
        return sorted(((at - edge) / along).real for at in (dimension.start, dimension.end))

    tiers = sorted(dimensions, key=lambda each: np.ptp(ends(each)))
    bases = [edge + outward * TIER * (tier + 1) for tier in range(len(tiers))]
    space = Drawing.new().modelspace()
    for dimension, base in zip(tiers, bases, strict=True):
        _draw_lines(paper, space, dimension, base, along)
    outermost = max((ends(each)[1] for each in tiers), default=0)
    for dimension, base in zip(tiers, bases, strict=True):
        low, high = ends(dimension)
        width = width_of(dimension.words)
        # In the middle, or else on its line drawn on to one side.
        starts = [((low + high - width) / 2, None), (high + 2, high), (low - 2 - width, low)]
        starts += [(outermost + more, high) for more in range(2, 30, 3)]
        paper.write_clear(
            (
                Lettering(dimension.words, base + along * complex(start, LIFT), along),
                []
                if joint is None
                else [base + along * joint, base + along * (start + width * (start > joint))],
            )
            for start, joint in starts
        )


def _beside(
    words: str, center: complex, radius: float
) -> Iterator[tuple[Lettering, list[complex]]]:
    half = complex(width_of(words), TEXT) / 2
    for reach in range(2, 80, 3):
        for turn in (1, -1, 3, -3, 5, -5, 7, -7, 2, -2, 6, -6):
            way = rect(1, turn * pi / 8)
            # From the middle of the text to its edge, along the leader.
            inset = min(half.real / max(abs(way.real), 1e-9), half.imag / max(abs(way.imag), 1e-9))
            end = center + way * (radius + reach)
            yield Lettering.centred(words, end + way * (inset + 0.6)), [center + way * radius, end]


def tag(paper: Paper, words: str, center: complex, radius: float) -> None:
    """Names a circle, on as short a leader as finds a clear place."""
    paper.write_clear(_beside(words, center, radius))


def reaching(points: Points, way: complex) -> complex:
    """The point that lies furthest this way, and of those the furthest up and to the right."""
    return complex(
        points[np.argmax((points / way).real.round(5) + 1e-9 * (points.real + points.imag))]
    )
