"""Reads 3MF strictly, with lib3mf."""

import lib3mf
import numpy as np
import trimesh


def _meshes(model, use, transform):
    """Each mesh that a build item or a component leads to, with its name."""
    own = use.GetObjectResource()
    rows = np.array([list(row) for row in transform.Fields])
    if own.IsComponentsObject():
        whole = model.GetComponentsObjectByID(use.GetObjectResourceID())
        components = map(whole.GetComponent, range(whole.GetComponentCount()))
        found = [one for each in components for one in _meshes(model, each, each.GetTransform())]
    else:
        part = model.GetMeshObjectByID(use.GetObjectResourceID())
        assert part.IsManifoldAndOriented()
        vertices = np.array([list(each.Coordinates) for each in part.GetVertices()])
        faces = [list(each.Indices) for each in part.GetTriangleIndices()]
        found = [(part.GetName(), trimesh.Trimesh(vertices, faces))]
    for _, mesh in found:
        mesh.vertices = mesh.vertices @ rows[:3] + rows[3]
    return found


def build_of(path):
    """For each build item, the names and placed meshes that it is made of."""
    model = lib3mf.get_wrapper().CreateModel()
    reader = model.QueryReader("3mf")
    reader.SetStrictModeActive(True)
    reader.ReadFromFile(str(path))
    assert reader.GetWarningCount() == 0 and model.GetUnit() == lib3mf.ModelUnit.MilliMeter
    items = model.GetBuildItems()
    found = []
    while items.MoveNext():
        item = items.GetCurrent()
        found.append(_meshes(model, item, item.GetObjectTransform()))
    return found


def items_of(path):
    """Each build item's name and placed mesh, where each is one part."""
    return [only for (only,) in build_of(path)]
