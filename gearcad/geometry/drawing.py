"""What a flat file holds: paths to cut, and marks to engrave."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from gearcad.geometry import tolerances
from gearcad.geometry.curves import Arc, Floats, Points
from gearcad.geometry.fitting import fit_arcs
from gearcad.geometry.outline import Circle, Loop, Outline


@dataclass(frozen=True)
class Label:
    """Text to engrave."""

    text: str
    center: complex
    height: float


@dataclass(frozen=True)
class ArcChain:
    """A closed path: where each arc starts, and the angle through which it turns."""

    starts: Points
    sweeps: Floats


Mark = Label | Circle | Arc
LAYERS = {Label: "LABELS", Circle: "PITCH_CIRCLES", Arc: "TIMING_MARKS"}


@dataclass(frozen=True)
class Piece:
    """One part of a drawing, turned about its own axis and then moved."""

    outline: Outline
    marks: tuple[Mark, ...] = ()
    turn: complex = 1
    at: complex = 0

    def _circle(self, circle: Circle) -> Circle:
        return Circle(circle.radius, self.at + self.turn * circle.center)

    def cuts(self) -> Iterator[Circle | ArcChain]:
        """Holes first: a cutter that follows file order ends them before the part drops free."""
        for boundary in (*self.outline.holes, self.outline.outer):
            if isinstance(boundary, Circle):
                yield self._circle(boundary)
            else:
                chain = arc_chain(boundary)
                yield ArcChain(self.at + self.turn * chain.starts, chain.sweeps)

    def placed_marks(self) -> Iterator[Mark]:
        """Its marks, where the drawing has them."""
        for mark in self.marks:
            if isinstance(mark, Circle):
                yield self._circle(mark)
            elif isinstance(mark, Arc):
                yield Arc(self.at + self.turn * mark.start, self.at + self.turn * mark.end)
            else:
                yield Label(mark.text, self.at + self.turn * mark.center, mark.height)


@dataclass(frozen=True)
class Drawing:
    """In cutting order. `size` is that of a sheet, whose corner is the origin."""

    pieces: list[Piece]
    size: complex | None = None


def arc_chain(loop: Loop, tolerance: float = tolerances.DXF) -> ArcChain:
    """A whole loop as arcs and lines."""
    arcs = [arc for segment in loop.segments for arc in fit_arcs(segment, tolerance)]
    starts = loop.repeated(np.array([arc.start for arc in arcs], complex)).ravel()
    return ArcChain(starts, np.tile([arc.sweep for arc in arcs], loop.repeats))
