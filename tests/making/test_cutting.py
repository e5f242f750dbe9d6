"""Kerf, SVG, sheets and engraving."""

import re
from collections import Counter
from itertools import combinations
from pathlib import Path
from xml.etree import ElementTree

import ezdxf
import numpy as np
import pytest
import shapely
from measuring import dxf_loops, dxf_region, statuses
from pytest import approx

from gearcad import Cam, Ring, Spur, load

SET = load(Path(__file__).parents[2] / "parts" / "acrylic_set.toml")
KEYED = Spur(
    module=2, teeth=30, width=5, bore={"diameter": 12, "keyway": "din6885"}, spokes={"count": 4}
)
TANGENT = Cam(
    width=5,
    base_radius=30,
    follower={"type": "knife"},
    contour={"type": "tangent", "ascent_angle": 75, "lift": 17.5},
)


@pytest.mark.parametrize(
    "design", [KEYED, TANGENT, Ring(module=1, teeth=50, width=5), Spur(module=2, teeth=9, width=5)]
)
def test_the_beam_s_edge_leaves_the_part(design, tmp_path):
    for name, kerf in (("nominal", 0), ("cut", 0.4)):
        design.changed({"kerf": kerf}).build().export(tmp_path / name, ["dxf", "stl"])
    nominal, cut = (
        dxf_region(tmp_path / name / f"{design.kind}.dxf") for name in ("nominal", "cut")
    )
    points = shapely.points(shapely.get_coordinates(cut)[::7])
    assert shapely.distance(nominal, points) == approx(0.2, abs=0.004)
    assert cut.area == approx(nominal.buffer(0.2, 64).area, abs=0.002 * cut.length)
    assert (
        len({(tmp_path / name / f"{design.kind}.stl").read_bytes() for name in ("nominal", "cut")})
        == 1
    )


def test_a_kerf_keeps_arcs_as_arcs(tmp_path):
    TANGENT.changed({"kerf": 0.4, "bore": 10}).build().export(tmp_path, ["dxf"])
    bore, contour = ezdxf.readfile(tmp_path / "cam.dxf").modelspace()
    assert (bore.dxf.radius, len(contour)) == (4.8, 4)


def svg_points(data):
    """The ends of a path's steps, and the middles of its arcs, with Y up."""
    points = []
    for kind, numbers in re.findall(r"([MLA])([^MLAZ]+)", data):
        *arc, x, y = map(float, numbers.split())
        end = complex(x, -y)
        if kind == "A":
            chord, radius = end - points[-1], arc[0]
            rise = radius - np.sqrt(radius**2 - abs(chord) ** 2 / 4)
            points.append(end - chord / 2 + (1j if arc[4] else -1j) * rise * chord / abs(chord))
        points.append(end)
    return np.array(points)


@pytest.mark.parametrize("design", [KEYED, TANGENT])
def test_svg_is_the_dxf_at_true_size(design, tmp_path):
    design.build().export(tmp_path, ["dxf", "svg"])
    root, region = (
        ElementTree.parse(tmp_path / f"{design.kind}.svg").getroot(),
        dxf_region(tmp_path / f"{design.kind}.dxf"),
    )
    left, top, width, height = root.get("viewBox").split()
    assert (root.get("width"), root.get("height")) == (f"{width}mm", f"{height}mm")
    assert (float(left) + 1, -float(top) - 1) == approx(region.bounds[::3], abs=0.02)
    paths = root.findall(".//{*}path")
    assert len(paths) == 1 + len(region.interiors)
    points = np.concatenate([svg_points(path.get("d")) for path in paths])
    assert shapely.distance(region.boundary, shapely.points(points.real, points.imag)).max() < 3e-4


def test_a_sheet_holds_every_part_apart(tmp_path):
    SET.changed({"engrave": None, "sheet.gap": 4}).build().export(tmp_path, ["dxf"])
    sheet = shapely.Polygon()
    for loop in dxf_loops(tmp_path / "sheet.dxf"):
        sheet ^= shapely.Polygon(loop).simplify(0.002)
    areas = {name: dxf_region(tmp_path / f"{name}.dxf").area for name in ("planet", "sun", "ring")}
    wanted = sorted([*areas.values(), *[areas["planet"]] * 3])
    assert sorted(piece.area for piece in sheet.geoms) == approx(wanted, rel=1e-3)
    assert min(one.distance(other) for one, other in combinations(sheet.geoms, 2)) >= 4.19
    assert shapely.box(4, 4, 293, 206).contains(sheet)


def test_engraving_has_layers_of_its_own(tmp_path):
    SET.changed({"engrave": None, "kerf": 0}).build().export(tmp_path / "plain", ["dxf"])
    SET.changed({"engrave": ["labels", "marks", "pitch circles"]}).build().export(
        tmp_path, ["dxf", "svg"]
    )
    for name, pitch in (("sun", 32), ("ring", 72)):
        space = ezdxf.readfile(tmp_path / f"{name}.dxf").modelspace()
        label, mark, circle = (
            space.query(f"*[layer=='{layer}']").first
            for layer in ("LABELS", "TIMING_MARKS", "PITCH_CIRCLES")
        )
        part = dxf_region(tmp_path / "plain" / f"{name}.dxf")
        assert (label.dxf.text, circle.dxf.radius) == (name, pitch)
        assert part.contains(shapely.Point(label.dxf.align_point.vec2).buffer(label.dxf.height))
        assert part.contains(shapely.LineString([mark.dxf.start.vec2, mark.dxf.end.vec2]))
    layers = Counter(
        entity.dxf.layer for entity in ezdxf.readfile(tmp_path / "sheet.dxf").modelspace()
    )
    assert layers["LABELS"] == layers["TIMING_MARKS"] == 6
    groups = ElementTree.parse(tmp_path / "sheet.svg").getroot()
    assert {group.get("id") for group in groups} == {"CUT", *layers} - {"0"}


WHEEL = Spur(module=2, teeth=63, width=5, bore=8, engrave=["labels", "marks", "pitch_circles"])


@pytest.mark.parametrize(
    ("changes", "least"),
    [({}, 5), ({"spokes": {"count": 5}}, 2.5), ({"teeth": 14, "bore": 5}, 2.5)],
)
def test_a_label_is_legible_and_lies_on_the_part(changes, least, tmp_path):
    WHEEL.changed(changes).build().export(tmp_path, ["dxf", "svg"])
    WHEEL.changed(changes | {"engrave": None}).build().export(tmp_path / "plain", ["dxf"])
    (label,) = ezdxf.readfile(tmp_path / "spur.dxf").modelspace().query("TEXT")
    height, angle, (x, y, _) = label.dxf.height, label.dxf.rotation, label.dxf.align_point
    assert height >= least
    letters = shapely.box(x - 1.5 * height, y - 0.8 * height, x + 1.5 * height, y + height / 2)
    letters = shapely.affinity.rotate(letters, angle, origin=(x, y))
    assert dxf_region(tmp_path / "plain" / "spur.dxf").contains(letters)
    text = ElementTree.parse(tmp_path / "spur.svg").find(".//{*}text")
    turn = [float(each) for each in text.get("transform")[7:-1].split()]
    assert turn == approx([-angle, x, -y], abs=1e-4)


def test_a_label_too_small_to_read_is_left_off_with_a_warning(tmp_path):
    built = WHEEL.changed({"module": 0.5, "teeth": 18, "bore": 3}).build()
    built.export(tmp_path, ["dxf"])
    assert statuses(built.report, "label") == {"warn"}
    assert not ezdxf.readfile(tmp_path / "spur.dxf").modelspace().query("TEXT")


def test_a_part_that_is_not_flat_says_what_is_drawn():
    def note(changes):
        return next(
            each.message for each in KEYED.changed(changes).check().checks if each.id == "drawing"
        )

    assert "spur-plate" in note({"hub": {"diameter": 24, "length": 5}, "spokes": None})
    assert "no DXF" in note({"bearing": {"diameter": 24, "depth": 2}, "spokes": None})
