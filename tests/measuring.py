"""Reads exported files back and measures them, with none of gearcad's geometry."""

import json
from functools import lru_cache
from io import BytesIO
from math import cos, pi, radians, sin, tan

import ezdxf
import numpy as np
import pytest
import shapely
import trimesh
from ezdxf.math import bulge_to_arc
from manifold3d import Manifold, Mesh64
from scipy.optimize import minimize_scalar
from shapely import affinity

NO_KERNEL = "the CAD kernel needs libGL and libX11"
LIMITS = {"step": 0.0001, "dxf": 0.002, "stl": 0.01}


def dxf_loops(path):
    """Each closed contour as rows of x and y, the largest first."""
    loops = []
    for entity in ezdxf.readfile(path).modelspace():
        if entity.dxftype() == "CIRCLE":
            loops.append(np.array([point.vec2 for point in entity.flattening(1e-4)]))
            continue
        assert entity.dxftype() == "LWPOLYLINE" and entity.closed
        corners, points = entity.get_points("xyb"), []
        for (x, y, bulge), following in zip(corners, corners[1:] + corners[:1], strict=True):
            if abs(bulge) < 1e-9:
                points.append([(x, y)])
                continue
            center, _, _, radius = bulge_to_arc((x, y), following[:2], bulge)
            sweep = 4 * np.arctan(bulge)
            count = 2 + int(abs(sweep) * (radius / 4e-4) ** 0.5)
            angles = np.arctan2(y - center.y, x - center.x) + sweep * np.arange(count) / count
            points.append(np.c_[np.cos(angles), np.sin(angles)] * radius + tuple(center))
        loops.append(np.concatenate(points))
    return sorted(loops, key=lambda loop: -shapely.Polygon(loop).area)


def dxf_region(path):
    outer, *holes = dxf_loops(path)
    region = shapely.Polygon(outer, holes)
    assert region.is_valid
    return region


def section_loops(mesh, z):
    """Each closed contour of a level section, as rows of x and y, the largest first."""
    lines = trimesh.intersections.mesh_plane(mesh, (0, 0, 1), (0, 0, z))[..., :2].round(6)
    faces = shapely.polygonize(shapely.linestrings(lines)).geoms
    rings = sorted((face.exterior for face in faces), key=lambda ring: -shapely.Polygon(ring).area)
    return [np.array(ring.coords) for ring in rings]


def section_region(mesh, z):
    region = shapely.Polygon()
    for loop in section_loops(mesh, z) if mesh.bounds[0, 2] < z < mesh.bounds[1, 2] else ():
        region ^= shapely.Polygon(loop)
    return region


def kernel():
    """cadquery; or the test is skipped, on a machine where it cannot load."""
    return pytest.importorskip("cadquery", reason=NO_KERNEL, exc_type=ImportError)


def step_solids(path):
    return kernel().importers.importStep(str(path)).solids().vals()


def step_solid(path):
    (solid,) = step_solids(path)
    assert solid.isValid()
    return solid


def boundary_points(path):
    """Complex points on a part's outline, between its vertices as well as at them."""
    if path.suffix == ".dxf":
        rows = np.concatenate(dxf_loops(path))
    elif path.suffix == ".stl":
        mesh = trimesh.load_mesh(path)
        assert mesh.is_volume and mesh.body_count == 1
        rows = mesh.section((0, 0, 1), mesh.centroid).vertices
    else:
        edges = kernel().Workplane(obj=step_solid(path)).faces("<Z").edges().vals()
        rows = np.array(
            [
                point.toTuple()
                for edge in edges
                for point in edge.positions(np.linspace(*edge.bounds(), 12), mode="parameter")
            ]
        )
    return rows[:, 0] + 1j * rows[:, 1]


def rack_error(points, module, teeth, pressure_angle=20, shift=0, backlash=0):
    """How far points are from being just touched by a rolling ISO 53 A cutter."""
    alpha, pitch = radians(pressure_angle), module * teeth / 2
    root = pitch + (shift - 1.25) * module
    half_tip = pi * module / 4 + backlash / 4 - 1.25 * module * tan(alpha)
    corner = min(0.38 * module, half_tip * cos(alpha) / (1 - sin(alpha)))
    # The cutter is this trapezoid, grown by its corner radius.
    narrow = max(half_tip - corner * (1 - sin(alpha)) / cos(alpha), 1e-9)
    low, high, wide = root + corner, root + corner + 9 * module, narrow + 9 * module * tan(alpha)
    core = shapely.Polygon([(low, -narrow), (high, -wide), (high, wide), (low, narrow)])

    def gap(turn, point):
        moved = point * np.exp(1j * turn) - 1j * pitch * turn
        return shapely.distance(core, shapely.points(moved.real, moved.imag)) - corner

    cut = points[(abs(points) > root - 0.1 * module) & (abs(points) < abs(points).max() - 0.03)]
    turns, errors = np.linspace(-1, 1, 401) * min(1.5, 8 * module / pitch), []
    for point in np.random.default_rng(1).choice(cut, 80):
        in_space = abs(point) * np.exp(1j * (np.angle(point) % (2 * pi / teeth) - pi / teeth))
        gaps = gap(turns, in_space)
        dips = 1 + np.flatnonzero((gaps[1:-1] <= gaps[:-2]) & (gaps[1:-1] <= gaps[2:]))
        closest = [
            minimize_scalar(
                gap, bounds=turns[[dip - 1, dip + 1]], args=(in_space,), options={"xatol": 1e-9}
            ).fun
            for dip in dips
        ]
        errors.append(abs(min(closest)))
    return max(errors)


def placed_regions(folder, teeth):
    """The assembly, and a function that places an item, turned on by a share of a tooth.

    `teeth` is negative for the gears that turn clockwise.
    """
    regions = {name: dxf_region(folder / f"{name}.dxf").simplify(2e-4) for name in teeth}
    shrunk = {name: region.buffer(-LIMITS["dxf"]) for name, region in regions.items()}
    assembly = json.loads((folder / "report.json").read_text())["assembly"]

    def place(item, share):
        angle = item["angle"] + 360 * share / teeth[item["part"]]
        turned = affinity.rotate(shrunk[item["part"]], angle, origin=(0, 0))
        shape = affinity.translate(turned, item["x"], item["y"])
        shapely.prepare(shape)
        return shape

    return assembly, place


def statuses(report, check):
    return {finding.status for finding in report.checks if finding.id == check}


@lru_cache(maxsize=16)
def stl_solid(content):
    mesh = trimesh.load_mesh(BytesIO(content), "stl")
    assert mesh.is_volume and mesh.body_count == 1
    return Manifold(Mesh64(np.array(mesh.vertices), np.array(mesh.faces, dtype=np.uint64)))


def placed_solid(folder, item, turn=0):
    """A part's STL where the assembly puts it, turned on by some degrees about its own axis."""
    solid = stl_solid((folder / f"{item['part']}.stl").read_bytes())
    for angles in (
        (0, 0, item["angle"] + turn),
        (item.get("tilt", 0), 0, 0),
        (0, 0, item.get("heading", 0)),
    ):
        solid = solid.rotate(angles)
    return solid.translate((item["x"], item["y"], item["z"]))


def overlap_depth(first, second):
    """About how thick the common volume of two solids is, in mm."""
    common = first ^ second
    return 4 * common.volume() / max(common.surface_area(), 1e-9)


def face_points(solid, count=6):
    """Points spread over a solid's spline faces."""
    steps = np.linspace(0.03, 0.97, count)
    faces = [face for face in solid.Faces() if face.geomType() == "BSPLINE"]
    return np.array(
        [face.positionAt(u, v).toTuple() for face in faces[::3] for u in steps for v in steps]
    )
