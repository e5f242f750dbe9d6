"""Changes that may cure a toothed design. The fix search tries them and keeps what works."""

from collections.abc import Iterator
from math import ceil, floor

from gearcad.gears.models import Toothed
from gearcad.gears.wheel import DEFAULT_RIM
from gearcad.making.models import Mounted
from gearcad.making.remedies import FEATURES, feature_candidates
from gearcad.validation.fixes import FixCandidates, around
from gearcad.validation.report import Finding, Fix

FORM_KEYS = ("addendum", "dedendum", "root_radius", "pressure_angle")
# Checks that no change of shift, distance or tooth count is tried for.
DIRECTLY_MENDED = (
    *FEATURES,
    "rim",
    "chamfer",
    "hand",
    "bending_strength",
    "module",
    "pressure_angle",
)


def _rim_candidates(design: Toothed, failure: Finding) -> FixCandidates:
    root = (design._gears()[failure.subject].outer_diameter or 0) - 2 * (failure.value or 0)
    return [
        {
            design._key(failure.subject, "outer_diameter"): ceil(
                root + 2 * DEFAULT_RIM * design._module
            )
        }
    ]


def _stronger(design: Toothed, failure: Finding) -> Iterator[FixCandidates]:
    shortfall = 1.45 / (failure.value or 1)
    yield [{"width": ceil(design.width * shortfall)}]
    if design.module:
        yield (
            {"module": ceil(4 * design.module * shortfall**power) / 4} for power in (0.5, 0.7, 1)
        )


def _everywhere(design: Toothed, key: str, value: float | None) -> Fix:
    """Sets a key at the top and removes each gear's own."""
    own = [name for name, gear in design._gears().items() if getattr(gear, key) is not None]
    return {design._key(name, key): None for name in own} | {key: value}


def tooth_candidates(design: Toothed, failure: Finding) -> Iterator[FixCandidates]:
    """For a fault of one gear or one mesh."""
    if failure.id in FEATURES:
        name = failure.subject
        yield from feature_candidates(design._gears()[name], design._key(name, ""), failure.id)
        return
    if failure.id == "rim":
        yield _rim_candidates(design, failure)
        return
    if failure.id == "chamfer":
        yield [
            _everywhere(design, "chamfer", size)
            for size in (floor(5 * (failure.limit or 0)) / 10, None)
        ]
        return
    if failure.id == "bending_strength":
        yield from _stronger(design, failure)
        return
    if failure.id == "module":
        own = (name for name, gear in design._gears().items() if gear.module)
        yield [{design._key(name, "module"): design._module for name in own}]
        return
    if failure.id == "hand":
        given = [design._key(name, "hand") for name, gear in design._gears().items() if gear.hand]
        yield [*({key: None} for key in reversed(given)), dict.fromkeys(given)]
        return
    if failure.id == "generating_circle":
        yield [{design._key(failure.subject, "generating_diameter"): None}]
    if failure.id == "pressure_angle":
        yield [_everywhere(design, "pressure_angle", design.pressure_angle)]
        return
    named = failure.subject.partition(":")[0].split("/")
    gears = {name: gear for name, gear in design._gears().items() if name in named}
    if failure.id == "root_width":
        yield (_everywhere(design, "dedendum", depth) for depth in (1.2, 1.15, 1.1, 1.05))
    if failure.id != "ring_teeth":
        for key in ("addendum", "dedendum"):
            if key in design.model_fields_set or any(getattr(g, key) for g in gears.values()):
                yield [_everywhere(design, key, None)]
        for name, gear in gears.items():
            tenths = round(10 * design._tooth(gear).shift)
            key = design._key(name, "shift")
            yield [{key: tenth / 10} for tenth in around(tenths, 10)] + [{key: 0}]
    for name, gear in gears.items():
        yield ({design._key(name, "teeth"): count} for count in around(gear.teeth or 0, 12))
    if backlash := design._allowances.backlash:
        yield ({"backlash": round(backlash * share, 3)} for share in (0.5, 0.25, 0.1, 0))
    yield (_everywhere(design, "root_radius", radius) for radius in (0.3, 0.2, 0.1))
    angles = sorted((14.5, 20, 25, 30), key=lambda angle: abs(angle - design.pressure_angle))
    yield (_everywhere(design, "pressure_angle", angle) for angle in angles)
    yield (_everywhere(design, "addendum", addendum) for addendum in (0.9, 0.8, 0.7))


def standard_teeth(design: Toothed) -> Fix:
    """Removes every key that departs from the plain, unshifted standard tooth."""
    own = (
        *FORM_KEYS,
        "shift",
        "module",
        "hand",
        "generating_diameter",
        "chamfer",
        "outer_diameter",
        *Mounted.model_fields,
    )
    return dict.fromkeys((*FORM_KEYS, "shift", "backlash", "chamfer", "material")) | {
        design._key(name, key): None
        for name, gear in design._gears().items()
        for key in own
        if getattr(gear, key) is not None
    }
