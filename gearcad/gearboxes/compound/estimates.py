"""Rough figures of compound plans."""

from functools import cached_property
from math import cos, pi

import numpy as np

from gearcad.gearboxes.compound.gearing import ROW_GAP
from gearcad.gearboxes.compound.plans import SpurPlan
from gearcad.gearboxes.estimates import Family
from gearcad.geometry.curves import Floats
from gearcad.trains.strength import UNEVEN_SHARING

# By which a casing is narrower round a lobe, where it has no screws, than round a ring; mm.
SAVED_BY_LOBES = 12


class SpurFamily(Family[SpurPlan]):
    """Its casing's screws stand between the layshafts."""

    _between_rows = ROW_GAP

    def _stages(self) -> tuple[Floats, Floats, Floats]:
        pinions = np.array([plan.pinions for plan in self.plans], float)
        wheels = np.array([[plan.total] for plan in self.plans]) - pinions
        sharing = np.array([[plan.layshafts / UNEVEN_SHARING] for plan in self.plans])
        torques = self._forces(pinions, wheels) * sharing * wheels / 2
        return wheels / pinions, self._mesh_efficiencies(pinions, wheels), torques

    @cached_property
    def _hollows(self) -> Floats:
        """By which the room is smaller at the screws than at the lobes, in modules."""
        return np.array([plan.span * (1 - cos(pi / max(plan.layshafts, 3))) for plan in self.plans])

    def _diameters(self, module: float) -> Floats:
        at_screws = self._ring_diameters((self._radii - self._hollows) * module)
        return np.maximum(at_screws, self._ring_diameters(self._radii * module) - SAVED_BY_LOBES)
