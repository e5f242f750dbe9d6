"""The keys of toothed designs, resolved into the teeth that they describe."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from math import atan, cos, pi, radians, tan
from typing import TypeVar

from gearcad.design.design import allowances_of
from gearcad.gears.models import (
    DEFAULT_ADDENDUM,
    HANDS,
    LEAST_MODULE,
    MOST_HELIX_PITCHES,
    MOST_MODULE,
    Gear,
    Pitched,
    Proportioned,
    Toothed,
    stub_pitches,
)
from gearcad.gears.tooth import ExternalTooth, RingTooth, Tooth
from gearcad.gears.tooth_wall import Face
from gearcad.inputs.units import INCH
from gearcad.validation.errors import InputError

Sized = TypeVar("Sized", bound=Pitched)


@dataclass(frozen=True)
class GearSpec:
    """One gear. Its tooth is as written: untrimmed, and unshifted where the shift is automatic."""

    name: str
    # What its dotted keys begin with.
    prefix: str
    keys: Gear
    tooth: Tooth
    face: Face
    chamfer: float
    hole_allowance: float
    # What the user gives is kept.
    may_trim: bool
    may_raise_root: bool
    may_sharpen_root: bool
    has_automatic_shift: bool


@dataclass(frozen=True)
class Toothing:
    """A design's gears by name, and the keys that they share. Angles are in degrees."""

    gears: dict[str, GearSpec]
    face: Face
    module: float
    pressure_angle: float
    helix_angle: float
    backlash: float
    # The keys that were given at the top.
    given: frozenset[str]

    @property
    def teeth(self) -> dict[str, Tooth]:
        """Each gear's tooth as written."""
        return {name: gear.tooth for name, gear in self.gears.items()}


def has_pitch(design: Pitched) -> bool:
    """Whether a key gives the size of the teeth."""
    return any((design.module, design.diametral_pitch, design.circular_pitch))


def with_module(design: Sized, key: str, scale: Callable[[Sized], float]) -> Sized:
    """With the module that a key implies. `scale` is how far the design is off, at module 1."""
    module = scale(design.model_copy(update={"module": 1.0}))
    if not LEAST_MODULE <= module <= MOST_MODULE:
        raise InputError(
            f"{key} gives a module of {module:.3g}; "
            f"it should be from {LEAST_MODULE} to {MOST_MODULE}"
        )
    return design.model_copy(update={"module": module})


def module_of(design: Pitched) -> float:
    """From whichever key gives the size of the teeth."""
    pitches = design.module, design.diametral_pitch, design.circular_pitch
    if sum(pitch is not None for pitch in pitches) != 1:
        raise InputError("give exactly one of module, diametral_pitch and circular_pitch")
    if isinstance(design.diametral_pitch, str):
        return INCH / stub_pitches(design.diametral_pitch)[0]
    if design.diametral_pitch:
        return INCH / design.diametral_pitch
    return design.module or (design.circular_pitch or 0) / pi


def depths_of(design: Proportioned) -> tuple[float, float]:
    """The addendum and the dedendum, in modules. Stub teeth are as deep as their second pitch."""
    share = 1.0
    if isinstance(design.diametral_pitch, str):
        pitch, depth_pitch = stub_pitches(design.diametral_pitch)
        share = pitch / depth_pitch
    is_given = "dedendum" in design.model_fields_set
    return design.addendum or share * DEFAULT_ADDENDUM, design.dedendum * (1 if is_given else share)


def transverse_module(design: Toothed, gear: Gear) -> float:
    """A gear's module in the plane in which it turns."""
    slant = cos(radians(design.helix_angle)) if design.module_plane == "normal" else 1
    return (gear.module or module_of(design)) / slant


def first_hand(design: Toothed) -> int:
    """+1 if the first gear is right-handed."""
    return HANDS[design.hand or ("left" if design.helix_angle < 0 else "right")]


def tooth_of(design: Toothed, gear: Gear, hand: int) -> Tooth:
    """The gear's tooth as written, in the normal plane."""
    assert gear.teeth is not None
    addendum, dedendum = depths_of(design)
    tooth = (RingTooth if gear.internal else ExternalTooth)(
        module=gear.module or module_of(design),
        teeth=gear.teeth,
        pressure_angle=radians(gear.pressure_angle or design.pressure_angle),
        shift=0.0 if gear.shift is None or gear.shift == "auto" else gear.shift,
        backlash=allowances_of(design).backlash,
        addendum=gear.addendum or addendum,
        dedendum=gear.dedendum or dedendum,
        rounding=design.root_radius if gear.root_radius is None else gear.root_radius,
        helix_angle=hand * radians(abs(design.helix_angle)),
    )
    if design.module_plane == "normal":
        return tooth
    slant = cos(tooth.helix_angle)
    return replace(
        tooth,
        module=tooth.module * slant,
        pressure_angle=atan(tan(tooth.pressure_angle) * slant),
        shift=tooth.shift / slant,
        addendum=tooth.addendum / slant,
        dedendum=tooth.dedendum / slant,
    )


def _check_helix(design: Toothed, own_hands: list[str]) -> None:
    usual = {"hand": None, "helix": "single", "module_plane": "normal"}
    helical_keys = own_hands + [
        key for key, value in usual.items() if getattr(design, key) != value
    ]
    if helical_keys and not design.helix_angle:
        raise InputError(f"{helical_keys[0]} needs a helix_angle")
    if design.hand and design.helix_angle < 0:
        raise InputError("give hand or a negative helix_angle, not both")
    groove = design.groove_width
    if groove and (design.helix != "double" or groove > 0.8 * design.width):
        raise InputError('groove_width needs helix = "double", and at most 80% of the width')
    advance = abs(tan(radians(design.helix_angle))) * design.width
    if advance > MOST_HELIX_PITCHES * pi * module_of(design):
        raise InputError(
            f"helix_angle should take a tooth across at most {MOST_HELIX_PITCHES} pitches"
        )


def _check_gear(gear: Gear, prefix: str) -> None:
    if gear.teeth is None:
        raise InputError(f"{prefix}teeth is required")
    for key in ("bore", "hub", "bearing", "spokes", "lightening") if gear.internal else ():
        if getattr(gear, key):
            raise InputError(
                f"{prefix}{key}: a ring has no {key}; it takes outer_diameter and bolts"
            )
    if not gear.internal and gear.outer_diameter:
        raise InputError(f"{prefix}outer_diameter: only a ring has one; this takes bore")


def toothing_of(
    design: Toothed,
    gears: Mapping[str, Gear],
    hands: Mapping[str, int],
    prefix: str = "{}.",
    has_automatic_shifts: bool = False,
) -> Toothing:
    """`prefix` leads to a gear's keys once its name is put in."""
    module = module_of(design)
    _check_helix(
        design, [f"{prefix.format(name)}hand" for name, gear in gears.items() if gear.hand]
    )
    allowances = allowances_of(design)
    groove = design.groove_width or design.width / 6 if design.helix == "double" else 0
    face = Face(design.width, design.helix != "single", groove)
    specs = {}
    for name, gear in gears.items():
        _check_gear(gear, prefix.format(name))
        specs[name] = GearSpec(
            name,
            prefix.format(name),
            gear,
            tooth_of(design, gear, hands[name]),
            face,
            design.chamfer if gear.chamfer is None else gear.chamfer,
            allowances.hole_allowance,
            may_trim=gear.addendum is None and design.addendum is None,
            may_raise_root=gear.dedendum is None and "dedendum" not in design.model_fields_set,
            may_sharpen_root=gear.root_radius is None
            and "root_radius" not in design.model_fields_set,
            has_automatic_shift=has_automatic_shifts
            if gear.shift is None
            else gear.shift == "auto",
        )
    given = frozenset(key for key in design.model_fields_set if getattr(design, key) is not None)
    angles = design.pressure_angle, design.helix_angle
    return Toothing(specs, face, module, *angles, allowances.backlash, given)
