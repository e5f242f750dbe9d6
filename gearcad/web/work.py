"""What the page asks of gearcad. Nothing here reads a path that a request names."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

from gearcad.design.design import Design, content_of, examined
from gearcad.design.kind import Assessment
from gearcad.export.view.script import player_data
from gearcad.inputs.spelling import file_names
from gearcad.jobs.files import as_toml, load, read_content
from gearcad.jobs.kinds import design_from, kind_of
from gearcad.making.process import PRINTED
from gearcad.validation.errors import ExportError, GearcadError, InputError
from gearcad.validation.report import Report
from gearcad.validation.summary import units_of

Content = dict[str, Any]
PACKAGE = Path(__file__).parents[1]
USEFUL_FORMATS: dict[str | None, tuple[str, ...]] = {
    None: ("step", "stl", "pdf", "dxf", "svg"),
    "laser": ("dxf", "svg"),
    "machined": ("step", "pdf", "dxf"),
    "fdm": ("stl", "step"),
    "resin": ("stl", "step"),
}


@cache
def examples() -> dict[str, Path]:
    """An installed gearcad carries the examples; a clone has them beside it."""
    folders = PACKAGE / "examples", PACKAGE.parent / "parts"
    folder = next((each for each in folders if each.is_dir()), folders[0])
    return {path.stem.replace("_", " "): path for path in sorted(folder.glob("*.toml"))}


def example(name: str) -> Content:
    """With the rows of any table that it keeps in a file."""
    path = examples()[name]
    content = read_content(path)
    return {"name": path.stem} | (
        content_of(load(path)) if file_names(content, kind_of(content)) else content
    )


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
    player: str
    # Each file's name, and the format that writes it.
    downloads: dict[str, str]


def _downloads(report: Report, assessment: Assessment) -> dict[str, str]:
    """Those of the whole design first; and of each part, those that its process has a use for."""
    assembly = assessment.analysis.assembly
    process = assessment.process
    parts = assembly.to_make.parts
    whole = {f"{name}.dxf": "dxf" for name in assessment.drawings if name.startswith("sheet")}
    whole |= {"parts.3mf": "3mf"} if process in PRINTED else {}
    whole |= {"report.html": "html"} | (
        {"assembly.step": "step"} if len(assembly.parts) > 1 else {}
    )
    whole |= {"assembly.glb": "glb"} if assembly.parts else {}
    whole |= {"bom.csv": "csv", "assembly.pdf": "pdf"} if report.bom else {}
    return whole | {
        f"{name}.{suffix}": suffix
        for name in dict.fromkeys([*assessment.drawings, *parts])
        for suffix in USEFUL_FORMATS[process]
        if name in (assessment.drawings if suffix in ("dxf", "svg") else parts)
    }


def checked(content: Content) -> Checked | str:
    """Or the words of an error."""
    try:
        report, assessment = examined(design_of(content))
        player = player_data(assessment.views, units_of(report))
    except GearcadError as error:
        return str(error)
    return Checked(report, player, _downloads(report, assessment) if report.ok else {})


def exported(content: Content, file_name: str, format_name: str) -> bytes:
    """One of the files that a build writes."""
    with TemporaryDirectory() as folder:
        for path in design_of(content).build().export(folder, [format_name]):
            if path.name == file_name:
                return path.read_bytes()
    raise ExportError(f"this design has no {file_name}")


def zipped(content: Content, formats: Sequence[str]) -> bytes:
    """The files of these formats, and the design file."""
    design, stream = design_of(content), BytesIO()
    with TemporaryDirectory() as folder, ZipFile(stream, "w", ZIP_DEFLATED) as archive:
        for path in design.build().export(folder, formats):
            archive.write(path, path.name)
        archive.writestr("design.toml", as_toml(design))
    return stream.getvalue()


def or_words(make: Callable[[], bytes]) -> bytes | str:
    """An error crosses from a worker process as its words."""
    try:
        return make()
    except GearcadError as error:
        return str(error)
