"""The keys that go with each profile, and the wheels of those that are not involute."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from gearcad.gears.accuracy.keys import TOLERANCE_KEYS
from gearcad.gears.clock import ClockTooth, clock_teeth
from gearcad.gears.cycloidal import CycloidalTooth
from gearcad.gears.mesh import Names
from gearcad.gears.models import Gear, Toothed, profile_of
from gearcad.gears.spec import GearSpec, Toothing
from gearcad.gears.tooth import Tooth
from gearcad.gears.wheel import THIN_TIP, Wheel, dimensions, mounted_wheel, own_figures, tip_finding
from gearcad.geometry import tolerances
from gearcad.validation.errors import InputError
from gearcad.validation.findings import Finding
from gearcad.validation.grading import Checks, at_least, unused_key

INVOLUTE_KEYS = (
    "shift",
    "helix_angle",
    "contact_ratio",
    "material",
    *TOLERANCE_KEYS,
    "pressure_angle",
    "internal",
    "span_teeth",
    "pin_diameter",
    "shaft_angle",
)
# The keys that each profile does not take, at the top or on a gear.
FOREIGN_KEYS = {
    "involute": ("generating_diameter", "mate_teeth"),
    "cycloidal": INVOLUTE_KEYS,
    "clock": (
        *INVOLUTE_KEYS,
        "addendum",
        "dedendum",
        "chamfer",
        "tooth_thickness",
        "generating_diameter",
    ),
}
# By which a measured clock gear may differ from the standard's, in modules.
WORN_TIP = 0.5
INVOLUTE_FIGURES = "pressure_angle", "shift", "base_diameter"


def check_profile(design: Toothed, gears: Mapping[str, Gear], prefix: str) -> None:
    """Raises InputError for a key that the design's profile has no use for."""
    profile = profile_of(design)
    holders: list[tuple[str, Toothed | Gear]] = [("", design)]
    holders += [(prefix.format(name), gear) for name, gear in gears.items()]
    for own, keys in holders:
        given = [key for key in FOREIGN_KEYS[profile] if key in keys.model_fields_set]
        foreign = [key for key in given if getattr(keys, key)]
        foreign += ["undercut"] if profile != "involute" and keys.undercut is False else []
        if foreign and profile == "involute":
            needed = "clock" if foreign[0] == "mate_teeth" else "cycloidal"
            raise InputError(f'{own}{foreign[0]} needs profile = "{needed}"')
        if foreign:
            raise InputError(f'{own}{foreign[0]} does not apply with profile = "{profile}"')
    if profile == "clock" and isinstance(design.diametral_pitch, str):
        raise InputError('diametral_pitch: profile = "clock" takes no stub pitch')


def with_clock_teeth(
    toothing: Toothing, meshes: Sequence[Names], others: Mapping[str, Tooth] | None = None
) -> Toothing:
    """`others` are mates that are not in the design."""
    teeth = clock_teeth(toothing.teeth | dict(others or {}), meshes, toothing.backlash)
    for name, gear in toothing.gears.items():
        tip = 2 * teeth[name].tip_radius
        if abs((gear.keys.tip_diameter or tip) - tip) > WORN_TIP * gear.tooth.module:
            raise InputError(
                f"{gear.prefix}tip_diameter should be near {tip:.2f} mm, "
                f"which the standard gives at a module of {gear.tooth.module:.4g}"
            )
    gears = {name: replace(gear, tooth=teeth[name]) for name, gear in toothing.gears.items()}
    return replace(toothing, gears=gears)


def unused_backlash(toothing: Toothing) -> Iterator[Finding]:
    """A warning, if it is given and thins no tooth."""
    if "backlash" not in toothing.given or not toothing.backlash:
        return
    if toothing.gears and all(gear.has_own_thickness for gear in toothing.gears.values()):
        yield unused_key("backlash", "every gear is stock, or has its own tooth_thickness")
    elif not any(tooth.backlash for tooth in toothing.teeth.values()):
        yield unused_key("backlash", "clock teeth have more play than that already")


def pitch_wheel(gear: GearSpec, tooth: Tooth, checks: Checks) -> Wheel:
    """A gear with cycloidal or clock teeth."""
    figures = {key: each for key, each in dimensions(tooth).items() if key not in INVOLUTE_FIGURES}
    figures |= own_figures(gear, tooth)
    if isinstance(tooth, CycloidalTooth):
        figures["generating_diameter"] = 2 * tooth.own_circle
        finding = tip_finding(gear.name, tooth)
    else:
        assert isinstance(tooth, ClockTooth)
        figures["arc_radius"] = tooth.form.arc_radius * tooth.module
        if (tip := gear.keys.tip_diameter) and abs(tip - 2 * tooth.tip_radius) > tolerances.TYPED:
            message = f"it measures {tip:g} mm, and the standard's is {2 * tooth.tip_radius:.4g} mm"
            checks.passes(at_least("tip_trim", gear.name, 2 * tooth.tip_radius - tip, message))
        measured = f"the teeth are {tooth.thickness:.3g} mm thick on the pitch circle"
        fault = THIN_TIP * tooth.module, "the backlash leaves too little of them"
        finding = at_least("tooth_neck", gear.name, tooth.thickness, measured, fail=fault)
    if not checks.passes(finding):
        return Wheel(figures)
    return Wheel(figures, mounted_wheel(gear, tooth, checks), can_mesh=True)
