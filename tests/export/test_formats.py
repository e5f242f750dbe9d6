"""What each file holds, besides the right curves."""

import re
import sys
from collections import Counter
from pathlib import Path

import ezdxf
import numpy as np
import pytest
import trimesh
from measuring import dxf_region, kernel, step_solid, step_solids
from pytest import approx

from gearcad import ExportError, Planetary, Ring, Spur, load

SPUR = Spur(module=2, teeth=20, width=10, bore=8)
ROLLER_CAM = load(Path(__file__).parents[2] / "parts" / "roller_cam.toml")


def test_the_formats_agree_and_declare_millimetres(tmp_path):
    written = SPUR.build().export(tmp_path / "new" / "folder")
    report, dxf, step, stl = written
    assert report.name == "report.json"
    document = ezdxf.readfile(dxf)
    assert (document.header["$INSUNITS"], document.header["$MEASUREMENT"]) == (4, 1)
    bore, teeth = document.modelspace()
    assert bore.dxf.radius == 4 and len(teeth) <= 30 * 20
    text = step.read_text()
    assert "AUTOMOTIVE_DESIGN" in text and "SI_UNIT(.MILLI.,.METRE.)" in text
    mesh = trimesh.load_mesh(stl)
    assert mesh.bounds[1] == approx([22, 22, 10], abs=0.01) and mesh.bounds[0, 2] == 0
    volume = 10 * dxf_region(dxf).area
    assert (step_solid(step).Volume(), mesh.volume) == approx((volume, volume), rel=1e-3)


def test_the_old_dxf_holds_the_same_paths(tmp_path, caplog):
    SPUR.changed({"engrave": ["labels"]}).build().export(tmp_path, ["dxf", "dxf12"])
    new, old = (ezdxf.readfile(tmp_path / name) for name in ("spur.dxf", "spur-r12.dxf"))
    assert old.dxfversion == "AC1009" and not old.audit().has_errors and not caplog.text
    label, bore, teeth = old.modelspace()
    assert (label.dxf.text, bore.dxf.radius, teeth.is_closed) == ("spur", 4, True)
    corners = [(*each.dxf.location.vec2, each.dxf.bulge) for each in teeth.vertices]
    assert np.array(corners) == approx(np.array(new.modelspace()[-1].get_points("xyb")))


@pytest.mark.parametrize(
    "design", [SPUR.changed({"teeth": 21}), Ring(module=1, teeth=40, width=3), ROLLER_CAM]
)
def test_dxf_extents_are_those_of_the_paths(design, tmp_path):
    design.build().export(tmp_path, ["dxf", "dxf12"])
    bounds = dxf_region(tmp_path / f"{design.kind}.dxf").bounds
    for ending in (".dxf", "-r12.dxf"):
        header = ezdxf.readfile(tmp_path / f"{design.kind}{ending}").header
        assert (*header["$EXTMIN"][:2], *header["$EXTMAX"][:2]) == approx(bounds, abs=1e-3)


def test_the_assembly_is_named_coloured_shared_and_free_of_overlap(tmp_path):
    design = Planetary(module=2, width=5, backlash=0.05, sun={"teeth": 18}, planet={"teeth": 15})
    design.build().export(tmp_path, ["step"])
    path = tmp_path / "assembly.step"
    assert path.read_text().count("MANIFOLD_SOLID_BREP") == 3
    assembly = kernel().Assembly.importStep(str(path))
    names = {child.name for child in assembly.children}
    assert names == {"sun", "ring", "planet_1", "planet_2", "planet_3"}
    assert len({child.color.toTuple() for child in assembly.children}) == 3
    solids = step_solids(path)
    radii = sorted(abs(complex(solid.Center().x, solid.Center().y)) for solid in solids)
    assert radii == approx([0, 0, 33, 33, 33], abs=1e-3)
    sun, ring = sorted(solids, key=lambda solid: abs(solid.Center().x))[:2]
    planet = min(solids, key=lambda solid: solid.Center().y)
    assert all(planet.intersect(each).Volume() == approx(0, abs=1e-6) for each in (sun, ring))
    assert planet.translate((0.3, 0, 0)).intersect(sun).Volume() > 0.02


def test_without_the_kernel_only_solids_fail(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "cadquery", None)
    monkeypatch.setitem(sys.modules, "OCP", None)
    built = SPUR.build()
    assert len(built.export(tmp_path)) == 4
    with pytest.raises(ExportError, match="libgl1 libx11-6"):
        built.parts["spur"].solid()


def test_the_python_assembly_is_placed_like_the_report():
    built = Planetary(module=2, width=5, sun={"teeth": 18}, planet={"teeth": 15}).build()
    children = built.assembly().children
    assert len({id(child.obj) for child in children}) == 3
    for child, placement in zip(children, built.report.assembly, strict=True):
        position, turn = child.loc.toTuple()
        assert (*position[:2], turn[2]) == approx((placement.x, placement.y, placement.angle))


@pytest.mark.parametrize("example", ["pinion", "ring", "roller_cam", "tangent_cam", "groove_cam"])
def test_step_is_a_closed_oriented_shell_before_any_healing(example, tmp_path):
    built = load(Path(__file__).parents[2] / "parts" / f"{example}.toml").build()
    name, part = next(iter(built.parts.items()))
    built.export(tmp_path, ["step"])
    path = tmp_path / f"{name}.step"
    text = path.read_text()
    uses = Counter(re.findall(r"ORIENTED_EDGE\('',\*,\*,(#\d+),\.(.)\.", text))
    edges = re.findall(r"(#\d+)=EDGE_CURVE", text)
    assert uses == Counter((edge, way) for edge in edges for way in "TF")
    solid = step_solid(path)
    assert (len(solid.Edges()), len(solid.Faces())) == (len(edges), text.count("ADVANCED_FACE"))
    assert solid.Volume(1e-7) == approx(part.solid().Volume(1e-7), rel=1e-5)


def test_an_unwritable_folder_is_a_clear_error(tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(ExportError, match="cannot write to"):
        SPUR.build().export(tmp_path / "file")
