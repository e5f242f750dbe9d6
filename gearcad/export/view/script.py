"""A stage as the data that the browser's player reads."""

import json
from importlib.resources import files
from typing import Any

import numpy as np

from gearcad.assembly.stage import Shape, Stage, Track, Window
from gearcad.export.scene import colors_of
from gearcad.export.svg import path_data
from gearcad.geometry.curves import Floats
from gearcad.geometry.drawing import Piece
from gearcad.geometry.outline import Circle, Outline


def asset(name: str, package: str = "gearcad.export.view") -> str:
    return (files(package) / name).read_text(encoding="utf-8")


def _numbers(values: Floats, decimals: int = 3) -> list[float | None]:
    """One number stands for all, if they are equal."""
    values = values[:1] if (values == values[0]).all() else values
    return [None if value != value else value for value in values.round(decimals).tolist()]


def _path(shape: Shape) -> str:
    if isinstance(shape, Outline):
        return "".join(map(path_data, Piece(shape).cuts()))
    if isinstance(shape, Circle):
        return path_data(shape) if shape.radius else "M0 0h0"
    return "M" + "L".join(f"{point.real:.4f} {-point.imag:.4f}" for point in shape.tolist())


def _track(track: Track) -> list[list[float | None]]:
    """As SVG has it, with Y down."""
    return [
        _numbers(track.places.real),
        _numbers(-track.places.imag),
        _numbers(-np.degrees(track.angles)),
    ]


def _box(window: Window) -> list[float]:
    low, high = window
    return [round(each, 4) for each in (low.real, -high.imag, (high - low).real, (high - low).imag)]


def part_colors(stage: Stage) -> dict[str, str]:
    names = dict.fromkeys(actor.part for actor in stage.actors if actor.style == "part")
    return {
        name: "#" + bytes(round(255 * each) for each in color).hex()
        for name, color in colors_of(names).items()
    }


def player_data(stage: Stage) -> str:
    """JSON that is safe inside a script element."""
    actors, colors = stage.in_order(), part_colors(stage)
    tracks = {id(actor.track): actor.track for actor in actors}
    shapes = {id(actor.shape): actor.shape for actor in actors}
    data: dict[str, Any] = {
        "clock": stage.clock.round(3).tolist(),
        "unit": stage.unit,
        "caption": stage.caption,
        "whole": _box(stage.whole()),
        "focus": stage.focus and _box(stage.focus),
        "first": stage.first_frame,
        "colors": colors,
        "tracks": list(map(_track, tracks.values())),
        "paths": list(map(_path, shapes.values())),
        "actors": [
            [
                list(shapes).index(id(each.shape)),
                list(tracks).index(id(each.track)),
                each.style,
                each.part,
            ]
            for each in actors
        ],
        "plots": [
            [plot.title, [float(f"{value:.5g}") for value in plot.values]] for plot in stage.plots
        ],
    }
    return json.dumps(data, separators=(",", ":")).replace("<", "\\u003c")
