"""Commands and flags. A kind's flags are generated from its model."""

from argparse import SUPPRESS, ArgumentParser, Namespace
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from gearcad.design.formats import DEFAULT_FORMATS, WRITERS
from gearcad.inputs.description import Key, keys_of
from gearcad.inputs.fields import Model
from gearcad.inputs.keys import parse_value
from gearcad.inputs.markers import Flag, ShortForm
from gearcad.jobs.kinds import KINDS, model_of
from gearcad.validation.errors import InputError

KEY_PREFIX = "key:"


def changes_from(arguments: Namespace) -> dict[str, Any]:
    """The dotted keys that flags and `--set` give."""
    texts = {
        name.removeprefix(KEY_PREFIX): text
        for name, text in vars(arguments).items()
        if name.startswith(KEY_PREFIX)
    }
    # `--bore` goes before `--bore-keyway`, in whichever order they were typed.
    texts = dict(sorted(texts.items(), key=lambda item: item[0].count(".")))
    for setting in getattr(arguments, "set", ()):
        key, equals, text = setting.partition("=")
        if not equals:
            raise InputError(f"--set {setting}: should be KEY=VALUE, such as sun.teeth=18")
        texts[key.strip()] = text.strip()
    return {key: parse_value(key, text) for key, text in texts.items()}


def _flags(model: type[Model], prefix: str = "") -> Iterator[tuple[str, Key]]:
    for name, key in keys_of(model).items():
        if key.table and not key.containers:
            if key.marker(ShortForm):
                yield prefix + name, key
            yield from _flags(key.table, f"{prefix}{name}.")
        elif key.is_offered and Flag.NO_FLAG not in key.markers:
            yield prefix + name, key


def _add_flags(command: ArgumentParser, model: type[Model]) -> None:
    for name, key in _flags(model):
        flag = "--" + name.replace(".", "-").replace("_", "-")
        shape: dict[str, Any] = {"metavar": "VALUE"}
        if key.is_switch:
            shape = {"action": "store_const", "const": "true"}
        command.add_argument(
            flag,
            dest=KEY_PREFIX + name,
            default=SUPPRESS,
            help=(key.field.description or "").replace("%", "%%"),
            **shape,
        )


def _add_search(find: ArgumentParser) -> None:
    from gearcad.trains.search_keys import FAMILIES, Search

    find.add_argument("family", nargs="?", type=str.lower, choices=FAMILIES, help="default: all")
    _add_flags(find, Search)
    find.add_argument("--json", action="store_true", help="print the designs as JSON")
    find.add_argument("--save", type=Path, metavar="FILE", help="write the best as a design file")


def make_parser(command_line: Sequence[str]) -> ArgumentParser:
    """Only what this command line can need: the flags of every kind are slow to load."""
    common = ArgumentParser(add_help=False)
    common.add_argument(
        "--set", action="append", default=[], metavar="KEY=VALUE", help="override a key"
    )
    writing = ArgumentParser(add_help=False, parents=[common])
    writing.add_argument(
        "-o", "--output", type=Path, default=Path("outputs"), help="default: outputs"
    )
    writing.add_argument(
        "-f",
        "--formats",
        default=",".join((*DEFAULT_FORMATS, "html")),
        help=f"of {', '.join(WRITERS)}; default: %(default)s",
    )
    writing.add_argument(
        "--force", action="store_true", help="write a refused design too; still exits 1"
    )

    parser = ArgumentParser(
        prog="gearcad",
        description="Gears, cams and mechanisms, proved to work, as STEP, DXF and STL.",
    )
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    build = commands.add_parser(
        "build", parents=[writing], help="Check and write design files, folders and catalogues."
    )
    build.add_argument("files", nargs="+", type=Path, metavar="FILE")
    check = commands.add_parser("check", parents=[common], help="Check a design file only.")
    check.add_argument("file", type=Path, metavar="FILE")
    check.add_argument("--json", action="store_true", help="print the report as JSON")
    check.add_argument(
        "--html", type=Path, metavar="FILE", help="draw the design too, even a refused one"
    )
    serve = commands.add_parser("serve", help="Open the design page in a browser.")
    serve.add_argument(
        "--host", default="127.0.0.1", help="default: %(default)s, this machine only"
    )
    serve.add_argument("--port", type=int, default=8765, help="default: %(default)s")
    serve.add_argument("--no-browser", action="store_true", help="only print the address")
    solve = commands.add_parser(
        "solve", parents=[common], help="A train's speeds and torques, buildable or not."
    )
    solve.add_argument("file", type=Path, metavar="FILE")
    solve.add_argument("--json", action="store_true", help="print the values as JSON")
    find = commands.add_parser("find", help="Search tooth counts for a ratio.", allow_abbrev=False)
    if "find" in command_line:
        _add_search(find)
    new = commands.add_parser("new", help="Write a commented starter file.")
    new.add_argument("kind", type=str.lower, choices=KINDS)
    new.add_argument("file", nargs="?", type=Path, metavar="FILE", help="default: KIND.toml")
    is_help = not {"-h", "--help"}.isdisjoint(command_line)
    for kind in KINDS:
        summary = model_of(kind).__doc__ if is_help else None
        command = commands.add_parser(kind, parents=[writing], help=summary, allow_abbrev=False)
        if kind in command_line:
            _add_flags(command, model_of(kind))
    return parser
