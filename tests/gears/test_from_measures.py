"""Teeth whose size follows from what can be measured."""

import numpy as np
import pytest
import shapely
from measuring import dxf_loops, dxf_region, rack_error, section_loops
from pytest import approx
from trimesh import load_mesh

from gearcad import InputError, Pair, Ring, Spur

PAIR = {"width": 10, "pinion": {"teeth": 20}, "gear": {"teeth": 50}}


def test_a_tip_diameter_gives_the_module(tmp_path):
    Spur(teeth=37, tip_diameter=48.75, width=5).build().export(tmp_path, ["dxf"])
    (outline,) = dxf_loops(tmp_path / "spur.dxf")
    assert rack_error(outline @ [1, 1j], 48.75 / 39, 37) < 0.002


@pytest.mark.parametrize(
    "keys",
    [
        {"module": 2},
        {"shift": "auto", "teeth": 12, "backlash": 0.2},
        {"helix_angle": 30, "shift": 0.3},
        {"helix_angle": 30, "module_plane": "transverse", "module": 2},
    ],
)
def test_the_tip_diameter_is_kept(keys, tmp_path):
    Spur(**{"teeth": 20, "width": 3} | keys, tip_diameter=43.2).build().export(tmp_path, ["stl"])
    vertices = load_mesh(tmp_path / "spur.stl").vertices
    assert 2 * np.hypot(*vertices[:, :2].T).max() == approx(43.2, abs=1e-3)


@pytest.mark.parametrize("keys", [{}, {"module": 1}])
def test_a_rings_tips_are_its_inside(keys, tmp_path):
    Ring(teeth=60, tip_diameter=58.4, width=3, **keys).build().export(tmp_path, ["stl"])
    teeth = section_loops(load_mesh(tmp_path / "ring.stl"), 1)[1]
    assert 2 * np.hypot(*teeth.T).min() == approx(58.4, abs=0.02)


@pytest.mark.parametrize(
    ("changes", "module"),
    [
        ({}, 2),
        ({"gear.internal": True}, 14 / 3),
        ({"helix_angle": 25}, 2 * np.cos(np.radians(25))),
        # KHK's table of profile shifted spur gears: module 3 meshes at 56.4999 mm.
        (
            {
                "pinion": {"teeth": 12, "shift": 0.6},
                "gear": {"teeth": 24, "shift": 0.36},
                "center_distance": 56.4999,
            },
            3,
        ),
    ],
)
def test_a_centre_distance_gives_the_module(changes, module):
    report = Pair(**PAIR, center_distance=70).changed(changes).build().report
    assert report.values["gears"]["gear"]["module"] == approx(module, rel=1e-5)
    assert report.values["backlash"] == approx(0, abs=1e-6)


def test_a_tooth_thickness_is_kept(tmp_path):
    design = Spur(diametral_pitch=10, teeth=20, width=5, tooth_thickness=3.9, process="machined")
    design.build().export(tmp_path, ["dxf"])
    circle = shapely.Point(0, 0).buffer(25.4, 512).exterior
    assert (circle & dxf_region(tmp_path / "spur.dxf")).length / 20 == approx(3.9, abs=0.004)


def test_measures_that_leave_no_tooth_have_fixes():
    pointed = Spur(module=2, teeth=20, width=5, tip_diameter=49)
    few = Pair(**PAIR | {"pinion": {"teeth": 4}}, center_distance=70)
    for design in (pointed, few):
        assert design.changed(design.check().failures[0].fixes[0]).check().ok


@pytest.mark.parametrize(
    ("kind", "keys", "words"),
    [
        (Spur, {"tip_diameter": 0.5}, "tip_diameter gives a module of 0.0227"),
        (Spur, {"tip_diameter": 60, "module": 2}, "gives an addendum of 5"),
        (Spur, {"tip_diameter": 44, "module": 2, "addendum": 1}, "only two of"),
        (Spur, {"tooth_thickness": 3.3, "module": 2}, "from 1.5708 to 3.1416"),
        (Spur, {"tooth_thickness": 3, "module": 2, "backlash": 0.1}, "does not go with"),
        (Pair, {"center_distance": 9000}, "center_distance gives a module of 257"),
    ],
)
def test_a_measure_that_no_teeth_have(kind, keys, words):
    with pytest.raises(InputError, match=words):
        kind(**PAIR if kind is Pair else {"teeth": 20, "width": 5}, **keys)
