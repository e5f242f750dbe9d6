"""Tip relief on a rack and its pinion, measured on the files."""

from dataclasses import replace

import numpy as np
import pytest
import shapely
import trimesh
from measuring import LIMITS, boundary_points, dxf_loops, section_loops, statuses
from pytest import approx
from shapely.affinity import rotate, translate

from gearcad import InputError, Pair, Rack
from gearcad.assembly.contact import prove_contacts
from gearcad.design.design import analysis_of

AMOUNT, LENGTH = 0.08, 4
PLAIN = Rack(module=2, width=4, teeth=5, pinion={"teeth": 20})
RELIEVED = PLAIN.changed({"tip_relief": {"amount": AMOUNT, "length": LENGTH}})
LOAD = {"material": {"treatment": "case_hardened"}, "load": {"torque_nm": 5022 * 0.02}}


def transverse(helix):
    """The module and the pressure angle."""
    slant = np.cos(np.radians(helix))
    return 2 / slant, np.arctan(np.tan(np.radians(20)) / slant)


def off_the_rack(points, helix, z):
    """For the points on its flanks: how far along the line of action from the tip, and how deep."""
    module, angle = transverse(helix)
    pitch = np.pi * module
    points = points[(points.imag > -1.5) & (points.imag < 1.9995)]
    aside = abs((points.real - z * np.tan(np.radians(helix))) % pitch - pitch / 2)
    straight = pitch / 4 - points.imag * np.tan(angle)
    return (2 - points.imag) / np.sin(angle), (straight - aside) * np.cos(angle)


def off_the_pinion(points, helix, z):
    """As for the rack."""
    module, angle = transverse(helix)
    radius = 10 * module
    base = radius * np.cos(angle)
    points = points[(abs(points) > radius - 0.8) & (abs(points) < radius + 1.99)]
    rolls = np.sqrt(abs(points) ** 2 - base**2)
    turned = np.angle(points) - z * np.tan(np.radians(helix)) / radius
    aside = abs((turned + np.pi / 20) % (np.pi / 10) - np.pi / 20)
    involute = np.pi / 40 + np.tan(angle) - angle - rolls / base + np.arctan(rolls / base)
    return np.sqrt((radius + 2) ** 2 - base**2) - rolls, base * (involute - aside)


def assert_relieved(from_tip, taken, tolerance):
    shares = (1 - from_tip / LENGTH).clip(0)
    assert shares.min() == 0 and shares.max() > 0.6
    assert taken == approx(AMOUNT * shares**2, abs=tolerance)


@pytest.mark.parametrize(
    ("helix", "suffix"), [(0, "step"), (0, "dxf"), (0, "stl"), (20, "step"), (20, "stl")]
)
def test_the_files_have_the_relief(helix, suffix, tmp_path):
    RELIEVED.changed({"helix_angle": helix}).build().export(tmp_path, [suffix])
    z = 1.3 if suffix == "stl" else 0
    for part, measured in (("rack", off_the_rack), ("pinion", off_the_pinion)):
        path = tmp_path / f"{part}.{suffix}"
        points = (
            section_loops(trimesh.load_mesh(path), z)[0] @ [1, 1j] if z else boundary_points(path)
        )
        assert_relieved(*measured(points, helix, z), LIMITS[suffix])


def test_a_rack_alone_takes_relief_and_a_pinion_its_own():
    alone = RELIEVED.changed({"pinion": None}).check().values
    assert (alone["tip_relief"], alone["tip_relief_length"]) == approx((AMOUNT, LENGTH))
    assert alone["tip_relief_depth"] == approx(LENGTH * np.sin(np.radians(20)))
    own = analysis_of(PLAIN.changed({"pinion.tip_relief": {"amount": 0.02}})).values
    assert "tip_relief" not in own and own["gears"]["pinion"]["tip_relief"] == 0.02
    stock = analysis_of(RELIEVED.changed({"pinion.stock": True})).values
    assert "tip_relief" in stock and "tip_relief" not in stock["gears"]["pinion"]


def test_the_transmission_error_is_the_gap_between_the_outlines(tmp_path):
    built = RELIEVED.build()
    built.export(tmp_path, ["dxf"])
    rack, pinion = (
        shapely.Polygon(dxf_loops(tmp_path / f"{part}.dxf")[0]) for part in ("rack", "pinion")
    )
    corners = shapely.get_coordinates(rack)
    # Only the flanks that face +X.
    sides = np.stack([corners[:-1], corners[1:]], axis=1)
    slopes = np.diff(sides, axis=1)[:, 0].prod(axis=1)
    flanks = shapely.multilinestrings(sides[(slopes < 0) & (sides[:, 0, 1] > -2)])
    pinion = pinion.intersection(shapely.box(8, -30, 30, 30))
    gaps = [
        flanks.distance(
            translate(rotate(pinion, -90 - np.degrees(travel / 20), (0, 0)), 4 * np.pi + travel, 20)
        )
        for travel in np.linspace(0, 2 * np.pi, 60)
    ]
    assert 1000 * max(gaps) == approx(built.report.values["transmission_error_um"], abs=1.5)


@pytest.mark.parametrize("helix", [0, 20])
def test_the_proof_allows_the_gap_that_relief_makes_and_no_more(helix):
    design = RELIEVED.changed({"helix_angle": helix})
    assembly = analysis_of(design).assembly
    assert {each.status for each in prove_contacts(assembly)} == {"pass"}
    # That opens the gap by a few micrometres more.
    deeper = analysis_of(design.changed({"tip_relief.amount": 1.6 * AMOUNT})).assembly
    findings = prove_contacts(replace(assembly, components=deeper.components))
    assert [each.id for each in findings if each.status == "fail"] == ["motion_contact"]


@pytest.mark.parametrize(
    "mate", [PLAIN, Pair(module=2, width=4, pinion={"teeth": 20}, gear={"teeth": 60})]
)
def test_a_sector_s_last_tooth_may_be_relieved(mate):
    pinion = {"teeth": 17, "sector": {"teeth": 5}, "tip_relief": {"amount": AMOUNT, "length": 4}}
    assembly = analysis_of(mate.changed({"pinion": pinion})).assembly
    assert {each.status for each in prove_contacts(assembly)} == {"pass"}


def test_relief_for_a_load_evens_the_running_and_is_plotted(tmp_path):
    """5022 N on 28 mm calls for 12.8 micrometres, by the usual rule."""
    built = PLAIN.changed(LOAD | {"width": 28, "tip_relief": "auto"}).build()
    values = built.report.values
    assert values["tip_relief"] == values["gears"]["pinion"]["tip_relief"] == approx(0.0128)
    assert values["loaded_transmission_error_um"] < 0.6 * values["unrelieved_transmission_error_um"]
    built.export(tmp_path, ["plots"])
    assert (tmp_path / "motion-plots.svg").read_text(encoding="utf-8").count("<polyline") == 3


def test_senseless_relief_draws_warnings_and_hides_the_pin():
    changes = {"tip_relief": {"amount": 0.2, "length": 30}, "width": 28}
    report = PLAIN.changed(LOAD | changes).check()
    warned = [each.subject for each in report.checks if each.id == "tip_relief"]
    assert sorted(warned) == ["pinion", "pinion", "pinion/rack", "rack", "rack"]
    assert statuses(report, "tip_relief") == {"warn"} and "over_pin_height" not in report.values


def test_relief_that_makes_the_teeth_pointed_is_refused():
    (failure,) = PLAIN.changed({"pinion": None, "tip_relief": {"amount": 0.9}}).check().failures
    assert failure.id == "tip_thickness" and failure.fixes[0] == {"tip_relief": None}


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"tip_relief": "auto"}, "needs a material"),
        ({"pinion.tip_relief": "auto", "material": "steel"}, "a load with a torque"),
        ({"tip_relief": "auto", "pinion": None}, "needs a mate"),
    ],
)
def test_automatic_relief_needs_a_load(changes, words):
    with pytest.raises(InputError, match=words):
        PLAIN.changed(changes)
