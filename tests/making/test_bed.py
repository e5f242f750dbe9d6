"""Which way up parts lie, on which bed, and where their foot chamfer goes."""

from itertools import combinations
from pathlib import Path

import pytest
import shapely
from measuring import section_region, statuses
from printing import items_of
from pytest import approx

from gearcad import Bevel, InputError, Rack, Spur, load

PLANETARY = load(Path(__file__).parents[2] / "parts" / "planetary.toml")
HUB = {"bore": 6, "hub": {"diameter": 14, "length": 10}}
SEATED = Spur(module=2, teeth=24, width=8, bore=8, process="fdm")


def laid_out(design, folder):
    built = design.build()
    built.export(folder, ["3mf"])
    return built.report, [items_of(path) for path in sorted(folder.glob("parts*.3mf"))]


def test_a_bevel_pinion_lies_with_its_hub_up(tmp_path):
    pair = Bevel(
        module=2, width=10, pinion={"teeth": 16} | HUB, gear={"teeth": 40} | HUB, process="fdm"
    )
    report, (bed,) = laid_out(pair, tmp_path)
    pinion, gear = (dict(bed)[name] for name in ("pinion", "gear"))
    assert (pinion.bounds[0, 2], gear.bounds[0, 2]) == approx((0, 0), abs=1e-5)
    # The whole ring of the hub, round a bore with its allowance: there is no chamfer on it.
    top = section_region(pinion, pinion.bounds[1, 2] - 0.01)
    assert top.area == approx(3.1416 * (7**2 - 3.1**2), rel=0.005)
    # The crown keeps its teeth up, clear of supports, and the end of its hub is chamfered.
    assert section_region(gear, 0.001).area == approx(3.1416 * (6.8**2 - 3.3**2), rel=0.005)
    assert [each.subject for each in report.checks if each.id == "foot_chamfer"] == ["pinion"]


@pytest.mark.parametrize("side", ["top", "bottom"])
def test_a_seat_opens_upward_and_the_foot_is_on_the_bed(side, tmp_path):
    design = SEATED.changed({"bearing": {"diameter": 22, "depth": 5, "side": side}})
    report, (((_, mesh),),) = laid_out(design, tmp_path)
    foot, low, high, top = (section_region(mesh, z) for z in (0.001, 1, 7, 7.999))
    assert low.area - high.area == approx(3.1416 * (11.1**2 - 4.1**2), rel=0.005)
    assert foot.hausdorff_distance(low.buffer(-0.2)) < 0.02
    assert top.hausdorff_distance(high) < 0.002
    assert statuses(report, "foot_chamfer") == ({"pass"} if side == "bottom" else set())


@pytest.mark.parametrize(("width", "depth", "count"), [(300, 200, 1), (170, 170, 2)])
def test_parts_keep_to_the_bed_and_take_more_if_they_must(width, depth, count, tmp_path):
    design = PLANETARY.changed({"bed": {"width": width, "depth": depth}})
    report, beds = laid_out(design, tmp_path)
    assert len(beds) == count == next(each.value for each in report.checks if each.id == "bed")
    assert sorted(name for bed in beds for name, _ in bed) == [*["planet"] * 4, "ring", "sun"]
    for bed in beds:
        regions = [section_region(mesh, 1) for _, mesh in bed]
        assert all(map(shapely.box(0, 0, width, depth).contains, regions))
        assert all(one.distance(other) > 4.9 for one, other in combinations(regions, 2))


def test_a_long_rack_lies_across_the_bed(tmp_path):
    rack = Rack(module=2, teeth=40, width=5, bed={"width": 200, "depth": "20 cm"})
    _, (((_, mesh),),) = laid_out(rack, tmp_path)
    assert mesh.bounds.min() > -1e-5 and mesh.bounds.max() < 200 < 2 * 3.14 * 40


def test_a_part_that_fits_no_bed_is_refused_with_a_bed_that_it_fits():
    design = SEATED.changed({"bed": {"width": 100, "depth": 40}})
    (failure,) = design.check().failures
    assert (failure.id, failure.subject) == ("bed", "spur")
    assert failure.fixes[0] in ({"bed.depth": 52}, {"bed.depth": 53})
    assert all(design.changed(fix).check().ok for fix in failure.fixes)
    with pytest.raises(InputError, match=r"bed\.depth"):
        SEATED.changed({"bed": {"width": 100}})


def test_chamfers_that_would_pass_through_each_other_are_left_off(tmp_path):
    """The hub's wall is 0.9 mm thick, so at the bed the bore would lie wholly outside it."""
    hubs = {"bore": 6, "hub": {"diameter": 8, "length": 5}}
    pair = Bevel(module=2, width=10, pinion={"teeth": 16}, gear={"teeth": 40} | hubs, process="fdm")
    report, (bed,) = laid_out(pair.changed({"foot_chamfer": 0.6}), tmp_path)
    assert section_region(dict(bed)["gear"], 0.001).area == approx(
        3.1416 * (4**2 - 3.1**2), rel=0.01
    )
    assert "warn" in statuses(report, "foot_chamfer")
