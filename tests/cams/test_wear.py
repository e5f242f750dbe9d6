"""Contact stress, vibration and jamming, against published figures and closed forms."""

import numpy as np
import pytest
from measuring import statuses
from pytest import approx

from gearcad import Cam
from gearcad.cams.shafts.jamming import guide_efficiency

MOTION = [
    {"type": "rise", "angle": 90, "lift": 5},
    {"type": "dwell", "angle": 90},
    {"type": "return", "angle": 90},
    {"type": "dwell"},
]
CAM = Cam(width=8, base_radius=30, motion=MOTION, follower={"type": "roller", "radius": 8})


def stress_at_rest(changes, force):
    dynamics = {"mass_kg": 1, "preload_n": force}
    report = CAM.changed({"material": "steel", "dynamics": dynamics} | changes).check()
    return report.values["follower_motion"]["contact_stress_mpa"][300]


def test_line_contact_is_that_of_a_published_gear_pair():
    """The pitch point of the FZG C14 pair, as GEARpie reports it."""
    sizes = {"width": 14, "base_radius": 20.955, "follower.radius": 13.97}
    assert stress_at_rest(sizes, 5912.1) == approx(1347.3, rel=1e-4)


def test_a_sphere_on_a_nearly_flat_cam_has_hertz_s_stress():
    modulus = 206_000 / 2 / (1 - 0.3**2)
    expected = (6 * 100 * modulus**2 / (np.pi**3 * 8**2)) ** (1 / 3)
    sphere = {"base_radius": 5000, "follower.type": "spherical"}
    assert stress_at_rest(sphere, 100) == approx(expected, rel=0.002)


def test_sizing_keeps_within_the_stress_and_a_smaller_cam_draws_a_warning():
    dynamics = {"mass_kg": 1, "preload_n": 900}
    design = CAM.changed({"material": "steel", "dynamics": dynamics, "follower": {"type": "flat"}})
    sized = design.changed({"base_radius": "auto"}).check().values
    assert sized["max_contact_stress_mpa"] == approx(370, rel=1e-3)
    smaller = design.changed({"base_radius": sized["base_radius"] - 1}).check()
    assert statuses(smaller, "contact_stress") == {"warn"}


def vibrating(periods, law):
    """A rise of a quarter turn at 60 rpm lasts a quarter of a second."""
    stiffness = (2 * np.pi * periods / 0.25) ** 2 / 1000
    dynamics = {"mass_kg": 1, "stiffness_n_mm": stiffness}
    return CAM.changed({"rpm": 60, "dynamics": dynamics, "motion.0.law": law, "motion.2.law": law})


@pytest.mark.parametrize("periods", [1.5, 2.25, 4.25, 10.25])
def test_residual_vibration_is_that_of_the_closed_forms(periods):
    turn = np.pi * periods
    shares = {
        "cycloidal": abs(np.sin(turn) / (turn * (periods**2 - 1))),
        "harmonic": abs(np.cos(turn) / (4 * periods**2 - 1)),
    }
    for law, share in shares.items():
        amplitude = vibrating(periods, law).check().values["residual_vibration"]
        assert amplitude == approx(5 * share, rel=1e-4, abs=1e-6)


def test_a_better_law_is_the_fix_for_vibration():
    (warning,) = (
        each for each in vibrating(4, "harmonic").check().checks if each.id == "vibration"
    )
    assert warning.status == "warn" and warning.fixes[0]["motion.0.law"] == "cycloidal"


def test_a_stem_jams_at_the_textbook_s_pressure_angle():
    """tan(angle) = spacing / (friction (2 overhang + spacing))."""
    angle = np.arctan(20 / (0.3 * (2 * 35 + 20)))
    force = np.array([1j * np.exp(1j * angle)])
    assert guide_efficiency(force, np.array([-35j]), 20, 0.3) == approx(0, abs=1e-12)
