"""A cam's holes, its stock, and the defaults that give way."""

import numpy as np
import pytest
from measuring import dxf_region
from pytest import approx

from gearcad import Cam
from gearcad.design.design import analysis_of

CAM = Cam(
    width=8,
    base_radius=25,
    follower={"type": "roller", "radius": 5},
    motion=[{"type": "rise", "angle": 180, "lift": 6}, {"type": "return"}],
)
ARM = {"follower.arm_length": 30, "follower.pivot_distance": 42}
BARREL = {"form": "barrel", "width": 30}


def test_the_pins_holes_take_the_allowance(tmp_path):
    CAM.changed({"hole_allowance": 0.3}).build().export(tmp_path, ["dxf"])
    for name in ("roller", "follower"):
        (hole,) = dxf_region(tmp_path / f"{name}.dxf").interiors
        assert hole.length / np.pi == approx(4.3, abs=0.002)


def test_an_allowance_that_leaves_no_pin_is_refused():
    design = CAM.changed({"hole_allowance": 1, "follower.arm_width": 1})
    (failure,) = design.check().failures
    assert failure.id == "pins" and "follower.arm_width" in failure.fixes[0]


@pytest.mark.parametrize(
    ("changes", "stock"),
    [
        ({"process": "laser"}, 8),
        ({"sheet": {"width": 300, "height": 200}}, 8),
        ({"process": "laser", "form": "groove"}, 4),
        (BARREL | {"process": "laser"}, 4.5),
    ],
)
def test_cut_parts_have_one_thickness(changes, stock):
    built = CAM.changed(changes).build()
    for name in ("roller", "follower"):
        assert np.ptp(built.parts[name].mesh().vertices[:, 2]) == approx(stock)
    (finding,) = (each for each in built.report.checks if each.id == "thickness")
    assert finding.message == f"every piece that is cut is {stock} mm thick"


def test_plates_of_two_thicknesses_draw_a_warning():
    design = CAM.changed({"process": "laser", "form": "groove", "groove.depth": 5})
    (finding,) = (each for each in design.check().checks if each.id == "thickness")
    assert "3 mm for cam-base" in finding.message
    assert finding.fixes == ({"groove.depth": None}, {"width": 10})


@pytest.mark.parametrize(
    ("changes", "key", "usual", "size"),
    [
        # The floor, at 25 - 5 mm, would lie inside the bore.
        (BARREL | {"bore": 41}, "groove.depth", 5, 4),
        # The disc, of 25 + 5.4 + 10 + 5 mm, would strike the boss, 48.9 - 4 mm from its axis.
        (
            ARM
            | {
                "form": "groove",
                "follower.pivot_distance": 48.9,
                "follower.arm_length": 40,
                "follower.arm_width": 8,
                "motion.0.lift": 8,
            },
            "groove.rim",
            5,
            4,
        ),
        # The lobe, 27 mm high, would strike the boss, 30.5 - 4 mm from its axis.
        (
            {"follower.arm_length": 25, "follower.pivot_distance": 30.5, "motion.0.lift": 5},
            "follower.arm_width",
            8,
            6.4,
        ),
    ],
)
def test_a_default_gives_way_but_a_given_size_does_not(changes, key, usual, size):
    report = CAM.changed(changes).check()
    (finding,) = (each for each in report.checks if each.id == "default")
    assert report.ok and finding.message.startswith(f"{key} is {size} mm")
    given = analysis_of(CAM.changed(changes | {key: usual}))
    assert any(each.status == "fail" for each in given.findings)
