"""3MF, read strictly by lib3mf, and GLB."""

from itertools import combinations
from pathlib import Path

import pytest
import shapely
import trimesh
from printing import build_of, items_of
from pytest import approx

from gearcad import load

PARTS = Path(__file__).parents[2] / "parts"


@pytest.mark.parametrize(
    ("example", "names"),
    [("planetary", "planet planet planet planet ring sun"), ("barrel_cam", "cam follower roller")],
)
def test_printers_and_viewers_get_every_part(example, names, tmp_path):
    built = load(PARTS / f"{example}.toml").build()
    built.export(tmp_path, ["3mf", "glb"])
    laid_out = items_of(tmp_path / "parts.3mf")
    assert sorted(name for name, _ in laid_out) == names.split()
    boxes = [shapely.box(*mesh.bounds[:, :2].ravel()) for _, mesh in laid_out]
    assert min(one.distance(other) for one, other in combinations(boxes, 2)) > 4.9
    for name, mesh in laid_out:
        assert mesh.bounds[0, 2] == 0 and mesh.bounds.min() > -1e-4
        assert mesh.volume == approx(built.parts[name].mesh().volume, rel=1e-4)

    box = built.assembly().toCompound().BoundingBox()
    (components,) = build_of(tmp_path / "assembly.3mf")
    assert sorted(name for name, _ in components) == names.split()
    assembled = trimesh.util.concatenate([mesh for _, mesh in components])
    assert assembled.bounds[0] == approx([0, 0, 0], abs=1e-4)
    assert assembled.extents == approx([box.xlen, box.ylen, box.zlen], abs=0.2)
    scene = trimesh.load(tmp_path / "assembly.glb")
    assert len(scene.graph.nodes_geometry) == len(laid_out) and set(scene.geometry) == {
        *names.split()
    }
    assert 1000 * scene.extents[[0, 2, 1]] == approx(assembled.extents, abs=1e-3)
