"""The full rating, against published examples. All of them are second hand."""

from math import radians

import pytest
from measuring import statuses
from pytest import approx

from gearcad import Bevel, InputError, Pair, Planetary, Rack, Worm
from gearcad.design.design import analysis_of
from gearcad.gears.accuracy.classes import FlankTolerances
from gearcad.gears.bevel.rating import BevelRating, virtual_mesh
from gearcad.gears.strength.rating import Wearer
from gearcad.gears.strength.service import DriveLoad
from gearcad.gears.tooth import ExternalTooth
from gearcad.gears.worm.rating import shear_safety
from gearcad.making.materials import Material, material_of

HARDENED = {"treatment": "case_hardened", "bending_mpa": 1000}
EXAMPLE_1 = Pair(
    module=8,
    width=100,
    helix_angle=15.8,
    addendum=1,
    dedendum=1.4,
    root_radius=0.39,
    center_distance=500,
    backlash=0.05,
    pinion={"teeth": 17, "shift": "auto"},
    gear={"teeth": 103, "shift": 0},
    accuracy_class=5,
    material=HARDENED,
    speeds={"pinion": 360},
    load={"torque_nm": 9000, "life_hours": 50_000, "viscosity_cst": 320, "roughness_um": 6},
)
SPUR = Pair(module=2, width=15, pinion={"teeth": 30}, gear={"teeth": 30}, backlash=0.1)


def rated(design):
    (mesh,) = design.check().values["strength"].values()
    return mesh, *mesh["gears"].values()


def test_iso_tr_6336_30_example_1_through_to_its_safety_factors():
    mesh, *gears = rated(EXAMPLE_1)
    factors = {
        "dynamic_factor": 1.003,
        "face_load_factor": 1.16,
        "root_face_load_factor": 1.128,
        "transverse_load_factor": 1,
        "lubricant_factor": 1.04739,
        "velocity_factor": 0.96911,
        "roughness_factor": 0.96599,
        "contact_stress_mpa": 1301.35,
    }
    assert {key: mesh[key] for key in factors} == approx(factors, rel=0.006)
    assert [each["load_cycles"] for each in gears] == approx([1.08e9, 1.783e8], rel=1e-3)
    assert [each["contact_life_factor"] for each in gears] == approx([0.91, 0.962], abs=1e-3)
    assert [each["contact_safety"] for each in gears] == approx([1.02853, 1.08696], rel=0.02)
    assert [each["bending_safety"] for each in gears] == approx([1.86, 1.98], rel=0.02)


def test_a_steel_s_limits_follow_its_hardness():
    steel = material_of(Material(treatment="normalised", hardness=180))
    assert (steel.contact_mpa, steel.bending_mpa) == approx((370, 301.8))
    with pytest.raises(InputError, match="hardness should be from 660 to 800"):
        SPUR.changed({"material": {"treatment": "case_hardened", "hardness": 300}})


def test_a_sun_is_loaded_by_every_planet():
    load = {"torque_nm": 1, "life_hours": 100}
    teeth = {"sun": {"teeth": 18}, "planet": {"teeth": 18}}
    design = Planetary(
        module=1, width=8, material="steel", load=load, speeds={"sun": 400, "ring": 0}, **teeth
    )
    gears = design.check().values["strength"]["sun/planet"]["gears"]
    # On the carrier, each turns at 300 rpm.
    assert [each["load_cycles"] for each in gears.values()] == approx([3 * 300 * 6000, 300 * 6000])


def test_a_mesh_that_may_resonate_draws_a_warning():
    keys = {
        "material": "steel",
        "accuracy_class": 6,
        "load": {"torque_nm": 1},
        "speeds": {"pinion": 20_000},
    }
    assert statuses(SPUR.changed(keys).check(), "resonance") == {"warn"}


def test_acetal_warms_up_as_in_gearpie():
    keys = {"material": "acetal", "speeds": {"pinion": 500}}
    _, pinion, _ = rated(SPUR.changed(keys | {"load": {"torque_nm": 2, "temperature_c": 20}}))
    assert (pinion["root_temperature_c"], pinion["flank_temperature_c"]) == approx(
        (28.8, 56.87), rel=0.01
    )


@pytest.mark.parametrize(
    ("name", "heat", "cycles", "root"),
    [("acetal", 20, 1e6, 50.2), ("acetal", 60, 1e8, 27), ("nylon", 60, 1e6, 32.1)],
)
def test_a_plastic_bears_less_when_warm_and_for_long(name, heat, cycles, root):
    load = {"torque_nm": 1e-4, "temperature_c": heat, "life_hours": cycles / 6000}
    _, pinion, _ = rated(SPUR.changed({"material": name, "speeds": {"pinion": 100}, "load": load}))
    assert pinion["allowed_bending_mpa"] == approx(root, abs=0.06)


def test_iso_tr_10300_30_sample_1():
    """The sample's oil and roughness were not found; these two give its allowed contact stress."""
    module, spiral = 3.213, radians(35)

    def tooth(teeth, shift, thickening, rounding):
        backlash = -4 * thickening * module / 0.81915
        return ExternalTooth(
            module, teeth, radians(20), shift, backlash, 1, 1.25, rounding / module, spiral
        )

    mesh = virtual_mesh(
        tooth(58.35 / 3.9224, 0.505, 0.036, 0.8), tooth(452.804 / 3.9224, -0.505, -0.055, 1.2)
    )
    steel = material_of(Material(treatment="case_hardened", bending_mpa=960, modulus_mpa=210_000))
    gears = tuple(
        Wearer(steel, 0, False, FlankTolerances(6, pitch, 0, 0, 0, 0, 0)) for pitch in (12, 26)
    )
    load = DriveLoad(torque_nm=300, rpm=1200, service_factor=1.1, viscosity_cst=150, roughness_um=8)
    values = BevelRating(("pinion", "gear"), mesh, (14, 39), 25.4, gears, load).values()
    published = {
        "contact_line_length": 22.442,
        "load_sharing_factor": 0.935,
        "dynamic_factor": 1.02,
        "transverse_load_factor": 1.161,
        "contact_stress_mpa": 1712.8,
        "contact_safety": 0.944,
    }
    assert {key: values[key] for key in published} == approx(published, rel=0.01)
    gears = values["gears"].values()
    assert [each["bending_stress_mpa"] for each in gears] == approx([680.1, 700.1], rel=0.05)
    assert [each["bending_safety"] for each in gears] == approx([1.385, 1.328], rel=0.05)


def test_a_bevel_design_with_that_sample_s_sizes():
    """Class 9 has the sample's pitch error, and the root radius is the mean of its two."""
    depths = {"addendum": 0.819, "dedendum": 1.024, "shift": 0.4137, "root_radius": 0.25}
    load = {"torque_nm": 300, "rpm": 1200, "service_factor": 1.1}
    teeth = {"pinion": {"teeth": 14}, "gear": {"teeth": 39}}
    design = Bevel(
        module=4.536,
        width=25.4,
        spiral_angle=35,
        accuracy_class=9,
        material=HARDENED,
        load=load,
        **depths,
        **teeth,
    )
    mesh, *gears = rated(design)
    assert mesh["contact_stress_mpa"] == approx(1712.8, rel=0.05)
    # It cannot have the sample's thicker pinion and thinner gear, which cancel in the sum.
    assert sum(each["bending_stress_mpa"] for each in gears) == approx(680.1 + 700.1, rel=0.05)


def test_shigley_s_worm_drive():
    """Its force on the wheel is that of 3 hp."""
    load = {"power_w": 3 * 745.7, "rpm": 1800, "service_factor": 1.25}
    keys = {"worm": {"diameter": "3 in", "material": "steel"}, "wheel": {"teeth": 24}}
    design = Worm(
        diametral_pitch=4, pressure_angle=14.5, width="2 in", material="bronze", load=load, **keys
    )
    mesh, _ = rated(design)
    pounds = [mesh[key] / 4.44822 for key in ("tangential_force_n", "allowed_force_n")]
    assert pounds == approx([1050, 1456], rel=0.01)


def test_a_plastic_wheel_s_shear_is_graded_as_in_vdi_2736_3():
    assert shear_safety(470.229, 52.879, 23.3) == approx(3.93, abs=0.005)


def test_a_rack_is_rated_as_a_very_large_gear():
    keys = {
        "module": 2,
        "width": 15,
        "backlash": 0.1,
        "material": "steel",
        "load": {"torque_nm": 10},
    }
    _, pinion, rack = rated(Rack(teeth=20, pinion={"teeth": 25}, **keys))
    # Hertz, for a cylinder on a plane at the pitch point.
    force, radius = 10_000 / 25 / 0.93969, 25 * 0.34202
    assert rack["contact_stress_mpa"] > 0.85 * 189.81 * (force / 15 / radius) ** 0.5
    _, *gears = rated(Pair(pinion={"teeth": 25}, gear={"teeth": 3000}, **keys))
    assert [pinion["bending_stress_mpa"], rack["bending_stress_mpa"]] == approx(
        [each["bending_stress_mpa"] for each in gears], rel=0.01
    )


@pytest.mark.parametrize(
    "design",
    [
        Rack(module=1, width=5, teeth=12, pinion={"teeth": 20}),
        Bevel(module=1, width=4, pinion={"teeth": 20}, gear={"teeth": 20}),
        Worm(module=1, width=5, wheel={"teeth": 30}),
    ],
    ids=lambda design: design.kind,
)
def test_teeth_that_would_break_are_refused_with_larger_ones(design):
    (failure,) = design.changed({"material": "pla", "load": {"torque_nm": 1}}).check().failures
    assert failure.id == "bending_strength" and failure.fixes[0]["module"] > 1


def test_a_pair_is_sized_for_its_load():
    keys = {"material": "steel", "load": {"torque_nm": 40}}
    sized = SPUR.changed(keys | {"module": "auto", "width": "auto"}).check().values
    assert sized["contact_safety"] >= 1 and sized["bending_safety"] >= 1.4
    narrower = {"module": sized["module"], "width": sized["width"] - 1}
    assert SPUR.changed(keys | narrower).check().values["contact_safety"] < 1
    finer = {"module": 0.8 * sized["module"], "width": 12 * 0.8 * sized["module"]}
    assert SPUR.changed(keys | finer).check().values["contact_safety"] < 1


HOT = SPUR.changed(
    {
        "material": "acetal",
        "speeds": {"pinion": 1500},
        "load": {"torque_nm": 0.05, "life_hours": 2000},
    }
)
OILED = {"torque_nm": 5, "rpm": 900, "life_hours": 20_000, "viscosity_cst": 220}
STEEL = {"module": 3, "width": 20, "accuracy_class": 8, "backlash": 0.3, "material": HARDENED}


@pytest.mark.parametrize(
    "design",
    [
        EXAMPLE_1,
        HOT,
        Rack(teeth=12, pinion={"teeth": 20}, load=OILED, **STEEL),
        Bevel(pinion={"teeth": 18}, gear={"teeth": 36}, load=OILED, **STEEL | {"width": 15}),
    ],
    ids=lambda design: design.kind,
)
def test_at_a_torque_limit_the_safety_is_1(design):
    """Load factors and heat change with the load, so a limit is not in proportion to a safety."""
    values = analysis_of(design).values
    for way in ("bending", "contact"):
        loaded = design.changed({"load.torque_nm": values[f"{way}_torque_limit_nm"]})
        assert analysis_of(loaded).values[f"{way}_safety"] == approx(1, abs=1e-5)


def test_plastic_that_runs_too_hot_draws_a_warning():
    assert not statuses(HOT.check(), "temperature")
    assert "warn" in statuses(HOT.changed({"load.temperature_c": 85}).check(), "temperature")


def test_an_efficiency_needs_no_material():
    report = SPUR.changed({"load": {"torque_nm": 1, "efficiency": "auto"}}).check()
    assert not statuses(report, "unused_key")
