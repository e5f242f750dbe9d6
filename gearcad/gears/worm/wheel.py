"""A worm wheel: what a hob like the worm, with longer tips, leaves of a throated blank.

The hob's axis runs along Y, at the centre distance on +X. In each plane across the wheel's axis,
`aside` of its middle, the hob is a curved rack that the wheel rolls on.
"""

from cmath import phase, rect
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from math import pi, sqrt

import numpy as np
from numpy.polynomial import Chebyshev

from gearcad.gears.worm.thread import Thread
from gearcad.geometry.curves import Arc, Curve, Floats, Points, Segment
from gearcad.geometry.outline import Loop
from gearcad.geometry.walls import Band, Wall

# The flank is found numerically, and has creases where the hob's tip undercuts it.
FLANK_TOLERANCE = 0.001
SEARCH = np.linspace(-1, 1, 41)


@dataclass(frozen=True)
class WormWheel:
    """A wheel of this many teeth, cut for this worm."""

    worm: Thread
    teeth: int
    width: float
    # In modules, by which the worm stands further off.
    shift: float

    @property
    def radius(self) -> float:
        return self.worm.module * self.teeth / 2

    @property
    def distance(self) -> float:
        return self.radius + self.worm.radius + self.shift * self.worm.module

    @property
    def outside_radius(self) -> float:
        return self.radius + (self.shift + self.worm.addendum + 0.5) * self.worm.module

    @property
    def throat_radius(self) -> float:
        """Of the hollow that hugs the worm."""
        return self.worm.radius - self.worm.addendum * self.worm.module

    def tip_radius(self, aside: float) -> float:
        """On the throat, or where that ends on the outside cylinder."""
        return min(
            self.distance - sqrt(max(self.throat_radius**2 - aside**2, 0)), self.outside_radius
        )

    def root_radius(self, aside: float) -> float:
        """Where the hob's tips pass."""
        return self.distance - sqrt(max(self.worm.hob_radius**2 - aside**2, 0))

    def _cut(self, aside: float, radii: Floats, side: int) -> tuple[Floats, Floats]:
        """The angle to which the hob cuts one side of a space, and how near its tip does it.

        Every point of the hob crosses a circle of the wheel at some angle; the furthest counts.
        """
        worm, radii = self.worm, radii[..., None]
        span = np.arccos(np.minimum(self.root_radius(aside) / radii, 1))

        def angles(shares: Floats) -> Floats:
            crossing = radii * np.exp(1j * span * shares)
            toward = self.distance - crossing.real
            half = worm.half_thickness(np.hypot(toward, aside)) + worm.backlash / 2
            along = worm.rise * np.arctan2(aside, toward) + side * half
            return np.asarray(side * (span * shares + (along - crossing.imag) / self.radius))

        def best_of(shares: Floats) -> Floats:
            return np.take_along_axis(shares, angles(shares).argmax(axis=-1)[..., None], -1)

        # A peak on the flank may look lower than the hob's corner until it has been climbed.
        coarse = angles(SEARCH)
        is_peak = (coarse[..., 1:-1] >= coarse[..., :-2]) & (coarse[..., 1:-1] >= coarse[..., 2:])
        ranks = coarse + pi * np.pad(is_peak, [*[(0, 0)] * (is_peak.ndim - 1), (1, 1)])
        best = SEARCH[ranks.argmax(axis=-1)][..., None]
        for reach in (1 / 20, 1 / 400, 1 / 8000):
            best = best_of((best + reach * SEARCH).clip(-1, 1))
        best = best_of(np.concatenate([best, *(np.full_like(best, end) for end in (-1, 1))], -1))
        return side * angles(best)[..., 0], abs(best[..., 0])

    def _fillet_top(self, side: int) -> Chebyshev:
        """The share of the depth up to which the hob's corner does the cutting."""
        asides, tops = self.width / 2 * np.cos(np.linspace(0, pi, 21)), []
        for aside in asides:
            root, depth = self.root_radius(aside), self.tip_radius(aside) - self.root_radius(aside)
            low, high = 0.02, 0.9
            for _ in range(2):
                shares = np.linspace(low, high, 41)
                last = int(
                    np.append(self._cut(aside, root + depth * shares, side)[1] == 1, False).argmin()
                )
                low, high = shares[max(last - 1, 0)], shares[min(last, 40)]
            tops.append(depth * high)
        return Chebyshev.fit(asides, tops, 6)

    @cached_property
    def _fillet_tops(self) -> dict[int, Chebyshev]:
        return {side: self._fillet_top(side) for side in (1, -1)}

    def _side(self, aside: float, side: int) -> list[Segment]:
        """From the root to the tip, on one side of the space that follows the tooth on +X."""
        root, depth = self.root_radius(aside), self.tip_radius(aside) - self.root_radius(aside)
        fillet = float(np.clip(self._fillet_tops[side](aside), 0.01 * depth, 0.95 * depth))

        def at(heights: Floats) -> Points:
            radii = np.asarray(root + heights)
            return np.asarray(
                radii * np.exp(1j * (pi / self.teeth + self._cut(aside, radii, side)[0]))
            )

        # A fillet leaves the root at a tangent, so equal steps along it rise as squares.
        return [
            Curve(lambda fractions: at(fillet * fractions**2)),
            Curve(lambda fractions: at(fillet + (depth - fillet) * fractions)),
        ]

    def section(self, aside: float) -> Loop:
        """The teeth in one plane."""
        down, up = (
            [each.reversed() for each in reversed(self._side(aside, -1))],
            self._side(aside, 1),
        )
        next_tip = down[0].start * rect(1, 2 * pi / self.teeth)
        ends = (down[-1].end, up[0].start), (up[-1].end, next_tip)
        root, tip = (Arc(start, end, phase(end / start)) for start, end in ends)
        return Loop((*down, root, *up, tip), self.teeth)

    @cached_property
    def thinnest_tip(self) -> float:
        """Of the teeth, anywhere across the width."""
        lands = (
            self.section(aside).segments[-1] for aside in np.linspace(-1, 1, 19) * self.width / 2
        )
        return min(abs(land.start) * land.sweep for land in lands if isinstance(land, Arc))

    def wall(self) -> Wall:
        """In up to three bands, which meet at the throat's edges."""
        middle = self.width / 2

        def band(bottom: float, top: float) -> Band:
            return Band(
                bottom,
                top,
                lambda share: self.section(bottom + (top - bottom) * share - middle),
                tolerance=FLANK_TOLERANCE,
            )

        throat = sqrt(max(self.throat_radius**2 - (self.distance - self.outside_radius) ** 2, 0))
        edges = [middle - throat, middle + throat] if throat < middle - 0.01 else []
        bands = tuple(band(*ends) for ends in pairwise([0, *edges, self.width]))
        return Wall(
            self.section(0),
            False,
            0,
            self.width,
            bands,
            leans=True,
            pitch_radius=self.radius,
            name="wheel",
        )
