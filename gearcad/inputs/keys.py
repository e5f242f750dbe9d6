"""Dotted keys, as `--set` and fixes use them."""

import json
import tomllib
from collections.abc import Mapping
from copy import deepcopy
from itertools import pairwise
from typing import Any

from gearcad.inputs.spelling import canonical
from gearcad.validation.errors import InputError

MOST_DEPTH = 8


def with_changes(content: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    """A copy of a design's content with each dotted key set, or removed if its value is None."""
    changed = deepcopy(dict(content))
    for key, value in changes.items():
        names = [name.strip() for name in key.split(".")]
        if len(names) > MOST_DEPTH:
            raise InputError(f"{key[:40]}: no key has more than {MOST_DEPTH} parts")
        holder: Any = changed
        for name, following in pairwise(names):
            slot = _slot(holder, name, key)
            if isinstance(holder, dict) and holder.get(slot) is None:
                holder[slot] = [] if following.isdecimal() else {}
            if canonical(name) == "bore" and not isinstance(holder[slot], dict | list):
                holder[slot] = {"diameter": holder[slot]}
            holder = holder[slot]
        slot = _slot(holder, names[-1], key)
        if value is not None:
            holder[slot] = deepcopy(value)
        elif isinstance(slot, int) or slot in holder:
            del holder[slot]
    return changed


def _slot(holder: Any, name: str, key: str) -> str | int:
    if isinstance(holder, dict):
        alike = (key for key in holder if canonical(str(key)) == canonical(name))
        return name if name in holder else next(alike, name)
    if not isinstance(holder, list):
        raise InputError(f"{key}: {name} cannot be set inside the single value {holder!r}")
    if not name.isdecimal() or int(name) > len(holder):
        raise InputError(f"{key}: items are numbered from 0, and the next is {len(holder)}")
    if int(name) == len(holder):
        holder.append({})
    return int(name)


def parse_value(key: str, text: str) -> Any:
    """A TOML or JSON value; anything else is a word. `none` removes the key."""
    if key == "name":
        return text
    if text.lower() == "none":
        return None
    try:
        return tomllib.loads(f"value = {text}")["value"]
    except (ValueError, RecursionError):
        try:
            return json.loads(text)
        except (ValueError, RecursionError):
            return text
