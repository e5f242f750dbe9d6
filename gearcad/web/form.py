"""A form that is generated from a design's model."""

import json
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Annotated, Any, Literal, get_args, get_origin

from nicegui import ui
from pydantic.fields import FieldInfo

from gearcad.inputs.fields import Model, has_short_form, is_named, table_type
from gearcad.inputs.keys import parse_value
from gearcad.inputs.units import ANGLE, LENGTH, SPEED

# With more keys than this, those that are not in use are folded away.
MOST_UNFOLDED = 6
LOOK = "dense outlined stack-label hide-bottom-space"


def _leaves(annotation: Any) -> Iterator[Any]:
    """The types and the markers in an annotation."""
    if get_origin(annotation) in (Literal, list, dict) or not get_args(annotation):
        yield annotation
        return
    own = get_args(annotation)
    for part in own[:1] if get_origin(annotation) is Annotated else own:
        yield from _leaves(part)


def _choices(field: FieldInfo) -> list[Any]:
    """Empty unless these are all that the field takes."""
    leaves = [
        leaf
        for leaf in _leaves(field.annotation)
        if leaf is not type(None) and not table_type(leaf)
    ]
    is_choice = all(get_origin(leaf) is Literal for leaf in leaves)
    return [choice for leaf in leaves for choice in get_args(leaf)] if is_choice else []


def _typed(value: Any) -> str:
    if value is None or isinstance(value, str):
        return value or ""
    return json.dumps(value, default=str, ensure_ascii=False)


@dataclass(frozen=True)
class Form:
    """`change` sets a dotted key, and is told whether the form's own layout depends on it."""

    change: Callable[[str, Any, bool], None]
    length_unit: str = "mm"

    def _unit(self, field: FieldInfo) -> str:
        spelled = str(field.rebuild_annotation())
        if repr(LENGTH) in spelled:
            return self.length_unit if spelled.count(repr(LENGTH)) > 1 else "mm"
        return "°" if repr(ANGLE) in spelled else "rpm" if repr(SPEED) in spelled else ""

    def _input(self, key: str, field: FieldInfo, value: Any) -> None:
        label = key.rpartition(".")[2].replace("_", " ")
        default = field.default if type(field.default) in (str, int, float) else None
        element: ui.checkbox | ui.select | ui.input
        if field.annotation is bool:
            element = ui.checkbox(label, value=value is True)
            element.on_value_change(lambda event: self.change(key, event.value or None, False))
        elif choices := _choices(field):
            shown = next(
                (
                    each
                    for each in choices
                    if str(each) == str(default if value is None else value).lower()
                ),
                None,
            )
            element = ui.select(
                choices,
                label=label,
                value=shown,
                clearable=default is None and not field.is_required(),
            )
            element.props(LOOK).on_value_change(
                lambda event: self.change(key, event.value, key == "units")
            )
        else:
            hint = f"{default:g}" if isinstance(default, float) else _typed(default)
            element = ui.input(label, value=_typed(value), placeholder=hint).props(LOOK)
            element.props["suffix"] = self._unit(field)
            if re.search(r"(list|dict)\[", str(field.annotation)):
                element.classes("col-span-2").props("autogrow")
            element.on_value_change(
                lambda event: self.change(
                    key,
                    parse_value(key, text) if (text := (event.value or "").strip()) else None,
                    False,
                )
            )
        element.props["data-key"] = key
        if field.description and not isinstance(element, ui.checkbox):
            element.props["hint"] = field.description
            element.props("hide-hint")

    def _fold(self, label: str, is_open: bool, fill: Callable[[], None]) -> None:
        """Filled when it is first opened: a design has hundreds of keys."""
        fold = ui.expansion(label, value=is_open).props("dense").classes("col-span-2 fold")
        with fold:
            grid = ui.element("div").classes("fields")

        def opened() -> None:
            if not grid.default_slot.children:
                with grid:
                    fill()

        fold.on_value_change(opened)
        if is_open:
            opened()

    def _button(self, label: str, key: str, value: Any) -> None:
        ui.button(label, on_click=lambda: self.change(key, value, True)).props(
            "flat dense no-caps"
        ).classes("col-span-2")

    def _entry(
        self,
        key: str,
        label: str,
        table: type[Model],
        content: Any,
        is_open: bool,
        is_optional: bool,
    ) -> None:
        def fill() -> None:
            self.table(table, content if isinstance(content, dict) else {}, f"{key}.")
            if is_optional and content is not None:
                self._button("Remove", key, None)

        self._fold(label, is_open, fill)

    def _entries(self, key: str, table: type[Model], content: Any, are_named: bool) -> None:
        entries = content if isinstance(content, dict) else dict(enumerate(content or []))
        for name, entry in entries.items():
            self._entry(
                f"{key}.{name}",
                f"{key.rpartition('.')[2]}: {name}",
                table,
                entry,
                len(entries) <= MOST_UNFOLDED,
                True,
            )
        if not are_named:
            self._button(f"Add to {key}", f"{key}.{len(entries)}", {})
            return
        new = (
            ui.input(f"add to {key}", placeholder="a name, then Enter")
            .props(LOOK)
            .classes("col-span-2")
        )

        def add() -> None:
            if re.fullmatch(r"[\w ]+", new.value or ""):
                self.change(f"{key}.{new.value}", {}, True)

        new.on("keydown.enter", add)

    def _field(self, model: type[Model], name: str, value: Any, prefix: str) -> None:
        field, key = model.model_fields[name], prefix + name
        table, label = table_type(field.annotation), name.replace("_", " ")
        is_list = "list[" in str(field.annotation)
        # Rows of pairs are quicker to type than to click through.
        is_typed = is_list and (
            name in ("meshes", "lift_table", "lengths") or not isinstance(value, list | None)
        )
        if (
            not table
            or is_typed
            or name == "points"
            or (is_named(model, name) and not isinstance(value, dict | None))
        ):
            self._input(key, field, value)
        elif is_list or is_named(model, name):
            self._entries(key, table, value, not is_list)
        elif has_short_form(model, name) and not isinstance(value, dict):
            self._input(key, field, value)
            self._button(
                f"More about the {label}", key, {"diameter": value or 8} if name == "bore" else {}
            )
        else:
            self._entry(
                key,
                label,
                table,
                value,
                value is not None or field.is_required(),
                not field.is_required(),
            )

    def table(self, model: type[Model], content: dict[str, Any], prefix: str = "") -> None:
        fields = {
            name: field
            for name, field in model.model_fields.items()
            if name not in ("kind", "family")
        }
        in_use = [name for name in content if name in fields]
        in_use += [
            name for name, field in fields.items() if field.is_required() and name not in in_use
        ]
        others = [name for name in fields if name not in in_use]

        def fill(names: list[str]) -> None:
            for name in sorted(names, key=lambda name: bool(table_type(fields[name].annotation))):
                self._field(model, name, content.get(name), prefix)

        if len(fields) <= MOST_UNFOLDED:
            fill(list(fields))
        else:
            fill(in_use)
            self._fold("More settings", not in_use, lambda: fill(others))
        for name in content.keys() - model.model_fields.keys():
            self._button(f"Remove the unknown key {name}", f"{prefix}{name}", None)
