"""Frames, measured in their files."""

from pathlib import Path

import numpy as np
import pytest
from building import built_by_the_steps, collides, heights
from measuring import dxf_loops
from pytest import approx

from gearcad import InputError, Pair, Worm, load

PARTS = Path(__file__).parents[2] / "parts"
PAIR = Pair(module=2, width=5, process="fdm", pinion={"teeth": 17}, gear={"teeth": 20}, frame={})


def machine(design, folder, formats=()):
    report = design.build()
    report.export(folder, ["glb", *formats])
    assert not report.report.not_drawn
    return built_by_the_steps(folder)


def on(model, body, part):
    own = (each for each in model.instances.values() if each.body == body)
    return next(each for each in own if each.part.startswith(part))


def test_a_crank_drives_a_geneva_wheel_through_keyed_shafts(tmp_path):
    model = machine(load(PARTS / "cranked_geneva.toml"), tmp_path)
    assert model.worst_overlap(2) < 0.012
    for body, part in (("driver", "crank"), ("driver", "driver"), ("wheel", "wheel")):
        shaft = on(model, body, "shaft")
        twisted = shaft.solid.rotate((0, 0, 40)).transform(shaft.poses[0, :3])
        assert collides(twisted, on(model, body, part).at(0))


def test_a_laser_cut_frame_is_all_of_one_sheet(tmp_path):
    design = load(PARTS / "laser_clock_train.toml", {"kerf": 0})
    model = machine(design, tmp_path, ["dxf", "stl"])
    made = {path.stem for path in tmp_path.glob("*.stl")}
    copies = [each for each in model.instances.values() if each.part in made]
    assert [np.ptp(heights(each)) for each in copies] == approx([3] * len(copies), abs=1e-4)
    contours = sum(len(dxf_loops(tmp_path / f"{each.part}.dxf")) for each in copies)
    assert len(dxf_loops(tmp_path / "sheet.dxf")) == contours
    turns = [model.instances[name].turns[-1] for name in ("crank", "great_wheel")]
    assert turns[0] / turns[1] == approx(60)


def test_ball_bearings_fill_their_holes_and_leave_end_play(tmp_path):
    changes = {"frame.bearings": "ball", "pinion.bore": 8, "helix_angle": 20}
    model = machine(PAIR.changed(changes), tmp_path, ["dxf"])
    holes = [np.ptp(loop[:, 0]) for loop in dxf_loops(tmp_path / "back_plate.dxf")[1:]]
    # A 688 bearing is 16 mm across, and the process adds 0.2.
    assert max(holes) == approx(16.2, abs=0.01)
    gap = heights(on(model, "pinion", "spacer"))[0] - heights(model.instances["back_plate"])[1]
    assert gap == approx(0.25, abs=1e-4)


def test_each_shaft_of_a_reverted_train_runs_in_two_plates(tmp_path):
    model = machine(load(PARTS / "clock_train.toml", {"frame": {}}), tmp_path)
    plates = [heights(each) for each in model.instances.values() if each.part.endswith("plate")]
    for body, count in (("cannon_pinion", 2), ("idler", 4), ("hour_wheel", 2)):
        low, high = heights(on(model, body, "shaft"))
        assert sum(low < bottom and top < high for bottom, top in plates) == count


@pytest.mark.parametrize(
    ("changes", "words", "fix"),
    [
        ({"gear.internal": True, "gear.teeth": 50}, "cannot hold a ring", {"frame": None}),
        ({"pinion.bore": {"diameter": 6, "shape": "square"}}, "square", {"pinion.bore": None}),
        (
            {"pinion.bore": 7, "frame.bearings": "ball"},
            "no stock bearing",
            {"frame.bearings": None},
        ),
    ],
)
def test_what_a_frame_cannot_hold_is_refused(changes, words, fix):
    (failure,) = PAIR.changed(changes).check().failures
    assert words in failure.message and failure.fixes == (fix,)


def test_keys_that_a_frame_does_not_go_with():
    with pytest.raises(InputError, match="frame is not available for this kind"):
        Worm(module=1, width=5, wheel={"teeth": 20}, frame={})
    with pytest.raises(InputError, match=r"frame\.thickness should be the width"):
        PAIR.changed({"process": "laser", "frame.thickness": 4})
