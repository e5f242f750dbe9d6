"""Whether a gearbox's parts can be made and fastened as they are drawn."""

import numpy as np
import pypdfium2
import pytest
import shapely
import trimesh
from measuring import section_region
from pytest import approx

from gearcad import Gearbox
from gearcad.design.design import analysis_of
from gearcad.validation.findings import failures_in

MACHINED = Gearbox(ratio=20, motor="nema17", process="machined")


def radii(mesh, z):
    """The least and the greatest of its outside."""
    points = shapely.get_coordinates(section_region(mesh, z).exterior)
    return np.hypot(*points.T).min(), np.hypot(*points.T).max()


@pytest.mark.parametrize(
    ("keys", "parts"),
    [
        ({"style": "planetary", "sun_teeth": 12}, ["sun", "first_carrier"]),
        ({"style": "compound", "stages": 4}, ["first_cluster", "second_cluster"]),
    ],
)
def test_cut_teeth_on_a_face_have_a_groove_for_the_cutter(keys, parts, tmp_path):
    MACHINED.changed(keys).build().export(tmp_path, ["stl"])
    for part in parts:
        mesh = trimesh.load_mesh(tmp_path / f"{part}.stl")
        bottom, top = mesh.bounds[:, 2]
        roots, _ = radii(mesh, top - 0.1)
        levels = np.arange(bottom + 0.125, top, 0.25)
        assert sum(radii(mesh, z)[1] < roots for z in levels) * 0.25 == approx(2, abs=0.25)


def test_a_wolfrom_train_s_ring_opens_behind_its_teeth_and_its_planets_have_a_dimple(tmp_path):
    built = MACHINED.changed({"style": "wolfrom"}).build()
    built.export(tmp_path, ["stl", "pdf"])
    values = built.report.values
    output, planet = (trimesh.load_mesh(tmp_path / f"{name}.stl") for name in ("output", "planet"))
    (room,) = section_region(output, output.bounds[0, 2] + values["widths"][1] + 2).interiors
    roots = values["gears"]["output_ring"]["root_diameter"] / 2
    assert room.distance(shapely.Point(0, 0)) > roots
    top = planet.bounds[1, 2]
    assert [len(section_region(planet, top - depth).interiors) for depth in (0.5, 1.5)] == [2, 1]
    pages = (pypdfium2.PdfDocument(tmp_path / f"{name}.pdf")[0] for name in ("planet", "sun"))
    noted = ["Turn each row" in page.get_textpage().get_text_range() for page in pages]
    assert noted == [True, False]


def test_inserts_are_glued_into_resin():
    """An M3 insert is 4.6 mm across."""
    job = Gearbox(ratio=4, motor="nema17", process="resin")
    assembly = analysis_of(job).assembly
    words = " ".join(step.text for step in job.check().assembly_steps)
    assert "Glue 4 M3 inserts" in words and "Melt" not in words
    holes = [wall.boundary.radius for wall in assembly.parts["housing"].body.walls if wall.thread]
    assert holes and all(4.6 < 2 * radius < 4.8 for radius in holes)


def test_a_flange_s_screws_grow_with_the_torque_and_then_limit_it():
    """The core of an M5 screw is 4.2 mm across."""
    job = MACHINED.changed({"ratio": 100, "motor": "nema34", "output_type": "flange"})
    values = analysis_of(job.changed({"output_torque_nm": 100})).values
    force = 1000 * 100 / 4 / (values["flange_circle"] / 2)
    assert values["flange_screw"] == "M5" and force / (np.pi * 2.1**2) < 230
    (failure,) = failures_in(analysis_of(job.changed({"output_torque_nm": 270})).findings)
    assert "the flange's screws" in failure.message


def test_small_screws_in_a_strong_casing_limit_it():
    job = MACHINED.changed({"ratio": 100, "motor": "nema34", "screw": "m3", "module": 3})
    values = analysis_of(job).values
    shearing = 4 * 230 * np.pi * 1.25**2 * values["mounting_circle"] / 2 / 1000
    assert values["torque_limits_nm"]["the casing's screws"] == approx(shearing)
