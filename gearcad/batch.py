"""Many designs at once: files, folders and catalogues."""

import os
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from concurrent.futures import Executor, as_completed
from contextlib import ExitStack
from dataclasses import dataclass, replace
from itertools import count
from pathlib import Path
from typing import Any

from gearcad.built import WRITERS, known_formats
from gearcad.catalogue import Catalogue
from gearcad.design import Design
from gearcad.errors import DesignError, GearcadError, InputError
from gearcad.files import load
from gearcad.keys import with_changes
from gearcad.kinds import design_from
from gearcad.reading import read_text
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
        return self.error is None and self.report is not None and self.report.ok


@dataclass(frozen=True)
class _Job:
    """A design, or the reason why there is none."""

    folder: Path
    design: Design | str

    def run(self, formats: list[str], force: bool) -> Outcome:
        if isinstance(self.design, str):
            return Outcome(self.folder, error=self.design)
        try:
            built = self.design.build(force=force)
            return Outcome(self.folder, built.report, tuple(built.export(self.folder, formats)))
        except DesignError as refusal:
            return Outcome(self.folder, refusal.report)
        except GearcadError as error:
            return Outcome(self.folder, error=str(error))


def _folder_name(name: str) -> str:
    """One path component that is safe on every platform."""
    safe = re.sub(r'[\x00-\x1f<>:"/\\|?*]', "_", name)[:MOST_NAME_LENGTH].strip(". ")
    is_device = re.fullmatch(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", safe, re.IGNORECASE)
    return f"_{safe}" if is_device or not safe else safe


def _catalogue_jobs(file: Path, folder: Path, changes: Mapping[str, Any]) -> Iterator[_Job]:
    try:
        catalogue = Catalogue(read_text(file))
    except InputError as error:
        yield _Job(folder, f"{file}: {error}")
        return
    for position, (line, cells) in enumerate(catalogue.rows, start=1):
        name = f"{file.stem}-{position}"
        try:
            design = design_from(with_changes({"name": name} | catalogue.content(cells), changes))
            yield _Job(folder / _folder_name(design.name or name), design)
        except InputError as error:
            yield _Job(folder / _folder_name(name), f"{file}, line {line}: {error}")


def _jobs(source: Source, output: Path, changes: Mapping[str, Any]) -> Iterator[_Job]:
    path = Path() if isinstance(source, Design) else Path(source)
    name = (source.name or source.kind) if isinstance(source, Design) else path.stem
    folder = output / _folder_name(name)
    try:
        if isinstance(source, Design):
            yield _Job(folder, source.changed(changes))
        elif path.is_dir():
            for file in _design_files(path):
                yield from _jobs(file, output, changes)
        elif path.suffix.lower() == ".csv":
            yield from _catalogue_jobs(path, folder, changes)
        else:
            yield _Job(folder, load(path, changes))
    except (InputError, OSError) as error:
        yield _Job(folder, str(error))


def _design_files(folder: Path) -> list[Path]:
    files = [
        file
        for file in sorted(folder.iterdir())
        if file.suffix.lower() in SUFFIXES and file.is_file() and not file.name.startswith(".")
    ]
    if not files:
        raise InputError(f"{folder}: holds no {', '.join(SUFFIXES)} file")
    return files


def _apart(jobs: Iterable[_Job]) -> Iterator[_Job]:
    """Numbers a folder that an earlier job has taken, in any letter case."""
    taken: set[str] = set()
    for job in jobs:
        folder, numbers = job.folder, count(2)
        while str(folder).casefold() in taken:
            folder = job.folder.with_name(f"{job.folder.name}-{next(numbers)}")
        taken.add(str(folder).casefold())
        yield replace(job, folder=folder)


def build_many(
    sources: Source | Iterable[Source],
    output: str | os.PathLike[str] = "outputs",
    formats: Iterable[str] = tuple(WRITERS),
    *,
    changes: Mapping[str, Any] | None = None,
    force: bool = False,
    executor: Executor | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> list[Outcome]:
    """Builds designs, files, folders and catalogues, going on past any that fail.

    Without an `executor` the work is spread over this machine's cores. `progress` is called with
    the number of designs done and their total. Outcomes are in the order of the sources.
    """
    chosen = known_formats(formats)
    listed = [sources] if isinstance(sources, Design | str | os.PathLike) else sources
    jobs = list(_apart(job for each in listed for job in _jobs(each, Path(output), changes or {})))
    with ExitStack() as stack:
        executor = executor or stack.enter_context(_own_executor(len(jobs)))
        futures = [executor.submit(job.run, chosen, force) for job in jobs]
        for future in futures:
            # Ctrl-C should not wait for the designs that have not started.
            stack.callback(future.cancel)
        for done, _ in enumerate(as_completed(futures), start=1):
            if progress:
                progress(done, len(jobs))
    return [
        Outcome(job.folder, error=f"{job.folder.name}: its worker failed: {future.exception()!r}")
        if future.exception()
        else future.result()
        for job, future in zip(jobs, futures, strict=True)
    ]


def _own_executor(jobs: int) -> Executor:
    from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
    from signal import SIG_IGN, SIGINT, signal

    if jobs <= 1:
        return ThreadPoolExecutor(1)
    # Workers finish the design in hand on Ctrl-C. Windows allows no more than 61 of them.
    workers = min(jobs, os.cpu_count() or 1, 61)
    return ProcessPoolExecutor(workers, initializer=signal, initargs=(SIGINT, SIG_IGN))
