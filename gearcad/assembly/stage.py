"""What there is to see: shapes, how they move from frame to frame, and plots beside them."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Literal

import numpy as np

from gearcad.geometry.body import Body, outline_of
from gearcad.geometry.curves import Floats, Points
from gearcad.geometry.outline import Circle, Outline

Style = Literal["part", "pitch", "base", "action", "contact", "path", "point", "fault"]
# Open lines are points; a circle of no radius is a dot.
Shape = Outline | Circle | Points


@dataclass(frozen=True)
class Track:
    """A place and an angle in radians for every frame. Where the place is NaN, nothing is shown."""

    places: Points
    angles: Floats

    @staticmethod
    def turning(angles: Floats, at: complex = 0) -> "Track":
        return Track(np.full(len(angles), at, complex), angles)

    @staticmethod
    def moving(places: Points) -> "Track":
        return Track(places, np.zeros(len(places)))

    def moved(self, points: Points, frame: int) -> Points:
        return np.asarray(self.places[frame] + np.exp(1j * self.angles[frame]) * points)


@dataclass(frozen=True)
class Actor:
    shape: Shape
    track: Track
    style: Style = "part"
    # For a part: its name, and the heights that it takes up.
    part: str = ""
    heights: tuple[float, float] = (0.0, 1.0)

    def lines(self, tolerance: float) -> list[Points]:
        """In its own frame. Closed ones end where they start."""
        shape = self.shape
        if isinstance(shape, np.ndarray):
            return [shape]
        boundaries = (shape,) if isinstance(shape, Circle) else (shape.outer, *shape.holes)
        return [np.append(loop := each.polyline(tolerance), loop[0]) for each in boundaries]


@dataclass(frozen=True)
class Plot:
    title: str
    values: Floats


# The lower left and the upper right corner.
Window = tuple[complex, complex]


@dataclass
class Stage:
    """`clock` is what the scrubber reads at each frame, in `unit`."""

    clock: Floats
    unit: str
    actors: list[Actor] = field(default_factory=list)
    plots: list[Plot] = field(default_factory=list)
    caption: str = ""
    window: Window | None = None
    # Where a refused design goes wrong, and when.
    focus: Window | None = None
    first_frame: int = 0

    @property
    def still(self) -> Track:
        return Track.turning(np.zeros(len(self.clock)))

    def add_body(self, part: str, body: Body, track: Track, z: float = 0.0) -> None:
        self.actors += [
            Actor(outline, track, "part", part, (z + bottom, z + top))
            for outline, bottom, top in _layers(body)
        ]

    def add_faults(self, shapes: Iterable[Shape], track: Track) -> None:
        self.actors += [Actor(shape, track, "fault") for shape in shapes]

    def in_order(self) -> list[Actor]:
        """Parts from the lowest up, then the lines on top of them."""
        return sorted(self.actors, key=lambda each: (each.style != "part", each.heights[0]))

    def whole(self) -> Window:
        if self.window:
            return self.window
        frames = range(0, len(self.clock), 1 + len(self.clock) // 24)
        shown = [each for each in self.actors if each.style != "contact"]
        outer = [(each.track, each.lines(0.1)[0]) for each in shown]
        points = np.concatenate(
            [track.moved(line, frame) for track, line in outer for frame in frames]
        )
        return window_round(points[np.isfinite(points)], 0.04)


def window_round(points: Points, share: float, margin: float = 0.0) -> Window:
    low, high = (
        complex(points.real.min(), points.imag.min()),
        complex(points.real.max(), points.imag.max()),
    )
    border = (margin + share * abs(high - low)) * (1 + 1j)
    return low - border, high + border


def _layers(body: Body) -> Iterator[tuple[Outline, float, float]]:
    """A gear is seen by its teeth, and any other part by every level."""
    toothed = [wall for wall in body.walls if wall.pitch_radius]
    levels = sorted({z for wall in toothed or body.walls for z in (wall.bottom, wall.top)})
    spans = [(wall.bottom, wall.top) for wall in toothed] or list(pairwise(levels))
    for bottom, top in spans:
        yield from (
            (outline_of(island), bottom, top) for island in body.islands((bottom + top) / 2)
        )
