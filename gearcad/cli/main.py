"""Runs a command and turns its outcome into an exit code."""

from argparse import Namespace
from collections.abc import Sequence

from gearcad.built import known_formats
from gearcad.cli.arguments import changes_from, make_parser
from gearcad.cli.terminal import show_error, show_files, show_report
from gearcad.design import Design
from gearcad.errors import DesignError, GearcadError, InputError
from gearcad.files import load
from gearcad.keys import with_changes
from gearcad.kinds import design_from

DONE, REFUSED, AT_FAULT, INTERRUPTED = 0, 1, 2, 130


def main(command_line: Sequence[str] | None = None) -> int:
    arguments = make_parser().parse_args(command_line)
    try:
        if arguments.command == "check":
            return _check(arguments)
        formats = known_formats(arguments.formats)
        designs = _designs(arguments)
        return max(_build(design, name, formats, arguments) for name, design in designs.items())
    except GearcadError as error:
        show_error(error)
        return AT_FAULT
    except KeyboardInterrupt:
        return INTERRUPTED


def _check(arguments: Namespace) -> int:
    report = load(arguments.file, changes_from(arguments)).check()
    if arguments.json:
        print(report.to_json(), end="")
    else:
        show_report(report)
    return DONE if report.ok else REFUSED


def _designs(arguments: Namespace) -> dict[str, Design]:
    """Every design by its folder's name. All are read before any is written."""
    changes = changes_from(arguments)
    if arguments.command != "build":
        return {arguments.command: design_from(with_changes({"kind": arguments.command}, changes))}
    designs = {}
    for file in arguments.files:
        if file.stem in designs:
            raise InputError(f"{file}: another file also builds into {file.stem}/; rename one")
        designs[file.stem] = load(file, changes)
    return designs


def _build(design: Design, folder: str, formats: list[str], arguments: Namespace) -> int:
    try:
        built = design.build(force=arguments.force)
    except DesignError as error:
        show_report(error.report)
        return REFUSED
    show_report(built.report)
    show_files(built.export(arguments.output / folder, formats))
    return DONE if built.report.ok else REFUSED
