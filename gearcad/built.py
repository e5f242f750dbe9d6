"""A checked design's parts, and their way to the disk."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING

from gearcad.errors import ExportError, InputError
from gearcad.export.dxf import write_dxf
from gearcad.export.step import assemble, write_step
from gearcad.export.stl import write_stl
from gearcad.part import Part
from gearcad.validation.report import Report

if TYPE_CHECKING:
    import cadquery

WRITERS: dict[str, Callable[[Part, Path], None]] = {
    "step": lambda part, path: write_step(part.solid(), part.name, path),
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

    def assembly(self) -> "cadquery.Assembly":
        """Every part named, coloured and placed. Copies of a part share one solid."""
        solids = {name: part.solid() for name, part in self.parts.items()}
        return assemble(solids, self.report.assembly)

    def export(
        self, folder: str | PathLike[str], formats: Iterable[str] = tuple(WRITERS)
    ) -> list[Path]:
        """Writes the parts and report.json. No file is replaced until all have been made."""
        target, chosen = Path(folder), known_formats(formats)
        try:
            target.mkdir(parents=True, exist_ok=True)
            with TemporaryDirectory(dir=target, prefix=".gearcad-") as staging:
                self._write(Path(staging), chosen)
                staged = sorted(Path(staging).iterdir())
                return [path.replace(target / path.name) for path in staged]
        except OSError as error:
            raise ExportError(f"cannot write to {target}: {error.strerror or error}") from error

    def _write(self, folder: Path, formats: list[str]) -> None:
        for suffix in formats:
            for name, part in self.parts.items():
                WRITERS[suffix](part, folder / f"{name}.{suffix}")
        if "step" in formats and len(self.parts) > 1 and self.report.assembly:
            write_step(self.assembly(), "assembly", folder / "assembly.step")
        (folder / "report.json").write_text(self.report.to_json(), encoding="utf-8")
