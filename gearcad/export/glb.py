"""GLB: the assembly for viewers, in glTF's metres and with its Y up."""

from collections.abc import Iterable, Mapping
from pathlib import Path

import numpy as np

from gearcad.assembly.parts import Instance
from gearcad.export.colors import colors_of
from gearcad.geometry.triangles import Triangles

# glTF's colours are linear.
GAMMA = 2.2
TO_GLTF = np.array([[1, 0, 0], [0, 0, 1], [0, -1, 0]]) / 1000


def write_glb(meshes: Mapping[str, Triangles], instances: Iterable[Instance], path: Path) -> None:
    import trimesh

    scene = trimesh.Scene()
    for name, color in colors_of(meshes).items():
        material = trimesh.visual.material.PBRMaterial(
            name=name,
            baseColorFactor=[*np.power(color, GAMMA), 1.0],
            metallicFactor=0.1,
            roughnessFactor=0.6,
        )
        visual = trimesh.visual.TextureVisuals(material=material)
        scene.geometry[name] = trimesh.Trimesh(*meshes[name], visual=visual, process=False)
    for instance in instances:
        matrix = np.vstack([TO_GLTF @ instance.pose.matrix[:3], (0, 0, 0, 1)])
        scene.graph.update(instance.name, matrix=matrix, geometry=instance.part)
    path.write_bytes(trimesh.exchange.gltf.export_glb(scene, include_normals=False))
