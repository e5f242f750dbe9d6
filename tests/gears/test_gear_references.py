"""Figures from kinematics textbooks (recomputed), SDP/SI, KHK (second hand) and other programs."""

from math import pi, radians, tan

import pytest
from measuring import statuses
from pytest import approx

from gearcad import Pair, Planetary, Ring, Spur
from gearcad.design.design import assessment_of


def pair(module, pinion, gear, shifts=(0, 0), internal=False, **keys):
    return Pair(
        module=module,
        width=10,
        pinion={"teeth": pinion, "shift": shifts[0]},
        gear={"teeth": gear, "shift": shifts[1], "internal": internal},
        **keys,
    )


def unrepaired(design):
    """The analysis alone: these tables list many pairs that are refused, and fixes take time."""
    return assessment_of(design).analysis


def of_gears(values, key):
    return [gear[key] for gear in values["gears"].values()]


@pytest.mark.parametrize(
    ("module", "teeth", "addendum", "expected"),
    [
        (10, (40, 90), 1, (650, 27.1655, 25.2929, 52.4584, 55.8251, 1.77697, 15.9927)),
        (8, (48, 48), 10.6312 / 8, (384, 26.5692, 26.5692, 53.1384, 56.5487, 2.25, 16.875)),
        (4, (40, 40), 4.09629 / 4, (160, 10.3325, 10.3325, 20.6649, 21.9911, 1.75, 15.75)),
        (3, (17, 51), 1.1, (102, 8.48186, 7.25518, 15.737, 16.747, 1.77691, 37.6287)),
        (6, (24, 72), 1, (288, 16.0443, 14.1871, 30.2313, 32.1715, 1.70675, 25.6013)),
        (5, (20, 40), 1, (150, 12.6464, 11.49, 24.1364, 25.6854, 1.63519, 29.4333)),
    ],
)
def test_textbook_contact(module, teeth, addendum, expected):
    values = pair(module, *teeth, addendum=addendum).check().values
    keys = ["center_distance", "path_of_approach", "path_of_recess", "path_of_contact"]
    keys += ["arc_of_contact", "nominal_contact_ratio", "angle_of_action"]
    assert [values[key] for key in keys] == approx(expected, rel=1e-5)


def test_textbook_speeds():
    values = pair(8, 20, 80, speeds={"gear": 240}).check().values
    assert values["speeds_rpm"] == {"pinion": -960, "gear": 240}
    assert values["pitch_line_velocity_m_s"] == approx(8.04248, rel=1e-5)
    values = pair(2, 20, 40, speeds={"gear": 200}).check().values
    assert values["pitch_line_velocity_m_s"] == approx(0.837758, rel=1e-5)


@pytest.mark.parametrize(
    ("module", "teeth", "pitch_line", "sliding"),
    [(6, (24, 72), 1.5, 0.445674), (5, (20, 40), 1.2, 0.455272)],
)
def test_textbook_sliding(module, teeth, pitch_line, sliding):
    rpm = 60_000 * pitch_line / (pi * module * teeth[0])
    values = pair(module, *teeth, speeds={"pinion": rpm}).check().values
    assert values["max_sliding_velocity_m_s"] == approx(sliding, rel=1e-5)


def test_textbook_interference_limits():
    assert pair(3, 17, 51, addendum=1.1).check().values["min_pinion_teeth"] == 17
    assert pair(1, 20, 20).check().values["min_pinion_teeth"] == 13
    values = pair(10, 13, 52).check().values
    assert values["min_pinion_teeth"] == 16  # 61.77 / 4, rounded up
    assert values["min_pressure_angle"] == approx(21.9217, abs=1e-4)


def test_textbook_sizes():
    values = pair(None, 38, 114, circular_pitch=25).check().values
    assert values["center_distance"] == approx(604.789, abs=1e-3)
    assert of_gears(values, "reference_diameter") == approx([302.394, 907.183], abs=1e-3)
    assert pair(8, 38, 114).check().values["center_distance"] == 608
    assert of_gears(pair(4, 25, 75).check().values, "base_diameter")[1] == approx(281.908, abs=1e-3)
    assert Spur(diametral_pitch=8, teeth=24, width=5).check().values[
        "reference_diameter"
    ] == approx(3 * 25.4)


def test_khk_standard_pair():
    values = pair(3, 12, 24).check().values
    assert values["center_distance"] == 54
    assert of_gears(values, "base_diameter") == approx([33.8289, 67.6579], abs=1e-4)
    assert of_gears(values, "tip_diameter") == approx([42, 78])
    assert of_gears(values, "root_diameter") == approx([28.5, 64.5])


def test_khk_shifted_pair_has_shortened_tips():
    values = pair(3, 12, 24, (0.6, 0.36)).check().values
    assert values["working_pressure_angle"] == approx(26.0886, abs=1e-4)
    assert values["center_distance"] == approx(56.4999, abs=1e-4)
    assert of_gears(values, "tip_diameter") == approx([44.84, 79.4], abs=1e-3)
    assert of_gears(values, "root_diameter") == approx([32.1, 66.66], abs=1e-3)


def test_shift_from_center_distance():
    values = pair(3, 12, 24, ("auto", 0.36), center_distance=56.5).check().values
    assert sum(of_gears(values, "shift")) == approx(0.96, abs=1e-3)
    assert values["working_pressure_angle"] == approx(26.0888, abs=1e-4)
    assert of_gears(values, "tip_diameter") == approx([44.84, 79.4], abs=1e-3)
    assert values["nominal_contact_ratio"] == approx(1.202, abs=1e-3)


@pytest.mark.parametrize(
    ("teeth", "ratio"), [((17, 17), 1.514), ((20, 20), 1.557), ((20, 40), 1.635), ((40, 40), 1.714)]
)
def test_khk_contact_ratios(teeth, ratio):
    assert pair(1, *teeth).check().values["nominal_contact_ratio"] == approx(ratio, abs=1e-3)


def test_shifted_internal_pair():
    values = unrepaired(pair(3, 16, 24, (0, -0.5), True, addendum=1)).values
    assert values["center_distance"] == approx(13.1683, abs=1e-4)
    assert values["working_pressure_angle"] == approx(31.0938, abs=3e-4)
    assert values["nominal_contact_ratio"] == approx(1.6795, abs=1e-4)
    assert of_gears(values, "tip_diameter") == approx([54, 69])
    assert of_gears(values, "root_diameter") == approx([40.5, 82.5])
    angle = radians(pair(3, 16, 24, (0, -0.516), True).check().values["working_pressure_angle"])
    assert tan(angle) - angle == approx(0.061857, abs=1e-6)


def ring_statuses(pinion, ring, check, shift=0, pinion_addendum=1):
    design = pair(1, pinion, ring, (0, shift), True, addendum=1)
    analysis = unrepaired(design.changed({"pinion.addendum": pinion_addendum}))
    return {finding.status for finding in analysis.findings if finding.id == check}


@pytest.mark.parametrize(
    ("pinion", "shift", "angle", "distance", "ratio"),
    [
        (49, -1.0, 61.0605, 0.971, 1.105),
        (48, -0.6, 46.0324, 1.354, 1.512),
        (47, -0.4, 37.4155, 1.775, 1.726),
        (45, -0.2, 28.2019, 2.666, 1.933),
        (43, -0.06, 22.3755, 3.557, 2.053),
        (42, -0.01, 20.3854, 4.01, 2.088),
    ],
)
def test_sdp_small_tooth_differences(pinion, shift, angle, distance, ratio):
    report = pair(1, pinion, 50, (0, shift), True, addendum=1).check()
    assert report.values["working_pressure_angle"] == approx(angle, abs=1e-4)
    assert report.values["center_distance"] == approx(distance, abs=1e-3)
    assert report.values["nominal_contact_ratio"] == approx(ratio, abs=1e-3)
    assert statuses(report, "involute_interference") == {"pass"}
    assert statuses(report, "tip_interference") == {"pass"}
    assert statuses(report, "radial_assembly") == {"warn"}


@pytest.mark.parametrize(
    ("ring", "least", "most", "most_radially"),
    [
        (60, 21, 51, 43),
        (80, 20, 72, 64),
        (100, 19, 92, 84),
        (120, 19, 112, 104),
        (160, 19, 152, 144),
        (200, 18, 192, 184),
    ],
)
def test_khk_mating_limits(ring, least, most, most_radially):
    for check, good, bad, status in (
        ("involute_interference", least, least - 1, "fail"),
        ("tip_interference", most, most + 1, "fail"),
        ("radial_assembly", most_radially, most_radially + 1, "warn"),
    ):
        assert ring_statuses(good, ring, check) == {"pass"}
        assert ring_statuses(bad, ring, check) == {status}


# From 17 teeth up, every row of the table needs a ring with 18 more teeth than its cutter.
@pytest.mark.parametrize("cutter", [*range(17, 23), *range(30, 36), 40, 48, 56, 66, 80, 96, 100])
def test_sdp_cutter_trimming_limits(cutter):
    ring = cutter + 18
    assert ring_statuses(cutter, ring, "radial_assembly", pinion_addendum=1.25) == {"pass"}
    assert ring_statuses(cutter, ring - 1, "radial_assembly", pinion_addendum=1.25) == {"warn"}


@pytest.mark.parametrize(
    ("given", "member", "rpm"),
    [
        ({"sun": 1, "ring": 0}, "carrier", 1 / 4),
        ({"ring": 1, "sun": 0}, "carrier", 3 / 4),
        ({"sun": 1, "carrier": 0}, "ring", -1 / 3),
        ({"planet": -1, "carrier": 0}, "sun", 1),
    ],
)
def test_sdp_planetary_ratios(given, member, rpm):
    design = Planetary(
        module=1, width=5, planets=4, sun={"teeth": 16}, ring={"teeth": 48}, speeds=given
    )
    values = design.check().values
    assert values["teeth"] == {"sun": 16, "planet": 16, "ring": 48}
    assert values["speeds_rpm"][member] == approx(rpm)


def test_lecad_shifted_planetary():
    design = Planetary(
        module=1.75,
        width=10,
        center_distance=56.8,
        shift="auto",
        sun={"teeth": 21},
        planet={"teeth": 43},
        ring={"teeth": 108, "shift": 0},
        speeds={"carrier": 1, "ring": 0},
    )
    report = design.check()
    assert report.ok
    assert report.values["speeds_rpm"]["sun"] == approx(6.14286, abs=1e-5)
    assert of_gears(report.values, "shift") == approx([0.438, 0.0426, 0], abs=1e-4)
    assert of_gears(report.values, "tip_diameter")[:2] == approx([41.7008, 78.817], abs=1e-4)
    # The source leaves the ring untrimmed, and lengthens its teeth by 0.0004 mm.
    untrimmed = design.changed({"ring.addendum": 1}).check()
    assert statuses(untrimmed, "fillet_interference") == {"pass", "fail"}
    assert of_gears(untrimmed.values, "tip_diameter")[2] == approx(185.4992, abs=1e-3)


def test_a_ring_never_reaches_inside_its_base_circle():
    values = Ring(module=2, teeth=24, width=5).check().values
    assert values["tip_diameter"] == approx(45.1052, abs=1e-4)  # 48 cos 20°
