"""What an inspector measures. Every figure is of the tooth as made, backlash included."""

from collections.abc import Callable, Mapping
from functools import partial
from math import cos, pi, sin, tan
from typing import Any

from gearcad.assembly.analysis import Table
from gearcad.gears.tooth import Tooth, inverse_involute
from gearcad.validation.report import Finding

USUAL_PIN = 1.728  # modules, over an external gear
USUAL_RING_PIN = 1.44


def _on_flank(tooth: Tooth, roll: float) -> bool:
    return min(tooth.form_roll, tooth.tip_roll) <= roll <= max(tooth.form_roll, tooth.tip_roll)


def _middle_roll(tooth: Tooth) -> float:
    """Where the cutter's datum line meets the flank, or as near as the flank goes."""
    low, high = sorted((tooth.form_roll, tooth.tip_roll))
    datum = tooth.roll_at(tooth.reference_radius + tooth.sign * tooth.shift * tooth.module)
    return min(max(datum, low + 0.1 * (high - low)), high - 0.1 * (high - low))


def span(tooth: Tooth, count: int | None) -> tuple[dict[str, float], bool]:
    """Over so many teeth, or a ring's spaces; and whether the anvils rest on the flanks."""
    slant, pitch = cos(tooth.base_helix_angle), 2 * pi / tooth.teeth
    wanted = _middle_roll(tooth) / tooth.base_radius / slant**2
    count = count or max(round(2 * (wanted - tooth.base_angle) / pitch) + 1, 1)
    length = tooth.base_radius * (2 * tooth.base_angle + (count - 1) * pitch) * slant
    return {"span_teeth": count, "span": length}, _on_flank(tooth, length * slant / 2)


def pins(tooth: Tooth, diameter: float | None) -> tuple[dict[str, float], bool]:
    """Over two pins, or between them in a ring; and whether they rest on the flanks."""
    slant, base = cos(tooth.base_helix_angle), tooth.base_radius
    half_space = pi / tooth.teeth if tooth.sign > 0 else 0

    def measured(pin: float) -> tuple[dict[str, float], bool]:
        unwound = tooth.base_angle - half_space + tooth.sign * pin / (2 * base * slant)
        if unwound <= 0:
            return {}, False
        angle = inverse_involute(unwound)
        # With an odd count, no space lies opposite another.
        across = 2 * base / cos(angle) * (cos(pi / (2 * tooth.teeth)) if tooth.teeth % 2 else 1)
        key = "over_pins" if tooth.sign > 0 else "between_pins"
        roll = base * tan(angle) - tooth.sign * pin * slant / 2
        return {"pin_diameter": pin, key: across + tooth.sign * pin}, _on_flank(tooth, roll)

    if diameter:
        return measured(diameter)
    usual = USUAL_PIN if tooth.sign > 0 else USUAL_RING_PIN
    trials = [
        measured(round(usual * scale * tooth.module, 3)) for scale in (1, 1.11, 0.9, 1.25, 1.5)
    ]
    return next((trial for trial in trials if trial[1]), trials[0])


def chord(tooth: Tooth) -> dict[str, float]:
    """On the reference circle, square to the tooth, and its depth from the tip."""
    slant = cos(tooth.helix_angle)
    radius = tooth.reference_radius / slant**2
    half = tooth.thickness * slant / (2 * radius)
    height = tooth.sign * (tooth.tip_radius - tooth.reference_radius + radius * (1 - cos(half)))
    return {"chordal_thickness": 2 * radius * sin(half), "chordal_height": height}


def inspected(
    name: str, tooth: Tooth, span_teeth: int | None, pin_diameter: float | None
) -> tuple[dict[str, float], list[Finding]]:
    """A measure that would miss the flanks is left out, with a warning if it was asked for."""
    values, findings = chord(tooth), []
    for key, given, (figures, is_sound) in (
        ("span_teeth", span_teeth, span(tooth, span_teeth)),
        ("pin_diameter", pin_diameter, pins(tooth, pin_diameter)),
    ):
        if is_sound:
            values |= figures
        elif given:
            message = (
                f"with {key} = {given:g} the gauge would miss "
                "the flanks, so that measure is left out"
            )
            findings.append(Finding("inspection", name, "warn", message, given, 0))
    return values, findings


def gear_tables(gears: Mapping[str, Mapping[str, Any]]) -> dict[str, Callable[[], Table]]:
    """An analysis's tables: one of the gears' figures, with a row for each."""
    return {"gears": partial(_gear_table, gears)}


def _gear_table(gears: Mapping[str, Mapping[str, Any]]) -> Table:
    keys = dict.fromkeys(key for figures in gears.values() for key in figures)
    return {"gear": list(gears)} | {
        key: [figures.get(key) for figures in gears.values()] for key in keys
    }
