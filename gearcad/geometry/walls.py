"""The walls of a body: upright, or in bands whose section changes with height."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache, cached_property

import numpy as np

from gearcad.geometry import tolerances
from gearcad.geometry.curves import Floats, Points, as_points, as_xyz
from gearcad.geometry.cuts import Patch
from gearcad.geometry.outline import Boundary, Circle, Loop

# Takes points of a section, and the share of the band at which it lies, to x, y and z.
Lift = Callable[[Points, float], Floats]


@dataclass(frozen=True, eq=False)
class Band:
    """`section` gives the loop at a share of the way up. Its segments keep their order from one
    end of a wall to the other, though one may shrink to a point.
    """

    bottom: float
    top: float
    section: Callable[[float], Loop]
    # For sections that are not level. A wall of such bands begins and ends in circles.
    lift: Lift | None = None
    tolerance: float = tolerances.STEP
    # Whether all of it lies on one cone about Z.
    is_conical: bool = False
    # Each segment's surface, if that can be had at once and not only section by section.
    patches: Callable[[int], Patch] | None = None

    @staticmethod
    def screwed(loop: Loop, heights: tuple[float, float], angles: tuple[float, float]) -> "Band":
        """A loop that turns evenly as it rises, from one angle to the other in radians."""

        def turns(shares: Floats) -> Points:
            return np.asarray(np.exp(1j * (angles[0] + (angles[1] - angles[0]) * shares)))

        def patch(index: int) -> Patch:
            return lambda along, shares: as_xyz(
                loop.segments[index].at(along)[:, None] * turns(shares),
                heights[0] + (heights[1] - heights[0]) * shares,
            )

        return Band(
            *heights, lambda share: loop.turned(complex(turns(np.array(share)))), patches=patch
        )

    @cached_property
    def at(self) -> Callable[[float], Loop]:
        return cache(self.section)

    def patch(self, index: int) -> Patch:
        """The surface that one segment sweeps."""

        def at(along: Floats, shares: Floats) -> Floats:
            sections = [self.at(share).segments[index].at(along) for share in shares.tolist()]
            if self.lift:
                return np.stack(list(map(self.lift, sections, shares.tolist())), axis=1)
            return as_xyz(np.array(sections).T, self.bottom + (self.top - self.bottom) * shares)

        return self.patches(index) if self.patches else at

    def with_patches(
        self,
        moved: Callable[[Floats], Floats] = lambda points: points,
        shares_for: Callable[[Floats], Floats] = lambda shares: shares,
    ) -> "Band":
        """With its own patches moved, or taken at other shares."""
        if not (patches := self.patches):
            return self

        def changed(index: int) -> Patch:
            return lambda along, shares: moved(patches(index)(along, shares_for(shares)))

        return replace(self, patches=changed)

    def part(self, low: float, high: float) -> "Band":
        """The band between two shares."""
        height = self.top - self.bottom
        return replace(
            self.with_patches(shares_for=lambda shares: low + (high - low) * shares),
            bottom=self.bottom + height * low,
            top=self.top if high == 1 else self.bottom + height * high,
            section=lambda share: self.at(low + (high - low) * share),
        )

    def mapped(self, change: Callable[[Loop], Loop]) -> "Band":
        """With every section changed alike."""
        return replace(self, section=lambda share: change(self.at(share)), patches=None)


@dataclass(frozen=True, eq=False)
class Wall:
    """With no bands, it is `boundary` all the way up."""

    boundary: Boundary
    is_hole: bool
    bottom: float
    top: float
    bands: tuple[Band, ...] = ()
    # Whether the bands are more than chamfers on `boundary`.
    leans: bool = False
    # Of a toothed wall.
    pitch_radius: float | None = None
    # By which a contact finds the wall that it runs on.
    name: str = ""
    # Of teeth on a cone: what the core and the teeth each sweep about Z, as radius + i height.
    meridians: tuple[Points, ...] = ()
    # Of a hub that is wide enough for its rim to cross that of the teeth on which it stands.
    overhangs: bool = False
    # Of a sector: the teeth that it has, and those of the whole gear.
    sector: tuple[int, int] | None = None
    # For a drawing: what a hole is tapped for, or takes.
    thread: str = ""

    @property
    def banded(self) -> tuple[Band, ...]:
        loop = self.boundary.as_loop()
        return self.bands or (Band(self.bottom, self.top, lambda _: loop),)

    def section(self, z: float) -> Loop:
        """At a height, for a wall whose sections are level. Mere chamfers are left out."""
        if not self.leans:
            return self.boundary.as_loop()
        band = next((band for band in self.bands if z <= band.top), self.bands[-1])
        return band.at((z - band.bottom) / (band.top - band.bottom))

    def twist_at(self, z: float) -> float:
        """Of teeth that lean; radians for each mm."""
        low, high = (self.section(z + step).segments[0].start for step in (0, tolerances.MOTION))
        return float(np.angle(high / low)) / tolerances.MOTION

    def twist_in(self, band: Band) -> float:
        """In the middle of one of its bands; degrees for each mm."""
        return round(float(np.degrees(self.twist_at((band.bottom + band.top) / 2))), 4)

    def rim(self, z: float) -> Boundary:
        """At the bottom or at the top."""
        if not self.bands:
            return self.boundary
        band, share = (self.bands[0], 0) if z == self.bottom else (self.bands[-1], 1)
        if not band.lift:
            return band.at(share)
        x, y, _ = band.lift(np.array(band.at(share).segments[-1].start), share)
        return Circle(float(np.hypot(x, y)))

    def between(self, low: float, high: float) -> "Wall":
        """As much of it as lies between two heights. Its sections are level."""

        def clipped(band: Band) -> Band:
            bottom = max(low, band.bottom)
            top = min(high, band.top)
            shares = ((z - band.bottom) / (band.top - band.bottom) for z in (bottom, top))
            return replace(band.part(*shares), bottom=bottom, top=top)

        bands = tuple(clipped(band) for band in self.bands if band.bottom < high and low < band.top)
        return replace(self, bottom=max(low, self.bottom), top=min(high, self.top), bands=bands)

    def raised(self, by: float) -> "Wall":
        """Moved along Z."""

        def moved(z: float) -> float:
            return round(z + by, 9)

        def raise_band(band: Band) -> Band:
            rise = np.array([0, 0, by])
            band = band.with_patches(lambda points: points + rise)
            if lift := band.lift:
                return replace(band, lift=lambda points, share: lift(points, share) + rise)
            return replace(band, bottom=moved(band.bottom), top=moved(band.top))

        return replace(
            self,
            bottom=moved(self.bottom),
            top=moved(self.top),
            bands=tuple(map(raise_band, self.bands)),
            meridians=tuple(each + 1j * by for each in self.meridians),
        )

    def turned(self, angle: float) -> "Wall":
        """About Z, in radians."""
        if not angle:
            return self
        turn = complex(np.exp(1j * angle))

        def turn_band(band: Band) -> Band:
            patched = band.with_patches(lambda rows: as_xyz(as_points(rows) * turn, rows[..., 2]))
            return replace(patched, section=lambda share: band.at(share).turned(turn))

        bands = tuple(map(turn_band, self.bands))
        return replace(self, boundary=self.boundary.turned(turn), bands=bands)

    def flipped(self) -> "Wall":
        """Reflected in z = 0."""

        def flip(band: Band) -> Band:
            patched = band.with_patches(lambda rows: rows * [1, 1, -1], lambda shares: 1 - shares)
            return replace(
                patched,
                bottom=-band.top,
                top=-band.bottom,
                section=lambda share: band.at(1 - share),
            )

        bands = tuple(map(flip, reversed(self.bands)))
        return replace(self, bottom=-self.top, top=-self.bottom, bands=bands)
