"""What every drawing has: a border, a title block, a standard scale, and tables."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from textwrap import wrap

import numpy as np

from gearcad.assembly.parts import ShaftSeat
from gearcad.export.drafting.paper import TEXT, Lettering, Paper, width_of
from gearcad.geometry.inch import INCH
from gearcad.geometry.outline import Circle

# ISO A3, and ANSI B.
A3, TABLOID = 420 + 297j, 17 * INCH + 11j * INCH
MARGIN, PADDING = 10, 1.5
# The column at the right, which holds the tables and the title block.
COLUMN, ROW, TITLE_ROW = 128, 4.4, 9
# ISO 5455.
SCALES = 50, 20, 10, 5, 2, 1, 1 / 2, 1 / 5, 1 / 10, 1 / 20, 1 / 50, 1 / 100, 1 / 200, 1 / 1000
NOTE_LETTERS = 82


@dataclass(frozen=True)
class Schedule:
    """A table. A row with one cell runs right across, and `shares` divide the width of the rest."""

    heading: str
    rows: Sequence[Sequence[str]]
    shares: Sequence[float] = (0.52, 0.48)

    @staticmethod
    def of_notes(notes: Iterable[str]) -> "Schedule":
        """Each wrapped to the column."""
        lines = (
            line for note in notes for line in wrap(note, NOTE_LETTERS, subsequent_indent="  ")
        )
        return Schedule("Notes", [[line] for line in lines])


def largest_scale(fits: Callable[[float], bool]) -> float:
    """Of the standard ones."""
    return next(filter(fits, SCALES), SCALES[-1])


def scale_words(scale: float) -> str:
    """Such as 2:1 or 1:5."""
    return f"{scale:g}:1" if scale >= 1 else f"1:{1 / scale:g}"


def _rectangle(low: complex, high: complex) -> list[complex]:
    return [low, complex(high.real, low.imag), high, complex(low.real, high.imag), low]


def _write_within(paper: Paper, words: str, at: complex, width: float, size: float = TEXT) -> None:
    """Smaller, if that is what it takes."""
    if words := " ".join(words.split()):
        fitting = TEXT * (width - 2 * PADDING) / max(width_of(words), 1e-9)
        paper.write(Lettering(words, at + PADDING, size=min(size, fitting)))


@dataclass(frozen=True)
class Sheets:
    """The paper and the units of one design's drawings."""

    design: str
    is_inch: bool
    process: str | None

    @property
    def size(self) -> complex:
        return TABLOID if self.is_inch else A3

    @property
    def field(self) -> tuple[complex, complex]:
        """The corners of the room that the views have."""
        inset = (MARGIN + 4) * (1 + 1j)
        return inset, self.size - inset - COLUMN

    def length(self, millimetres: float) -> str:
        """In the drawing's unit, to a micrometre or a tenth of a thousandth."""
        value, decimals = (millimetres / INCH, 4) if self.is_inch else (millimetres, 3)
        return f"{value:z.{decimals}f}".rstrip("0").rstrip(".")

    def diameter(self, radius: float, seat: ShaftSeat | None = None) -> str:
        """With the seat's fit, if it is of that size."""
        is_fitted = seat and abs(2 * radius - seat.diameter) < 1e-6
        fit = f" {seat.fit.upper()}" if seat and seat.fit and is_fitted else ""
        return f"Ø{self.length(2 * radius)}{fit}"

    def paper(self) -> Paper:
        """With its border."""
        paper = Paper(self.size)
        paper.draw([_rectangle(MARGIN * (1 + 1j), self.size - MARGIN * (1 + 1j))], "outline")
        return paper

    def _title_block(self, paper: Paper, rows: Sequence[dict[str, str]]) -> None:
        for level, cells in enumerate(reversed(rows)):
            width = COLUMN / len(cells)
            for place, (label, words) in enumerate(cells.items()):
                low = complex(
                    self.size.real - MARGIN - COLUMN + place * width, MARGIN + level * TITLE_ROW
                )
                paper.draw([_rectangle(low, low + complex(width, TITLE_ROW))], "outline")
                _write_within(paper, label, low + 6.4j, width, 2)
                _write_within(paper, words, low + 1.8j, width, 3.6)

    def _rows(
        self, schedules: Iterable[Schedule]
    ) -> Iterator[tuple[Sequence[str], Sequence[float]]]:
        """Each with its columns' shares; a heading has none."""
        for schedule in (each for each in schedules if each.rows):
            yield [schedule.heading.upper()], ()
            yield from ((row, schedule.shares if len(row) > 1 else (1,)) for row in schedule.rows)

    def tabled(self, first: Paper, schedules: Iterable[Schedule]) -> list[Paper]:
        """The tables run down the first page's column, and on over further pages."""
        pages = [first]
        right = self.size.real - MARGIN - COLUMN
        top, bottom = self.size.imag - MARGIN, MARGIN + 4 * TITLE_ROW + 3
        at = complex(right, top)
        for cells, shares in self._rows(schedules):
            at -= 2j * (not shares and at.imag < top)
            if at.imag - ROW * (1 if shares else 3) < bottom:
                at = complex(at.real + COLUMN + 4, top)
            if at.real > right:
                pages.append(self.paper())
                at = complex(MARGIN, top)
            at -= 1j * ROW
            stops = at + COLUMN * np.cumsum([0, *(shares or [1])])
            for words, low, high in zip(cells, stops.tolist(), stops[1:].tolist(), strict=False):
                if shares != (1,):
                    pages[-1].draw(
                        [_rectangle(low, high + 1j * ROW)], "thin" if shares else "outline"
                    )
                _write_within(pages[-1], words, low + 1.25j, (high - low).real, 2.8)
        return pages

    def titled(
        self, scales: Sequence[tuple[Paper, str]], part: str, material: str, quantity: int
    ) -> list[Paper]:
        """Each page, which comes with its scale, gets a title block."""
        general = "ISO 2768-m" if self.process in (None, "machined") else "as the process gives"
        for number, (paper, scale) in enumerate(scales, start=1):
            rows = [
                {"PART": part},
                {"DESIGN": self.design, "MATERIAL": material},
                {
                    "QUANTITY": str(quantity),
                    "PROCESS": self.process or "any",
                    "TOLERANCES NOT GIVEN": general,
                },
                {
                    "SCALE": scale,
                    "UNITS": "inches" if self.is_inch else "mm",
                    "PROJECTION": "third angle",
                    "SHEET": f"{number} of {len(scales)}",
                },
            ]
            self._title_block(paper, rows)
        return [paper for paper, _ in scales]


def circle_line(radius: float, center: complex = 0) -> list[complex]:
    """A closed row of points."""
    points = Circle(radius, center).polyline(radius / 2000)
    return [*points.tolist(), complex(points[0])]
