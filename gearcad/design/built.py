"""A checked design's parts, and their way to the disk."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from gearcad.assembly.draft import Analysis
from gearcad.assembly.stage import Stage
from gearcad.design.part import Part
from gearcad.export.dxf import write_dxf
from gearcad.export.folder import update_folder
from gearcad.export.glb import write_glb
from gearcad.export.step import write_assembly, write_step
from gearcad.export.stl import write_stl
from gearcad.export.svg import write_svg
from gearcad.export.table import write_table
from gearcad.export.three_mf import on_the_bed, write_3mf
from gearcad.export.view.page import write_html
from gearcad.export.view.picture import write_gif, write_png
from gearcad.geometry.triangles import Triangles, triangulate
from gearcad.validation.errors import InputError
from gearcad.validation.report import Placement, Report

if TYPE_CHECKING:
    import cadquery

DEFAULT_FORMATS = ("step", "dxf", "stl")


def known_formats(formats: Iterable[str] | str) -> list[str]:
    names = formats.split(",") if isinstance(formats, str) else formats
    chosen = list(dict.fromkeys(name.strip().lower() for name in names))
    for name in chosen:
        if name not in WRITERS:
            raise InputError(f"formats: {name!r} is not one of {', '.join(WRITERS)}")
    return chosen


@dataclass(frozen=True)
class Built:
    parts: dict[str, Part]
    report: Report
    _fingerprint: str
    _analysis: Analysis = field(repr=False)

    @cached_property
    def _meshes(self) -> dict[str, Triangles]:
        return {name: triangulate(part._body) for name, part in self.parts.items()}

    @cached_property
    def _stage(self) -> Stage | None:
        return self._analysis.stage()

    @property
    def _placements(self) -> Sequence[Placement]:
        """A forced build may have no assembly."""
        return self.report.assembly or [Placement(name) for name in self.parts]

    def assembly(self) -> "cadquery.Assembly":
        """Every part named, coloured and placed. Copies of a part share one solid."""
        solids = {name: part.solid() for name, part in self.parts.items()}
        from gearcad.export.solid import assemble

        return assemble(solids, self.report.assembly)

    def export(
        self, folder: str | PathLike[str], formats: Iterable[str] = DEFAULT_FORMATS
    ) -> list[Path]:
        """Writes the parts and report.json. No file is replaced until all have been made."""
        write = partial(self._write, known_formats(formats))
        return update_folder(Path(folder), self._fingerprint, write)

    def _write(self, formats: list[str], folder: Path) -> None:
        for name in formats:
            WRITERS[name](self, folder)
        (folder / "report.json").write_bytes(self.report.to_json().encode())


def _step(built: Built, folder: Path) -> None:
    for name, part in built.parts.items():
        write_step(part, folder / f"{name}.step")
    report = built.report
    if len(built.parts) > 1 and report.assembly:
        write_assembly(report.name, built.parts, report.assembly, folder / "assembly.step")


def _dxf(built: Built, folder: Path) -> None:
    for name, drawing in built._analysis.drawings.items():
        write_dxf(drawing, folder / f"{name}.dxf")


def _svg(built: Built, folder: Path) -> None:
    for name, drawing in built._analysis.drawings.items():
        write_svg(drawing, folder / f"{name}.svg")


def _3mf(built: Built, folder: Path) -> None:
    meshes, placements = built._meshes, built._placements
    if not meshes:
        return
    write_3mf(meshes, on_the_bed(meshes, [each.part for each in placements]), folder / "parts.3mf")
    if len(built.report.assembly) > 1:
        write_3mf(meshes, placements, folder / "assembly.3mf")


def _glb(built: Built, folder: Path) -> None:
    if built.parts:
        write_glb(built._meshes, built._placements, folder / "assembly.glb")


def _stl(built: Built, folder: Path) -> None:
    for name, mesh in built._meshes.items():
        write_stl(mesh, folder / f"{name}.stl")


def _html(built: Built, folder: Path) -> None:
    write_html(built.report, built._stage, folder / "report.html")


def _png(built: Built, folder: Path) -> None:
    if built._stage:
        write_png(built._stage, folder / "picture.png")


def _gif(built: Built, folder: Path) -> None:
    if built._stage:
        write_gif(built._stage, folder / "motion.gif")


def _csv(built: Built, folder: Path) -> None:
    for name, table in built._analysis.tables.items():
        write_table(table(), folder / f"{name}.csv")


WRITERS: dict[str, Callable[[Built, Path], None]] = {
    "step": _step,
    "dxf": _dxf,
    "stl": _stl,
    "html": _html,
    "png": _png,
    "gif": _gif,
    "svg": _svg,
    "3mf": _3mf,
    "glb": _glb,
    "csv": _csv,
}
