"""Lift tables, sizing, forces and the shop's table, each against a method of its own."""

import csv

import numpy as np
import pytest
import shapely
from measuring import dxf_region, statuses
from pytest import approx

from gearcad import Cam, InputError, load

CAM = Cam(
    width=8,
    base_radius=30,
    follower={"type": "roller", "radius": 8},
    motion=[
        {"type": "rise", "angle": 70, "lift": 18},
        {"type": "return", "angle": 170},
        {"type": "dwell"},
    ],
)
ARM = {"follower.arm_length": 80, "follower.pivot_distance": 95}


def values_of(changes):
    report = CAM.changed(changes).check()
    assert report.ok
    return report.values


def tabled(rows, **more):
    return {"motion": None, "lift_table": np.array(rows).tolist()} | more


def test_a_table_without_dwells_gives_its_function_back():
    angles = np.arange(0, 361, 10)
    rows = np.c_[angles, (5 - 5 * np.cos(np.radians(2 * angles))).round(12)]
    motion = values_of(tabled(rows))["follower_motion"]
    doubled = 2 * np.radians(motion["angle"])
    assert motion["displacement"] == approx(5 - 5 * np.cos(doubled), abs=1e-5)
    assert motion["acceleration_per_rad2"] == approx(20 * np.cos(doubled), abs=0.01)


@pytest.mark.parametrize("start", [0, 100, 300])
def test_a_table_keeps_its_dwells_exact(start):
    def lift(angles):
        share = np.minimum((angles + start) % 360 / 200, 1)
        return (640 * share**3 * (1 - share) ** 3).round(12)

    angles = np.arange(0, 360, 5)
    values = values_of(tabled(np.c_[angles, lift(angles)]))
    found, wanted = np.array(values["follower_motion"]["displacement"]), lift(np.arange(360))
    assert found == approx(wanted, abs=1e-4) and not found[wanted == 0].any()
    assert values["jumps"] == []


def test_smoothing_calms_a_rounded_table():
    angles = np.arange(360)
    rows = np.c_[angles, (5 - 5 * np.cos(np.radians(angles))).round(2)]
    assert values_of(tabled(rows))["max_acceleration_per_rad2"] > 50
    assert values_of(tabled(rows, smoothing=0.004))["max_acceleration_per_rad2"] == approx(
        5, rel=0.1
    )


@pytest.mark.parametrize(
    "layout", ["Angle (deg);Lift (mm)\n{};{}", "{}\t{}", "Valve 1\n\nlift,angle\n{1},{0}"]
)
def test_a_table_is_read_from_beside_its_design(layout, tmp_path):
    heading, _, row = layout.rpartition("\n")
    lifts = [0, 0, 0.5, 2, 4, 2, 0.5, 0]
    lines = [row.format(45 * index, lift) for index, lift in enumerate(lifts)]
    text = "\n".join([heading, *lines])
    (tmp_path / "My Lift.csv").write_text(text.replace(".", ",") if ";" in text else text)
    keys = 'kind="cam"\nwidth=5\nbase_radius=30\nfollower.type="knife"\nlift_table="My Lift.csv"'
    (tmp_path / "cam.toml").write_text(keys)
    motion = load(tmp_path / "cam.toml").check().values["follower_motion"]
    assert motion["displacement"][::45] == approx(lifts)


ROWS = [[40 * index, lift] for index, lift in enumerate([0, 1, 2, 3, 2, 1, 0, 0])]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        (tabled([*ROWS, [280, 0]]), "lift_table.8.angle"),
        (tabled([*ROWS, [360, 1]]), "should repeat"),
        ({"motion": None, "lift_table": "absent.csv"}, "absent.csv"),
        ({"smoothing": 0.1}, "smoothing"),
        ({"motion.0.accel_fraction": 0.3}, "accel_fraction"),
        ({"follower.arm_length": 50}, "pivot_distance"),
        (ARM | {"follower.offset": 3}, "offset"),
        (ARM | {"motion.0.lift": "10 mm"}, "motion.0.lift"),
        ({"groove.depth": 3}, "form"),
        ({"form": "groove", "follower": {"type": "flat"}}, "roller"),
        ({"form": "barrel", "groove.rim": 3}, "groove.rim"),
        ({"base_radius": "big"}, '"auto"'),
    ],
)
def test_bad_input_names_its_key(changes, words):
    with pytest.raises(InputError, match=words):
        CAM.changed(changes)


def test_a_swing_stays_in_degrees_in_an_inch_design():
    follower = {"type": "knife", "arm_length": 3, "pivot_distance": 3.5}
    motion = [{"type": "rise", "angle": 180, "lift": 12}, {"type": "return", "lift": "12°"}]
    design = Cam(units="inch", width=0.25, base_radius=1, follower=follower, motion=motion)
    values = design.changed({"rpm": 10}).check().values
    assert (values["lift"], values["base_radius"]) == approx((12, 25.4))


def test_stepped_rises_and_several_lobes_report_each_jump():
    lobe = [
        {"type": "rise", "angle": 40, "lift": 3, "law": "uniform_velocity"},
        {"type": "dwell", "angle": 20},
        {"type": "rise", "angle": 60, "lift": 2, "law": "harmonic"},
        {"type": "return", "angle": 60},
    ]
    values = values_of({"motion": 2 * lobe, "follower": {"type": "knife"}})
    speed, push = 3 / np.radians(40), 2 * np.pi**2 / 2 / np.radians(60) ** 2
    first = [(0, speed), (40, -speed), (60, push), (120, push)]
    expected = first + [(angle + 180, size) for angle, size in first]
    assert np.array([(jump["angle"], jump["size"]) for jump in values["jumps"]]) == approx(
        np.array(expected)
    )
    assert [jump["of"] for jump in values["jumps"][1:3]] == ["velocity", "acceleration"]
    assert values["follower_motion"]["displacement"][50::70][:2] == approx([3, 5])


def test_extremes_lie_between_the_degrees():
    values = values_of({})
    angles = np.linspace(0, 70, 700_001)
    turn = 2 * np.pi * angles / 70
    lift, slope = 18 * (turn - np.sin(turn)) / (2 * np.pi), 18 * (1 - np.cos(turn)) / np.radians(70)
    pressure = np.degrees(np.arctan(slope / (38 + lift)))
    assert values["max_pressure_angle"] == approx(pressure.max(), abs=1e-8)
    worst = pressure.argmax()
    assert values["extreme_angles"]["max_pressure_angle"] == approx(angles[worst], abs=1e-3)
    assert values["pitch_radius"] == approx(38 + lift[worst], abs=1e-3)


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"follower.offset": "auto"},
        ARM | {"max_pressure_angle": 40},
        {"form": "barrel", "width": 50},
        {"form": "groove", "max_pressure_angle": 60, "min_curvature_radius": 12},
        {"motion": None, "contour": {"type": "tangent", "ascent_angle": 70, "lift": 10}},
    ],
)
def test_auto_is_the_smallest_within_the_limits(changes):
    limits = {"max_pressure_angle": 30, "min_curvature_radius": 1}
    least = values_of(changes | {"base_radius": "auto"})["base_radius"]
    assert CAM.changed(limits | changes | {"base_radius": least}).check().ok
    assert not CAM.changed(limits | changes | {"base_radius": least - 0.002}).check().ok


@pytest.mark.parametrize(("rotation", "side"), [("ccw", 1), ("cw", -1)])
def test_auto_offset_beats_every_other(rotation, side):
    best = values_of({"follower.offset": "auto", "rotation": rotation})
    for step in (-9, -1, -0.01, 0.01, 1, 9):
        other = values_of({"follower.offset": best["offset"] + step, "rotation": rotation})
        assert other["max_pressure_angle"] > best["max_pressure_angle"]
    assert side * best["offset"] > 0


def test_a_steep_cam_is_offered_both_sizings():
    (warning,) = (each for each in CAM.check().checks if each.status == "warn")
    assert warning.fixes == ({"base_radius": "auto"}, {"follower.offset": "auto"})
    assert statuses(CAM.changed(warning.fixes[1]).check(), "pressure_angle") == {"pass"}


@pytest.mark.parametrize(
    "changes",
    [
        {"follower.offset": 5},
        ARM,
        ARM
        | {
            "follower.arm_length": 130,
            "follower.type": "flat",
            "follower.radius": None,
            "base_radius": 50,
            "motion.0.lift": 5,
        },
    ],
)
def test_torque_is_the_moment_of_the_contact_force(changes, tmp_path):
    dynamics = {"mass_kg": 0.5, "spring_rate_n_mm": 4, "preload_n": 60}
    keys = {"rpm": 200, "dynamics": dynamics, "table_step": 0.1}
    table = shop_table(CAM.changed(changes | keys), tmp_path)
    contour = table["contour_x"] + 1j * table["contour_y"]
    tangent = np.roll(contour, -1) - np.roll(contour, 1)
    lever = (contour.conjugate() * tangent).real / abs(tangent)
    assert table["torque_nm"] == approx(table["contact_force_n"] * lever / 1000, abs=1e-3)
    assert table["torque_nm"].max() > 0.5


def shop_table(design, folder):
    design.build().export(folder, ["csv", "dxf"])
    with (folder / "cam.csv").open() as file:
        heading, *rows = csv.reader(file)
    columns = np.array([[cell or "nan" for cell in row] for row in rows], float).T
    return dict(zip(heading, columns, strict=True))


def test_the_cutter_runs_its_radius_outside_the_contour(tmp_path):
    table = shop_table(CAM.changed({"cutter_radius": 5, "table_step": 0.5}), tmp_path)
    cam = dxf_region(tmp_path / "cam.dxf")
    for name, distance in (("contour", 0), ("cutter", 5), ("pitch", 8)):
        points = shapely.points(table[f"{name}_x"], table[f"{name}_y"])
        assert shapely.distance(cam, points) == approx(np.full(720, distance), abs=0.002)
    again = values_of({"motion": None, "lift_table": str(tmp_path / "cam.csv")})
    assert again["follower_motion"]["displacement"] == approx(table["lift"][::2], abs=1e-6)


def test_a_groove_has_a_cutter_path_for_each_wall(tmp_path):
    table = shop_table(CAM.changed({"form": "groove", "cutter_radius": 5}), tmp_path)
    for path, plate in (("cutter", "inner"), ("outer_cutter", "outer")):
        points = shapely.points(table[f"{path}_x"], table[f"{path}_y"])
        gaps = shapely.distance(dxf_region(tmp_path / f"cam-{plate}.dxf"), points)
        assert gaps == approx(np.full(360, 5), abs=0.002)


def test_a_barrel_is_cut_along_the_roller_s_path(tmp_path):
    table = shop_table(CAM.changed({"form": "barrel", "width": 50, "cutter_radius": 8}), tmp_path)
    assert table["cutter_z"] == approx(table["lift"] + 25 - 9, abs=1e-5)
    assert np.hypot(table["upper_x"], table["upper_y"]) == approx(np.full(360, 30), abs=1e-5)
