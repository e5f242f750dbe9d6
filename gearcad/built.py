"""A checked design's parts, and their way to the disk."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from gearcad.errors import InputError
from gearcad.export.dxf import write_dxf
from gearcad.export.folder import update_folder
from gearcad.export.step import write_assembly, write_step
from gearcad.export.stl import write_stl
from gearcad.part import Part
from gearcad.validation.report import Report

if TYPE_CHECKING:
    import cadquery

WRITERS: dict[str, Callable[[Part, Path], None]] = {
    "step": write_step,
    "dxf": lambda part, path: write_dxf(part._outline, path),
    "stl": lambda part, path: write_stl(part._outline, part.width, path),
}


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

    def assembly(self) -> "cadquery.Assembly":
        """Every part named, coloured and placed. Copies of a part share one solid."""
        solids = {name: part.solid() for name, part in self.parts.items()}
        from gearcad.export.solid import assemble

        return assemble(solids, self.report.assembly)

    def export(
        self, folder: str | PathLike[str], formats: Iterable[str] = tuple(WRITERS)
    ) -> list[Path]:
        """Writes the parts and report.json. No file is replaced until all have been made."""
        write = partial(self._write, known_formats(formats))
        return update_folder(Path(folder), self._fingerprint, write)

    def _write(self, formats: list[str], folder: Path) -> None:
        report = self.report
        for suffix in formats:
            for name, part in self.parts.items():
                WRITERS[suffix](part, folder / f"{name}.{suffix}")
        if "step" in formats and len(self.parts) > 1 and report.assembly:
            write_assembly(report.name, self.parts, report.assembly, folder / "assembly.step")
        (folder / "report.json").write_bytes(report.to_json().encode())
