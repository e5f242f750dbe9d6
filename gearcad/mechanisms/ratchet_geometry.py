"""A ratchet's teeth and its pawl, and how the one rides over the other."""

from cmath import phase, rect
from dataclasses import dataclass
from functools import cached_property
from math import cos, pi, radians, tau

import numpy as np

from gearcad.geometry.curves import Arc, Floats
from gearcad.geometry.outline import Loop
from gearcad.geometry.roots import root_between
from gearcad.geometry.tangents import tangent_outline

# By which the pawl's nose is narrower than the notch, on each side.
RELIEF = radians(3)
MOST_LIFT = radians(45)


@dataclass(frozen=True)
class RatchetGeometry:
    """A pawl seated in the notch on +X. Its pivot is clockwise of the notch. Angles in radians."""

    teeth: int
    radius: float
    depth: float
    rake: float
    length: float
    slant: float

    @property
    def pitch(self) -> float:
        return tau / self.teeth

    @property
    def root(self) -> float:
        return self.radius - self.depth

    @cached_property
    def tip(self) -> complex:
        """Of the tooth whose face the pawl pushes. A rake leans it over the notch."""
        along = (
            -self.root * cos(self.rake)
            + (self.radius**2 - (self.root * np.sin(self.rake)) ** 2) ** 0.5
        )
        return complex(self.root + rect(along, -self.rake))

    @cached_property
    def wheel(self) -> Loop:
        return Loop(
            (Arc(self.root, self.tip), Arc(self.tip, rect(self.root, self.pitch))), self.teeth
        )

    @property
    def pivot(self) -> complex:
        return self.root + rect(self.length, self.slant - pi / 2)

    @property
    def boss(self) -> float:
        return 0.12 * self.length

    @property
    def flanks(self) -> tuple[float, float]:
        """The directions of the nose's sides. Riding up a tooth turns its underside towards it."""
        back = phase(self.tip * rect(1, -self.pitch) - self.root) + self.pitch + self.full_lift
        return max(back, self.slant - pi / 2) + RELIEF, -self.rake - RELIEF

    @cached_property
    def _chin_and_brow(self) -> tuple[complex, complex]:
        under, front = self.flanks
        height = min(1.2 * self.depth, 0.5 * self.length * cos(under))
        chin = self.root + rect(height / cos(under), under)
        return chin, self.root + rect((height + 1.5 * self.boss) / cos(front), front)

    @cached_property
    def pawl(self) -> Loop:
        """About its pivot, as it lies when seated: a hook that reaches over the tooth behind."""
        chin, brow = self._chin_and_brow
        points = [(self.root, 0.0), (chin, 0.0), (self.pivot, self.boss), (brow, 0.0)]
        return tangent_outline([(point - self.pivot, radius) for point, radius in points])

    @property
    def peg(self) -> tuple[float, complex]:
        """The greatest diameter of a peg for a spring, and its place on the pawl."""
        return 0.7 * self.boss, 0.55 * (sum(self._chin_and_brow) / 2 - self.pivot)

    def nose(self, lift: float) -> complex:
        """Its place, with the pawl lifted by this angle."""
        return self.pivot + (self.root - self.pivot) * rect(1, -lift)

    @cached_property
    def full_lift(self) -> float:
        """That brings the nose up to the tips."""
        return root_between(lambda lift: abs(self.nose(lift)) - self.radius, 0, MOST_LIFT)

    @property
    def overtravel(self) -> float:
        """How far past a whole tooth the wheel turns before the pawl drops."""
        return max(phase(self.nose(self.full_lift)) - phase(self.tip), 0)

    @property
    def ride(self) -> float:
        """How far the wheel turns from a seated pawl until it drops."""
        return self.pitch + self.overtravel

    def lifts(self, turns: Floats) -> Floats:
        """That keep the nose on the back of a tooth, as the wheel turns on from a seated pawl."""
        beyond = (turns - self.overtravel) % self.pitch + self.overtravel
        within = np.where(turns > self.overtravel, beyond, turns)
        # Seen along that tooth's back, the nose lies on the axis.
        back = self.tip * rect(1, -self.pitch) - self.root
        along = np.exp(-1j * within) / back
        arm = (self.root - self.pivot) * along
        height = (self.pivot * along - self.root / back).imag
        slant = np.arcsin((height / abs(arm)).clip(-1, 1))
        # The arm could cross that line in two places; the nose is at the nearer.
        lifts = np.where(arm.real > 0, np.angle(arm) + slant, np.angle(-arm) - slant)
        return np.asarray(lifts.clip(0, self.full_lift))
