"""A body as STEP entities (ISO 10303-42).

The kernel's own writer takes more than linear time in the number of teeth, and differs from run
to run. A body's faces and their senses are known in advance, so they are written directly.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from gearcad.export.step_bands import banded_wall
from gearcad.export.step_entities import Entities, Use, knot_lists, listed, real
from gearcad.export.step_overhang import Rims, overhang_faces
from gearcad.geometry import tolerances
from gearcad.geometry.body import Body
from gearcad.geometry.curves import Curve, Segment
from gearcad.geometry.fitting import SPLINE_DEGREE, fit_splines
from gearcad.geometry.outline import Boundary, Circle
from gearcad.geometry.walls import Wall

# A side's bottom curve, top curve and surface.
Geometry = tuple[str, str, str]
Heights = tuple[float, float]


@dataclass(frozen=True)
class Flat:
    """A side that rises from a line."""

    start: complex
    along: complex
    agrees = True

    def write(self, file: Entities, turn: complex, heights: Heights) -> Geometry:
        """Its two lines and its plane, turned about the axis."""
        along = file.direction(self.along * turn)
        vector = file.add(f"VECTOR('',{along},1.)")
        points = [file.point(self.start * turn, z) for z in heights]
        bottom, top = (file.add(f"LINE('',{point},{vector})") for point in points)
        normal = file.direction(-1j * self.along * turn)
        frame = file.add(f"AXIS2_PLACEMENT_3D('',{points[0]},{normal},{along})")
        return bottom, top, file.add(f"PLANE('',{frame})")


@dataclass(frozen=True)
class Round:
    """A side that rises from an arc."""

    start: complex
    center: complex
    # STEP's circles run anticlockwise, and its cylinders face outward.
    agrees: bool

    def write(self, file: Entities, turn: complex, heights: Heights) -> Geometry:
        """Its two circles and its cylinder, turned about the axis."""
        radius = real(abs(self.start - self.center))
        seam = file.direction((self.start - self.center) * turn)
        frames = [file.frame(self.center * turn, z, seam) for z in heights]
        bottom, top = (file.add(f"CIRCLE('',{frame},{radius})") for frame in frames)
        return bottom, top, file.add(f"CYLINDRICAL_SURFACE('',{frames[0]},{radius})")


@dataclass(frozen=True)
class Swept:
    """A side that rises from a spline."""

    start: complex
    poles: list[complex]
    knots: str
    agrees = True

    def write(self, file: Entities, turn: complex, heights: Heights) -> Geometry:
        """Its two splines and their extrusion, turned about the axis."""

        def curve(z: float) -> str:
            poles = listed(file.point(pole * turn, z) for pole in self.poles)
            return file.add(
                f"B_SPLINE_CURVE_WITH_KNOTS('',{SPLINE_DEGREE},{poles},.UNSPECIFIED.,.F.,.F.,\n"
                f"{self.knots},.UNSPECIFIED.)"
            )

        bottom, top = map(curve, heights)
        return bottom, top, file.add(f"SURFACE_OF_LINEAR_EXTRUSION('',{bottom},{file.upward})")


Side = Flat | Round | Swept


def _fitted(segment: Segment) -> Iterator[Side]:
    if isinstance(segment, Curve):
        for spline in fit_splines(segment, tolerances.STEP):
            knots = ",".join(knot_lists(spline.t))
            poles = (spline.c @ np.array([1, 1j])).tolist()
            yield Swept(poles[0], poles, knots)
        return
    start = complex(segment.start)
    chord = complex(segment.end) - start
    if segment.sweep:
        yield Round(start, segment.center, segment.sweep > 0)
    else:
        yield Flat(start, chord)


def _sides(boundary: Boundary, is_hole: bool) -> list[tuple[Side, complex]]:
    """Each side and its turn about the axis, in the order that keeps the material on the left."""
    if isinstance(boundary, Circle):
        return [(Round(boundary.center + boundary.radius, boundary.center, not is_hole), 1)]
    turns = boundary.repeated(np.ones(1, complex)).ravel().tolist()
    segments = list(boundary.segments)
    if is_hole:
        turns, segments = turns[::-1], [segment.reversed() for segment in reversed(segments)]
    one_repeat = [side for segment in segments for side in _fitted(segment)]
    return [(side, turn) for turn in turns for side in one_repeat]


def _upright(file: Entities, at: complex, heights: Heights) -> tuple[str, str, str]:
    """A corner's bottom vertex, top vertex and the edge between them."""
    points = [file.point(at, z) for z in heights]
    bottom, top = (file.add(f"VERTEX_POINT('',{point})") for point in points)
    line = file.add(f"LINE('',{points[0]},{file.upward})")
    return bottom, top, file.edge(bottom, top, line, True)


def _upright_wall(file: Entities, wall: Wall) -> tuple[list[str], dict[float, list[Use]]]:
    """The wall's faces, and each of its rims as the cap there uses it."""
    sides, heights = _sides(wall.boundary, wall.is_hole), (wall.bottom, wall.top)
    corners = [_upright(file, side.start * turn, heights) for side, turn in sides]
    faces, bottom_edges, top_edges = [], [], []
    for (side, turn), start, end in zip(sides, corners, corners[1:] + corners[:1], strict=True):
        *curves, surface = side.write(file, turn, heights)
        bottom, top = (
            file.edge(start[cap], end[cap], curve, side.agrees) for cap, curve in enumerate(curves)
        )
        bound = file.bound([(bottom, True), (end[2], True), (top, False), (start[2], False)])
        faces.append(file.face([bound], surface, side.agrees))
        bottom_edges.append((bottom, False))
        top_edges.append((top, True))
    return faces, {wall.bottom: bottom_edges[::-1], wall.top: top_edges}


def write_body(file: Entities, body: Body) -> str:
    """Adds the solid, without its cuts, and returns its reference."""
    faces = []
    rims: Rims = {}
    for overhang in body.overhangs():
        own, its_rims = overhang_faces(file, overhang)
        faces += own
        rims |= its_rims
    for wall in [wall for wall in body.walls if wall not in rims]:
        own, rims[wall] = (banded_wall if wall.bands else _upright_wall)(file, wall)
        faces += own
    for cap in body.caps():
        outer, *holes = (rims[wall][cap.z] for wall in cap.walls)
        bounds = [file.bound(outer), *(file.bound(hole, "FACE_BOUND") for hole in holes)]
        plane = file.add(f"PLANE('',{file.frame(0, cap.z)})")
        faces.append(file.face(bounds, plane, cap.faces_up))
    shell = file.add(f"CLOSED_SHELL('',{listed(faces)})")
    return file.add(f"MANIFOLD_SOLID_BREP('',{shell})")
