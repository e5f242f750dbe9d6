"""Every check is made to fail or warn, and every offered fix is tried."""

from dataclasses import replace

import pytest
from measuring import statuses

from gearcad import Cam, DesignError, Pair, Planetary, Ring, Spur
from gearcad.cams.following import follow
from gearcad.cams.program import programmed_profile
from gearcad.cams.riding import Rider
from gearcad.gears.rolling import roll

SPUR = Spur(module=2, teeth=20, width=10)
RING = Ring(module=2, teeth=60, width=10)
PAIR = Pair(module=2, width=10, pinion={"teeth": 20}, gear={"teeth": 40})
INTERNAL = PAIR.changed({"gear.internal": True})
SET = Planetary(module=2, width=10, planets=4, sun={"teeth": 32}, planet={"teeth": 20})
CAM = Cam(
    width=8,
    base_radius=40,
    follower={"type": "roller", "radius": 10},
    motion=[
        {"type": "rise", "angle": 120, "lift": 20},
        {"type": "return", "angle": 120},
        {"type": "dwell", "angle": 120},
    ],
)
TANGENT = CAM.changed(
    {"motion": None, "contour": {"type": "tangent", "ascent_angle": 60, "lift": 15}}
)
FLAT = {"follower": {"type": "flat"}}

REFUSED = [
    ("bore", SPUR, {"bore": 38}),
    ("rim", RING, {"outer_diameter": 124}),
    ("tip_thickness", SPUR, {"teeth": 10, "shift": 1}),
    ("root_width", SPUR, {"pressure_angle": 45}),
    ("tooth_depth", SPUR, {"teeth": 3, "shift": -0.5}),
    ("tooth_depth", RING, {"teeth": 18, "shift": 1.92, "pressure_angle": 13}),
    (
        "motion_overlap",
        PAIR,
        {"pinion.teeth": 12, "gear.teeth": 34, "gear.shift": "auto", "center_distance": 44.6},
    ),
    ("tooth_neck", SPUR, {"teeth": 4, "shift": -0.5}),
    ("involute_depth", SPUR, {"teeth": 8, "shift": -1.1}),
    ("base_circle", RING, {"teeth": 24, "addendum": 1}),
    ("module", PAIR, {"gear.module": 2.5}),
    ("pressure_angle", PAIR, {"pinion.pressure_angle": 25}),
    ("center_distance", PAIR, {"center_distance": 59.5}),
    ("center_distance", PAIR, {"center_distance": 30}),
    ("center_distance", INTERNAL, {"pinion.shift": 1}),
    ("contact_ratio", PAIR, {"center_distance": 62}),
    ("root_clearance", PAIR, {"addendum": 1.3}),
    ("fillet_interference", INTERNAL, {"gear.teeth": 72, "gear.addendum": 1}),
    ("involute_interference", INTERNAL, {"gear.teeth": 60, "gear.addendum": 1}),
    ("tip_interference", INTERNAL, {"pinion.teeth": 36}),
    ("ring_teeth", INTERNAL, {"pinion.teeth": 45}),
    ("coaxial", SET, {"ring.teeth": 74}),
    ("planet_spacing", SET, {"sun.teeth": 16, "planet.teeth": 24, "planets": 3}),
    ("planet_clearance", SET, {"sun.teeth": 18, "planet.teeth": 24, "planets": 6}),
    ("bore", SET, {"planets": 3, "sun.bore": 70, "planet.bore": 40}),
    ("motion_closure", CAM, {"motion.1.lift": 10}),
    ("motion_closure", CAM, {"motion.1.lift": 25}),
    ("motion_angles", CAM, {"motion.2.angle": 100}),
    ("motion_angles", CAM, {"motion.2.angle": None, "motion.0.angle": 300}),
    (
        "undercut",
        CAM,
        {"base_radius": 10, "follower.radius": 25, "motion.0.angle": 40, "motion.2.angle": None},
    ),
    ("undercut", CAM, FLAT | {"base_radius": 5}),
    ("bore", CAM, {"bore": 80}),
    ("follower_offset", CAM, {"follower.offset": 50}),
    ("follower_type", TANGENT, FLAT),
    ("contour", TANGENT, {"contour.lift": 60}),
    ("contour", TANGENT, {"contour.nose_radius": 5}),
    ("contour", TANGENT, {"contour.dwell_angle": 300}),
    (
        "contour",
        TANGENT,
        {"contour.lift": None, "contour.nose_radius": 9, "contour.ascent_angle": 90},
    ),
    ("contour", TANGENT, {"contour.type": "circular_arc", "contour.flank_radius": 30}),
]

WARNED = [
    ("undercut", PAIR, {"pinion.teeth": 13, "gear.teeth": 52}),
    ("contact_ratio", PAIR, {"center_distance": 61.2}),
    ("backlash", PAIR, {}),
    ("root_clearance", PAIR, {"dedendum": 1.08, "root_radius": 0.1}),
    ("tip_thickness", SPUR, {"teeth": 10, "shift": 0.6}),
    ("bore", SPUR, {"bore": 33}),
    ("rim", RING, {"outer_diameter": 127}),
    ("radial_assembly", INTERNAL, {"pinion.teeth": 48, "gear.teeth": 60}),
    ("planet_spacing", SET, {"planets": 3, "spacing": "nearest"}),
    (
        "planet_clearance",
        SET,
        {
            "planets": 6,
            "sun.teeth": 25,
            "planet.teeth": 20,
            "addendum": 1.2,
            "dedendum": 1.5,
            "root_radius": 0.2,
            "ring.addendum": 0.8,
        },
    ),
    ("pressure_angle", CAM, {"base_radius": 10}),
]


@pytest.mark.parametrize(("check", "design", "changes"), REFUSED)
def test_refusals_come_with_working_fixes(check, design, changes):
    broken = design.changed(changes)
    with pytest.raises(DesignError) as refusal:
        broken.build()
    report = refusal.value.report
    assert "fail" in statuses(report, check)
    for failure in report.failures:
        assert failure.fixes and failure.value is not None and failure.limit is not None
        for fix in failure.fixes:
            assert broken.changed(fix).build().parts


@pytest.mark.parametrize(("check", "design", "changes"), WARNED)
def test_warnings_still_build(check, design, changes):
    assert "warn" in statuses(design.changed(changes).build().report, check)


def test_the_nearest_fix_comes_first():
    def first_fix(design, changes):
        return design.changed(changes).check().failures[0].fixes[0]

    assert first_fix(CAM, {"motion.1.lift": 10}) == {"motion.1.lift": 20}
    assert first_fix(SET, {"planets": 3}) == {"spacing": "nearest"}
    assert first_fix(PAIR, {"center_distance": 59.5}) == {"shift": "auto"}


def test_a_trimmed_ring_is_reported():
    assert [finding.subject for finding in SET.check().checks if finding.id == "tip_trim"] == [
        "ring"
    ]


@pytest.mark.parametrize("design", [PAIR, INTERNAL])
def test_motion_notices_a_wrong_phase_and_a_wrong_distance(design):
    report = design.check()
    pinion, gear = design._written_teeth().values()
    gear = replace(gear, addendum=report.values["gears"]["gear"]["addendum"])
    first, second = report.assembly

    def verdicts(**moved):
        findings = roll("pair", pinion, gear, [(first, replace(second, **moved))], 0)
        return [finding.status for finding in findings]

    assert verdicts() == ["pass", "pass"]
    assert verdicts(angle=second.angle + 0.01)[0] == "fail"
    assert verdicts(x=second.x + gear.sign * 0.02) == ["pass", "fail"]


def test_motion_finds_a_ring_tip_in_the_fillet_without_the_formula():
    design = INTERNAL.changed({"gear.teeth": 72, "gear.addendum": 1})
    pinion, ring = design._written_teeth().values()
    assert roll("pair", pinion, ring, [design.check().assembly], 0)[0].status == "fail"


def test_motion_notices_a_contour_that_is_not_the_envelope():
    rider = Rider(40, False, 10, 0)
    wanted = programmed_profile(CAM.motion, rider)
    base_plus_lift = programmed_profile(CAM.motion, replace(rider, radius=0))
    assert follow(wanted.loop(False), wanted.stretches, rider, False).status == "pass"
    assert follow(base_plus_lift.loop(False), wanted.stretches, rider, False).status == "fail"
