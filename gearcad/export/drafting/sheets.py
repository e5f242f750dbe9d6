"""What every drawing has: a border, a title block, a standard scale, and tables."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from textwrap import wrap

import numpy as np

from gearcad.export.drafting.paper import TEXT, Lettering, Paper, Pen, width_of
from gearcad.geometry.inch import INCH
from gearcad.geometry.outline import Circle

# ISO A3, and ANSI B.
A3, TABLOID = 420 + 297j, 17 * INCH + 11j * INCH
MARGIN, PADDING = 10, 1.5
# The column at the right, which holds the tables and the title block.
COLUMN, ROW, LEAST_ROW, TITLE_ROW = 128, 4.4, 3.7, 9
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


def _write_row(
    paper: Paper,
    cells: Sequence[str],
    shares: Sequence[float],
    at: complex,
    height: float,
    pen: Pen | None,
) -> None:
    stops = at + COLUMN * np.cumsum([0, *shares])
    for words, (low, high) in zip(cells, pairwise(stops.tolist()), strict=False):
        if pen:
            paper.draw([_rectangle(low, high + 1j * height)], pen)
        _write_within(
            paper, words, low + 1.25j * height / ROW, (high - low).real, 2.8 * height / ROW
        )


@dataclass(frozen=True)
class Sheets:
    """The paper and the units of one design's drawings."""

    design: str
    is_inch: bool
    process: str | None
    # Between two axes, and of a tooth; plus or minus, as the proof of the meshes assumes them.
    place_tolerance: float
    thickness_tolerance: float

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

    def overall(self, millimetres: float) -> str:
        """For reference only: in brackets, to a tenth of a millimetre or five thousandths."""
        step = 0.005 * INCH if self.is_inch else 0.1
        return f"({self.length(step * round(millimetres / step))})"

    @property
    def is_machined(self) -> bool:
        return self.process in (None, "machined")

    def diameter(self, radius: float, fit: str = "") -> str:
        """With its fit, if it has one."""
        return f"Ø{self.length(2 * radius)} {fit}".rstrip()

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

    def tabled(self, first: Paper, schedules: Iterable[Schedule]) -> list[Paper]:
        """The tables run down the first page's column, and on over further pages."""
        pages = [first]
        right = self.size.real - MARGIN - COLUMN
        top, bottom = self.size.imag - MARGIN, MARGIN + 4 * TITLE_ROW + 3
        at = complex(right, top)
        schedules = [each for each in schedules if each.rows]
        # Rows close up a little, if that saves a sheet.
        room = top - bottom - 2 * len(schedules) - 2 * ROW
        row = min(room / max(sum(len(each.rows) + 1 for each in schedules), 1), ROW)
        row = row if row >= LEAST_ROW else ROW
        for schedule in schedules:
            at -= 2j * (at.imag < top)
            heading = schedule.heading.upper()
            for rank, cells in enumerate(schedule.rows):
                if at.imag - row * (1 if rank else 3) < bottom:
                    at = complex(at.real + COLUMN + 4, top)
                if at.real > right:
                    pages.append(self.paper())
                    at = complex(MARGIN, top)
                if not rank or at.imag == top:
                    at -= 1j * row
                    _write_row(
                        pages[-1], [heading + ", CONTINUED" * bool(rank)], (1,), at, row, "outline"
                    )
                at -= 1j * row
                if len(cells) > 1:
                    _write_row(pages[-1], cells, schedule.shares, at, row, "thin")
                else:
                    _write_row(pages[-1], cells, (1,), at, row, None)
        return pages

    def titled(
        self, scales: Sequence[tuple[Paper, str]], part: str, material: str, quantity: int
    ) -> list[Paper]:
        """Each page, which comes with its scale, gets a title block."""
        general = "ISO 2768-m" if self.is_machined else "as the process gives"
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
