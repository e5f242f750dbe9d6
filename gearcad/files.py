"""Design files: TOML, or JSON with the same keys."""

import json
import tomllib
from collections.abc import Mapping
from os import PathLike
from pathlib import Path
from typing import Any

from gearcad.design import Design
from gearcad.errors import InputError
from gearcad.keys import with_changes
from gearcad.kinds import design_from


def load(path: str | PathLike[str], changes: Mapping[str, Any] | None = None) -> Design:
    """Reads a design file. `changes` overrides dotted keys, as `--set` does."""
    file = Path(path)
    try:
        return design_from(with_changes({"name": file.stem} | _content(file), changes or {}))
    except InputError as error:
        raise InputError(f"{file}: {error}") from None


def _content(file: Path) -> dict[str, Any]:
    try:
        data = file.read_bytes()
        # Tells UTF-8, -16 and -32 apart, with or without a byte-order mark, in any text.
        text = data.decode(json.detect_encoding(data))
        content = json.loads(text) if file.suffix.lower() == ".json" else tomllib.loads(text)
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}") from None
    except UnicodeDecodeError:
        raise InputError("is not Unicode text; save it as UTF-8") from None
    except (ValueError, RecursionError) as error:
        raise InputError(f"syntax error: {error}") from None
    if not isinstance(content, dict):
        raise InputError("should hold one table of keys")
    return content
