"""What the page asks of gearcad. Nothing here reads a path that a request names."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

from gearcad.design.design import Design, examined
from gearcad.design.formats import DEFAULT_FORMATS
from gearcad.export.view.script import player_data
from gearcad.inputs.spelling import file_names
from gearcad.jobs.files import as_toml, read_content
from gearcad.jobs.kinds import design_from, kind_of
from gearcad.validation.errors import ExportError, GearcadError, InputError
from gearcad.validation.report import Report

Content = dict[str, Any]
PACKAGE = Path(__file__).parents[1]


@cache
def examples() -> dict[str, Path]:
    """An installed gearcad carries the examples; a clone has them beside it."""
    folders = PACKAGE / "examples", PACKAGE.parent / "parts"
    folder = next((each for each in folders if each.is_dir()), folders[0])
    return {path.stem.replace("_", " "): path for path in sorted(folder.glob("*.toml"))}


def starter(kind: str) -> Content:
    """The content that a kind's form opens with."""
    return read_content(PACKAGE / "jobs" / "starters" / f"{kind}.toml")


def design_of(content: Mapping[str, Any]) -> Design:
    """Raises InputError for content that names a file."""
    for key in file_names(content, kind_of(content)):
        raise InputError(f"{key}: the page reads no files; give the rows themselves")
    return design_from(content)


@dataclass(frozen=True)
class Checked:
    """What the page shows of a design."""

    report: Report
    player: str | None
    # The names of the parts, each with the formats that it has.
    downloads: dict[str, list[str]]


def checked(content: Content) -> Checked | str:
    """Or the words of an error."""
    try:
        report, assessment = examined(design_of(content))
        view = assessment.view()
    except GearcadError as error:
        return str(error)
    downloads = {name: ["step", "stl"] for name in assessment.analysis.assembly.parts}
    for name in assessment.drawings:
        downloads.setdefault(name, []).extend(["dxf", "svg"])
    return Checked(report, player_data(view) if view else None, downloads if report.ok else {})


def exported(content: Content, name: str, format_name: str) -> bytes:
    """One of the files that a build writes."""
    with TemporaryDirectory() as folder:
        written = design_of(content).build(force=format_name == "glb").export(folder, [format_name])
        files = {path.name: path.read_bytes() for path in written}
    if f"{name}.{format_name}" not in files:
        raise ExportError(f"this design has no {name}.{format_name}")
    return files[f"{name}.{format_name}"]


def zipped(content: Content) -> bytes:
    """Every usual format, and the design file."""
    design, stream = design_of(content), BytesIO()
    with TemporaryDirectory() as folder, ZipFile(stream, "w", ZIP_DEFLATED) as archive:
        for path in design.build().export(folder, (*DEFAULT_FORMATS, "html", "svg", "3mf", "csv")):
            archive.write(path, path.name)
        archive.writestr("design.toml", as_toml(design))
    return stream.getvalue()


def or_words(make: Callable[[], bytes]) -> bytes | str:
    """An error crosses from a worker process as its words."""
    try:
        return make()
    except GearcadError as error:
        return str(error)
