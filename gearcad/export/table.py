"""CSV: a heading, then one row an entry."""

import csv
from pathlib import Path
from typing import Any

from gearcad.assembly.analysis import Table


def _cell(value: Any) -> Any:
    return f"{value:z.6f}".rstrip("0").rstrip(".") if isinstance(value, float) else value


def write_table(table: Table, path: Path) -> None:
    """In UTF-8, with numbers to six decimals."""
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(table)
        writer.writerows(map(_cell, row) for row in zip(*table.values(), strict=True))
