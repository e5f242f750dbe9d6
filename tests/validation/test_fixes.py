"""A fix keeps what the user wanted, and changes the least that it can."""

from pathlib import Path

import pytest
from measuring import statuses

from gearcad import Bevel, Cam, Geneva, Pair, Planetary, Spur, Train, Worm, load

PARTS = Path(__file__).parents[2] / "parts"
PAIR = Pair(module=2, width=10, pinion={"teeth": 20}, gear={"teeth": 40})
RATED = PAIR.changed({"material": "steel", "load.torque_nm": 1})
WORM = Worm(module=2, width=10, wheel={"teeth": 30})
CAM = Cam(
    width=8,
    base_radius=20,
    bore=20,
    follower={"type": "roller", "radius": 5},
    motion=[{"type": "rise", "angle": 180, "lift": 8}, {"type": "return"}],
)
COMPOUND = Train(
    module=1,
    width=6,
    backlash=0.1,
    material="nylon",
    meshes=[["a", "b"], ["c", "d"]],
    load={"input": "a", "output": "d"},
    bodies={"lay": {"carrier": "frame"}, "d": {"carrier": "frame"}},
    gears={
        "a": {"teeth": 18, "bore": 5},
        "b": {"teeth": 54, "body": "lay", "bore": 16},
        "c": {"teeth": 18, "body": "lay"},
        "d": {"teeth": 54, "bore": 8},
    },
)


def test_one_key_is_offered_where_one_will_do():
    (failure, *_) = COMPOUND.check().failures
    assert failure.fixes[0].keys() == {"gears.b.bore"}
    # It has to leave a wall under the small gear's roots.
    assert 10 <= failure.fixes[0]["gears.b.bore"] < 18 - 2.5


def test_fixes_that_change_the_ratio_come_last_and_say_so():
    design = Planetary(module=2, width=8, planets=3, sun={"teeth": 32}, planet={"teeth": 20})
    failure = design.changed({"sun.bore": 70}).check().failures[0]
    *keeping, changing = failure.fixes
    assert keeping and not any("teeth" in key for fix in keeping for key in fix)
    ratio = 1 + (2 * 20 + changing["sun.teeth"]) / changing["sun.teeth"]
    assert failure.fix_notes == (
        *[""] * len(keeping),
        f"changes the ratio from 3.25 to {ratio:.6g}",
    )


@pytest.mark.parametrize(
    ("check", "design"),
    [
        ("backlash", PAIR),
        ("backlash", WORM),
        ("backlash", Bevel(module=2, width=8, pinion={"teeth": 20}, gear={"teeth": 30})),
        ("groove_clearance", CAM.changed({"form": "groove"})),
        ("arm_clearance", CAM.changed({"follower.arm_width": 40})),
        ("clearance", Geneva(slots=4, center_distance=60, pin_radius=3, width=5)),
        ("tip_thickness", Spur(module=2, teeth=10, shift=0.62, width=5)),
    ],
)
def test_a_warning_has_fixes_that_end_it(check, design):
    (warning,) = (each for each in design.check().checks if each.id == check)
    assert warning.status == "warn" and warning.fixes
    for fix in warning.fixes:
        assert statuses(design.changed(fix).build().report, check) <= {"pass"}


@pytest.mark.parametrize(
    ("design", "key", "value"),
    [
        (WORM, "kerf", 0.2),
        (WORM, "engrave", ["labels"]),
        (RATED, "load.sharing_factor", 2),
        (PAIR, "hole_allowance", 0.2),
        (PAIR.changed({"load.torque_nm": 1}), "load.service_factor", 2),
        (COMPOUND.changed({"gears.b.bore": 8}), "min_teeth", 20),
        (load(PARTS / "differential.toml"), "plane_gap", 5),
        (load(PARTS / "differential.toml"), "bodies.planet.overhung", True),
    ],
)
def test_a_key_with_nothing_to_do_is_named(design, key, value):
    report = design.changed({key: value}).check()
    (warning,) = (each for each in report.checks if each.id == "unused_key")
    assert (warning.status, warning.subject, warning.fixes) == ("warn", key, ({key: None},))


def test_pitch_circles_on_a_cam_are_named():
    report = CAM.changed({"engrave": "labels, pitch circles"}).check()
    assert [each.fixes for each in report.checks if each.id == "unused_key"] == [
        ({"engrave.1": None},)
    ]


@pytest.mark.parametrize(
    ("changes", "first"),
    [
        ({"center_distance": 66}, {"pinion.teeth": 22, "gear.teeth": 44}),
        ({"pinion.bore": 36}, {"pinion.shift": 0.3, "gear.shift": -0.3}),
    ],
)
def test_the_first_fix_keeps_the_ratio_the_distance_and_the_bore(changes, first):
    assert PAIR.changed(changes).check().failures[0].fixes[0] == first


def test_a_ratio_that_has_to_change_changes_little():
    reverted = COMPOUND.changed({"bodies.d": None, "gears.b.bore": 8, "gears.d.teeth": 66})
    fix = reverted.check().failures[0].fixes[0]
    assert abs(reverted.changed(fix).check().values["speed_ratio"]) == pytest.approx(11, rel=0.02)


def test_a_root_radius_that_does_not_fit_is_named():
    report = PAIR.changed({"gear.root_radius": 0.9}).check()
    (finding,) = (each for each in report.checks if each.id == "root_trim")
    # The full round of the ISO 53 rack at 20 degrees.
    assert (finding.subject, finding.value) == ("gear", pytest.approx(0.4719, abs=1e-4))


def test_no_finding_is_given_twice_or_advises_what_is_set():
    design = load(PARTS / "wolfrom_reducer.toml").changed({"shift": "auto"})
    said = [(each.subject, each.message) for each in design.check().checks]
    assert len(said) == len(set(said))
    assert not any('"auto"' in message for _, message in said)
