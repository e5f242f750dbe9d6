"""A form that is generated from a design's model."""

import json
import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from nicegui import ui

from gearcad.inputs.description import Key, keys_of
from gearcad.inputs.fields import Model
from gearcad.inputs.keys import parse_value
from gearcad.inputs.markers import Row, ShortForm
from gearcad.inputs.units import LENGTH

# With more keys than this, those that are not in use are folded away.
MOST_UNFOLDED = 6
LOOK = "dense outlined stack-label hide-bottom-space"


def _typed(value: Any) -> str:
    if value is None or isinstance(value, str):
        return value or ""
    return json.dumps(value, default=str, ensure_ascii=False)


@dataclass(frozen=True)
class Form:
    """`change` sets a dotted key, and is told whether the form's own layout depends on it."""

    change: Callable[[str, Any, bool], None]
    length_unit: str = "mm"

    def _unit(self, described: Key) -> str:
        if described.unit is LENGTH:
            return self.length_unit
        return described.unit.symbol if described.unit else ""

    def _input(self, key: str, described: Key, value: Any) -> None:
        field = described.field
        label = key.rpartition(".")[2].replace("_", " ")
        default = field.default if type(field.default) in (str, int, float) else None
        element: ui.checkbox | ui.select | ui.input
        if described.is_switch:
            element = ui.checkbox(label, value=value is True)
            element.on_value_change(lambda event: self.change(key, event.value or None, False))
        elif choices := [True, False] if described.types == (bool,) else described.choices:
            shown = next(
                (
                    each
                    for each in choices
                    if str(each).lower() == str(default if value is None else value).lower()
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
            element.props["suffix"] = self._unit(described)
            if described.containers:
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

    def _field(self, key: str, described: Key, value: Any) -> None:
        table = described.table
        label = key.rpartition(".")[2].replace("_", " ")
        container = described.containers[0] if described.containers else None
        is_misshapen = container and not isinstance(value, container | None)
        # Rows are quicker to type than to click through.
        if not table or described.marker(Row) is not None or is_misshapen:
            self._input(key, described, value)
        elif container:
            self._entries(key, table, value, described.is_named)
        elif (short := described.marker(ShortForm)) and not isinstance(value, dict):
            self._input(key, described, value)
            opened = {short.key: value or short.example} if short.key else {}
            self._button(f"More about the {label}", key, opened)
        else:
            is_required = described.field.is_required()
            self._entry(key, label, table, value, value is not None or is_required, not is_required)

    def table(self, model: type[Model], content: dict[str, Any], prefix: str = "") -> None:
        """The fields of one model. Those that are not in use are folded away if there are many."""
        fields = {name: key for name, key in keys_of(model).items() if key.is_offered}
        in_use = [name for name in content if name in fields]
        in_use += [
            name for name, key in fields.items() if key.field.is_required() and name not in in_use
        ]
        others = [name for name in fields if name not in in_use]

        def fill(names: list[str]) -> None:
            for name in sorted(names, key=lambda name: bool(fields[name].table)):
                self._field(prefix + name, fields[name], content.get(name))

        if len(fields) <= MOST_UNFOLDED:
            fill(list(fields))
        else:
            fill(in_use)
            self._fold("More settings", not in_use, lambda: fill(others))
        for name in content.keys() - model.model_fields.keys():
            self._button(f"Remove the unknown key {name}", f"{prefix}{name}", None)
