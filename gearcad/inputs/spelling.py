"""Brings a design's content to one spelling, and gives its bare lengths their unit."""

from collections.abc import Container, Mapping
from functools import cache
from typing import Any, get_args

from gearcad.inputs.fields import VERBATIM, Model, is_named, table_type
from gearcad.inputs.units import LENGTH
from gearcad.validation.errors import InputError

INCH_NAMES = ("inch", "in", "inches")


def canonical(word: str) -> str:
    return "_".join(word.lower().replace("-", " ").split()).replace("centre", "center")


def with_plain_keys(content: Mapping[Any, Any]) -> dict[str, Any]:
    """The table with its own keys, not those inside it, in lower case and snake_case."""
    table: dict[str, Any] = {}
    for written, value in content.items():
        name = canonical(str(written))
        if name in table:
            raise InputError(f"{name} is given twice, once as {written}")
        table[name] = value
    return table


@cache
def _keys_marked(model: type[Model], marker: object) -> set[str]:
    """The model's own keys whose type carries the marker."""

    def is_marked(annotation: Any) -> bool:
        return annotation is marker or any(map(is_marked, get_args(annotation)))

    fields = model.model_fields.items()
    return {name for name, field in fields if is_marked(field.rebuild_annotation())}


def respelled(content: Mapping[Any, Any], model: type[Model] | None) -> dict[str, Any]:
    """Keys and choices in one spelling. The user's own names and paths are left as they are."""

    def spelled(value: Any, key: str, holds_names: bool) -> Any:
        field = model.model_fields.get(key) if model else None
        if isinstance(value, list | tuple):
            return [spelled(item, key, False) for item in value]
        if isinstance(value, Mapping) and holds_names:
            return {name: spelled(item, key, False) for name, item in value.items()}
        if isinstance(value, Mapping):
            return respelled(value, field and table_type(field.annotation))
        is_word = isinstance(value, str) and value.strip()[:1].isalpha()
        if not is_word or (model and key in _keys_marked(model, VERBATIM)):
            return value
        return "inch" if key == "units" and canonical(value) in INCH_NAMES else canonical(value)

    return {
        key: spelled(value, key, model is not None and is_named(model, key))
        for key, value in with_plain_keys(content).items()
    }


def with_unit(
    content: Any, model: type[Model], unit: str, key: str = "", spared: Container[str] = ()
) -> Any:
    """The content found at a dotted key of the model, with the unit written on each bare length."""
    name, _, rest = key.partition(".")
    if name.isdecimal():
        return with_unit(content, model, unit, rest, spared)
    if name in _keys_marked(model, LENGTH) and not (rest or isinstance(content, dict)):
        is_bare = str(content).strip()[-1:].isdigit()
        return f"{content} {unit}" if is_bare and name not in spared else content
    if name:
        field = model.model_fields.get(name)
        if not (table := table_type(field.annotation) if field else None):
            return content
        if not is_named(model, name):
            return with_unit(content, table, unit, rest, spared)
        if rest or not isinstance(content, dict):
            return with_unit(content, table, unit, rest.partition(".")[2], spared)
        return {own: with_unit(item, table, unit, "", spared) for own, item in content.items()}
    if isinstance(content, list):
        return [with_unit(item, model, unit, "", spared) for item in content]
    if isinstance(content, dict):
        return {key: with_unit(value, model, unit, key, spared) for key, value in content.items()}
    return content
