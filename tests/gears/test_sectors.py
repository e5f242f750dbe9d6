"""Gears with only some of their teeth, and how far they can turn."""

import numpy as np
import pytest
import shapely
from measuring import dxf_loops, dxf_region, rack_error, step_solid
from playing import Model
from pytest import approx

from gearcad import InputError, Pair, Planetary, Rack, Ring, Spur, Train

PAIR = Pair(module=1, width=4, backlash=0.1, pinion={"teeth": 20}, gear={"teeth": 40})
TRAIN = Train(
    module=1,
    width=4,
    backlash=0.1,
    meshes=[["a", "b"], ["c", "gear"]],
    bodies={
        "pinion": {"carrier": "frame", "angle": 50},
        "gear": {"carrier": "frame", "angle": 120},
    },
    gears={
        "a": {"teeth": 18},
        "b": {"teeth": 27, "body": "pinion"},
        "c": {"teeth": 20, "body": "pinion"},
        "gear": {"teeth": 40, "sector": {"teeth": 8}},
    },
)


@pytest.mark.parametrize(("kind", "count"), [(Spur, 7), (Spur, 12), (Ring, 7), (Ring, 12)])
def test_a_sector_has_only_its_teeth(kind, count, tmp_path):
    kind(module=1, teeth=60, width=3, sector={"teeth": count}).build().export(tmp_path, ["dxf"])
    region = dxf_region(tmp_path / f"{kind.__name__.lower()}.dxf")
    teeth = shapely.line_merge(shapely.Point(0, 0).buffer(30, 256).exterior & region).geoms
    assert [each.length for each in teeth] == approx([np.pi / 2] * count, abs=0.005)
    assert abs(np.mean([each.centroid.y for each in teeth])) < np.pi / 2


def test_a_fan_keeps_its_boss_and_its_true_teeth(tmp_path):
    sector = {"teeth": 9, "back_diameter": 14}
    Spur(module=1, teeth=60, width=3, bore=6, sector=sector).build().export(tmp_path)
    outline, bore = (loop @ [1, 1j] for loop in dxf_loops(tmp_path / "spur.dxf"))
    assert [outline.real.min(), abs(bore).max()] == approx([-7, 3], abs=0.002)
    assert rack_error(outline[abs(outline) > 28.7], 1, 60) < 0.002
    area = dxf_region(tmp_path / "spur.dxf").area
    assert step_solid(tmp_path / "spur.step").Volume() == approx(3 * area, rel=1e-3)


@pytest.mark.parametrize(
    ("design", "name", "travel"),
    [
        (PAIR.changed({"gear.sector.teeth": 12}), "gear", 11 * 9),
        (PAIR.changed({"gear.sector.teeth": 9, "pinion.sector.teeth": 5}), "pinion", 4 * 18),
        (PAIR.changed({"gear.sector.teeth": 7, "gear.internal": True}), "gear", 6 * 9),
        (PAIR.changed({"pinion.sector.teeth": 6, "gear.internal": True}), "pinion", 5 * 18),
        (PAIR.changed({"gear.sector.teeth": 6, "helix_angle": 30}), "gear", 5 * 9),
        (TRAIN, "gear", 7 * 9),
    ],
)
def test_the_teeth_hold_each_other_over_the_whole_travel(design, name, travel, tmp_path):
    built = design.build()
    built.export(tmp_path, ["glb"])
    model = Model(tmp_path / "assembly.glb")
    turns = model.instances[name].turns
    assert [built.report.values["travel"][name], np.ptp(turns)] == approx([travel] * 2, abs=0.02)
    for key in (turns.argmin(), turns.argmax()):
        mate = model.instances["pinion"].at(key)
        gear = model.instances["gear"]
        nudged = [
            (gear.solid.rotate((0, 0, angle)).transform(gear.poses[key, :3]) ^ mate).volume()
            for angle in (-0.6, 0, 0.6)
        ]
        assert nudged[1] < 1e-3 < min(nudged[::2])


def test_a_sector_limits_a_rack_s_stroke():
    rack = Rack(module=1, width=4, teeth=30, pinion={"teeth": 30, "sector": {"teeth": 8}})
    assert rack.build().report.values["travel"] == approx(7 * np.pi)


def test_a_sector_that_cannot_be():
    with pytest.raises(InputError, match=r"gear\.sector\.teeth should be fewer than the gear's 40"):
        PAIR.changed({"gear.sector.teeth": 40})
    with pytest.raises(InputError, match="does not apply to a planetary set"):
        Planetary(module=1, width=4, sun={"teeth": 18, "sector": {"teeth": 5}}, ring={"teeth": 54})
    idler = {"gears.d.teeth": 20, "bodies.d.carrier": "frame", "meshes.2": ["gear", "d"]}
    with pytest.raises(InputError, match="in only one mesh"):
        TRAIN.changed(idler)
