"""What a flat file holds: paths to cut, and marks to engrave."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from gearcad.geometry import tolerances
from gearcad.geometry.curves import Arc, Floats, Points
from gearcad.geometry.fitting import fit_arcs
from gearcad.geometry.outline import Circle, Loop, Outline


@dataclass(frozen=True)
class Label:
    """Text to engrave. `height` is that of its capitals, and `angle` is in degrees."""

    text: str
    center: complex
    height: float
    angle: float = 0.0


@dataclass(frozen=True)
class ArcChain:
    """A closed path: where each arc starts, and the angle through which it turns."""

    starts: Points
    sweeps: Floats

    def extremes(self) -> Points:
        """Its corners, and where an arc reaches furthest along an axis."""
        chords = np.roll(self.starts, -1) - self.starts
        leaving = np.angle(chords) - self.sweeps / 2
        # How far each arc has to turn until it runs along each of the four directions.
        ways = np.sign(self.sweeps)
        turns = ways * (ways * (np.pi / 2 * np.arange(4)[:, None] - leaving) % (2 * np.pi))
        directions, arcs = np.nonzero(abs(turns) < abs(self.sweeps))
        shares = np.expm1(1j * turns[directions, arcs]) / np.expm1(1j * self.sweeps[arcs])
        return np.append(self.starts, self.starts[arcs] + chords[arcs] * shares)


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
                angle = mark.angle + float(np.angle(self.turn, deg=True))
                yield replace(mark, center=self.at + self.turn * mark.center, angle=angle)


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
