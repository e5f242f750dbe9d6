"""The names that users give to gears, bodies, links and points."""

import re
from collections.abc import Collection, Iterable

from gearcad.validation.errors import InputError

# A part's name becomes a file's.
RESERVED = re.compile(r"assembly|sheet|con|prn|aux|nul|com\d|lpt\d", re.IGNORECASE)


def known(key: str, name: str, names: Collection[str]) -> str:
    """The name, if it is one of these. Raises InputError for the key if not."""
    if name not in names:
        raise InputError(f"{key}: {name} is not one of {', '.join(names)}")
    return name


def check_names(key: str, names: Iterable[str], *taken: str) -> None:
    """Raises InputError for a name that could not be a file's, or that is taken."""
    seen: dict[str, str] = {}
    for name in names:
        if not re.fullmatch(r"\w[\w ]{0,39}", name) or RESERVED.fullmatch(name) or name in taken:
            raise InputError(
                f"{key}.{name}: a name is up to 40 letters, digits, spaces and underscores, and "
                f"not {', '.join((*taken, 'assembly', 'sheet'))} or a device such as con"
            )
        if seen.setdefault(name.casefold(), name) != name:
            raise InputError(f"{key}.{name} differs from another name only in its letter case")
