"""The kernel's solids for what is cut from a body."""

import cadquery
import numpy as np
from OCP.BRepAlgoAPI import BRepAlgoAPI_Cut
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeFace, BRepBuilderAPI_Sewing
from OCP.Geom import Geom_BSplineSurface
from OCP.gp import gp_Pnt
from OCP.TColgp import TColgp_Array2OfPnt
from OCP.TColStd import TColStd_Array1OfInteger, TColStd_Array1OfReal

from gearcad.geometry import tolerances
from gearcad.geometry.curves import Floats
from gearcad.geometry.cuts import Channel, Cut, Patch, Plunge
from gearcad.geometry.fitting import fit_surface
from gearcad.geometry.outline import Circle


def knots_of(vector: Floats) -> tuple[TColStd_Array1OfReal, TColStd_Array1OfInteger]:
    """The distinct knots, and how often each occurs."""
    values, counts = np.unique(vector, return_counts=True)
    knots = TColStd_Array1OfReal(1, len(values))
    multiplicities = TColStd_Array1OfInteger(1, len(values))
    for index, (value, count) in enumerate(zip(values, counts, strict=True), start=1):
        knots.SetValue(index, float(value))
        multiplicities.SetValue(index, int(count))
    return knots, multiplicities


def _face(patch: Patch) -> cadquery.Face:
    points, *vectors = fit_surface(patch, tolerances.STEP)
    poles = TColgp_Array2OfPnt(1, points.shape[0], 1, points.shape[1])
    for row, column in np.ndindex(points.shape[:2]):
        poles.SetValue(row + 1, column + 1, gp_Pnt(*points[row, column]))
    knots, multiplicities = zip(*map(knots_of, vectors), strict=True)
    degrees = (
        len(vector) - count - 1 for vector, count in zip(vectors, points.shape, strict=False)
    )
    surface = Geom_BSplineSurface(poles, *knots, *multiplicities, *degrees)
    face = cadquery.Face(BRepBuilderAPI_MakeFace(surface, 1e-7).Face())
    is_level = np.ptp(points[..., 2]) < 1e-9
    return cadquery.Face.makeFromWires(face.outerWire()) if is_level else face


def _bridge(lower: Patch, upper: Patch, across: float) -> Patch:
    def patch(along: Floats, share: Floats) -> Floats:
        start, end = (wall(along, np.array([across])) for wall in (lower, upper))
        return start + (end - start) * share[..., None]

    return patch


def less(shape: cadquery.Shape, tool: cadquery.Shape) -> cadquery.Shape:
    """On one thread: cadquery's own `cut` uses a pool, which hangs in a forked batch worker."""
    return cadquery.Shape.cast(BRepAlgoAPI_Cut(shape.wrapped, tool.wrapped).Shape())


def cutter(cut: Cut) -> cadquery.Shape:
    """The solid that a cut takes away."""
    return _plunge(cut) if isinstance(cut, Plunge) else _groove(cut)


def _plunge(plunge: Plunge) -> cadquery.Shape:
    along = cadquery.Vector(*(plunge.pose.axis.round(12) + 0).tolist())
    if isinstance(plunge.section, Circle):
        start = tuple(plunge.pose.origin.tolist())
        return cadquery.Solid.makeCylinder(plunge.section.radius, plunge.length, start, along)
    corners = np.array([[each.start.real, each.start.imag, 0] for each in plunge.section.segments])
    wire = cadquery.Wire.makePolygon(map(tuple, plunge.pose.moved(corners).tolist()), close=True)
    return cadquery.Solid.extrudeLinear(wire, [], along * plunge.length)


def _groove(groove: Channel) -> cadquery.Shape:
    sewing = BRepBuilderAPI_Sewing(tolerances.STEP)
    for walls in groove.lengths:
        for patch in (*walls, _bridge(*walls, 0), _bridge(*walls, 1)):
            sewing.Add(_face(patch).wrapped)
    sewing.Perform()
    channel = cadquery.Solid.makeSolid(cadquery.Shape.cast(sewing.SewedShape()).Shells()[0])
    core = cadquery.Solid.makeCylinder(groove.floor_radius, channel.BoundingBox().zmax + 1)
    return less(channel, core)
