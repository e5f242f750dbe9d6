"""Keys that are easy to accept and then get wrong, measured on the files."""

from math import cos, pi, radians, tan

import numpy as np
import pytest
import trimesh
from measuring import dxf_loops, section_loops, section_region, statuses, step_solid
from pytest import approx

from gearcad import Bevel, InputError, Pair, Planetary, Rack, Ratchet, Spur, Train, Worm

BEVEL = Bevel(module=2, width=10, pinion={"teeth": 20}, gear={"teeth": 30, "bore": 6})
RACK = Rack(module=1.5, width=12, helix_angle=20, teeth=8)
STEPPED = Train(
    module=1,
    width=5,
    helix_angle=15,
    helix="herringbone",
    meshes=[["sun", "big"], ["small", "ring"]],
    bodies={"arm": {}, "planet": {"carrier": "arm", "count": 3}},
    gears={
        "sun": {"teeth": 15},
        "big": {"teeth": 30, "body": "planet"},
        "small": {"teeth": 15, "body": "planet"},
        "ring": {"internal": True},
    },
)


def mesh_of(design, part, folder):
    design.build().export(folder, ["stl"])
    return trimesh.load_mesh(folder / f"{part}.stl")


def hole_at(mesh, z):
    return 2 * np.hypot(*section_loops(mesh, z)[-1].T).max()


def test_a_stub_pitch_is_two_pitches(tmp_path):
    Spur(diametral_pitch="6/8", teeth=20, width=10).build().export(tmp_path, ["dxf"])
    (outline,) = dxf_loops(tmp_path / "spur.dxf")
    assert 2 * np.hypot(*outline.T).max() == approx(25.4 * (20 / 6 + 2 / 8), abs=0.002)
    with pytest.raises(InputError, match="no stub teeth"):
        Worm(diametral_pitch="6/8", width=10, wheel={"teeth": 30})


@pytest.mark.parametrize(("side", "low", "high"), [("top", 6, 13), ("bottom", 13, 6)])
def test_a_bevels_seat_is_on_the_side_that_is_asked_for(side, low, high, tmp_path):
    seated = BEVEL.changed({"gear.bearing": {"diameter": 13, "depth": 3, "side": side}})
    mesh = mesh_of(seated, "gear", tmp_path)
    face = mesh.vertices[np.hypot(*mesh.vertices[:, :2].T) < 7, 2].max()
    assert (hole_at(mesh, 1), hole_at(mesh, face - 1)) == approx((low, high), abs=0.02)


def test_a_bevel_trains_gears_keep_their_pressure_angle(tmp_path):
    gear = {"teeth": 20, "pressure_angle": 25}
    train = Train(
        module=2,
        width=6,
        meshes=[{"gears": ["a", "b"], "bevel": True, "sign": 1}],
        bodies={"b": {"carrier": "frame"}},
        gears={"a": gear, "b": gear},
    )
    pair = Bevel(module=2, width=6, pressure_angle=25, pinion={"teeth": 20}, gear={"teeth": 20})
    volumes = [mesh_of(*each, tmp_path).volume for each in ((train, "a"), (pair, "pinion"))]
    assert volumes[0] == approx(volumes[1], rel=1e-6)


@pytest.mark.parametrize("pinion", [None, {"teeth": 18}])
@pytest.mark.parametrize(("hand", "way"), [("right", 1), ("left", -1)])
def test_a_rack_keeps_its_own_hand(pinion, hand, way, tmp_path):
    def slant(design):
        mesh = mesh_of(design, "rack", tmp_path)
        return section_region(mesh, 11).centroid.x - section_region(mesh, 1).centroid.x

    rack = RACK.changed({"rack_hand": hand, "pinion": pinion})
    assert slant(rack) == approx(way * slant(RACK.changed({"hand": "right"})))
    assert abs(slant(rack)) == approx(10 * tan(radians(20)), abs=0.01)


def test_a_double_helical_rack_has_its_groove(tmp_path):
    RACK.changed({"helix": "double", "groove_width": 2}).build().export(tmp_path, ["stl", "step"])
    mesh = trimesh.load_mesh(tmp_path / "rack.stl")
    assert mesh.is_volume and mesh.body_count == 1
    assert step_solid(tmp_path / "rack.step").Volume() == approx(mesh.volume, rel=1e-3)
    assert section_region(mesh, 6).bounds[3] < -1.25 * 1.5
    assert section_region(mesh, 4.9).bounds[3] == approx(1.5, abs=0.01)


def test_a_planets_bore_stands_back_between_its_bearings(tmp_path):
    seat = {"diameter": 10, "depth": 4, "side": "both"}
    planet = {"teeth": 18, "bore": 5, "bearing": seat}
    design = Planetary(module=1.5, width=10, sun={"teeth": 18}, planet=planet, carrier={})
    assert hole_at(mesh_of(design, "planet", tmp_path), 5) == approx(5.2, abs=0.01)


@pytest.mark.parametrize("bore", [12, {"diameter": 12, "keyway": "din6885"}])
def test_a_ratchets_lever_runs_on_its_shaft(bore, tmp_path):
    Ratchet(teeth=20, diameter=80, width=6, bore=bore).build().export(tmp_path, ["dxf"])
    radii = [np.hypot(*loop.T).max() for loop in dxf_loops(tmp_path / "lever.dxf")]
    assert 2 * min(radii) == approx(12.1, abs=0.002)


def test_a_short_worm_has_a_short_path_of_contact():
    report = Worm(
        module=1, width=6, backlash=0.1, worm={"length": 2.5}, wheel={"teeth": 40}
    ).check()
    alpha = radians(20)
    assert report.values["contact_ratio"] == approx(2.5 / cos(alpha) / (pi * cos(alpha)))
    assert statuses(report, "contact_ratio") == {"warn"}


def test_a_stepped_herringbone_planet_is_locked_in():
    assert statuses(STEPPED.check(), "assembly") == {"warn"}


@pytest.mark.parametrize(
    "design",
    [
        Bevel(module=0.3, width=1.5, pinion={"teeth": 24}, gear={"teeth": 36}),
        Worm(module=0.3, width=2, wheel={"teeth": 30}),
        Pair(module=0.3, width=2, profile="cycloidal", pinion={"teeth": 8}, gear={"teeth": 40}),
    ],
)
def test_thin_tips_of_any_family_draw_a_warning(design):
    report = design.changed({"process": "fdm", "backlash": 0.05}).check()
    assert "warn" in statuses(report, "min_feature")


def test_a_long_worm_is_measured_where_it_meets_its_wheel():
    worm = {"starts": 6, "diameter": 16, "length": 100}
    assert Worm(module=1, width=8, backlash=0.2, worm=worm, wheel={"teeth": 299}).check().ok
