"""Trains that mix bevel and spur meshes."""

from pathlib import Path

import numpy as np
import pytest
from measuring import statuses
from playing import Model
from pytest import approx
from scipy.spatial.transform import Rotation

from gearcad import Train, load

REDUCER = load(Path(__file__).parents[2] / "parts" / "right_angle_reducer.toml")
FIXED = {"carrier": "frame"}


def bevel(first, second, sign):
    return {"gears": [first, second], "bevel": True, "sign": sign}


AXLE = Train(
    module=2,
    width=6,
    backlash=0.1,
    meshes=[["drive", "wheel"], bevel("left", "planet", 1), bevel("planet", "right", -1)],
    speeds={"drive": 90, "left": -10},
    bodies={"drive": FIXED, "case": {}, "planet": {"carrier": "case", "count": 2}},
    gears={
        "drive": {"teeth": 18},
        "wheel": {"teeth": 54, "body": "case", "bore": 20},
        "left": {"teeth": 18},
        "right": {"teeth": 18},
        "planet": {"teeth": 16},
    },
)
FURTHER = {
    "meshes.1.sign": -1,
    "meshes.2": ["last_pinion", "last"],
    "gears.last_pinion": {"teeth": 17, "body": "crown"},
    "gears.last": {"teeth": 34},
    "bodies.last": FIXED,
    "helix_angle": 15,
}


def played(design, folder):
    design.build().export(folder, ["glb"])
    model = Model(folder / "assembly.glb")
    assert model.worst_overlap(3) < 0.012
    return model.instances


def rate(instance):
    """The angle that it turns between the first two keys."""
    return Rotation.from_matrix(instance.poses[1, :3, :3] @ instance.poses[0, :3, :3].T).magnitude()


@pytest.mark.parametrize(
    ("design", "rates"),
    [
        (REDUCER, {"pinion": 5, "wheel": 2, "bevel_pinion": 2, "crown": 1}),
        (REDUCER.changed(FURTHER), {"pinion": 10, "crown": 2, "last_pinion": 2, "last": 1}),
        (AXLE, {"drive": 9, "case": 3, "left": 1, "right": 5}),
    ],
)
def test_every_stage_turns_at_its_ratio(design, rates, tmp_path):
    instances = played(design, tmp_path)
    measured = np.array([rate(instances[name]) for name in rates])
    assert measured / measured.min() == approx(list(rates.values()), rel=2e-3)


def test_the_parts_of_one_body_share_an_axis_and_a_keyway(tmp_path):
    instances = played(REDUCER.changed({"gears.wheel.teeth": 46, "meshes.1.sign": -1}), tmp_path)
    wheel, pinion = (instances[name] for name in ("wheel", "bevel_pinion"))
    assert wheel.body == pinion.body == "layshaft"
    assert wheel.poses[0, :2, 3] == approx(pinion.poses[0, :2, 3], abs=1e-3)
    assert wheel.poses[0, :3, 0] == approx(pinion.poses[0, :3, 0], abs=1e-5)
    assert wheel.poses[0, :3, 2] @ instances["crown"].poses[0, :3, 2] == approx(0, abs=1e-6)


def test_bought_bevels_go_with_a_made_spur_stage():
    stock = {f"gears.{name}.stock": True for name in ("bevel_pinion", "crown")}
    bought = {each.part: each.bought for each in REDUCER.changed(stock).build().report.assembly}
    assert bought == {"pinion": False, "wheel": False, "bevel_pinion": True, "crown": True}


def test_only_the_spur_stages_are_rated():
    report = REDUCER.changed({"material": "steel", "load.torque_nm": 0.1}).build().report
    assert list(report.values["strength"]) == ["pinion/wheel"]
    assert "warn" in statuses(report, "bending_strength")


@pytest.mark.parametrize(
    ("changes", "first"),
    [
        ({"gears.crown.shift": 0.2}, {"gears.crown.shift": None}),
        ({"bodies.crown": None}, None),
        ({"gears.back": {"teeth": 30, "body": "crown"}, "meshes.2": ["pinion", "back"]}, None),
    ],
)
def test_a_train_with_no_layout_is_refused_with_a_fix(changes, first):
    design = REDUCER.changed({"speeds": None, "load": None} | changes)
    fix = design.check().failures[0].fixes[0]
    assert design.changed(fix).check().ok and first in (None, fix)
