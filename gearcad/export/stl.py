"""STL: two triangulated caps and the walls between them, sharing their vertices."""

from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from gearcad import tolerances
from gearcad.geometry.curves import Floats, as_xy
from gearcad.geometry.outline import Outline

FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attribute", "<u2")])


def triangulate(outline: Outline, width: float) -> tuple[Floats, NDArray[np.int64]]:
    """The vertices and outward-facing triangles of the extruded outline."""
    import manifold3d

    # The margin is for the file's single precision.
    tolerance = 0.95 * tolerances.STL
    loops = [as_xy(outline.outer.polyline(tolerance))]
    loops += [as_xy(hole.polyline(tolerance)[::-1]) for hole in outline.holes]
    cap = np.array(manifold3d.triangulate(loops), dtype=np.int64)

    flat = np.concatenate(loops)
    count = len(flat)
    here = np.arange(count)
    by_loop = np.split(here, np.cumsum([len(loop) for loop in loops])[:-1])
    ahead = np.concatenate([np.roll(indices, -1) for indices in by_loop])
    faces = [
        cap[:, ::-1],
        cap + count,
        np.column_stack([here, ahead, ahead + count]),
        np.column_stack([here, ahead + count, here + count]),
    ]
    heights = np.repeat([0.0, width], count)
    return np.column_stack([np.tile(flat, (2, 1)), heights]), np.concatenate(faces)


def write_stl(outline: Outline, width: float, path: Path) -> None:
    vertices, faces = triangulate(outline, width)
    corners = vertices[faces]
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    facets = np.zeros(len(faces), FACET)
    facets["corners"] = corners
    facets["normal"] = normals / np.linalg.norm(normals, axis=1, keepdims=True).clip(1e-30)
    header = b"gearcad, millimetres".ljust(80) + len(faces).to_bytes(4, "little")
    path.write_bytes(header + facets.tobytes())
