"""Rough figures of planetary plans."""

import numpy as np

from gearcad.gearboxes.epicyclic.gearing import stage_efficiency
from gearcad.gearboxes.epicyclic.plans import PlanetPlan
from gearcad.gearboxes.estimates import Family
from gearcad.gears.strength.rating import REVERSED_BENDING
from gearcad.geometry.curves import Floats
from gearcad.trains.strength import UNEVEN_SHARING

# Roughly what a carrier adds to the length, mm.
CARRIER = 7
# Fitted to the full rating, which gives a stage at least this much more.
BONUS = 1.03


class PlanetFamily(Family[PlanetPlan]):
    """Each stage is as strong as the mesh of its sun."""

    _between_rows = CARRIER

    def _stages(self) -> tuple[Floats, Floats, Floats]:
        planets = np.array([[plan.teeth[row.gear] for row in plan.rows] for plan in self.plans])
        rings = np.array([[plan.teeth["ring"]] for plan in self.plans])
        suns = rings - 2 * planets
        sharing = np.array([plan.planets for plan in self.plans]) / UNEVEN_SHARING
        pinions, wheels = np.minimum(suns, planets), np.maximum(suns, planets)
        forces = self._forces(pinions, wheels, REVERSED_BENDING)
        meshes = (self._mesh_efficiencies(planets, mates) for mates in (suns, -rings))
        efficiencies = stage_efficiency(rings / suns, *meshes)
        return 1 + rings / suns, efficiencies, BONUS * forces * sharing * (suns + planets)

    def _diameters(self, module: float) -> Floats:
        return self._ring_diameters(self._radii * module)
