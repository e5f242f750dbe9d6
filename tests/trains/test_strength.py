"""Ratings against published cases, and against their own meaning."""

import pytest
from pytest import approx

from gearcad import InputError, Pair, Planetary

SET = Planetary(
    module=2, width=10, planets=4, sun={"teeth": 32}, planet={"teeth": 20}, material="PLA"
)


def test_the_fzg_type_c_pair_as_gearpie_rates_it():
    gears = {"pinion": {"teeth": 16, "shift": 0.1817}, "gear": {"teeth": 24, "shift": 0.1715}}
    design = Pair(
        module=4.5, width=14, addendum=1, material="steel", load={"torque_nm": 200}, **gears
    )
    rating = design.check().values["strength"]["pinion/gear"]
    found = [rating[f"{key}_factor"] for key in ("elasticity", "zone", "contact_ratio")]
    assert found == approx([189.812, 2.342, 0.92], abs=0.001)
    assert rating["contact_stress_mpa"] == approx(1239, abs=1)


def test_shigley_s_example_14_1():
    load = {"torque_nm": 1620 * 0.0254, "service_factor": 1.525}
    gears = {"pinion": {"teeth": 16}, "gear": {"teeth": 30}}
    values = Pair(module=3.175, width=38.1, material="steel", load=load, **gears).check().values
    assert values["strength"]["pinion/gear"]["gears"]["pinion"]["lewis_stress_mpa"] == approx(
        69, abs=0.05
    )


def test_at_its_limit_a_set_has_a_safety_of_one():
    limits = SET.check().values
    for kind in ("bending", "contact"):
        loaded = SET.changed({"load.torque_nm": limits[f"{kind}_torque_limit_nm"]})
        assert loaded.check().values[f"{kind}_safety"] == approx(1)
    assert limits["max_output_torque_nm"] == approx(3.25 * limits["max_input_torque_nm"])


def test_planets_share_the_load():
    def limit(changes):
        return SET.changed(changes).check().values["bending_torque_limit_nm"]

    alone = limit({"planets": 1})
    assert (limit({}), limit({"load.sharing_factor": 1})) == approx((alone * 4 / 1.25, alone * 4))


def test_each_gear_may_have_figures_of_its_own():
    own = {"modulus_mpa": 3000, "poisson_ratio": 0.35, "bending_mpa": 100 / 3, "contact_mpa": 30}
    usual, stronger = (
        SET.changed({"load.torque_nm": 5} | keys).check().values["strength"]["sun/planet"]
        for keys in ({}, {"planet.material": own})
    )
    for name, factor in (("sun", 1), ("planet", 2)):
        assert stronger["gears"][name]["bending_safety"] == approx(
            factor * usual["gears"][name]["bending_safety"]
        )
    with pytest.raises(InputError, match="material is required"):
        SET.changed({"material": None, "sun.material": "brass"})
