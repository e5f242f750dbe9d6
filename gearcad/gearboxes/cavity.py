"""The room that a gearbox's gears need in its housing."""

from dataclasses import dataclass

from gearcad.geometry.outline import Loop
from gearcad.geometry.tangents import Disc, rolled_outline, roller_between

# Of the gap round the wheels on the axis, mm. To give up less would leave a sliver of a face.
SPARE_ROOM = 0.2


@dataclass(frozen=True)
class Cavity:
    """A disc on the axis, and one round each layshaft. Sizes are radii."""

    middle: float
    # Anticlockwise, and evenly spaced.
    layshafts: tuple[complex, ...] = ()
    lobe: float = 0
    pin: float = 0

    @property
    def discs(self) -> list[Disc]:
        return [(0j, self.middle), *((place, self.lobe) for place in self.layshafts)]

    @property
    def radius(self) -> float:
        """Where it is greatest."""
        return max(abs(center) + radius for center, radius in self.discs)

    def lobed_outline(self, hollow: float) -> Loop:
        """It leaves whole any post of that radius which stands clear of the discs."""
        middle, *lobes = self.discs
        rest = roller_between(lobes[0], lobes[1], hollow)
        if rest is None or abs(rest) - hollow < self.middle - SPARE_ROOM:
            return rolled_outline([disc for lobe in lobes for disc in (lobe, middle)], hollow)
        return rolled_outline(lobes, hollow)
