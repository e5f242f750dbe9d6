"""CSV catalogues: one design a row, with dotted keys as columns."""

import csv
import re
from io import StringIO
from typing import Any

from gearcad.inputs.spelling import canonical
from gearcad.validation.errors import InputError

Line = tuple[int, list[str]]


class Catalogue:
    """The header is the first row with a `kind` cell; whatever is above it is a title."""

    def __init__(self, text: str) -> None:
        for delimiter in ",;\t|":
            rows = rows_of(text, delimiter)
            for index, (_, cells) in enumerate(rows):
                self.columns = [_column(cell) for cell in cells]
                if "kind" in self.columns:
                    self.rows = [row for row in rows[index + 1 :] if row[1] != cells]
                    self.has_decimal_commas = delimiter == ";"
                    self._check()
                    return
        raise InputError("has no header row with a column named kind")

    def _check(self) -> None:
        for column in filter(None, self.columns):
            if list(map(canonical, self.columns)).count(canonical(column)) > 1:
                raise InputError(f"has two columns named {column}")
        if not self.rows:
            raise InputError("has no design under its header")

    def settings(self, cells: list[str]) -> dict[str, Any]:
        """One row's design, by dotted keys. An empty cell leaves its key out."""
        given = {}
        for index, cell in enumerate(cells):
            column = self.columns[index] if index < len(self.columns) else ""
            if cell and not column:
                raise InputError(f"{cell!r} has no column heading; is a comma in need of quotes?")
            if cell:
                given[column] = (
                    self._number(column, cell) if column not in ("name", "lift_table") else cell
                )
        # List items have to be made in order, whatever the order of the columns.
        order = sorted(given, key=lambda key: [name.zfill(9) for name in key.split(".")])
        return {key: given[key] for key in order}

    def _number(self, column: str, cell: str) -> str:
        if not self.has_decimal_commas:
            return cell
        if re.match(r"[1-9]\d{0,2}\.\d{3}(?!\d)", cell):
            raise InputError(
                f"{column} = {cell!r}: between semicolons, the point could mark decimals or "
                "thousands; use a decimal comma"
            )
        return cell.replace(",", ".")


def _column(heading: str) -> str:
    """Past its first dot, a heading may hold one of the user's own names."""
    key, dot, rest = heading.partition(".")
    return canonical(key) + dot + rest


def rows_of(text: str, delimiter: str) -> list[Line]:
    """The rows that hold anything, each with its line number."""
    reader = csv.reader(StringIO(text), delimiter=delimiter, skipinitialspace=True)
    try:
        rows = [(reader.line_num, [cell.strip() for cell in cells]) for cells in reader]
    except csv.Error as error:
        raise InputError(f"syntax error at line {reader.line_num}: {error}") from None
    return [row for row in rows if any(row[1]) and not row[1][0].startswith("#")]
