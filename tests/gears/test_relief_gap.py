"""The gap that the contact proof allows relieved teeth, against that between their outlines."""

from dataclasses import replace

import numpy as np
import pytest
import shapely
from measuring import dxf_loops
from pytest import approx
from shapely.affinity import rotate, translate

from gearcad import Pair, Rack
from gearcad.assembly.contact import prove_contacts
from gearcad.design.design import analysis_of

RELIEVED = {"module": 2, "width": 4, "tip_relief": {"amount": 0.2, "length": 4}}
UNDERCUT = Pair(pinion={"teeth": 10}, gear={"teeth": 30}, **RELIEVED)
SECTOR = {"sector": {"teeth": 4}}


def widest_lag(folder, report):
    """Degrees, by turning the gear until it touches the pinion, through one pitch of that."""
    pinion, gear = (
        rotate(shapely.Polygon(dxf_loops(folder / f"{each.part}.dxf")[0]), each.angle, (0, 0))
        for each in report.assembly
    )
    distance = report.values["center_distance"]
    gear = gear.intersection(shapely.box(-distance, -20, -distance / 2, 20))

    def lag(turn):
        standing = translate(rotate(pinion, turn, (0, 0)), -distance)
        free, stuck = -0.1, 1.0
        for _ in range(14):
            middle = (free + stuck) / 2
            is_stuck = rotate(gear, middle - turn / 3, (0, 0)).intersects(standing)
            free, stuck = (free, middle) if is_stuck else (middle, stuck)
        return free

    peak = max(np.arange(36), key=lag)
    return max(map(lag, peak + np.linspace(-1, 1, 41)))


def test_an_undercut_pinion_s_error_counts_corners_beyond_the_path_of_contact(tmp_path):
    built = UNDERCUT.build()
    built.export(tmp_path, ["dxf"])
    along_the_line = np.radians(widest_lag(tmp_path, built.report)) * 30 * np.cos(np.radians(20))
    assert built.report.values["transmission_error_um"] == approx(1000 * along_the_line, abs=2.5)


@pytest.mark.parametrize(
    "design",
    [
        UNDERCUT,
        UNDERCUT.changed({"pinion": {"teeth": 20} | SECTOR}),
        UNDERCUT.changed({"pinion.teeth": 20, "gear": {"teeth": 30} | SECTOR}),
        Rack(teeth=8, pinion={"teeth": 10}, **RELIEVED),
        Rack(teeth=8, pinion={"teeth": 20} | SECTOR, **RELIEVED),
    ],
)
def test_the_proof_fails_teeth_with_a_third_more_relief(design):
    assembly = analysis_of(design).assembly
    assert {each.status for each in prove_contacts(assembly)} == {"pass"}
    deeper = analysis_of(design.changed({"tip_relief.amount": 0.27})).assembly
    findings = prove_contacts(replace(assembly, components=deeper.components))
    assert {each.id for each in findings if each.status == "fail"} == {"motion_contact"}


def test_the_usual_relief_ends_where_one_pair_carries_the_load_alone():
    """For the gear, that is a base pitch past where the pinion's tip lets go of it."""
    values = UNDERCUT.changed({"tip_relief.length": None, "pinion.teeth": 12}).check().values
    cosine, sine = np.cos(np.radians(20)), np.sin(np.radians(20))
    last = 42 * sine - np.sqrt(14**2 - (12 * cosine) ** 2)
    start = 2 * np.hypot(30 * cosine, last + 2 * np.pi * cosine)
    assert values["gears"]["gear"]["tip_relief_diameter"] == approx(start)
