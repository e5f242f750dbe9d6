"""Many designs at once."""

import os
from collections.abc import Callable, Iterable, Mapping
from concurrent.futures import Executor, ThreadPoolExecutor, as_completed
from contextlib import ExitStack
from pathlib import Path
from typing import Any

from gearcad.design.design import Design
from gearcad.design.formats import DEFAULT_FORMATS, known_formats
from gearcad.jobs.job import Outcome, Source, jobs_for


def build_many(
    sources: Source | Iterable[Source],
    output: str | os.PathLike[str] = "outputs",
    formats: Iterable[str] = DEFAULT_FORMATS,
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
    jobs = jobs_for(listed, Path(output), changes or {})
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
    if jobs <= 1:
        return ThreadPoolExecutor(1)
    from concurrent.futures import ProcessPoolExecutor
    from signal import SIG_IGN, SIGINT, signal

    # Workers finish the design in hand on Ctrl-C. Windows allows no more than 61 of them.
    workers = min(jobs, os.cpu_count() or 1, 61)
    return ProcessPoolExecutor(workers, initializer=signal, initargs=(SIGINT, SIG_IGN))
