"""DXF: closed polylines of arcs and lines, and circles, to cut; marks on layers of their own."""

import re
from io import StringIO
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from gearcad.geometry.drawing import LAYERS, ArcChain, Drawing, Label, Mark
from gearcad.geometry.outline import Circle

if TYPE_CHECKING:
    from ezdxf.layouts.layout import Modelspace

LAYER_COLORS = {"LABELS": 8, "PITCH_CIRCLES": 3, "TIMING_MARKS": 5}


def _add(space: "Modelspace", shape: Mark | ArcChain, layer: str) -> None:
    from ezdxf.enums import TextEntityAlignment

    on_layer = {"layer": layer}
    if isinstance(shape, ArcChain):
        starts, widths = shape.starts, np.zeros((len(shape.starts), 2))
        rows = np.column_stack([starts.real, starts.imag, widths, np.tan(shape.sweeps / 4)])
        # Adding the vertices one by one would take quadratic time.
        space.add_lwpolyline([], close=True).lwpoints.set(list(map(tuple, rows)))
    elif isinstance(shape, Circle):
        space.add_circle(_xy(shape.center), shape.radius, on_layer)
    elif isinstance(shape, Label):
        text = space.add_text(shape.text, height=shape.height, dxfattribs=on_layer)
        text.set_placement(_xy(shape.center), align=TextEntityAlignment.MIDDLE_CENTER)
    else:
        space.add_line(_xy(shape.start), _xy(shape.end), on_layer)


def _xy(point: complex) -> tuple[float, float]:
    return point.real, point.imag


def write_dxf(drawing: Drawing, path: Path) -> None:
    """R2010, in millimetres. The same drawing always gives the same bytes."""
    from ezdxf.filemanagement import new
    from ezdxf.units import MM

    document = new("R2010", units=MM)
    document.header["$MEASUREMENT"] = 1
    space = document.modelspace()
    for mark in (mark for piece in drawing.pieces for mark in piece.placed_marks()):
        if (layer := LAYERS[type(mark)]) not in document.layers:
            document.layers.add(layer, color=LAYER_COLORS[layer])
        _add(space, mark, layer)
    for cut in (cut for piece in drawing.pieces for cut in piece.cuts()):
        _add(space, cut, "0")
    # The classes are collected in a set, whose order differs from run to run.
    document.classes.add_required_classes(document.dxfversion)
    for key in sorted(document.classes.classes):
        document.classes.classes[key] = document.classes.classes.pop(key)
    stream = StringIO()
    document.write(stream)
    path.write_bytes(_without_stamps(stream.getvalue()).encode())


def _without_stamps(text: str) -> str:
    """Fixes the dates and random identifiers, so that one design always gives the same bytes."""
    text = re.sub(r"(\$TDU?(?:CREATE|UPDATE)\n 40\n).*", r"\g<1>2451545.0", text)
    text = re.sub(r"(GUID\n  2\n).*", r"\1{00000000-0000-0000-0000-000000000000}", text)
    return re.sub(r" @ \d{4}-.*", "", text)
