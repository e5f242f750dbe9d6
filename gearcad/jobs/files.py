"""Design files: TOML, or JSON with the same keys."""

import json
import tomllib
from collections.abc import Mapping
from os import PathLike
from pathlib import Path
from typing import Any

from gearcad.design.design import Design
from gearcad.inputs.keys import with_changes
from gearcad.inputs.reading import read_text
from gearcad.inputs.spelling import with_plain_keys
from gearcad.jobs.kinds import design_from
from gearcad.validation.errors import ExportError, InputError

FILE_KEYS = ("lift_table",)


def load(path: str | PathLike[str], changes: Mapping[str, Any] | None = None) -> Design:
    """Reads a design file. `changes` overrides dotted keys, as `--set` does."""
    file = Path(path)
    try:
        content = {"name": file.stem} | beside(file, read_content(file))
        return design_from(with_changes(content, changes or {}))
    except InputError as error:
        raise InputError(f"{file}: {error}") from None


def beside(file: Path, content: dict[str, Any]) -> dict[str, Any]:
    """The file's content, with the paths in it taken from its own folder."""
    paths = (key for key in FILE_KEYS if isinstance(content.get(key), str))
    return content | {key: str(file.parent / content[key]) for key in paths}


def _unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    table: dict[str, Any] = {}
    for key, value in pairs:
        if key in table:
            raise InputError(f"{key} is given twice")
        table[key] = value
    return table


def read_content(file: Path) -> dict[str, Any]:
    return parsed(read_text(file), file.suffix)


def parsed(text: str, suffix: str) -> dict[str, Any]:
    suffix = suffix.lower()
    if suffix == ".csv":
        raise InputError("a catalogue holds many designs; give it to `gearcad build`")
    try:
        content = (
            json.loads(text, object_pairs_hook=_unique)
            if suffix == ".json"
            else tomllib.loads(text)
        )
    except (ValueError, RecursionError) as error:
        raise InputError(f"syntax error: {error}") from None
    if not isinstance(content, dict):
        raise InputError("should hold one table of keys")
    return with_plain_keys(content)


def content_of(design: Design) -> dict[str, Any]:
    """The keys that were given, as a design file holds them: in millimetres."""
    content = design.model_dump(
        mode="json", exclude_unset=True, exclude_none=True, exclude={"units"}
    )
    return {"kind": design.kind} | content


def as_toml(design: Design) -> str:
    import tomli_w

    return tomli_w.dumps(content_of(design))


def create(path: Path, text: str) -> None:
    """Writes a new file, never over an existing one."""
    try:
        with path.open("x", encoding="utf-8", newline="\n") as file:
            file.write(text)
    except OSError as error:
        raise ExportError(f"cannot create {path}: {error.strerror}") from error
