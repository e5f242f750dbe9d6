"""Runs a command and turns its outcome into an exit code."""

import json
import sys
from argparse import Namespace
from collections.abc import Sequence
from importlib.resources import files
from importlib.util import find_spec
from io import TextIOWrapper
from pathlib import Path

from gearcad.cli import terminal
from gearcad.cli.arguments import changes_from, make_parser
from gearcad.cli.memory import expect_many_designs
from gearcad.design.design import examined
from gearcad.export.view.page import write_html
from gearcad.jobs.batch import build_many
from gearcad.jobs.files import as_toml, content_of, create, load
from gearcad.jobs.job import Source
from gearcad.jobs.kinds import content_from, design_from
from gearcad.jobs.solving import solution_of
from gearcad.validation.errors import (
    DesignError,
    ExportError,
    GearcadError,
    SearchError,
)

DONE, REFUSED, AT_FAULT, INTERRUPTED = 0, 1, 2, 130


def main(command_line: Sequence[str] | None = None) -> int:
    """Runs one command, and returns its exit code."""
    for stream in (sys.stdout, sys.stderr):
        # A pipe may have a code page that cannot hold a user's name, or a degree sign.
        if isinstance(stream, TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    words = sys.argv[1:] if command_line is None else command_line
    arguments = make_parser(words).parse_args(words)
    try:
        return COMMANDS.get(arguments.command, _build)(arguments)
    except GearcadError as error:
        terminal.show_error(str(error))
        return REFUSED if isinstance(error, DesignError | SearchError) else AT_FAULT
    except KeyboardInterrupt:
        return INTERRUPTED


def _check(arguments: Namespace) -> int:
    design = load(arguments.file, changes_from(arguments))
    report, assessment = examined(design)
    if arguments.html:
        write_html(report, assessment.view(), arguments.html)
    if arguments.json:
        print(report.to_json(), end="")
    else:
        terminal.show_report(report)
    return DONE if report.ok else REFUSED


def _solve(arguments: Namespace) -> int:
    values = solution_of(arguments.file, changes_from(arguments))
    if arguments.json:
        print(json.dumps(values, indent=2))
    else:
        terminal.show_solution(values)
    return DONE


def _find(arguments: Namespace) -> int:
    from gearcad.trains.search import best_of_all
    from gearcad.trains.search_keys import searches_of

    expect_many_designs()
    try:
        found = best_of_all(searches_of({"family": arguments.family} | changes_from(arguments)))
    except SearchError:
        if arguments.json:
            print("[]")
        raise
    answers = found.answers
    designs = [content_of(answer.design) for answer in answers]
    if path := arguments.save:
        is_json = path.suffix.lower() == ".json"
        create(
            path, json.dumps(designs[0], indent=2) + "\n" if is_json else as_toml(answers[0].design)
        )
    if arguments.json:
        print(json.dumps(designs, indent=2))
    else:
        terminal.show_answers(answers)
        if answers[0].design.process:
            terminal.show_warnings("the first warns", answers[0].design.check())
        print(
            f"wrote the first to {path}"
            if path
            else "--save FILE writes the first as a design file"
        )
    if found.caveat:
        print(f"warning: {found.caveat}", file=sys.stderr)
    return DONE


def _serve(arguments: Namespace) -> int:
    if not find_spec("nicegui"):
        raise ExportError('the page needs an extra: in gearcad\'s folder, run pip install ".[web]"')
    from gearcad.web.server import serve

    serve(arguments.host, arguments.port, not arguments.no_browser)
    return DONE


def _new(arguments: Namespace) -> int:
    name = f"{arguments.kind}.toml"
    path, starter = arguments.file or Path(name), files("gearcad.jobs") / "starters" / name
    create(path, starter.read_text(encoding="utf-8"))
    print(f"wrote {path}; edit it, then run: gearcad build {path}")
    return DONE


def _build(arguments: Namespace) -> int:
    changes = changes_from(arguments)
    sources: list[Source]
    if arguments.command == "build":
        sources = arguments.files
    else:
        sources, changes = [design_from(content_from({"kind": arguments.command} | changes))], {}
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


COMMANDS = {"check": _check, "solve": _solve, "find": _find, "new": _new, "serve": _serve}
