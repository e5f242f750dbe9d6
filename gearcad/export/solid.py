"""Outlines extruded by the CAD kernel: edges that share vertices, one face, one prism."""

from collections.abc import Mapping, Sequence

import cadquery
import numpy as np
from OCP.BRep import BRep_Builder
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge, BRepBuilderAPI_MakeFace
from OCP.BRepPrimAPI import BRepPrimAPI_MakePrism
from OCP.GC import GC_MakeArcOfCircle, GC_MakeSegment
from OCP.Geom import Geom_BSplineCurve, Geom_Curve
from OCP.gp import gp, gp_Pln, gp_Pnt, gp_Vec
from OCP.TColgp import TColgp_Array1OfPnt
from OCP.TColStd import TColStd_Array1OfInteger, TColStd_Array1OfReal
from OCP.TopoDS import TopoDS_Vertex, TopoDS_Wire

from gearcad import tolerances
from gearcad.export.scene import colors_of, instances
from gearcad.geometry.curves import Curve, Segment
from gearcad.geometry.fitting import SPLINE_DEGREE, fit_spline
from gearcad.geometry.outline import Boundary, Circle, Outline
from gearcad.validation.report import Placement


def assemble(
    solids: Mapping[str, cadquery.Solid], placements: Sequence[Placement]
) -> cadquery.Assembly:
    assembly, colors = cadquery.Assembly(name="assembly"), colors_of(solids)
    for name, placement in instances(placements):
        position = cadquery.Vector(placement.x, placement.y, placement.z)
        assembly.add(
            solids[placement.part],
            name=name,
            color=cadquery.Color(*colors[placement.part]),
            loc=cadquery.Location(position, cadquery.Vector(0, 0, 1), placement.angle),
        )
    return assembly


def extrude(outline: Outline, width: float) -> cadquery.Solid:
    face = BRepBuilderAPI_MakeFace(gp_Pln(), _wire(outline.outer))
    for hole in outline.holes:
        wire = _wire(hole)
        wire.Reverse()
        face.Add(wire)
    return cadquery.Solid(BRepPrimAPI_MakePrism(face.Face(), gp_Vec(0, 0, width)).Shape())


def _wire(boundary: Boundary) -> TopoDS_Wire:
    if isinstance(boundary, Circle):
        return cadquery.Wire.makeCircle(boundary.radius, (0, 0, 0), (0, 0, 1)).wrapped
    one_repeat = [_curve(segment) for segment in boundary.segments]
    curves = [
        curve.Rotated(gp.OZ_s(), 2 * np.pi * repeat / boundary.repeats)
        for repeat in range(boundary.repeats)
        for curve in one_repeat
    ]
    builder, wire = BRep_Builder(), TopoDS_Wire()
    builder.MakeWire(wire)
    vertices = [TopoDS_Vertex() for _ in curves]
    for vertex, curve in zip(vertices, curves, strict=True):
        # Wide enough to bridge the edges that the outline left out as too short.
        builder.MakeVertex(vertex, curve.Value(curve.FirstParameter()), 3 * tolerances.LEAST_EDGE)
    for curve, start, end in zip(curves, vertices, vertices[1:] + vertices[:1], strict=True):
        bounds = curve.FirstParameter(), curve.LastParameter()
        builder.Add(wire, BRepBuilderAPI_MakeEdge(curve, start, end, *bounds).Edge())
    wire.Closed(True)
    return wire


def _curve(segment: Segment) -> Geom_Curve:
    if isinstance(segment, Curve):
        return _spline(segment)
    start, middle, end = (gp_Pnt(at.real, at.imag, 0) for at in segment.at(np.linspace(0, 1, 3)))
    if segment.sweep:
        return GC_MakeArcOfCircle(start, middle, end).Value()
    return GC_MakeSegment(start, end).Value()


def _spline(curve: Curve) -> Geom_BSplineCurve:
    spline = fit_spline(curve, tolerances.STEP)
    poles = TColgp_Array1OfPnt(1, len(spline.c))
    for index, (x, y) in enumerate(np.asarray(spline.c).tolist(), start=1):
        poles.SetValue(index, gp_Pnt(x, y, 0))
    values, counts = np.unique(spline.t, return_counts=True)
    knots = TColStd_Array1OfReal(1, len(values))
    multiplicities = TColStd_Array1OfInteger(1, len(values))
    for index, (value, count) in enumerate(zip(values, counts, strict=True), start=1):
        knots.SetValue(index, float(value))
        multiplicities.SetValue(index, int(count))
    return Geom_BSplineCurve(poles, knots, multiplicities, SPLINE_DEGREE)
