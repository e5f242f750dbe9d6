"""A body as triangles: caps and walls that share their vertices, less its cuts."""

from typing import TYPE_CHECKING

import numpy as np

from gearcad.geometry.body import Body
from gearcad.geometry.curves import Floats
from gearcad.geometry.cuts import Channel, Drill
from gearcad.geometry.grids import TOLERANCE, Indices, Rings, cells, folded_strip, grid, wall_rings
from gearcad.geometry.outline import Circle, Outline

if TYPE_CHECKING:
    import manifold3d

Triangles = tuple[Floats, Indices]

# A cut leaves slivers that single precision would collapse.
SLIVER = TOLERANCE / 50


def triangulate(body: Body) -> Triangles:
    """The vertices and the outward-facing triangles."""
    if not body.cuts:
        return _uncut(body)
    solid = manifold_of(_uncut(body))
    for cut in body.cuts:
        solid -= _groove(cut) if isinstance(cut, Channel) else _drill(cut)
    mesh = solid.as_original().simplify(SLIVER).to_mesh64()
    return np.array(mesh.vert_properties), np.array(mesh.tri_verts, dtype=np.int64)


def manifold_of(triangles: Triangles) -> "manifold3d.Manifold":
    """Closed triangles as a solid that can be cut and sliced."""
    import manifold3d

    vertices, faces = triangles
    if np.linalg.det(vertices[faces]).sum() < 0:
        faces = faces[:, ::-1]
    mesh = manifold3d.Mesh64(np.ascontiguousarray(vertices), faces.astype(np.uint64, order="C"))
    return manifold3d.Manifold(mesh)


def _uncut(body: Body) -> Triangles:
    import manifold3d

    points, faces, rims, count = [], [], {}, 0
    for wall in body.walls:
        rings: Rings = wall_rings(wall)
        points.append(rings.vertices)
        faces.append(count + rings.faces[:, :: -1 if wall.is_hole else 1])
        rims[wall, wall.bottom], rims[wall, wall.top] = count + rings.bottom, count + rings.top
        count += len(rings.vertices)
    vertices = np.concatenate(points)
    for cap in body.caps():
        outer, *holes = (rims[wall, cap.z] for wall in cap.walls)
        loops = [outer, *(hole[::-1] for hole in holes)]
        corners = manifold3d.triangulate([vertices[loop, :2] for loop in loops])
        faces.append(np.concatenate(loops)[corners][:, :: 1 if cap.faces_up else -1])
    return vertices, np.concatenate(faces)


def _cylinder(radius: float, length: float) -> "manifold3d.Manifold":
    return manifold_of(_uncut(Body.plate(Outline(Circle(radius)), length)))


def _drill(drill: Drill) -> "manifold3d.Manifold":
    return _cylinder(drill.radius, drill.length).transform(drill.pose.matrix[:3].round(12))


def _groove(groove: Channel) -> "manifold3d.Manifold":
    counts = [np.max([cells(wall) for wall in walls], axis=0) for walls in groove.lengths]
    across, sections = max(8, *(count[1] for count in counts)), []
    for walls, (along, _) in zip(groove.lengths, counts, strict=True):
        lower, upper = (grid(wall, along, across)[:-1] for wall in walls)
        sections.append(np.concatenate([lower, upper[:, ::-1]], axis=1))
    vertices = np.concatenate(sections).reshape(-1, 3)
    rings = np.arange(len(vertices)).reshape(-1, 2 * across + 2)
    channel = manifold_of((vertices, folded_strip(rings, np.roll(rings, -1, axis=0), vertices)))
    return channel - _cylinder(groove.floor_radius, vertices[:, 2].max() + 1)
