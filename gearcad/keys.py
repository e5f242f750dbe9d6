"""Dotted keys, as `--set` and fixes use them."""

from collections.abc import Mapping
from copy import deepcopy
from typing import Any

from gearcad.errors import InputError


def with_changes(content: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    """A copy of a design's content with each dotted key set, or removed if its value is None."""
    changed = deepcopy(dict(content))
    for key, value in changes.items():
        *parents, last = key.split(".")
        holder: Any = changed
        for name in parents:
            slot = _slot(holder, name, key)
            if isinstance(holder, dict) and holder.get(slot) is None:
                holder[slot] = {}
            holder = holder[slot]
        slot = _slot(holder, last, key)
        if value is not None:
            holder[slot] = deepcopy(value)
        elif isinstance(slot, int) or slot in holder:
            del holder[slot]
    return changed


def _slot(holder: Any, name: str, key: str) -> str | int:
    if isinstance(holder, dict):
        return name
    if not isinstance(holder, list):
        raise InputError(f"{key}: {name} cannot be set inside the single value {holder!r}")
    if not name.isdecimal() or int(name) >= len(holder):
        raise InputError(f"{key}: the list's items are numbered 0 to {len(holder) - 1}")
    return int(name)
