"""Tolerances and tip relief, against the standards' tables and the gears' own outlines."""

import numpy as np
import pytest
import shapely
from measuring import dxf_loops, statuses
from pytest import approx
from shapely.affinity import rotate, translate

from gearcad import InputError, Pair, Rack, Spur

PAIR = Pair(module=2, width=10, pinion={"teeth": 20}, gear={"teeth": 40})
TOLERANCED = PAIR.changed(
    {"accuracy_class": 7, "thickness_tolerance": "25e", "center_distance_tolerance": 0.015}
)


def test_the_tolerances_of_iso_1328_1():
    values = Spur(module=2, teeth=20, width=10, accuracy_class=7).check().values
    keys = "single_pitch", "cumulative_pitch", "profile", "helix_slope", "helix", "runout"
    assert [values[f"{key}_tolerance_um"] for key in keys] == [12, 34, 16, 11, 16, 31]
    fine = Spur(module=0.5, teeth=100, width=10, accuracy_class=5).check().values
    assert fine["single_pitch_tolerance_um"] == 5.5


@pytest.mark.parametrize("code", ["27cd", "cd27", "27 CD"])
def test_a_code_of_din_3967(code):
    values = Spur(module=2, teeth=50, width=10, thickness_tolerance=code).check().values
    assert values["thickness_allowances"] == approx([-0.07, -0.17])
    assert values["tooth_thickness"] == approx(np.pi - 0.12)


def test_the_span_limits_of_din_3966():
    keys = {"shift": 0.518, "span_teeth": 3, "thickness_tolerance": [-0.04, -0.1]}
    values = Spur(module=3.5, teeth=17, width=20, **keys).check().values
    assert values["span_limits"] == approx([27.868, 27.811], abs=0.001)


def test_the_report_has_the_bore_the_keyway_and_the_width():
    bore = {"diameter": 25, "keyway": "din6885", "fit": "H7"}
    values = Spur(module=2, teeth=37, width=12, bore=bore).check().values
    assert [values[key] for key in ("width", "bore", "keyway_width", "keyway_depth")] == [
        12,
        25,
        8,
        3.3,
    ]
    assert values["bore_limits"] == approx([25.021, 25])


def outlines(design, folder):
    built = design.build()
    built.export(folder, ["dxf"])
    return [
        rotate(shapely.Polygon(dxf_loops(folder / f"{each.part}.dxf")[0]), each.angle, (0, 0))
        for each in built.report.assembly
    ]


def play(pinion, gear, distance):
    """Along the pinion's reference circle, by turning it each way until it touches."""
    mate = translate(gear, distance)
    total = 0
    for way in (1, -1):
        free, stuck = 0, 2
        for _ in range(14):
            middle = (free + stuck) / 2
            is_stuck = rotate(pinion, way * middle, (0, 0)).intersects(mate)
            free, stuck = (free, middle) if is_stuck else (middle, stuck)
        total += free
    return np.radians(total) * 20


def test_the_worst_cases_are_those_of_gears_made_at_their_limits(tmp_path):
    values = TOLERANCED.check().values
    # The two runouts are 31 and 33 micrometres; series e and 25 are from DIN 3967.
    astray = 0.015 + (0.031 + 0.033) / 2
    for key, thinning, distance in (
        ("min", (0.03, 0.04), 60 - astray),
        ("max", (0.06, 0.08), 60 + astray),
    ):
        made = {
            f"{name}.tooth_thickness": np.pi - each
            for name, each in zip(("pinion", "gear"), thinning, strict=True)
        }
        measured = play(*outlines(PAIR.changed(made), tmp_path / key), distance)
        assert values[f"{key}_backlash"] == approx(measured, abs=0.004)
    apart = PAIR.changed({"center_distance": 60 + astray}).check().values
    assert values["min_contact_ratio"] == approx(apart["contact_ratio"])


@pytest.mark.parametrize(("tolerance", "fix"), [("25g", "25e"), ([0, -0.02], [-0.018, -0.038])])
def test_a_set_that_may_jam_is_refused_with_the_allowances_that_would_do(tolerance, fix):
    (failure,) = TOLERANCED.changed({"thickness_tolerance": tolerance}).check().failures
    assert failure.id == "min_backlash" and failure.fixes[0] == {"thickness_tolerance": fix}


@pytest.mark.parametrize(
    ("check", "changes"),
    [
        (
            "min_contact_ratio",
            {"addendum": 0.62, "backlash": 0.4, "center_distance_tolerance": 0.3},
        ),
        (
            "min_clearance",
            {
                "dedendum": 1.05,
                "root_radius": 0.05,
                "backlash": 0.4,
                "center_distance_tolerance": 0.3,
            },
        ),
    ],
)
def test_other_worst_cases_are_refused(check, changes):
    (failure,) = PAIR.changed(changes).check().failures
    assert failure.id == check and failure.fixes


def test_a_printed_set_is_judged_at_its_worst_too():
    assert statuses(PAIR.changed({"process": "fdm"}).check(), "min_backlash") == {"pass"}
    tight = PAIR.changed({"process": "fdm", "backlash": 0.08}).check()
    assert tight.ok and statuses(tight, "min_backlash") == {"warn"}


def test_relief_takes_its_amount_off_the_tip_and_nothing_further_down(tmp_path):
    Spur(module=2, teeth=20, width=5, tip_relief={"amount": 0.05, "length": 3}).build().export(
        tmp_path, ["dxf"]
    )
    points = dxf_loops(tmp_path / "spur.dxf")[0] @ [1, 1j]
    flank = points[
        (abs(points) > 19.2)
        & (abs(points) < 21.9995)
        & (points.imag > 0)
        & (np.angle(points) < np.pi / 20)
    ]
    base = 20 * np.cos(np.radians(20))
    rolls = np.sqrt(abs(flank) ** 2 - base**2)
    involute = (
        np.pi / 40
        + np.tan(np.radians(20))
        - np.radians(20)
        - rolls / base
        + np.arctan(rolls / base)
    )
    taken = base * (involute - np.angle(flank))
    shares = ((rolls - np.sqrt(22**2 - base**2)) / 3 + 1).clip(0)
    assert shares.max() > 0.9 and taken == approx(0.05 * shares**2, abs=0.0025)


def test_the_proof_allows_the_gap_that_relief_makes_and_no_more():
    design = PAIR.changed({"backlash": 0.1, "tip_relief": {"amount": 0.08, "length": 4.5}})
    report = design.check()
    (contact,) = (each for each in report.checks if each.id == "motion_contact")
    assert contact.status == "pass" and report.values["transmission_error_um"] > 20
    assert statuses(design.changed({"helix_angle": 20}).check(), "motion_contact") == {"pass"}


def test_relief_for_a_load_is_a_tooth_s_deflection_and_evens_the_running(tmp_path):
    """5022 N on 28 mm calls for 12.8 micrometres, by the usual rule."""
    keys = {"width": 28, "tip_relief": "auto", "material": {"treatment": "case_hardened"}}
    built = PAIR.changed(keys | {"load": {"torque_nm": 5022 * 0.02}}).build()
    values = built.report.values
    assert values["gears"]["pinion"]["tip_relief"] == approx(0.0128)
    assert values["loaded_transmission_error_um"] < 0.6 * values["unrelieved_transmission_error_um"]
    built.export(tmp_path, ["plots"])
    assert (tmp_path / "motion-plots.svg").read_text(encoding="utf-8").count("<polyline") == 3


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"thickness_tolerance": "27z"}, "a code of DIN 3967"),
        ({"thickness_tolerance": [-0.1, -0.05]}, "upper allowance comes first"),
        ({"thickness_tolerance": "25e", "backlash": 0.1}, "not both"),
        ({"tip_relief": "auto"}, "needs a material"),
        ({"pinion.bore": {"diameter": 8, "fit": "Z3"}}, "such as H7"),
        ({"width": "auto"}, "needs a material"),
        ({"profile": "cycloidal", "accuracy_class": 7}, "does not apply"),
    ],
)
def test_bad_keys(changes, words):
    with pytest.raises(InputError, match=words):
        PAIR.changed(changes)


@pytest.mark.parametrize(
    "changes",
    [
        {"tip_relief": {"amount": 0.2}},
        {"tip_relief": {"amount": 0.01, "length": 30}},
        {"tip_relief": {"amount": 0.05}, "material": "steel", "load": {"torque_nm": 5}},
    ],
)
def test_senseless_relief_draws_a_warning(changes):
    assert "warn" in statuses(PAIR.changed(changes | {"backlash": 0.1}).check(), "tip_relief")


def test_a_pin_rests_on_a_rack_as_its_figure_says(tmp_path):
    built = Rack(module=2, teeth=5, width=5, height=12, backlash=0.2).build()
    built.export(tmp_path, ["dxf"])
    values = built.report.values
    outline = shapely.LinearRing(dxf_loops(tmp_path / "rack.dxf")[0])
    radius = values["pin_diameter"] / 2
    center = shapely.Point(2 * values["pitch"], values["over_pin_height"] - radius - 12)
    assert outline.distance(center) == approx(radius, abs=0.002)


def test_a_narrow_sector_has_no_size_over_pins():
    fan = Spur(module=1, teeth=120, width=5, sector={"teeth": 21}).check().values
    assert "over_pins" not in fan and fan["span_teeth"] <= 21
