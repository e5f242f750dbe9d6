"""Geneva drives and ratchets, turned from their files; and couplings, against closed forms."""

import json

import numpy as np
import pytest
import shapely
import trimesh
from measuring import dxf_region, section_region, step_solid
from pytest import approx
from shapely import affinity

from gearcad import Coupling, Geneva, InputError, Ratchet


def placed(shape, item, turn=0):
    return affinity.translate(
        affinity.rotate(shape, item["angle"] + turn, (0, 0)), item["x"], item["y"]
    )


@pytest.mark.parametrize(
    ("slots", "pin", "clearance"), [(3, 2, 0.1), (4, 3, 0.1), (6, 2.5, 0.2), (10, 1, 0.05)]
)
def test_the_driver_pushes_the_wheel_one_step_a_turn(slots, pin, clearance, tmp_path):
    Geneva(
        slots=slots, center_distance=80, pin_radius=pin, clearance=clearance, width=6
    ).build().export(tmp_path)
    first, second = json.loads((tmp_path / "report.json").read_text())["assembly"]
    mesh = trimesh.load_mesh(tmp_path / "driver.stl")
    assert step_solid(tmp_path / "driver.step").Volume() == approx(mesh.volume, rel=2e-3)
    driver, wheel = (
        section_region(mesh, second["z"] + 3).buffer(-0.011),
        dxf_region(tmp_path / "wheel.dxf").simplify(1e-3),
    )
    # The wheel is given no formula: it moves only when, and as far as, the driver pushes it.
    turned, steps = 0.0, []
    for angle in range(360):
        pusher = placed(driver, first, angle + 1)
        shapely.prepare(pusher)
        step = next(
            each
            for each in np.append(0, np.geomspace(0.002, 9, 120))
            if not pusher.intersects(placed(wheel, second, turned - each)) or each > 8.9
        )
        assert step < 8.9
        turned -= step
        steps.append(step)
    assert turned == approx(-360 / slots, abs=0.3 + 12 * clearance)
    assert sum(steps[100:260]) < 0.3 and max(
        steps[268 + 180 // slots : 273 + 180 // slots]
    ) < 0.1 * max(steps)


def test_a_geneva_wheel_s_speed_and_acceleration():
    values = Geneva(slots=4, center_distance=60, pin_radius=3, width=5, rpm=60).check().values
    # Handbook peaks for four slots: 2.414 and 5.407 times the driver's speed and its square.
    found = values["max_angular_velocity_rad_s"], values["max_angular_acceleration_rad_s2"]
    assert found == approx((2.4142 * 2 * np.pi, 5.407 * 4 * np.pi**2), rel=1e-4)
    cycle = values["cycle"]
    assert np.gradient(cycle["wheel_angle"]) == approx(cycle["speed_ratio"], abs=0.01)


@pytest.mark.parametrize(
    "keys", [{"teeth": 8}, {"teeth": 24, "rake": 10}, {"teeth": 60, "pawl_angle": 20}]
)
def test_pawls_catch_one_way_and_ride_the_other(keys, tmp_path):
    built = Ratchet(diameter=70, width=5, bore=8, **keys).build()
    built.export(tmp_path)
    hub, *pawls, lever = json.loads((tmp_path / "report.json").read_text())["assembly"]
    wheel, pawl = (dxf_region(tmp_path / f"{name}.dxf") for name in ("wheel", "pawl"))
    pitch, core = 360 / keys["teeth"], wheel.buffer(-0.003)
    for item in pawls:
        assert placed(pawl, item).distance(wheel) < 1e-3 and not placed(pawl, item).intersects(core)
        assert placed(pawl, item).intersects(placed(core, hub, -0.05 * pitch))
        lifts = [
            next(
                lift
                for lift in np.arange(0, 45, 0.1)
                if not placed(pawl, item, -lift).intersects(placed(core, hub, turn))
            )
            for turn in np.linspace(0, 0.98 * pitch, 15)
        ]
        assert lifts == sorted(lifts) and lifts[-1] <= built.report.values["pawl_lift"] + 0.1
    holes = placed(dxf_region(tmp_path / "lever.dxf"), lever).interiors
    assert (
        min(hole.centroid.distance(shapely.Point(pawls[0]["x"], pawls[0]["y"])) for hole in holes)
        < 1e-3
    )


def test_the_load_pulls_a_pawl_in(tmp_path):
    built = Ratchet(teeth=20, diameter=70, width=5, rake=3, pawl_angle=12).build()
    built.export(tmp_path, ["dxf"])
    pivot = complex(built.report.assembly[1].x, built.report.assembly[1].y)
    corners = shapely.get_coordinates(dxf_region(tmp_path / "wheel.dxf")) @ [1, 1j]
    root, tip = sorted(corners[abs(np.angle(corners / 1j)) < 0.1], key=abs)
    push = -1j * (tip - root)
    assert np.angle((pivot - root) / push, deg=True) == approx(15)


def test_a_hooke_s_joint():
    values = Coupling(type="hooke", angle=20, rpm=1000).check().values
    cosine, sine = np.cos(np.radians(20)), np.sin(np.radians(20))
    assert (values["max_output_rpm"], values["min_output_rpm"]) == approx(
        (1000 / cosine, 1000 * cosine)
    )
    assert values["speed_fluctuation"] == approx(sine**2 / cosine)
    angles = np.linspace(0, np.pi, 100_001)
    push = cosine * sine**2 * np.sin(2 * angles) / (1 - sine**2 * np.cos(angles) ** 2) ** 2
    assert values["max_angular_acceleration_rad_s2"] == approx(
        push.max() * (1000 * np.pi / 30) ** 2
    )


@pytest.mark.parametrize(
    ("keys", "most"),
    [
        ({}, 1),
        ({"phase": 90}, np.cos(np.radians(20)) ** -2),
        ({"second_angle": 10}, np.cos(np.radians(10)) / np.cos(np.radians(20))),
    ],
)
def test_a_double_joint(keys, most):
    values = Coupling(type="double_hooke", angle=20, rpm=100, **keys).check().values
    assert (values["max_output_rpm"], values["min_output_rpm"]) == approx((100 * most, 100 / most))


def test_an_oldham_coupling(tmp_path):
    built = Coupling(type="oldham", offset=5, rpm=600).build()
    assert built.report.values["max_sliding_velocity_m_s"] == approx(0.005 * 20 * np.pi)
    written = built.export(tmp_path, ["step", "3mf", "glb", "html"])
    assert {path.name for path in written} == {"report.json", "report.html"}
    with pytest.raises(InputError, match="angle does not apply"):
        Coupling(type="oldham", offset=5, rpm=600, angle=3)


@pytest.mark.parametrize(("slots", "pin", "clearance"), [(5, 2, 0.2), (3, 0.5, 0.2), (8, 6, 0)])
def test_thin_horns_and_exact_fits_are_not_refused(slots, pin, clearance):
    design = Geneva(slots=slots, center_distance=100, pin_radius=pin, clearance=clearance, width=5)
    assert design.check().ok
