"""Default tips, roots and gaps give way. What the user gave does not."""

from math import acos, cos, pi, radians, tan

import numpy as np
import pytest
import shapely
from measuring import dxf_loops, statuses
from playing import Model
from pytest import approx

from gearcad import Bevel, Pair, Planetary, Spur, Train

POINTED = Spur(module=2, teeth=10, shift=1, width=5)
SMALL_PINION = Pair(
    units="inch",
    diametral_pitch=20,
    pressure_angle=14.5,
    width=0.375,
    center_distance=1.8,
    pinion={"teeth": 10, "shift": "auto"},
    gear={"teeth": 60, "shift": 0},
)
GEAR_BEARING = Planetary(
    module=1.9741,
    module_plane="transverse",
    pressure_angle=45,
    width=4,
    backlash=0.3,
    helix_angle=31.81,
    planets=5,
    sun={"teeth": 8},
    planet={"teeth": 7},
)
SIX_TEETH = Bevel(module=1, width=5, pinion={"teeth": 6}, gear={"teeth": 60})
HUB = {"diameter": 12, "length": 8}
HUBBED = Train(
    module=1,
    width=6,
    meshes=[["a", "b"], ["c", "d"]],
    speeds={"a": 100},
    bodies={"lay": {"carrier": "frame"}},
    gears={
        "a": {"teeth": 20, "bore": 4, "hub": HUB},
        "b": {"teeth": 40, "body": "lay", "bore": 4},
        "c": {"teeth": 19, "body": "lay"},
        "d": {"teeth": 42, "bore": 4, "hub": HUB},
    },
)
COMMON_PLANET = Train(
    module=1,
    width=5,
    backlash=0.1,
    meshes=[["sun", "p"], ["p", "ring"], ["p", "out"]],
    speeds={"sun": 1000, "ring": 0},
    bodies={"arm": {}, "p": {"carrier": "arm", "count": 3}},
    gears={
        "sun": {"teeth": 15},
        "p": {"teeth": 22},
        "ring": {"teeth": 60, "internal": True},
        "out": {"teeth": 63, "internal": True},
    },
)


def involute(angle):
    return tan(angle) - angle


def test_a_pointed_tip_is_shortened_to_a_tenth_of_a_module(tmp_path):
    POINTED.build().export(tmp_path, ["dxf"])
    (outline,) = dxf_loops(tmp_path / "spur.dxf")
    tip, alpha = np.hypot(*outline.T).max(), radians(20)
    half = (pi / 2 + 2 * tan(alpha)) / 10 + involute(alpha) - involute(acos(10 * cos(alpha) / tip))
    assert shapely.Polygon(outline).is_valid
    assert 2 * tip * half == approx(0.2, abs=0.005)


@pytest.mark.parametrize(
    ("design", "said", "given"),
    [
        (POINTED, "tip_trim", {"addendum": 1}),
        (SMALL_PINION, "tip_trim", {"addendum": 1}),
        (SIX_TEETH, "tip_trim", {"addendum": 1}),
        (GEAR_BEARING, "root_trim", {"dedendum": 1.25}),
        (HUBBED, "plane_gap", {"plane_gap": 1}),
        (COMMON_PLANET, "shift", {f"gears.{name}.shift": 0 for name in COMMON_PLANET.gears}),
    ],
)
def test_a_default_gives_way_and_a_given_value_does_not(design, said, given, tmp_path):
    built = design.build()
    built.export(tmp_path, ["glb"])
    assert statuses(built.report, said) == {"pass"}
    assert Model(tmp_path / "assembly.glb").worst_overlap(5) < 0.012
    assert not design.changed(given).check().ok
