"""Fits one standard to the readings.

Each reading implies a profile shift. Wear and backlash only ever take material off, so the true
shift may lie a little above what a reading implies, but below it only by the reading's error.
"""

from dataclasses import dataclass, replace
from math import atan, cos, pi, radians, tan

import numpy as np

from gearcad.gears.identifying.measures import Gauge, Measures
from gearcad.gears.identifying.standards import Standard
from gearcad.gears.mesh import reference_distance, zero_backlash_distance
from gearcad.gears.tooth import ExternalTooth, RingTooth, Tooth, involute
from gearcad.geometry.curves import Floats

THOUSANDTHS = np.arange(-800, 1201)
SHIFTS = THOUSANDTHS / 1000
# All in modules: off the tips; off the thickness; a root's depth, less and more than is usual;
# and by how much a centre distance is opened for backlash.
TIP_WEAR, THINNING, SHALLOWER, DEEPER, OPENING = 0.1, 0.12, 0.1, 0.2, 0.08
# Fine teeth are thinned by more than their share, mm.
FINE_THINNING = 0.1
# Of a gear that is shifted at all, and of one that has all the wear that is allowed for.
SHIFT_RARITY, WEAR_RARITY = 3, 2.5


@dataclass(frozen=True)
class Fit:
    """A standard that fits. `tooth` is as it was designed, with no backlash and no wear."""

    standard: Standard
    tooth: Tooth
    is_transverse: bool
    rarity: float
    # The shift that the flanks' readings imply, if there are any.
    flank_shift: float | None
    mate: Tooth | None

    @property
    def shift(self) -> float:
        """In the plane of the standard's module."""
        return round(self.tooth.shift * self.tooth.module / self.standard.module, 3)

    def expected(self, gauge: Gauge, error: float) -> tuple[float, float]:
        """The least and the greatest reading that this gear would give."""
        tooth = self.tooth
        if gauge.touches == "two spans":
            return gauge.read(tooth) - 2 * error, gauge.read(tooth) + 2 * error
        least, most = _losses(gauge, tooth)
        shifts = tooth.shift - most, tooth.shift - least
        if gauge.touches == "flanks" and self.flank_shift is not None:
            shifts = self.flank_shift, self.flank_shift
        low, high = sorted(gauge.read(replace(tooth, shift=shift)) for shift in shifts)
        return low - error, high + error


def _losses(gauge: Gauge, tooth: Tooth) -> tuple[float, float]:
    """The least and the most by which a gauge implies too small a shift."""
    if gauge.touches == "flanks":
        thinning = max(THINNING, FINE_THINNING / tooth.module)
        return 0, thinning / (2 * tan(tooth.pressure_angle))
    return (0, TIP_WEAR) if gauge.touches == "tips" else (-SHALLOWER, DEEPER)


def _implied(gauge: Gauge, reading: float, tooth: Tooth, error: float) -> tuple[float, float]:
    """The least and the greatest shift that gives this reading. It is nearly linear in that."""
    shift, slope = 0.0, 2 * tooth.module
    for _ in range(3):
        here, near = (gauge.read(replace(tooth, shift=shift + step)) for step in (0, 0.01))
        slope = (near - here) / 0.01 or slope
        shift += (reading - here) / slope
        if abs(shift) > 3:
            break
    # With an odd count, a caliper's jaws rest on one tooth and on two.
    is_short = gauge.touches == "tips" and tooth.teeth % 2 and tooth.sign > 0
    short = reading * (1 / cos(pi / (2 * tooth.teeth)) - 1) if is_short else 0
    return shift - error / abs(slope), shift + (error + short) / abs(slope)


def _wear_rarities(implied: tuple[float, float], losses: tuple[float, float]) -> Floats:
    """For each of the shifts; infinite for those that the reading rules out."""
    loss = SHIFTS - SHIFTS.clip(*implied)
    return np.where(
        (losses[0] <= loss) & (loss <= losses[1]), WEAR_RARITY * abs(loss) / losses[1], np.inf
    )


def _shift_sum(tooth: Tooth, mate: Tooth, distance: float, error: float) -> float | None:
    """Of the two shifts at this distance; 0 if it is the standard one, and None if too short."""
    usual = reference_distance(mate, tooth)
    if -error <= tooth.sign * (distance - usual) <= error + OPENING * tooth.module:
        return 0
    cosine = usual * cos(tooth.transverse_angle) / distance
    if cosine >= 1:
        return None
    spread = involute(np.arccos(cosine)) - involute(tooth.transverse_angle)
    return (tooth.signed_teeth + mate.teeth) * spread / (2 * tan(tooth.pressure_angle))


def _unshifted(standard: Standard, measures: Measures, helix: float, is_transverse: bool) -> Tooth:
    slant = cos(radians(helix)) if is_transverse else 1
    return (RingTooth if measures.internal else ExternalTooth)(
        module=standard.module * slant,
        teeth=measures.teeth,
        pressure_angle=atan(tan(radians(standard.pressure_angle)) * slant),
        shift=0,
        backlash=0,
        addendum=standard.addendum / slant,
        dedendum=standard.dedendum / slant,
        rounding=0.38,
        helix_angle=radians(helix),
    )


def fit_of(standard: Standard, measures: Measures, helix: float, is_transverse: bool) -> Fit | None:
    """With its likeliest shift; None if no shift suits every reading."""
    tooth = _unshifted(standard, measures, helix, is_transverse)
    rarities = np.zeros_like(SHIFTS)
    on_flanks = {}
    for gauge, reading in measures.readings.items():
        implied = _implied(gauge, reading, tooth, measures.error)
        if not SHIFTS[0] - 1 < implied[0] < SHIFTS[-1]:
            return None
        if gauge.touches == "flanks":
            on_flanks[gauge] = implied
        else:
            rarities += _wear_rarities(implied, _losses(gauge, tooth))
    flank_shift = None
    if on_flanks:
        # They all measure one thickness, and so have to agree.
        lows, highs = zip(*on_flanks.values(), strict=True)
        if (shared := min(highs) - max(lows)) < 0:
            return None
        rarities += _wear_rarities((max(lows), min(highs)), _losses(next(iter(on_flanks)), tooth))
        rarities += 2 * (1 - shared / min(np.subtract(highs, lows))) ** 2
        flank_shift = (max(lows) + min(highs)) / 2
    mate = None
    total: float | None = 0
    if measures.mate_teeth and measures.center_distance:
        mate = ExternalTooth(**{key: getattr(tooth, key) for key in tooth.__match_args__})
        mate = replace(mate, teeth=measures.mate_teeth)
        if (total := _shift_sum(tooth, mate, measures.center_distance, measures.error)) is None:
            return None
        rarities += np.where(abs(total - SHIFTS - 0.2) <= 1, abs(total - SHIFTS), np.inf)
    # Designers like a round figure.
    unround = 0.5 * (THOUSANDTHS % 50 != 0) + 0.5 * (THOUSANDTHS % 10 != 0)
    rarities += SHIFT_RARITY * ((SHIFTS != 0) | bool(total)) + 2 * abs(SHIFTS) + unround
    best = int(rarities.argmin())
    if np.isinf(rarities[best]):
        return None
    tooth = replace(tooth, shift=float(SHIFTS[best]))
    mate = mate and replace(mate, shift=(total or 0) - tooth.shift)
    rarity = standard.rarity + float(rarities[best])
    return Fit(standard, tooth, is_transverse, rarity, flank_shift, mate)


def residuals(fit: Fit, measures: Measures) -> dict[str, float]:
    """Each reading, less what the gear would give with no backlash and no wear."""
    own = {each.key: reading - each.read(fit.tooth) for each, reading in measures.readings.items()}
    if fit.mate and measures.center_distance:
        tight = zero_backlash_distance(fit.mate, fit.tooth)
        own["center_distance"] = measures.center_distance - tight
    return own
