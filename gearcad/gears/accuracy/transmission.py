"""What tip relief does to a mesh: the gap that it opens, and the transmission error."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from math import ceil, tan
from typing import Protocol

import numpy as np

from gearcad.assembly.diagram import Plot
from gearcad.gears.tooth import Tooth
from gearcad.geometry.curves import Floats, Points
from gearcad.validation.findings import Finding

# Through a pitch, and across a helical face.
POSITIONS, SLICES = 97, 24
# The widest gap is a sharp peak, where one pair of teeth hands over to the next.
PEAK_POSITIONS = 1001
# Along the path of contact; and in base pitches from each of those, where the flanks may touch.
PATH_POINTS = 257
NEARBY = np.linspace(-0.5, 0.5, 65)
# By which a pair of teeth is softer at the ends of its path than in the middle.
END_SOFTENING = 0.3
# Relief that multiplies the transmission error by more than this draws a warning.
HARMFUL = 2
# The report's key for each curve.
KEYS = {
    "with no load": "transmission_error_um",
    "under load": "loaded_transmission_error_um",
    "load, no relief": "unrelieved_transmission_error_um",
}


class InvoluteMesh(Protocol):
    """A pinion with a gear, a ring or a rack. Rolls are those of the pinion's flank.

    Points have the line of action for their real axis, and the pinion's base circle under 0.
    """

    @property
    def pinion(self) -> Tooth: ...
    @property
    def base_pitch(self) -> float: ...
    @property
    def contact_ratio(self) -> float: ...
    @property
    def first_roll(self) -> float: ...
    @property
    def is_relieved(self) -> bool: ...
    def mate_rolls(self, points: Points) -> Floats:
        """Where the mate stands when its flank touches each point, as the roll of its contact."""


def _gaps(mesh: InvoluteMesh, rolls: Floats) -> Floats:
    """Of one pair of teeth. Relieved flanks come nearest to one side of the line of action."""
    pinion = mesh.pinion
    base = pinion.base_radius
    near = (rolls[:, None] + mesh.base_pitch * NEARBY).clip(pinion.form_roll, pinion.tip_roll)
    turns = (near + pinion.relief.at(near) - rolls[:, None]) / base
    flank = (near + 1j * base) * np.exp(1j * turns) - 1j * base
    return np.asarray((rolls - mesh.mate_rolls(flank).max(axis=1)).clip(0))


def _pairs(mesh: InvoluteMesh, heights: Floats, positions: int) -> tuple[Floats, Floats]:
    """At each position, for every pair of teeth at each height: its gap, and its stiffness."""
    pitch = mesh.base_pitch
    path = mesh.contact_ratio * pitch
    slices = heights * abs(tan(mesh.pinion.base_helix_angle)) if mesh.pinion.twist else np.zeros(1)
    firsts = (np.linspace(0, pitch, positions)[:, None] + slices) % pitch
    along = (firsts[..., None] + pitch * np.arange(ceil(mesh.contact_ratio))).reshape(positions, -1)
    steps = np.linspace(0, path, PATH_POINTS)
    gaps = np.interp(along, steps, _gaps(mesh, mesh.first_roll + steps))
    stiffness = (1 - END_SOFTENING * (2 * along / path - 1) ** 2) / len(slices)
    return np.where(along <= path, gaps, np.inf), np.where(along <= path, stiffness, 0)


def _lags(gaps: Floats, stiffness: Floats, deflection: float) -> Floats:
    """By which the driven part lags at each position, in mm along the line of action."""
    order = gaps.argsort(axis=1)
    gaps, stiffness = (np.take_along_axis(each, order, axis=1) for each in (gaps, stiffness))
    # With only the nearest so many slices bearing, each lag is too great but for the right number.
    moments = (stiffness * np.where(stiffness > 0, gaps, 0)).cumsum(axis=1)
    return np.asarray(((deflection + moments) / stiffness.cumsum(axis=1).clip(1e-9)).min(axis=1))


def added_play(mesh: InvoluteMesh, width: float, sections: int, has_sector: bool) -> float:
    """The most that relief adds to the backlash, along the reference circle.

    The nearest of the sections counts, which are spread from edge to edge of a row of teeth.
    """
    if not mesh.is_relieved or mesh.contact_ratio <= 0:
        return 0.0
    gaps = _pairs(mesh, np.linspace(0, width, sections), PEAK_POSITIONS)[0]
    # A sector's last tooth has no neighbour to hand over to.
    gaps = gaps if has_sector else gaps.min(axis=1)
    widest = float(gaps[np.isfinite(gaps)].max(initial=0))
    # It may open on either flank.
    return 2 * widest * mesh.pinion.reference_radius / mesh.pinion.base_radius


@dataclass(frozen=True)
class TransmissionError:
    """Of one mesh. It has nothing to report if no tip is relieved."""

    subject: str
    mesh: InvoluteMesh
    # Of the teeth of one hand.
    width: float
    # Of one pair of teeth under the whole load, mm; 0 if no load is given.
    deflection: float

    @cached_property
    def _curves(self) -> dict[str, Floats]:
        """Through a pitch, in micrometres."""
        if not self.mesh.is_relieved or self.mesh.contact_ratio < 1:
            return {}
        heights = (np.arange(SLICES) + 0.5) / SLICES * self.width
        gaps, stiffness = _pairs(self.mesh, heights, POSITIONS)
        lags = [_lags(gaps, stiffness, 0)]
        if self.deflection:
            unrelieved = np.where(np.isfinite(gaps), 0, np.inf)
            lags += [_lags(each, stiffness, self.deflection) for each in (gaps, unrelieved)]
        return {name: 1000 * each for name, each in zip(KEYS, lags, strict=False)}

    def values(self) -> dict[str, float]:
        """Each error, from peak to peak."""
        return {KEYS[name]: float(np.ptp(each)) for name, each in self._curves.items()}

    def findings(self) -> Iterator[Finding]:
        """A warning of relief that does more harm than good under the load."""
        if not (self._curves and self.deflection):
            return
        _, loaded, unrelieved = self.values().values()
        if loaded > HARMFUL * unrelieved:
            message = (
                f"under load, the relief raises the transmission error from {unrelieved:.3g} "
                f'to {loaded:.3g} µm; tip_relief = "auto" suits it to the load'
            )
            yield Finding("tip_relief", self.subject, "warn", message, loaded, unrelieved)

    def plots(self) -> Iterator[Plot]:
        """One, with all its curves."""
        if self._curves:
            title = f"transmission error of {self.subject}, µm"
            yield Plot(title, self._curves, np.linspace(0, 1, POSITIONS), "pitches")
