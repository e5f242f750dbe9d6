"""What each way of making needs, and the checks of what it cannot do."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from gearcad.assembly.draft import Analysis
from gearcad.geometry import tolerances
from gearcad.geometry.body import Body
from gearcad.geometry.chamfer import chamfered_below
from gearcad.geometry.offset import OffsetError
from gearcad.geometry.outline import Circle, Outline
from gearcad.geometry.planar import region_of
from gearcad.validation.grading import at_least
from gearcad.validation.report import Finding


@dataclass(frozen=True)
class Allowances:
    """All in mm."""

    backlash: float = 0.0
    hole_allowance: float = 0.0
    foot_chamfer: float = 0.0
    min_feature: float = 0.0


PROCESSES = {
    None: Allowances(),
    "fdm": Allowances(0.2, 0.2, 0.2, 0.45),
    "resin": Allowances(0.1, 0.1, 0.1, 0.2),
    "laser": Allowances(0.1, 0.0, 0.0, 0.5),
    "machined": Allowances(0.05, 0.0, 0.0, 0.3),
}


def _footed(body: Body, size: float) -> Body:
    walls = tuple(
        chamfered_below(wall, min(size, wall.top / 2))
        if wall.bottom == 0 and not wall.banded[0].lift
        else wall
        for wall in body.walls
    )
    outer, *holes = (wall.rim(0) for wall in walls if wall.bottom == 0)
    if not region_of(Outline(outer, tuple(holes)), tolerances.DXF).is_valid:
        raise OffsetError
    return replace(body, walls=walls)


def add_feet(analysis: Analysis, size: float) -> None:
    """Chamfers every edge on the bed, where a printer's first layer spreads."""
    for name, body in analysis.bodies.items():
        try:
            analysis.bodies[name] = _footed(body, size)
        except OffsetError:
            message = (
                f"a first-layer chamfer of {size:g} mm does not fit this part, and is left off"
            )
            analysis.passes(Finding("foot_chamfer", name, "warn", message, size, 0))


def _features(analysis: Analysis) -> Iterator[tuple[str, float, str]]:
    yield from analysis.features
    for name, body in analysis.bodies.items():
        for wall in body.walls:
            if wall.is_hole and isinstance(wall.boundary, Circle):
                diameter = 2 * wall.boundary.radius
                yield name, diameter, f"a hole is {diameter:.3g} mm across"


def small_features(analysis: Analysis, least: float) -> list[Finding]:
    """The smallest of each part."""
    smallest = {}
    for subject, size, measured in sorted(_features(analysis), key=lambda each: -each[1]):
        fault = least, f"under {least:g} mm, the process cannot make it true"
        smallest[subject] = at_least("min_feature", subject, size, measured, warn=fault)
    return list(smallest.values())


def unflat_parts(analysis: Analysis) -> Iterator[Finding]:
    for name, body in analysis.bodies.items():
        if not body.is_flat:
            message = "a laser cuts only flat parts, and this one is not"
            yield Finding("process", name, "warn", message, 0, 1)
