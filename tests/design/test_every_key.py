"""Every key of every kind takes effect, or is rejected or flagged with a reason.

The keys come from the models, so a new one is tested as soon as it is added.
"""

import json
import re
from pathlib import Path

import numpy as np
import pytest

from gearcad import InputError, Train, load
from gearcad.design.design import analysis_of, finishing_of
from gearcad.inputs.description import keys_of
from gearcad.inputs.spelling import angle_keys, with_unit
from gearcad.inputs.units import LENGTH
from gearcad.jobs.files import content_of
from gearcad.jobs.kinds import KINDS, design_from, model_of
from gearcad.validation.grading import Checks

ROOT = Path(__file__).parents[2]
EXAMPLES = (
    "clock_pair",
    "differential",
    "groove_cam",
    "barrel_cam",
    "tangent_cam",
    "wolfrom_reducer",
)
FILES = [
    *sorted(ROOT.glob("gearcad/jobs/starters/*.toml")),
    *(ROOT / "parts" / f"{name}.toml" for name in EXAMPLES),
]
# For a key that is left out and has no default, by its last name. Any other number is 3.
SAMPLES = {
    "addendum": 0.8, "dedendum": 1.3, "root_radius": 0.2, "shift": 0.1, "pressure_angle": 22,
    "chamfer": 0.3, "hole_allowance": 0.13, "foot_chamfer": 0.15, "min_feature": 0.33,
    "contact_ratio": 1.3, "smoothing": 0.01, "clearance": 0.13, "at_angles": [33],
    "engrave": ["labels"], "stroke": [10, 80], "efficiency": 0.9, "accel_fraction": 0.3,
    "sheet": {"width": 900, "height": 900}, "bed": {"width": 900, "depth": 900},
    "material": "nylon", "hub": {"diameter": 14, "length": 9}, "bolts": {"count": 3, "diameter": 2},
    "bearing": {"diameter": 12, "depth": 1.5}, "spokes": {"count": 3}, "lightening": {"count": 3},
    "holes": {"count": 2, "diameter": 3}, "load": {"torque_nm": 0.01}, "carrier": {},
    "dynamics": {"mass_kg": 0.1}, "coupler_point": {"along": 20}, "groove": {"depth": 2},
    "driver": {"bore": 3}, "wheel": {"bore": 3}, "worm": {"starts": 2}, "pinion": {"teeth": 20},
    "speeds": {"pinion": 7}, "span_teeth": 1,
}  # fmt: skip
# These allow something, or restate it, and change only a design that needs them to.
TESTED_ALONE = "units", "overhung", "min_teeth", "spacing", "ring.internal"


def other_values(name, key, value):
    """What to try in place of a key's value."""
    if key.types == (bool,):
        return [not value]
    if isinstance(value, int | float) and not key.choices:
        return [value + 1 if isinstance(value, int) else round(0.9 * value, 6) or 0.13]
    if value is None and name in SAMPLES:
        return [SAMPLES[name]]
    if key.choices:
        return [next(choice for choice in reversed(key.choices) if choice != value)]
    if key.containers or key.table:
        return [None] if value else []
    return ["another"] if key.types == (str,) else [3]


def changes_of(table, prefix=""):
    for name, key in keys_of(type(table)).items():
        value = getattr(table, name)
        if not key.is_offered:
            continue
        if isinstance(value, key.table or ()):
            yield from changes_of(value, f"{prefix}{name}.")
            continue
        yield from ({prefix + name: other} for other in other_values(name, key, value))
        if key.table and key.containers and value:
            entries = value.items() if key.is_named else enumerate(value)
            for own, entry in list(entries)[:2]:
                yield from changes_of(entry, f"{prefix}{name}.{own}.")


def rounded(points):
    return (np.round(points, 6) + 0).tobytes()


def shape_of(body):
    loops = [
        loop
        for wall in body.walls
        for loop in (wall.boundary.as_loop(), *(band.at(0.5) for band in wall.bands))
    ]
    corners = [segment.start for loop in loops for segment in loop.segments]
    heights = [(wall.bottom, wall.top) for wall in body.walls]
    sizes = [getattr(cut, "radius", None) or cut.floor_radius for cut in body.cuts]
    return rounded(corners), heights, sizes


def outcome_of(design):
    """All that the files and the report are made from, but for the findings' words."""
    analysis = analysis_of(design)
    checks = Checks(list(analysis.findings))
    finishing = finishing_of(design)
    assembly = finishing.finished(analysis.assembly, checks)
    finishing.beds(assembly, checks)
    drawings = finishing.drawings(assembly, checks)
    pieces = [piece for drawing in drawings.values() for piece in drawing.pieces]
    return repr(
        (
            design.name,
            analysis.values,
            assembly.placements(),
            [(name, shape_of(part.body)) for name, part in assembly.parts.items()],
            [
                (piece.marks, piece.at, rounded(piece.outline.outer.as_loop().segments[0].start))
                for piece in pieces
            ],
            [len(column) for table in analysis.tables.values() for column in table().values()],
            [(each.id, each.status, each.value, each.limit) for each in checks.findings],
        )
    )


def is_flagged(design, key):
    return any(each.id == "unused_key" and each.subject == key for each in design.check().checks)


def test_there_is_a_design_of_every_kind():
    assert {load(path).kind for path in FILES} == KINDS.keys()


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_every_key_takes_effect(path):
    design = load(path)
    usual = outcome_of(design)
    silent = []
    for change in changes_of(design):
        if all(key.endswith(TESTED_ALONE) for key in change):
            continue
        try:
            changed = design.changed(change)
        except InputError:
            continue
        if outcome_of(changed) == usual and not is_flagged(changed, *change):
            silent.append(change)
    assert not silent, str(silent)


def test_an_overhung_shaft_need_not_pass_a_wheel():
    counts = {"a": (17, "a"), "b": (90, "lay"), "c": (17, "lay"), "d": (40, "d")}
    train = Train(
        module=1,
        width=4,
        meshes=[["a", "b"], ["c", "d"]],
        gears={name: {"teeth": teeth, "body": body} for name, (teeth, body) in counts.items()},
        bodies={"lay": {"carrier": "frame"}, "d": {"carrier": "frame"}},
    )
    assert [failure.id for failure in train.check().failures] == ["shaft_clearance"]
    assert train.changed({"bodies.d.overhung": True}).check().ok


def keys_within(model, prefix=""):
    for name, key in keys_of(model).items():
        yield from keys_within(key.table, f"{prefix}{name}.") if key.table else ()
        yield prefix + name, key


@pytest.mark.parametrize("kind", KINDS)
def test_every_length_follows_the_units(kind):
    """A key is known for a length by what its description says."""
    lengths = {
        name: key
        for name, key in keys_within(model_of(kind))
        if float in key.types and re.search(r", mm\b", key.field.description or "")
    }
    unitless = {name for name, key in lengths.items() if key.unit is not LENGTH}
    assert lengths and all(name.endswith("module") for name in unitless)


def bare_inches(content, model):
    """The same design, with each length divided by 25.4."""
    marked = json.dumps(with_unit(content, model, "<length>", angle_keys(content, model)))
    return json.loads(re.sub(r'"(\S+) <length>"', lambda at: str(float(at[1]) / 25.4), marked))


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_a_design_is_the_same_in_inches(path):
    design = load(path)
    in_inches = design_from(bare_inches(content_of(design), type(design)) | {"units": "inch"})
    assert in_inches.model_dump(exclude={"units"}) == design.model_dump(exclude={"units"})
