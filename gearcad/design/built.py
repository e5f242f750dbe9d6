"""A checked design's parts, and their way to the disk."""

import logging
from collections.abc import Iterable
from dataclasses import dataclass
from functools import partial
from os import PathLike
from pathlib import Path
from textwrap import shorten
from typing import TYPE_CHECKING

from gearcad.design.formats import DEFAULT_FORMATS, WRITERS, Writing, known_formats
from gearcad.design.kind import Assessment
from gearcad.design.part import Part
from gearcad.export.folder import update_folder
from gearcad.export.table import write_table
from gearcad.export.view.page import notebook_html
from gearcad.validation.report import Report

if TYPE_CHECKING:
    import cadquery


@dataclass(frozen=True)
class Built:
    """A design's parts by name, and its report."""

    parts: dict[str, Part]
    report: Report
    _fingerprint: str
    _assessment: Assessment

    def __repr__(self) -> str:
        parts = shorten(", ".join(self.parts), 120, placeholder=" ...")
        return f"<Built {self.report.name!r}: {parts}>"

    def _repr_html_(self) -> str:
        return notebook_html(self.report, self._assessment.views)

    def assembly(self) -> "cadquery.Assembly":
        """Every part named, coloured and placed. Copies of a part share one solid."""
        solids = {name: part.solid() for name, part in self.parts.items()}
        from gearcad.export.solid import assemble

        return assemble(solids, self._assessment.analysis.assembly)

    def export(
        self, folder: str | PathLike[str], formats: Iterable[str] = DEFAULT_FORMATS
    ) -> list[Path]:
        """Writes the parts and report.json. No file is replaced until all have been made."""
        write = partial(self._write, known_formats(formats))
        return update_folder(Path(folder), self._fingerprint, write)

    def _write(self, formats: list[str], folder: Path) -> None:
        writing = Writing(self.report, self._assessment)
        for name in formats:
            logging.getLogger(__name__).info("writing the %s files", name.upper())
            WRITERS[name](writing, folder)
        if bill := list(map(vars, self.report.bom)):
            write_table(
                {key: [entry[key] for entry in bill] for key in bill[0]}, folder / "bom.csv"
            )
        (folder / "report.json").write_bytes(self.report.to_json().encode())
