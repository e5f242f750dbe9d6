"""Cam problems from kinematics textbooks, recomputed to six digits."""

from itertools import combinations

import pytest
from pytest import approx

from gearcad import Cam

KNIFE, FLAT = {"type": "knife"}, {"type": "flat"}


def roller(radius):
    return {"type": "roller", "radius": radius}


def program(lift, rise, dwell, fall, law="harmonic"):
    top = [{"type": "dwell", "angle": dwell}] if dwell else []
    return [
        {"type": "rise", "angle": rise, "lift": lift, "law": law},
        *top,
        {"type": "return", "angle": fall, "law": law},
        {"type": "dwell"},
    ]


def values_of(**keys):
    report = Cam(width=8, **keys).check()
    assert report.ok
    return report.values


KNIFE_CAM = (40, KNIFE, program(40, 90, 30, 60, "shm"))
ROLLER_CAM = (25, roller(10), program(50, 120, 30, 60))
CYCLOIDAL_CAM = (15, roller(5), program(31.4, 180, 0, 150, "cycloidal"))


@pytest.mark.parametrize(("rotation", "side"), [("ccw", 1), ("cw", -1)])
@pytest.mark.parametrize(
    ("cam", "offset", "expected"),
    [
        (KNIFE_CAM, 0, (35.2644, 46.6861, 24.6154)),
        (KNIFE_CAM, 20, (30.0, 58.198, 23.7766)),
        (KNIFE_CAM, -20, (50.7596, 37.5029, 22.2042)),
        (ROLLER_CAM, 0, (34.5095, 53.9736, 23.3065)),
        (ROLLER_CAM, 15, (25.3769, 61.1124, 22.6344)),
        (ROLLER_CAM, -15, (47.2379, 49.097, 21.8192)),
        (CYCLOIDAL_CAM, 10, (30.0, 50.1213, 20)),
        (CYCLOIDAL_CAM, -10, (46.8382, 30.0, 20)),
    ],
)
def test_pressure_angles_and_curvature(cam, offset, expected, rotation, side):
    base, follower, motion = cam
    follower = follower | {"offset": side * offset}
    values = values_of(base_radius=base, follower=follower, motion=motion, rotation=rotation)
    rise, fall = (values["segments"][index]["max_pressure_angle"] for index in (0, -2))
    assert (rise, fall, values["min_convex_radius"]) == approx(expected, rel=1e-5)
    assert values["max_pressure_angle"] == approx(max(expected[:2]), rel=1e-5)


@pytest.mark.parametrize(
    ("cam", "rpm", "expected"),
    [
        (KNIFE_CAM, 240, (1.00531, 50.5324, 1.50796, 113.698)),
        (ROLLER_CAM, 100, (0.392699, 6.1685, 0.785398, 24.674)),
    ],
)
def test_peak_velocity_and_acceleration(cam, rpm, expected):
    segments = values_of(base_radius=cam[0], follower=cam[1], motion=cam[2], rpm=rpm)["segments"]
    keys = ("max_velocity_m_s", "max_acceleration_m_s2")
    assert [segments[index][key] for index in (0, 2) for key in keys] == approx(expected, rel=1e-5)


def test_flat_follower():
    values = values_of(base_radius=25, follower=FLAT, motion=program(20, 120, 30, 120))
    assert (values["min_convex_radius"], values["min_face_width"]) == approx((22.5, 30))
    assert values["max_pressure_angle"] == 0


# Base radius, follower, rpm, every dimension, and then: flank angle, peak velocity, and the
# acceleration at the start and end of the flank, the start of the nose and the apex.
CONTOURS = [
    (
        30,
        roller(17.5),
        600,
        (75, 17.5, 23.889, 23.611),
        (25.6473, 1.58958, 187.522, 303.926, -57.5609, -146.387),
    ),
    (
        45,
        roller(20),
        120,
        (45, 14.4975, 10, 49.4975),
        (28.3008, 0.499531, 10.2644, 18.418, -23.6111, -20.7126),
    ),
    (
        30,
        FLAT,
        600,
        (75, 20, 5, 45, 82.4221),
        (34.1544, 1.84921, 206.954, 171.26, -134.39, -177.653),
    ),
    (
        25,
        FLAT,
        500,
        (60, 8, 12, 21, 79.4),
        (15.6541, 0.768577, 149.141, 143.609, -41.1722, -57.5727),
    ),
    (
        16,
        FLAT,
        600,
        (75, 12.2, 3.2, 25, 52.4293),
        (29.375, 1.12277, 143.817, 125.326, -69.0233, -98.696),
    ),
    (
        15,
        FLAT,
        1250,
        (75, 6, 9.61567, 11.3843, 35.6354),
        (25, 1.14156, 353.582, 320.454, -125.387, -195.067),
    ),
    (30, FLAT, 95.492966, (60, 10, 10, 30, 80), (21.7868, 0.185577, 5, 4.64286, -2.35714, -3)),
    (
        25,
        FLAT,
        1000,
        (60, 10, 8, 27, 87.8571),
        (17.026, 1.92736, 689.306, 659.095, -216.637, -296.088),
    ),
]
DIMENSIONS = ("ascent_angle", "lift", "nose_radius", "nose_distance", "flank_radius")


@pytest.mark.parametrize(("base", "follower", "rpm", "sizes", "expected"), CONTOURS)
def test_contours_from_every_sufficient_set(base, follower, rpm, sizes, expected):
    known = dict(zip(DIMENSIONS, sizes, strict=False))
    kind = "circular_arc" if "flank_radius" in known else "tangent"
    for keys in combinations(known, len(known) - 2):
        if set(keys) == {"lift", "nose_radius", "nose_distance"}:
            continue
        contour = {"type": kind} | {key: known[key] for key in keys}
        values = values_of(base_radius=base, follower=follower, rpm=rpm, contour=contour)
        assert {key: values[key] for key in known} == approx(known, rel=1e-4)
        flank, nose = values["segments"][:2]
        apex = values["follower_motion"]["acceleration_m_s2"][sizes[0]]
        found = [flank["end_angle"], values["max_velocity_m_s"], flank["start_acceleration_m_s2"]]
        found += [flank["end_acceleration_m_s2"], nose["start_acceleration_m_s2"], apex]
        assert found == approx(expected, rel=1e-4)


def test_values_at_an_angle():
    contour = {"type": "circular_arc", "ascent_angle": 60, "flank_radius": 80, "nose_radius": 10}
    values = values_of(base_radius=30, follower=FLAT, rpm=95.492966, contour=contour)
    assert values["follower_motion"]["velocity_m_s"][20] == approx(0.17101, rel=1e-5)
    assert values["follower_motion"]["acceleration_m_s2"][20] == approx(4.69846, rel=1e-5)
    assert (values["min_face_width"], values["min_convex_radius"]) == approx(
        (37.1154, 10), rel=1e-5
    )
