"""What a field's annotation can say about how it is written, beyond its type and its unit."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from enum import Enum, auto
from pathlib import Path
from typing import Any


class Flag(Enum):
    """Markers that carry no value."""

    # Text that is the user's own, and is not respelled.
    VERBATIM = auto()
    # Given with --set, because its flag is taken.
    NO_FLAG = auto()
    # Chosen before the other keys, so it has neither a flag nor a place in the form.
    CHOSEN_FIRST = auto()
    # Its named tables take the keys at the top, but for those that they give themselves.
    INHERITS = auto()


@dataclass(frozen=True)
class ShortForm:
    """One value may stand for the table: for one of its keys, or for a whole standard table."""

    key: str | None = None
    # What a form starts that key with.
    example: float | None = None


@dataclass(frozen=True)
class Row:
    """Each table may be written as a row of these keys. A key that comes twice takes a pair."""

    keys: tuple[str, ...]

    def table_of(self, cells: list[Any]) -> dict[str, Any]:
        """The table that a row of the right length stands for."""
        columns: dict[str, list[Any]] = {}
        for key, cell in zip(self.keys, cells, strict=True):
            columns.setdefault(key, []).append(cell)
        return {key: own if len(own) > 1 else own[0] for key, own in columns.items()}


@dataclass(frozen=True)
class FromFile:
    """The value may be the name of a file, which is read in its place."""

    # It is also given the design's other keys.
    read: Callable[[Path, Mapping[str, Any]], Any]


@dataclass(frozen=True)
class AngleWhen:
    """In a design for which `holds` is true, this length, or that of each table, is an angle."""

    key: str
    holds: Callable[[Mapping[str, Any]], bool]
