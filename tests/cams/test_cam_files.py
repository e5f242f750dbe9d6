"""Followers lowered onto exported cams."""

from itertools import pairwise

import ezdxf
import numpy as np
import pytest
import shapely
import trimesh
from measuring import (
    LIMITS,
    boundary_points,
    dxf_region,
    section_loops,
    step_solid,
    step_solids,
)
from pytest import approx
from scipy.optimize import minimize_scalar
from shapely import affinity

from gearcad import Cam

ARM = {"arm_length": 70, "pivot_distance": 80}
FOLLOWERS = [
    {"type": "knife", "offset": -8},
    {"type": "roller", "radius": 10, "offset": 12},
    {"type": "flat", "offset": 5},
    {"type": "spherical", "radius": 15, "offset": -6},
    {"type": "knife", **ARM},
    {"type": "roller", "radius": 8, **ARM},
    {"type": "spherical", "radius": 6, **ARM},
    {"type": "flat", "arm_length": 110, "pivot_distance": 75},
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
    if follower.arm_length:
        arm, pivot, prime = (
            follower.arm_length,
            follower.pivot_distance,
            design.base_radius + radius,
        )
        if follower.type == "flat":
            swing = np.arcsin(prime / pivot) + np.radians(lift)
            return -((turned - pivot) * np.exp(1j * swing)).imag
        swing = np.arccos((arm**2 + pivot**2 - prime**2) / (2 * arm * pivot)) + np.radians(lift)
        return abs(turned - pivot + arm * np.exp(-1j * swing)) - radius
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
        (FOLLOWERS[4], {"type": "circular_arc", "nose_radius": 8}),
        (FOLLOWERS[5], {"type": "tangent", "dwell_angle": 20}),
        (FOLLOWERS[7], {"type": "circular_arc", "nose_radius": 8}),
        (FOLLOWERS[3], {"type": "eccentric"}),
        (FOLLOWERS[5], {"type": "eccentric"}),
        (FOLLOWERS[7], {"type": "eccentric"}),
    ],
)
def test_contour_cams_move_as_reported(follower, contour, rotation, tmp_path):
    contour = (
        contour | {"lift": 12} | ({} if contour["type"] == "eccentric" else {"ascent_angle": 70})
    )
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
    # Junctions fall between degrees, hence the quantile.
    keys = "displacement", "velocity_per_rad", "acceleration_per_rad2", "jerk_per_rad3"
    for key, rate in pairwise(keys):
        errors = abs(np.gradient(table[key], np.radians(1)) - table[rate])
        assert np.quantile(errors, 0.9) < 2e-3 * np.ptp(table[rate])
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


@pytest.mark.parametrize("follower", FOLLOWERS)
def test_the_placed_follower_touches_the_cam_and_no_more(follower, tmp_path):
    Cam(width=5, base_radius=30, follower=follower, motion=MOTION).build().export(
        tmp_path, ["step"]
    )
    cam, *others = step_solids(tmp_path / "assembly.step")
    assert len(others) == 1 + (follower["type"] == "roller")
    assert min(cam.distance(other) for other in others) < 1e-3
    assert all(cam.intersect(other).Volume() < 1e-3 for other in others)


def test_a_knife_on_an_arm_clears_the_cam_through_the_turn(tmp_path):
    built = Cam(width=5, base_radius=30, follower=FOLLOWERS[4], motion=MOTION).build()
    built.export(tmp_path, ["dxf"])
    cam, arm = (dxf_region(tmp_path / f"{name}.dxf") for name in ("cam", "follower"))
    placed = built.report.assembly[1]
    for angle in range(0, 360, 5):
        swung = affinity.rotate(arm, placed.angle - wanted_lift(angle), (0, 0))
        posed, turned = affinity.translate(swung, placed.x), affinity.rotate(cam, angle, (0, 0))
        assert posed.distance(turned) < 0.003 and posed.intersection(turned).area < 1e-4


@pytest.mark.parametrize("rotation", ["ccw", "cw"])
@pytest.mark.parametrize("follower", [FOLLOWERS[1], FOLLOWERS[5] | {"pivot_distance": 90}])
def test_a_face_groove_holds_its_roller(follower, rotation, tmp_path):
    keys = {"follower": follower, "motion": MOTION, "rotation": rotation, "bore": 8}
    groove = {"depth": 6, "clearance": 0.2, "rim": 4}
    design = Cam(form="groove", width=10, base_radius=30, groove=groove, **keys)
    built = design.build()
    built.export(tmp_path)
    mesh, solid = trimesh.load_mesh(tmp_path / "cam.stl"), step_solid(tmp_path / "cam.step")
    loops = section_loops(mesh, 4.01)[::-1]
    assert len(loops) == 4 and len(section_loops(mesh, 3.99)) == 2
    for loop in loops[1:3]:
        wall = shapely.get_coordinates(shapely.LineString(loop).segmentize(0.05)) @ [1, 1j]
        gaps = [gap(wall, design, angle, wanted_lift(angle)).min() for angle in range(0, 360, 3)]
        assert gaps == approx([0.1] * 120, abs=LIMITS["stl"])
    assert np.hypot(*loops[3].T).max() - np.hypot(*loops[2].T).max() == approx(4, abs=0.02)
    base, inner, outer = (
        dxf_region(tmp_path / f"cam-{plate}.dxf").area for plate in ("base", "inner", "outer")
    )
    volumes = solid.Volume(1e-7), built.parts["cam"].solid().Volume(1e-7), mesh.volume
    assert volumes == approx([4 * base + 6 * (inner + outer)] * 3, rel=1e-3)
    assert mesh.is_volume and not (tmp_path / "cam.dxf").exists()


@pytest.mark.parametrize(
    ("arm", "rotation"), [({}, "ccw"), ({"arm_length": 80, "pivot_distance": 78}, "cw")]
)
def test_a_barrel_holds_its_roller(arm, rotation, tmp_path):
    keys = {"follower": {"type": "roller", "radius": 4} | arm, "motion": MOTION, "bore": 8}
    groove = {"depth": 6, "clearance": 0.2}
    design = Cam(form="barrel", width=40, base_radius=30, groove=groove, rotation=rotation, **keys)
    design.build().export(tmp_path)

    def off_axis(angles, point):
        """From a point of the cam to the roller's axis, which is parallel to Y."""
        turn = np.exp(1j * np.radians(angles) * (1 if rotation == "ccw" else -1))
        level, lift = complex(*point[:2]) * turn, wanted_lift(angles) - 7.5
        center = 78 - 80 * np.exp(-1j * np.radians(lift)) if arm else 1j * lift
        return np.where(level.imag > 0, abs(level.real + 1j * (point[2] - 20) - center), 99)

    solid, mesh = step_solid(tmp_path / "cam.step"), trimesh.load_mesh(tmp_path / "cam.stl")
    assert mesh.is_volume and mesh.volume == approx(solid.Volume(1e-7), rel=1e-3)
    assert {face.geomType() for face in solid.Faces()} == {"PLANE", "CYLINDER", "BSPLINE"}
    on_faces = np.array([vertex.toTuple() for vertex in solid.tessellate(0.05)[0]])
    angles, choose = np.arange(0, 360, 0.5), np.random.default_rng(3).choice
    for points, limit in ((on_faces, LIMITS["step"]), (mesh.triangles_center, LIMITS["stl"])):
        walls = points[(abs(np.hypot(*points.T[:2]) - 27) < 2.9) & (abs(points[:, 2] - 20) < 19)]
        for point in choose(walls, 150):
            near = angles[off_axis(angles, point).argmin()]
            search = {"bounds": (near - 1, near + 1), "options": {"xatol": 1e-8}}
            assert minimize_scalar(off_axis, args=(point,), **search).fun == approx(4.1, abs=limit)

    cam, *others = step_solids(tmp_path / "assembly.step")
    roller, beside = sorted(cam.distance(other) for other in others)
    assert roller == approx(0.1, abs=1e-3) and beside > 0.499
