"""3MF: one named object a part, and one item for each of its copies."""

from collections.abc import Iterator, Mapping, Sequence
from html import escape
from math import sqrt
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

import numpy as np

from gearcad.geometry.pose import Pose
from gearcad.geometry.triangles import Triangles

# A part's name, and where one copy of it goes.
Item = tuple[str, Pose]

BED_GAP = 5.0  # mm
DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'
CONTENT_TYPES = (
    '<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">'
    '<Default Extension="rels" '
    'ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
    '<Default Extension="model" '
    'ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/>'
    "</Types>"
)
RELATIONSHIPS = (
    '<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">'
    '<Relationship Target="/3D/3dmodel.model" Id="model" '
    'Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/>'
    "</Relationships>"
)


def on_the_bed(meshes: Mapping[str, Triangles], parts: Sequence[str]) -> list[Item]:
    """The parts in rows on z = 0, the deepest first, filling a rough square."""
    sizes = {name: np.ptp(vertices, axis=0) + BED_GAP for name, (vertices, _) in meshes.items()}
    limit = 1.2 * sqrt(sum(sizes[name][:2].prod() for name in parts))
    items, x, y, depth = [], 0.0, 0.0, 0.0
    for name in sorted(parts, key=lambda name: -sizes[name][1]):
        if x and x + sizes[name][0] > limit:
            x, y, depth = 0.0, y + depth, 0.0
        low = meshes[name][0].min(axis=0)
        items.append((name, Pose.at(x - low[0], y - low[1])))
        x, depth = x + sizes[name][0], max(depth, sizes[name][1])
    return items


def _model(meshes: Mapping[str, Triangles], items: Sequence[Item]) -> Iterator[str]:
    yield (
        '<model unit="millimeter" '
        'xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02">'
    )
    yield "<resources>"
    numbers = {name: number for number, name in enumerate(meshes, start=1)}
    for name, (vertices, faces) in meshes.items():
        yield f'<object id="{numbers[name]}" name="{escape(name)}" type="model"><mesh><vertices>'
        yield from (
            f'<vertex x="{x:z.6f}" y="{y:z.6f}" z="{z:z.6f}"/>' for x, y, z in vertices.tolist()
        )
        yield "</vertices><triangles>"
        yield from (f'<triangle v1="{a}" v2="{b}" v3="{c}"/>' for a, b, c in faces.tolist())
        yield "</triangles></mesh></object>"
    yield "</resources><build>"
    # The specification wants the build in the positive octant.
    lowest = np.min([pose.moved(meshes[name][0]).min(axis=0) for name, pose in items], axis=0)
    for name, pose in items:
        rows = pose.matrix[:3].T.copy()
        rows[3] -= lowest
        transform = " ".join(f"{value:z.9f}" for value in rows.ravel())
        yield f'<item objectid="{numbers[name]}" transform="{transform}"/>'
    yield "</build></model>"


def write_3mf(meshes: Mapping[str, Triangles], items: Sequence[Item], path: Path) -> None:
    """Moved as a whole, so that no coordinate is negative."""
    with ZipFile(path, "w") as archive:
        for name, text in (
            ("[Content_Types].xml", CONTENT_TYPES),
            ("_rels/.rels", RELATIONSHIPS),
            ("3D/3dmodel.model", "\n".join(_model(meshes, items))),
        ):
            # A bare entry has a fixed date, so one design always gives the same bytes.
            archive.writestr(ZipInfo(name), DECLARATION + text, ZIP_DEFLATED)
