"""What each file holds, besides the right curves."""

import subprocess
import sys
from itertools import combinations

import cadquery
import ezdxf
import pytest
import trimesh
from measuring import dxf_region, step_solid
from pytest import approx

from gearcad import ExportError, Planetary, Spur

SPUR = Spur(module=2, teeth=20, width=10, bore=8)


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


def test_the_assembly_is_named_coloured_shared_and_free_of_overlap(tmp_path):
    design = Planetary(module=2, width=5, backlash=0.05, sun={"teeth": 18}, planet={"teeth": 15})
    design.build().export(tmp_path, ["step"])
    path = tmp_path / "assembly.step"
    assert path.read_text().count("MANIFOLD_SOLID_BREP") == 3
    assembly = cadquery.Assembly.importStep(str(path))
    names = {child.name for child in assembly.children}
    assert names == {"sun", "ring", "planet_1", "planet_2", "planet_3"}
    assert len({child.color.toTuple() for child in assembly.children}) == 3
    solids = cadquery.importers.importStep(str(path)).solids().vals()
    radii = sorted(abs(complex(solid.Center().x, solid.Center().y)) for solid in solids)
    assert radii == approx([0, 0, 33, 33, 33], abs=1e-3)
    for first, second in combinations(solids, 2):
        assert first.intersect(second).Volume() == approx(0, abs=1e-6)
    planet = max(solids, key=lambda solid: solid.Center().x)
    assert (
        sum(
            planet.translate((0, 0.3, 0)).intersect(other).Volume()
            for other in solids
            if other is not planet
        )
        > 0.1
    )


def test_without_the_kernel_only_step_fails(tmp_path):
    program = (
        "import sys; sys.modules['cadquery'] = sys.modules['OCP'] = None\n"
        "from gearcad.cli.main import main; sys.exit(main())"
    )

    def run(formats):
        flags = f"spur --module 2 --teeth 20 --width 10 -f {formats}".split()
        command = [sys.executable, "-c", program, *flags, "-o", tmp_path]
        return subprocess.run(command, capture_output=True, text=True, check=False)

    failed = run("dxf,step")
    assert failed.returncode == 2 and "libgl1" in failed.stderr and "Traceback" not in failed.stderr
    assert not list(tmp_path.rglob("*.dxf"))
    assert run("dxf,stl").returncode == 0
    assert (tmp_path / "spur" / "spur.stl").exists()


def test_an_unwritable_folder_is_a_clear_error(tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(ExportError, match="cannot write to"):
        SPUR.build().export(tmp_path / "file")
