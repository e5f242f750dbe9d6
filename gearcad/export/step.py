"""STEP: AP214 in millimetres."""

from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import cycle
from pathlib import Path
from typing import TYPE_CHECKING

from gearcad.validation.report import Placement

if TYPE_CHECKING:
    import cadquery

COLORS = [(0.90, 0.62, 0.0), (0.34, 0.71, 0.91), (0.55, 0.57, 0.60)]


def assemble(
    solids: Mapping[str, "cadquery.Solid"], placements: Sequence[Placement]
) -> "cadquery.Assembly":
    import cadquery

    colors = {name: cadquery.Color(*color) for name, color in zip(solids, cycle(COLORS))}
    totals = Counter(placement.part for placement in placements)
    placed: Counter[str] = Counter()
    assembly = cadquery.Assembly(name="assembly")
    for placement in placements:
        part = placement.part
        placed[part] += 1
        position = cadquery.Vector(placement.x, placement.y, placement.z)
        assembly.add(
            solids[part],
            name=f"{part}_{placed[part]}" if totals[part] > 1 else part,
            color=colors[part],
            loc=cadquery.Location(position, cadquery.Vector(0, 0, 1), placement.angle),
        )
    return assembly


def write_step(shape: "cadquery.Solid | cadquery.Assembly", name: str, path: Path) -> None:
    import cadquery
    from cadquery.occ_impl.exporters.assembly import exportAssembly

    named = cadquery.Assembly(shape, name=name) if isinstance(shape, cadquery.Solid) else shape
    # Curves on surfaces double the file, and every reader works them out again.
    if not exportAssembly(named, str(path), write_pcurves=False):
        raise OSError(f"the CAD kernel could not write {path.name}")
