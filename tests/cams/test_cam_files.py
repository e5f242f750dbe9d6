"""Followers lowered onto exported cams."""

import ezdxf
import numpy as np
import pytest
import shapely
from measuring import LIMITS, boundary_points, dxf_region, step_solid
from pytest import approx
from scipy.optimize import minimize_scalar

from gearcad import Cam

FOLLOWERS = [
    {"type": "knife", "offset": -8},
    {"type": "roller", "radius": 10, "offset": 12},
    {"type": "flat", "offset": 5},
]
MOTION = [
    {"type": "rise", "angle": 130, "lift": 15, "law": "cycloidal"},
    {"type": "dwell", "angle": 30},
    {"type": "return", "angle": 120, "law": "harmonic"},
    {"type": "dwell"},
]


def wanted_lift(degrees):
    rise, fall = np.clip(degrees % 360 / 130, 0, 1), np.clip((degrees % 360 - 160) / 120, 0, 1)
    return 15 * (rise - np.sin(2 * np.pi * rise) / (2 * np.pi) - np.sin(np.pi * fall / 2) ** 2)


def gap(points, design, degrees, lift):
    """From points of the cam, turned by an angle, to the follower at a lift."""
    follower, radius = design.follower, design.follower.radius or 0
    turned = points * np.exp(1j * np.radians(degrees) * (1 if design.rotation == "ccw" else -1))
    if follower.type == "flat":
        return design.base_radius + lift - turned.imag
    height = np.sqrt((design.base_radius + radius) ** 2 - follower.offset**2) + lift
    return abs(turned - follower.offset - 1j * height) - radius


@pytest.mark.parametrize("rotation", ["ccw", "cw"])
@pytest.mark.parametrize("follower", FOLLOWERS)
def test_every_point_is_just_touched_by_the_follower(follower, rotation, tmp_path):
    design = Cam(width=5, base_radius=30, follower=follower, motion=MOTION, rotation=rotation)
    design.build().export(tmp_path)
    angles = np.arange(0, 360, 0.5)

    def gap_at(offset, point, angle):
        return gap(point, design, angle + offset, wanted_lift(angle + offset))

    for suffix, limit in LIMITS.items():
        points = boundary_points(tmp_path / f"cam.{suffix}")
        for point in np.random.default_rng(2).choice(points, 40):
            nearest = angles[gap_at(0, point, angles).argmin()]
            closest = minimize_scalar(gap_at, bounds=(-1, 1), args=(point, nearest))
            assert abs(closest.fun) < limit


@pytest.mark.parametrize("rotation", ["ccw", "cw"])
@pytest.mark.parametrize(
    ("follower", "contour"),
    [
        (FOLLOWERS[0], {"type": "tangent", "dwell_angle": 40}),
        (FOLLOWERS[1], {"type": "tangent"}),
        (FOLLOWERS[1], {"type": "circular_arc", "nose_radius": 8, "dwell_angle": 25}),
        (FOLLOWERS[2], {"type": "circular_arc", "nose_radius": 8}),
    ],
)
def test_contour_cams_move_as_reported(follower, contour, rotation, tmp_path):
    contour = contour | {"ascent_angle": 70, "lift": 12}
    keys = {"follower": follower, "contour": contour, "rotation": rotation, "rpm": 30 / np.pi}
    design = Cam(width=5, base_radius=30, **keys)
    built = design.build()
    built.export(tmp_path, ["dxf", "step"])
    edge = shapely.segmentize(dxf_region(tmp_path / "cam.dxf").exterior, 0.003)
    points = shapely.get_coordinates(edge) @ [1, 1j]
    table = built.report.values["follower_motion"]
    lifts = table["displacement"]
    for angle in range(0, 360, 7):
        assert abs(gap(points, design, angle, lifts[angle]).min()) < LIMITS["dxf"]
    # At 1 rad/s, mm per radian are mm/s. Junctions fall between degrees, hence the quantile.
    for column, rate in (
        (np.array(lifts) / 1000, "velocity_m_s"),
        (table["velocity_m_s"], "acceleration_m_s2"),
    ):
        assert np.quantile(abs(np.gradient(column, np.radians(1)) - table[rate]), 0.9) < 1e-4
    assert lifts[0] == 0 < lifts[1]
    assert abs(points).max() == approx(42, abs=1e-3)
    assert {face.geomType() for face in step_solid(tmp_path / "cam.step").Faces()} == {
        "PLANE",
        "CYLINDER",
    }


def test_a_tangent_cam_is_four_segments(tmp_path):
    contour = {"type": "tangent", "ascent_angle": 75, "lift": 17.5}
    design = Cam(width=5, base_radius=30, follower=FOLLOWERS[1], contour=contour)
    design.build().export(tmp_path, ["dxf"])
    (polyline,) = ezdxf.readfile(tmp_path / "cam.dxf").modelspace()
    assert sorted(bulge == 0 for (bulge,) in polyline.get_points("b")) == [False, False, True, True]


def test_a_cam_that_only_dwells_is_a_disc():
    design = Cam(
        width=5, base_radius=30, bore=10, follower=FOLLOWERS[0], motion=[{"type": "dwell"}]
    )
    assert design.build().parts["cam"].solid().Volume() == approx(np.pi * (900 - 25) * 5)
