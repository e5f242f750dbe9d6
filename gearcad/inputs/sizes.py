"""The project's own tables of stock sizes."""

import csv
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

Size = TypeVar("Size")


def read_sizes(path: Path, row_type: Callable[..., Size]) -> dict[str, Size]:
    """By the first column. The others are numbers, under the names of the type's fields."""
    lines = (line for line in path.read_text().splitlines() if not line.startswith("#"))
    (_, *fields), *rows = csv.reader(lines)
    return {
        name: row_type(**dict(zip(fields, map(float, cells), strict=True))) for name, *cells in rows
    }
