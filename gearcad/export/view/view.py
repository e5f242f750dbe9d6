"""A diagram made ready to draw: its parts as outlines, under its lines."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from gearcad.assembly.assembly import Assembly
from gearcad.assembly.diagram import Diagram, Overlay, Plot, Window, layers
from gearcad.assembly.parts import Shape
from gearcad.export.colors import colors_of
from gearcad.geometry.curves import Floats, Points
from gearcad.geometry.outline import Circle
from gearcad.validation.figures import Units


@dataclass(frozen=True)
class View:
    """`clock` is what the slider reads at each frame, in `unit`."""

    clock: Floats
    unit: str
    overlays: Sequence[Overlay]
    plots: Sequence[Plot] = ()
    caption: str = ""
    window: Window | None = None
    # Where a refused design goes wrong, and when.
    focus: Window | None = None
    first_frame: int = 0
    # What the slider reads the position of.
    driver: str = ""

    @property
    def colors(self) -> dict[str, str]:
        """Each part's, as CSS writes it."""
        names = dict.fromkeys(overlay.part for overlay in self.overlays if overlay.style == "part")
        return {
            name: "#" + bytes(round(255 * each) for each in color).hex()
            for name, color in colors_of(names).items()
        }

    def read_in(self, units: Units) -> "View":
        """With its slider in these units, if it reads a length."""
        clock, unit = converted_clock(self.clock, self.unit, units)
        return replace(self, clock=clock, unit=unit)

    def in_order(self) -> list[Overlay]:
        """Parts from the lowest up, then the lines on top of them."""
        return sorted(self.overlays, key=lambda each: (each.style != "part", each.heights[0]))

    def whole(self) -> Window:
        """A window that holds everything, in every frame."""
        if self.window:
            return self.window
        frames = slice(None, None, 1 + len(self.clock) // 24)
        shown = (each for each in self.overlays if each.style != "contact")
        swept = [each.poses[frames].moved_flat(lines_of(each.shape, 0.1)[0]) for each in shown]
        points = np.concatenate(swept, axis=None)
        return window_round(points[np.isfinite(points)], 0.04)


def converted_clock(clock: Floats, unit: str, units: Units) -> tuple[Floats, str]:
    """A slider's readings, and their unit with any space before it."""
    scale, symbol = units.converted(unit.strip())
    return scale * clock, unit.replace(unit.strip(), symbol)


def lines_of(shape: Shape, tolerance: float) -> list[Points]:
    """In its own frame, the outer one first. Closed ones end where they start."""
    if isinstance(shape, np.ndarray):
        return [shape]
    boundaries = (shape,) if isinstance(shape, Circle) else (shape.outer, *shape.holes)
    return [np.append(loop := each.polyline(tolerance), loop[0]) for each in boundaries]


def window_round(points: Points, share: float, margin: float = 0.0) -> Window:
    """With a border of this share of its diagonal, and this margin."""
    low = complex(points.real.min(), points.imag.min())
    high = complex(points.real.max(), points.imag.max())
    border = (margin + share * abs(high - low)) * (1 + 1j)
    return low - border, high + border


def _parts(assembly: Assembly, inputs: Floats) -> Iterator[Overlay]:
    for part in assembly.components:
        # A gear is seen by its teeth.
        toothed = [wall for wall in part.body.walls if wall.pitch_radius]
        copies = (each for each in assembly.instances if each.part == part.name)
        for poses in (assembly.poses(each, inputs) for each in copies):
            yield from layers(part.name, part.body, poses, toothed)
            yield from (Overlay(shape, poses, "fault") for shape in part.faults)


def view_of(diagram: Diagram, shows_faults: bool) -> View:
    """The diagram with its assembly's parts drawn in."""
    cycle = diagram.assembly.cycle
    overlays = [*_parts(diagram.assembly, diagram.inputs), *diagram.overlays]
    overlays = [each for each in overlays if shows_faults or each.style != "fault"]
    # In the order of the components, which gives each part the colour that it has in 3D.
    ranks = {part.name: rank for rank, part in enumerate(diagram.assembly.components)}
    return View(
        diagram.inputs + cycle.zero if diagram.clock is None else diagram.clock,
        cycle.unit,
        sorted(overlays, key=lambda overlay: ranks.get(overlay.part, len(ranks))),
        diagram.plots,
        diagram.caption,
        diagram.window,
        driver=diagram.driver or cycle.driver,
    )
