"""Follows a machine's steps with its files, as a builder would, with none of gearcad's code."""

import csv
import json
from collections import Counter

import numpy as np
from playing import Model


def collides(one, other):
    lumps = (one ^ other).decompose()
    return any(2 * each.volume() > 0.02 * each.surface_area() for each in lumps)


def built_by_the_steps(folder, undrawn=0):
    """The model, once every part has gone in by report.json and bom.csv has listed it."""
    model = Model(folder / "assembly.glb")
    report = json.loads((folder / "report.json").read_text())
    steps = report["assembly_steps"]
    assert sorted(name for step in steps for name in step["instances"]) == sorted(model.instances)
    placed = []
    for step in steps:
        group = [model.instances[name].at(0) for name in step["instances"]]
        for back in (0, 2, 9) if step["direction"] else ():
            by = tuple(-back * np.array(step["direction"]))
            turned = (
                each.solid.rotate((0, 0, -step["twist"] * back)).transform(each.poses[0, :3])
                for each in map(model.instances.get, step["instances"])
            )
            assert not any(collides(one.translate(by), other) for one in turned for other in placed)
        placed += group
    with (folder / "bom.csv").open(newline="") as file:
        rows = list(csv.DictReader(file))
    made = {row["item"]: int(row["quantity"]) for row in rows if row["bought"] == "False"}
    assert made == Counter(each["part"] for each in report["assembly"] if not each.get("bought"))
    drawn = model.instances.keys() - {"motor_shaft"}
    assert sum(int(row["quantity"]) for row in rows) == len(drawn) + undrawn
    return model


def heights(played):
    return played.at(0).bounding_box()[2::3]


def machine(design, folder, formats=(), undrawn=0):
    report = design.build()
    report.export(folder, ["glb", *formats])
    assert not report.report.not_drawn
    return built_by_the_steps(folder, undrawn)


def on(model, body, part):
    own = (each for each in model.instances.values() if each.body == body)
    return next(each for each in own if each.part.startswith(part))


def turns(model, *names):
    return [model.instances[name].turns[-1] for name in names]


def drives(shaft, part):
    """Whether the shaft cannot turn in the part."""
    return collides(shaft.solid.rotate((0, 0, 40)).transform(shaft.poses[0, :3]), part.at(0))
