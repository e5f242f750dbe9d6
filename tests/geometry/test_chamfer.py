"""Foot chamfers, and the meshes of walls that change with height."""

from pathlib import Path

import numpy as np
import pytest
import shapely
from measuring import rack_error, section_loops, section_region

from gearcad import Spur, load

PARTS = Path(__file__).parents[2] / "parts"
PINION = Spur(module=3, teeth=12, width=6, shift="auto", process="fdm")


@pytest.mark.parametrize(
    "design",
    [
        PINION,
        PINION.changed({"shift": 0, "teeth": 9, "bore": {"diameter": 6, "shape": "hexagon"}}),
        load(PARTS / "printed_planetary.toml"),
        load(PARTS / "geneva.toml"),
    ],
)
def test_a_foot_is_true_and_takes_few_triangles(design):
    plain = design.changed({"foot_chamfer": 0}).build().parts
    for name, part in design.build().parts.items():
        mesh = part.mesh()
        assert mesh.is_volume and len(mesh.faces) <= 3 * len(plain[name].mesh().faces)
        full = section_region(plain[name].mesh(), 0.5)
        for z in (0.001, 0.1):
            # Each of the two meshes may stray by 0.01 mm.
            wanted = full.buffer(z - 0.2).boundary
            points = shapely.points(shapely.get_coordinates(section_region(mesh, z)))
            assert shapely.distance(wanted, points).max() < 0.02


def test_the_wall_over_a_foot_is_as_true_as_any():
    mesh = PINION.changed({"shift": 0.3}).build().parts["spur"].mesh()
    x, y = section_loops(mesh, 2.5)[0].T
    assert rack_error(np.array(x + 1j * y), 3, 12, shift=0.3, backlash=0.2) < 0.01
