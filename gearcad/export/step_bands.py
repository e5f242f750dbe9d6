"""A wall whose section changes with height, as STEP faces: one for each segment of each band."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from math import atan

import numpy as np

from gearcad.export.step_entities import Entities, Use, knot_lists, listed, real
from gearcad.geometry import tolerances
from gearcad.geometry.curves import Arc, Floats, Points, Segment, as_points
from gearcad.geometry.cuts import Patch
from gearcad.geometry.fitting import SPLINE_DEGREE, fit_path, fit_surface
from gearcad.geometry.walls import Band, Wall

PROBES = np.linspace(0, 1, 5)
# An edge and a face that each keep this near to their true border keep near enough to each other.
BORDER = 0.4 * tolerances.UNCERTAINTY


@dataclass(frozen=True)
class Copies:
    """Writes each shape of one repeat all the way round, and returns a reference for each."""

    file: Entities
    repeats: int

    def _turned(self, rows: Floats) -> list[list[list[float]]]:
        rows = np.reshape(rows, (-1, 3))
        turns = np.exp(2j * np.pi * np.arange(self.repeats) / self.repeats)
        level = np.outer(turns, rows[:, 0] + 1j * rows[:, 1])
        heights = np.broadcast_to(rows[:, 2], level.shape)
        return list(np.stack([level.real, level.imag, heights], axis=-1).tolist())

    def points(self, rows: Floats) -> list[list[str]]:
        """For each repeat, a point for each row."""
        return [self.file.points(copy) for copy in self._turned(rows)]

    def each(self, form: str, *references: list[str]) -> list[str]:
        """For each repeat, the form filled in with that repeat's references."""
        return [self.file.add(form.format(*own)) for own in zip(*references, strict=True)]

    def point(self, at: Floats) -> list[str]:
        """One point."""
        return [copy[0] for copy in self.points(at)]

    def direction(self, along: Floats) -> list[str]:
        """A unit vector."""
        copies = self._turned(along / np.linalg.norm(along))
        return [
            self.file.add(f"DIRECTION('',({','.join(real(v, 13) for v in row)}))")
            for (row,) in copies
        ]

    def frame(self, origin: Floats, axis: Floats, seam: Floats) -> list[str]:
        """With its Z along `axis`, and its X along `seam`."""
        parts = self.point(origin), self.direction(axis), self.direction(seam)
        return self.each("AXIS2_PLACEMENT_3D('',{},{},{})", *parts)

    def upright_frame(self, center: complex, z: float, seam: complex) -> list[str]:
        """With its Z up, and its X along `seam`."""
        rows = [center.real, center.imag, z], [0, 0, 1], [seam.real, seam.imag, 0]
        return self.frame(*np.array(rows, float))

    def path(self, at: Callable[[Floats], Floats]) -> list[str]:
        """A line if the curve is straight, and a spline if not."""
        points = at(PROBES)
        chord = points[-1] - points[0]
        if np.linalg.norm(
            np.cross(points - points[0], chord), axis=1
        ).max() < tolerances.EXACT * np.linalg.norm(chord):
            vectors = self.each("VECTOR('',{},1.)", self.direction(chord))
            return self.each("LINE('',{},{})", self.point(points[0]), vectors)
        spline = fit_path(at, 2 * BORDER)
        form = f"B_SPLINE_CURVE_WITH_KNOTS('',{SPLINE_DEGREE},{{}},.UNSPECIFIED.,.F.,.F.,\n"
        form += ",".join(knot_lists(spline.t)) + ",.UNSPECIFIED.)"
        return self.each(form, list(map(listed, self.points(np.asarray(spline.c)))))

    def rim_curve(self, band: Band, share: float, segment: Segment) -> tuple[list[str], bool]:
        """The curve, and whether it runs the way that the segment does."""
        if isinstance(segment, Arc) and segment.sweep:
            points = band.placed(segment.at(PROBES), share)
            center = 0 if band.lift else segment.center
            spokes = as_points(points) - center
            if not band.lift or np.ptp(abs(spokes)) + np.ptp(points[:, 2]) < tolerances.EXACT:
                frames = self.upright_frame(center, points[0, 2], spokes[0])
                return self.each(
                    f"CIRCLE('',{{}},{real(abs(spokes[0]))})", frames
                ), segment.sweep > 0
        return self.path(lambda along: band.placed(segment.at(along), share)), True

    def _revolved(self, center: complex, spokes: Points, heights: Floats) -> list[str]:
        """The upright cylinder or cone that holds a grid of points, if one does."""
        meridian = abs(spokes) + 1j * heights
        narrow, wide = sorted(meridian[2, ::4].tolist(), key=lambda point: point.real)
        slant = (wide - narrow) / abs(wide - narrow)
        if abs(((meridian - narrow) / slant).imag).max() > tolerances.UNCERTAINTY / 10:
            return []
        seam = -spokes[2, 2]
        if wide.real - narrow.real < tolerances.EXACT:
            frames = self.upright_frame(center, 0, seam)
            return self.each(f"CYLINDRICAL_SURFACE('',{{}},{real(narrow.real)})", frames)
        # A cone widens along its axis.
        origin = [center.real, center.imag, narrow.imag]
        rows = origin, [0, 0, np.sign(slant.imag)], [seam.real, seam.imag, 0]
        angle = real(atan(slant.real / abs(slant.imag)), 13)
        form = f"CONICAL_SURFACE('',{{}},{real(narrow.real)},{angle})"
        return self.each(form, self.frame(*np.array(rows, float)))

    def surface(self, band: Band, index: int) -> tuple[list[str], bool]:
        """The surface that a segment sweeps, and whether its normal is on the segment's right."""
        patch = band.patch(index)
        segment = band.at(0.5).segments[index]
        grid = patch(PROBES, PROBES)
        middle, along = grid[2, 2], grid[3, 2] - grid[1, 2]
        normal = np.cross(along, grid[2, 3] - grid[2, 1])
        if abs((grid - middle) @ normal).max() < tolerances.EXACT * np.linalg.norm(normal):
            return self.each("PLANE('',{})", self.frame(middle, normal, along)), True
        if isinstance(segment, Arc) and segment.sweep and not band.lift:
            spokes = as_points(grid) - segment.center
            if surfaces := self._revolved(segment.center, spokes, grid[..., 2]):
                return surfaces, bool((complex(*normal[:2]) / spokes[2, 2]).real > 0)
        poles, *vectors = fit_surface(patch, band.tolerance, BORDER)
        (counts, values), (across_counts, across_values) = map(knot_lists, vectors)
        form = (
            f"B_SPLINE_SURFACE_WITH_KNOTS('',{SPLINE_DEGREE},"
            f"{len(vectors[1]) - poles.shape[1] - 1},{{}},"
            f".UNSPECIFIED.,.F.,.F.,.F.,\n{counts},{across_counts},"
            f"{values},{across_values},.UNSPECIFIED.)"
        )
        nets = [np.reshape(copy, poles.shape[:2]) for copy in self.points(poles)]
        return self.each(form, ["(" + ",\n".join(map(listed, net)) + ")" for net in nets]), True


@dataclass(frozen=True)
class Rim:
    """The vertex at the start of every segment, repeat after repeat, and its edge if it has one."""

    vertices: list[str]
    edges: list[str | None]

    @staticmethod
    def written(copies: Copies, band: Band, share: float) -> "Rim":
        """The rim at a share of the way up a band."""
        segments = band.at(share).segments
        real_ones = {index: each for index, each in enumerate(segments) if not each.is_point}
        count, total = len(segments), len(segments) * copies.repeats
        starts: dict[int, str] = {}
        for index, segment in real_ones.items():
            points = copies.point(band.placed(np.array([segment.start]), share))
            starts.update(
                zip(
                    range(index, total, count),
                    copies.each("VERTEX_POINT('',{})", points),
                    strict=True,
                )
            )
        # A segment that is a point has the vertex of the next one that is not.
        vertices = [""] * total
        following = starts[min(starts)]
        for place in reversed(range(total)):
            vertices[place] = following = starts.get(place, following)
        edges: list[str | None] = [None] * total
        for index, segment in real_ones.items():
            curves, agrees = copies.rim_curve(band, share, segment)
            for place, curve in zip(range(index, total, count), curves, strict=True):
                ends = vertices[place], vertices[(place + 1) % total]
                edges[place] = copies.file.edge(*ends, curve, agrees)
        return Rim(vertices, edges)

    def uses(self, forwards: bool) -> list[Use]:
        """Its edges as a loop, in one direction or the other."""
        return [(edge, forwards) for edge in self.edges[:: 1 if forwards else -1] if edge]


def _first_edge(patch: Patch, shares: Floats) -> Floats:
    return np.asarray(patch(np.zeros(1), shares)[0])


def _conical_face(file: Entities, band: Band, low: Rim, high: Rim) -> str:
    grid = band.patch(len(band.at(0).segments) - 1)(PROBES, PROBES)
    (start, end), (bottom, top) = abs(as_points(grid[2, ::4])), grid[2, ::4, 2]
    if abs(end - start) < tolerances.EXACT:
        surface = f"CYLINDRICAL_SURFACE('',{file.frame(0, 0)},{real(start)})"
    else:
        # A cone widens along its axis.
        slope = (end - start) / (top - bottom)
        axis = file.add(f"DIRECTION('',(0.,0.,{real(np.sign(slope))}))")
        frame = file.add(f"AXIS2_PLACEMENT_3D('',{file.point(0, bottom)},{axis},{file.east})")
        surface = f"CONICAL_SURFACE('',{frame},{real(start)},{real(atan(abs(slope)), 13)})"
    bounds = [file.bound(rim.uses(rim is low), "FACE_BOUND") for rim in (low, high)]
    return file.face(bounds, file.add(surface), top > bottom)


def _band_faces(copies: Copies, band: Band, low: Rim, high: Rim, is_hole: bool) -> list[str]:
    if band.is_conical:
        return [_conical_face(copies.file, band, low, high)]
    file = copies.file
    count = len(band.at(0.5).segments)
    total = len(low.vertices)
    faces = []
    real_ones = [index for index in range(count) if low.edges[index] or high.edges[index]]
    uprights: dict[tuple[str, str], str] = {}
    for index in real_ones:
        curves = copies.path(partial(_first_edge, band.patch(index)))
        for place, curve in zip(range(index, total, count), curves, strict=True):
            ends = low.vertices[place], high.vertices[place]
            uprights[ends] = file.edge(*ends, curve, True)
    for index in real_ones:
        surfaces, agrees = copies.surface(band, index)
        for place, surface in zip(range(index, total, count), surfaces, strict=True):
            first, last = (
                uprights[low.vertices[at], high.vertices[at]] for at in (place, (place + 1) % total)
            )
            sides = (
                (low.edges[place], True),
                (last, True),
                (high.edges[place], False),
                (first, False),
            )
            uses = [(edge, way != is_hole) for edge, way in sides[:: -1 if is_hole else 1] if edge]
            faces.append(file.face([file.bound(uses)], surface, agrees != is_hole))
    return faces


def banded_rims(
    file: Entities, wall: Wall, given: Mapping[float, Rim]
) -> tuple[list[str], Rim, Rim]:
    """The wall's faces, its bottom rim and its top rim. `given` are rims that exist, by height."""
    copies = Copies(file, wall.bands[0].at(0).repeats)
    rims = [
        given.get(wall.bottom) or Rim.written(copies, wall.bands[0], 0),
        *(given.get(band.top) or Rim.written(copies, band, 1) for band in wall.bands),
    ]
    faces = [
        face
        for band, low, high in zip(wall.bands, rims, rims[1:], strict=False)
        for face in _band_faces(copies, band, low, high, wall.is_hole)
    ]
    return faces, rims[0], rims[-1]


def banded_wall(file: Entities, wall: Wall) -> tuple[list[str], dict[float, list[Use]]]:
    """The wall's faces, and each of its rims as the cap there uses it."""
    faces, bottom, top = banded_rims(file, wall, {})
    return faces, {wall.bottom: bottom.uses(wall.is_hole), wall.top: top.uses(not wall.is_hole)}
