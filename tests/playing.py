"""Plays assembly.glb as a viewer would, with none of gearcad's code."""

import json
import struct
from dataclasses import dataclass
from itertools import combinations

import numpy as np
from manifold3d import Manifold, Mesh
from scipy.spatial.transform import Rotation

# From metres with Y up.
TO_MILLIMETRES = np.diag([1e3, 1e3, 1e3, 1])[[0, 2, 1, 3]] * [[1], [-1], [1], [1]]
WIDTHS = {"SCALAR": 1, "VEC3": 3, "VEC4": 4}


@dataclass
class Played:
    part: str
    body: str
    solid: Manifold
    # A matrix for each key.
    poses: np.ndarray

    def at(self, key):
        return self.solid.transform(self.poses[key, :3])

    @property
    def turns(self):
        """Degrees about +Z since the first key."""
        angles = np.unwrap(np.arctan2(self.poses[:, 1, 0], self.poses[:, 0, 0]))
        return np.degrees(angles - angles[0])


class Model:
    def __init__(self, path):
        data = path.read_bytes()
        (size,) = struct.unpack("<I", data[12:16])
        self.tree = json.loads(data[20 : 20 + size])
        self.buffer = data[28 + size :]
        (animation,) = self.tree["animations"]
        (clock,) = {sampler["input"] for sampler in animation["samplers"]}
        self.seconds = self.rows(clock).ravel()
        self.tracks = {
            (each["target"]["node"], each["target"]["path"]): animation["samplers"][each["sampler"]]
            for each in animation["channels"]
        }
        (root,) = self.tree["scenes"][0]["nodes"]
        self.instances = dict(self.under(root, TO_MILLIMETRES))

    def rows(self, index):
        accessor = self.tree["accessors"][index]
        view = self.tree["bufferViews"][accessor["bufferView"]]
        data = self.buffer[view["byteOffset"] :][: view["byteLength"]]
        kind = "<f4" if accessor["componentType"] == 5126 else "<u4"
        return np.frombuffer(data, kind).reshape(-1, WIDTHS[accessor["type"]]).copy()

    def track(self, index, path, default):
        if sampler := self.tracks.get((index, path)):
            return self.rows(sampler["output"])
        return np.tile(self.tree["nodes"][index].get(path, default), (len(self.seconds), 1))

    def under(self, index, above):
        node = self.tree["nodes"][index]
        own = np.tile(np.eye(4), (len(self.seconds), 1, 1))
        own[:, :3, :3] = Rotation.from_quat(self.track(index, "rotation", [0, 0, 0, 1])).as_matrix()
        own[:, :3, :3] *= node.get("scale", 1)
        own[:, :3, 3] = self.track(index, "translation", [0, 0, 0])
        if "mesh" in node:
            mesh = self.tree["meshes"][node["mesh"]]
            (primitive,) = mesh["primitives"]
            faces = self.rows(primitive["indices"]).reshape(-1, 3)
            solid = Manifold(Mesh(self.rows(primitive["attributes"]["POSITION"]), faces))
            assert solid.volume() > 0
            yield node["name"], Played(mesh["name"], node["extras"]["body"], solid, above @ own)
        for child in node.get("children", ()):
            yield from self.under(child, above @ own)

    def worst_overlap(self, poses):
        """The greatest mean thickness of shared material, at this many keys."""
        keys = np.linspace(0, len(self.seconds), poses, endpoint=False).astype(int)
        lumps = (
            lump
            for key in keys
            for one, other in combinations([each.at(key) for each in self.instances.values()], 2)
            for lump in (one ^ other).decompose()
        )
        return max(
            (2 * each.volume() / each.surface_area() for each in lumps if each.volume() > 1e-6),
            default=0,
        )
