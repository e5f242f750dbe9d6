"""Runs a command and turns its outcome into an exit code."""

from argparse import Namespace
from collections.abc import Sequence
from importlib.resources import files
from pathlib import Path

from gearcad.batch import build_many
from gearcad.cli import terminal
from gearcad.cli.arguments import changes_from, make_parser
from gearcad.errors import ExportError, GearcadError
from gearcad.files import load
from gearcad.jobs import Source
from gearcad.keys import with_changes
from gearcad.kinds import design_from

DONE, REFUSED, AT_FAULT, INTERRUPTED = 0, 1, 2, 130


def main(command_line: Sequence[str] | None = None) -> int:
    arguments = make_parser().parse_args(command_line)
    try:
        return {"check": _check, "new": _new}.get(arguments.command, _build)(arguments)
    except GearcadError as error:
        terminal.show_error(str(error))
        return AT_FAULT
    except KeyboardInterrupt:
        return INTERRUPTED


def _check(arguments: Namespace) -> int:
    report = load(arguments.file, changes_from(arguments)).check()
    if arguments.json:
        print(report.to_json(), end="")
    else:
        terminal.show_report(report)
    return DONE if report.ok else REFUSED


def _new(arguments: Namespace) -> int:
    name = f"{arguments.kind}.toml"
    path, starter = arguments.file or Path(name), files("gearcad") / "starters" / name
    try:
        with path.open("xb") as file:
            file.write(starter.read_bytes())
    except OSError as error:
        raise ExportError(f"cannot create {path}: {error.strerror}") from error
    print(f"wrote {path}; edit it, then run: gearcad build {path}")
    return DONE


def _build(arguments: Namespace) -> int:
    changes = changes_from(arguments)
    sources: list[Source]
    if arguments.command == "build":
        sources = arguments.files
    else:
        sources, changes = [design_from(with_changes({"kind": arguments.command}, changes))], {}
    with terminal.progress_bar() as progress:
        outcomes = build_many(
            sources,
            arguments.output,
            arguments.formats,
            changes=changes,
            force=arguments.force,
            progress=progress,
        )
    terminal.show_outcomes(outcomes)
    if any(outcome.error for outcome in outcomes):
        return AT_FAULT
    return DONE if all(outcome.ok for outcome in outcomes) else REFUSED
