"""Jobs: each design in files, folders and catalogues, with the folder that it builds into."""

import os
import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import count
from pathlib import Path
from typing import Any

from gearcad.design.design import Design
from gearcad.inputs.catalogue import Catalogue
from gearcad.inputs.reading import read_text
from gearcad.jobs.files import design_in, load
from gearcad.jobs.kinds import content_from
from gearcad.validation.errors import DesignError, GearcadError, InputError
from gearcad.validation.report import Report

Source = Design | str | os.PathLike[str]
SUFFIXES = (".toml", ".json", ".csv")
MOST_NAME_LENGTH = 60


@dataclass(frozen=True)
class Outcome:
    """What became of one design: a report, or an error of the input or the machine."""

    folder: Path
    report: Report | None = None
    files: tuple[Path, ...] = ()
    error: str | None = None

    @property
    def ok(self) -> bool:
        """Whether it was built, and no check fails."""
        return self.error is None and self.report is not None and self.report.ok


@dataclass(frozen=True)
class Job:
    """A design, or the reason why there is none."""

    folder: Path
    design: Design | str

    def run(self, formats: list[str], force: bool) -> Outcome:
        """Builds and exports. A refusal or an error becomes the outcome."""
        if isinstance(self.design, str):
            return Outcome(self.folder, error=self.design)
        try:
            built = self.design.build(force=force)
            return Outcome(self.folder, built.report, tuple(built.export(self.folder, formats)))
        except DesignError as refusal:
            return Outcome(self.folder, refusal.report)
        except GearcadError as error:
            return Outcome(self.folder, error=str(error))


def folder_name(name: str) -> str:
    """One path component that is safe on every platform."""
    safe = re.sub(r'[\x00-\x1f<>:"/\\|?*]', "_", name)[:MOST_NAME_LENGTH].strip(". ")
    is_device = re.fullmatch(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", safe, re.IGNORECASE)
    return f"_{safe}" if is_device or not safe else safe


def _catalogue_jobs(file: Path, folder: Path, changes: Mapping[str, Any]) -> Iterator[Job]:
    try:
        catalogue = Catalogue(read_text(file))
    except InputError as error:
        yield Job(folder, f"{file}: {error}")
        return
    # A kind that is set for all serves the rows that have none.
    kind = {"kind": changes["kind"]} if "kind" in changes else {}
    for position, (line, cells) in enumerate(catalogue.rows, start=1):
        name = f"{file.stem}-{position}"
        try:
            content = content_from({"name": name} | kind | catalogue.settings(cells))
            design = design_in(file, content, changes)
            yield Job(folder / folder_name(design.name or name), design)
        except InputError as error:
            yield Job(folder / folder_name(name), f"{file}, line {line}: {error}")


def _jobs(source: Source, output: Path, changes: Mapping[str, Any]) -> Iterator[Job]:
    path = Path() if isinstance(source, Design) else Path(source)
    name = (source.name or source.kind) if isinstance(source, Design) else path.stem
    folder = output / folder_name(name)
    try:
        if isinstance(source, Design):
            yield Job(folder, source.changed(changes))
        elif path.is_dir():
            for file in _design_files(path):
                yield from _jobs(file, output, changes)
        elif path.suffix.lower() == ".csv":
            yield from _catalogue_jobs(path, folder, changes)
        else:
            yield Job(folder, load(path, changes))
    except (InputError, OSError) as error:
        yield Job(folder, str(error))


def _design_files(folder: Path) -> list[Path]:
    files = [
        file
        for file in sorted(folder.iterdir())
        if file.suffix.lower() in SUFFIXES and file.is_file() and not file.name.startswith(".")
    ]
    if not files:
        raise InputError(f"{folder}: holds no {', '.join(SUFFIXES)} file")
    return files


def _apart(jobs: Iterable[Job]) -> Iterator[Job]:
    """Numbers a folder that an earlier job has taken, in any letter case."""
    taken: set[str] = set()
    for job in jobs:
        folder, numbers = job.folder, count(2)
        while str(folder).casefold() in taken:
            folder = job.folder.with_name(f"{job.folder.name}-{next(numbers)}")
        taken.add(str(folder).casefold())
        yield replace(job, folder=folder)


def jobs_for(sources: Iterable[Source], output: Path, changes: Mapping[str, Any]) -> list[Job]:
    """A job for every design in the sources, each with a folder of its own."""
    return list(_apart(job for source in sources for job in _jobs(source, output, changes)))
