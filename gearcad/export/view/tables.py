"""A report's values as HTML. The layout follows their shape, so it knows no kind."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from html import escape
from typing import Any

from gearcad.assembly.diagram import title
from gearcad.validation.report import Report

# Columns of hundreds of numbers, which the plots show better.
PLOTTED = ("follower_motion", "cycle", "timing")
BY_BODY = ("speeds_rpm", "speeds_exact", "senses", "torques_nm")


def _text(value: Any) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return f"{round(value, 9):z.6g}"
    if isinstance(value, list | tuple):
        return ", ".join(map(_text, value))
    return "" if value is None else escape(str(value))


def _table(headings: Iterable[str], rows: Iterable[tuple[str, Iterable[Any]]]) -> str:
    head = "".join(f"<th>{escape(heading)}</th>" for heading in ("", *headings))
    body = "".join(
        f"<tr><th>{escape(name)}</th>{''.join(f'<td>{_text(cell)}</td>' for cell in cells)}</tr>"
        for name, cells in rows
    )
    return f'<div class="scroll"><table><thead><tr>{head}</tr></thead>{body}</table></div>'


def _figures(values: Mapping[str, Any]) -> str:
    rows = (
        f"<div><dt>{escape(title(key))}</dt><dd>{_text(value)}</dd></div>"
        for key, value in values.items()
    )
    return f'<dl class="figures">{"".join(rows)}</dl>'


def _flattened(values: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in values.items():
        if key in PLOTTED or key == "extreme_angles":
            continue
        if isinstance(value, Mapping):
            yield from _flattened(value, prefix if key == "gears" else f"{prefix}{key}: ")
        elif not _is_table(value):
            yield prefix + key, value


def _side_by_side(columns: Mapping[str, Mapping[str, Any]]) -> str:
    flat = [dict(_flattened(column)) for column in columns.values()]
    keys = dict.fromkeys(key for column in flat for key in column)
    return _table(columns, ((title(key), [column.get(key) for column in flat]) for key in keys))


def _motions(tables: Sequence[Mapping[str, Any]]) -> str:
    return "".join(
        _table(each["bodies"], each["rows"].items())
        + f"<p>x = {_text(each['x'])}, y = {_text(each['y'])}</p>"
        for each in tables
    )


def _is_table(value: Any) -> bool:
    return isinstance(value, Mapping) or (
        isinstance(value, list) and any(isinstance(each, Mapping) for each in value)
    )


def _sections(values: Mapping[str, Any]) -> Iterator[tuple[str, str]]:
    if plain := {
        key: value for key, value in values.items() if not _is_table(value) and _text(value)
    }:
        yield "figures, in mm and degrees", _figures(plain)
    if bodies := {key: values[key] for key in BY_BODY if key in values}:
        names = dict.fromkeys(name for column in bodies.values() for name in column)
        rows = ((name, [column.get(name) for column in bodies.values()]) for name in names)
        yield "speeds and torques", _table(map(title, bodies), rows)
    for key, value in values.items():
        if key == "table_of_motions":
            yield title(key), _motions(value)
        elif (
            key in (*PLOTTED, *BY_BODY)
            or not (value and _is_table(value))
            or (key == "teeth" and "gears" in values)
        ):
            continue
        elif isinstance(value, list):
            yield title(key), _side_by_side({str(index): each for index, each in enumerate(value)})
        elif all(isinstance(each, Mapping) for each in value.values()):
            yield title(key), _side_by_side(value)
        else:
            yield title(key), _figures(value)


def values_html(values: Mapping[str, Any]) -> str:
    """A heading and a table for each group of values."""
    return "".join(
        f"<h2>{escape(name[0].upper() + name[1:])}</h2>{html}" for name, html in _sections(values)
    )


def machine_html(report: Report) -> str:
    """A whole machine's list of parts, and its steps."""
    if not report.bom:
        return ""
    rows = ((each.item, (each.description, each.quantity, each.bought)) for each in report.bom)
    steps = "".join(f"<li>{escape(step.text)}</li>" for step in report.assembly_steps)
    parts = _table(("description", "quantity", "bought"), rows)
    return f"<h2>Parts</h2>{parts}<h2>Assembly</h2><ol>{steps}</ol>"
