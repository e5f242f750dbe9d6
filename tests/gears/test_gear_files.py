"""Gears as the user gets them: read back from the exported files."""

from itertools import combinations
from math import cos, pi, radians, tan

import numpy as np
import pytest
from measuring import LIMITS, boundary_points, dxf_loops, placed_regions, rack_error, statuses
from pytest import approx

from gearcad import Pair, Planetary, Ring, Spur


@pytest.mark.parametrize(
    "keys",
    [
        {"module": 2, "teeth": 20},
        {"module": 0.5, "teeth": 6},
        {"module": 5, "teeth": 9, "pressure_angle": 14.5, "shift": -0.2},
        {"module": 2, "teeth": 17, "backlash": 0.2},
        {"module": 3, "teeth": 31, "pressure_angle": 30, "shift": 0.4, "backlash": 0.1},
    ],
)
def test_teeth_are_what_the_rack_cuts(keys, tmp_path):
    Spur(width=5, **keys).build().export(tmp_path)
    for suffix, limit in LIMITS.items():
        assert rack_error(boundary_points(tmp_path / f"spur.{suffix}"), **keys) < limit


def test_the_rack_measure_notices_a_wrong_tooth(tmp_path):
    Spur(module=2, teeth=20, width=5, backlash=0.02).build().export(tmp_path, ["dxf"])
    assert rack_error(boundary_points(tmp_path / "spur.dxf"), 2, 20) > LIMITS["dxf"]


def test_ring_flanks_are_involutes(tmp_path):
    Ring(module=2, teeth=41, width=5, shift=-0.3, backlash=0.2).build().export(tmp_path)
    alpha = radians(20)
    base = 41 * cos(alpha)
    half_space = (pi + 4 * 0.3 * tan(alpha) + 0.1) / 82
    for suffix, limit in LIMITS.items():
        points = boundary_points(tmp_path / f"ring.{suffix}")
        flank = points[(abs(points) > 39.7) & (abs(points) < 43)]
        local = np.arccos(base / abs(flank))
        expected = half_space + tan(alpha) - alpha - np.tan(local) + local
        from_center = abs(np.angle(np.exp(41j * np.angle(flank)))) / 41
        assert base * abs(from_center - expected).max() < limit


def test_tooth_proportions_and_bore_take_effect(tmp_path):
    keys = {"addendum": 0.8, "dedendum": 1.1, "root_radius": 0, "bore": {"diameter": 8}}
    Spur(module=2, teeth=30, width=5, **keys).build().export(tmp_path)
    teeth, bore = (np.hypot(*loop.T) for loop in dxf_loops(tmp_path / "spur.dxf"))
    assert (teeth.max(), teeth.min(), bore.mean()) == approx((31.6, 27.8, 4), abs=0.002)


@pytest.mark.parametrize("kind", [Spur, Ring])
def test_a_rounder_root_leaves_more_material(kind):
    sharp, rounded = (
        kind(module=2, teeth=40, width=5, root_radius=radius).build().parts.popitem()[1].solid()
        for radius in (0, 0.38)
    )
    assert sharp.isValid() and rounded.Volume() > sharp.Volume() + 5


def test_two_thousand_teeth(tmp_path):
    Spur(module=1, teeth=2000, width=5, bore=50).build().export(tmp_path, ["stl"])
    assert rack_error(boundary_points(tmp_path / "spur.stl"), 1, 2000) < LIMITS["stl"]


def assert_rolls_clean(design, teeth, folder):
    design.build().export(folder, ["dxf"])
    assembly, place = placed_regions(folder, teeth)
    past_the_play = (design.backlash / 2 + 0.03) / (pi * design.module)
    for share in np.arange(7) / 7:
        shapes = [place(item, share) for item in assembly]
        assert not any(first.intersects(second) for first, second in combinations(shapes, 2))
        for item in (item for item in assembly if item["part"] in ("pinion", "planet")):
            for nudge in (past_the_play, -past_the_play):
                nudged = place(item, share + nudge)
                for mate, shape in zip(assembly, shapes, strict=True):
                    assert mate["part"] == item["part"] or nudged.intersects(shape)


@pytest.mark.parametrize(
    ("pinion", "gear", "keys"),
    [
        ({"teeth": 13}, {"teeth": 52}, {}),
        ({"teeth": 12}, {"teeth": 25}, {"shift": "auto", "center_distance": 38, "backlash": 0.2}),
        ({"teeth": 20, "shift": 0.2}, {"teeth": 61, "internal": True}, {"backlash": 0.1}),
    ],
)
def test_pairs_roll_clean(pinion, gear, keys, tmp_path):
    design = Pair(module=2, width=5, pinion=pinion, gear=gear, **keys)
    sense = 1 if "internal" in gear else -1
    assert_rolls_clean(design, {"pinion": pinion["teeth"], "gear": sense * gear["teeth"]}, tmp_path)


@pytest.mark.parametrize(
    ("sun", "planet", "ring", "keys"),
    [
        (20, 18, 56, {"planets": 4}),
        (32, 20, 72, {"planets": 4}),
        (19, 17, 53, {"planets": 3, "backlash": 0.1}),
        (16, 24, 64, {"planets": 3, "spacing": "nearest"}),
        (21, 20, 63, {"planets": 3, "shift": "auto"}),
    ],
)
def test_planetary_sets_roll_clean(sun, planet, ring, keys, tmp_path):
    counts = {"sun": {"teeth": sun}, "planet": {"teeth": planet}, "ring": {"teeth": ring}}
    design = Planetary(module=2, width=5, **counts, **keys)
    assert_rolls_clean(design, {"sun": sun, "planet": -planet, "ring": -ring}, tmp_path)


def test_automatic_shift_avoids_undercut():
    design = Pair(module=2, width=5, pinion={"teeth": 13}, gear={"teeth": 52})
    assert "warn" in statuses(design.check(), "undercut")
    assert statuses(design.changed({"shift": "auto"}).check(), "undercut") == {"pass"}
    # Handbook: x = 1 - z sin²(20°) / 2.
    shift = Spur(module=2, teeth=10, width=5, shift="auto").check().values["shift"]
    assert shift == approx(0.4151, abs=1e-4)


def test_backlash_is_what_the_mesh_really_has():
    design = Pair(module=2, width=5, pinion={"teeth": 30}, gear={"teeth": 50}, backlash=0.1)
    spread = design.changed({"center_distance": 80.05}).check()
    assert spread.values["backlash"] == approx(0.1 + 2 * 0.05 * tan(radians(20)), abs=2e-4)
