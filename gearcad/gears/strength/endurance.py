"""What a root and a flank bear in their service: metals by ISO 6336, plastics by VDI 2736-2."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import log, prod, sqrt

import numpy as np

from gearcad.gears.strength.load_factors import SURFACE_HARDENED
from gearcad.gears.strength.service import Service
from gearcad.making.materials import Substance

Curve = Sequence[tuple[float, float]]
# Life factors against load cycles, to be joined by straight lines on logarithmic scales.
USUAL_FLANK = (1e5, 1.6), (5e7, 1), (1e10, 0.85)
BRITTLE_FLANK = (1e5, 1.3), (2e6, 1), (1e10, 0.85)
TOUGH_ROOT = (1e4, 2.5), (3e6, 1), (1e10, 0.85)
HARD_ROOT = (1e3, 2.5), (3e6, 1), (1e10, 0.85)
BRITTLE_ROOT = (1e3, 1.6), (3e6, 1), (1e10, 0.85)
BRITTLE = "nitrided", "nitrided_alloy", "grey_iron", "nodular_iron"
# Rz in micrometres: of a flank that is ground or shaved, and of a root as it is cut.
USUAL_ROUGHNESS, ROOT_ROUGHNESS = 6, 20
# The thickness of the layer that slips at a notch, mm.
HARD_SLIP, SOFT_SLIP = 0.003, 0.0281
# Each with the most that its teeth should run at, °C.
RATED_PLASTICS = {"acetal": 80, "nylon": 100}
# Of their curves: the load cycles that they cover, the usual air in °C, and a flank's least safety.
FEWEST_CYCLES, MOST_CYCLES, USUAL_AIR, FLANK_SAFETY = 1e5, 1e8, 20, 1.4


def _life_factor(curve: Curve, cycles: float) -> float:
    return float(np.exp(np.interp(log(cycles), *np.log(curve).T)))


def is_ferrous(material: Substance) -> bool:
    """Whether ISO 6336 has curves for it."""
    return bool(material.treatment) or material.name == "steel"


def film_factors(
    service: Service, softer: float, velocity: float, radius: float
) -> dict[str, float]:
    """Z_L, Z_v and Z_R. `softer` is the lower contact limit, and `radius` the flanks' relative."""
    if not service.viscosity_cst:
        return {}
    strength = min(max(softer, 850), 1200)
    oil = strength / 4375 + 0.6357
    roughness = (service.roughness_um or USUAL_ROUGHNESS) * (10 / radius) ** (1 / 3)
    return {
        "lubricant_factor": oil + 4 * (1 - oil) / (1.2 + 134 / service.viscosity_cst) ** 2,
        "velocity_factor": oil + 0.02 + 2 * (0.98 - oil) / sqrt(0.8 + 32 / max(velocity, 1e-3)),
        "roughness_factor": (3 / roughness) ** (0.32 - 0.0002 * strength),
    }


@dataclass(frozen=True)
class Endurance:
    """Of one gear. `cycles` is None if no life is given."""

    material: Substance
    cycles: float | None
    module: float
    # q_s, of its root.
    notch: float
    service: Service

    def _root_factors(self) -> dict[str, float]:
        treatment = self.material.treatment
        if not treatment:
            return {}
        is_hard = treatment in SURFACE_HARDENED
        slip = HARD_SLIP if is_hard else SOFT_SLIP
        roughness = self.service.root_roughness_um or ROOT_ROUGHNESS
        if treatment in BRITTLE:
            surface = 4.299 - 3.259 * (roughness + 1) ** 0.0058
        elif treatment in ("normalised", "cast_steel"):
            surface = 5.306 - 4.203 * (roughness + 1) ** 0.01
        else:
            surface = 1.674 - 0.529 * (roughness + 1) ** 0.1
        size, least = (
            (1.05 - 0.01 * self.module, 0.8) if is_hard else (1.03 - 0.006 * self.module, 0.85)
        )
        if treatment == "grey_iron":
            size, least = 1.075 - 0.015 * self.module, 0.7
        return {
            "notch_factor": (1 + sqrt(slip * (1 + 2 * self.notch) / 5)) / (1 + sqrt(1.2 * slip)),
            "root_surface_factor": surface,
            "size_factor": min(max(size, least), 1),
        }

    def values(self, film: float) -> dict[str, float]:
        """The allowed stresses, and their factors. `film` is the product of the oil's."""
        material = self.material
        root = self._root_factors()
        flank = {}
        if self.cycles and is_ferrous(material):
            is_brittle = material.treatment in BRITTLE
            tough = HARD_ROOT if material.treatment in SURFACE_HARDENED else TOUGH_ROOT
            root["bending_life_factor"] = _life_factor(
                BRITTLE_ROOT if is_brittle else tough, self.cycles
            )
            flank["contact_life_factor"] = _life_factor(
                BRITTLE_FLANK if is_brittle else USUAL_FLANK, self.cycles
            )
        life = {"load_cycles": self.cycles} if self.cycles and flank else {}
        allowed = {
            "allowed_bending_mpa": material.bending_mpa * prod(root.values()),
            "allowed_contact_mpa": material.contact_mpa * prod(flank.values()) * film,
        }
        return life | root | flank | allowed


def plastic_limits(
    name: str, cycles: float | None, root_heat: float, flank_heat: float
) -> dict[str, float]:
    """Of acetal or nylon, at the temperatures of its root and its flank in °C."""
    count = min(max(cycles or MOST_CYCLES, FEWEST_CYCLES), MOST_CYCLES)
    root, flank = (max(each, USUAL_AIR) for each in (root_heat, flank_heat))
    if name == "acetal":
        bending = 26 - 0.0025 * root**2 + 400 * count**-0.2
    else:
        bending = 30 - 0.22 * root + (4600 - 900 * root**0.3) * count ** (-1 / 3)
    contact = 20 - 0.0003 * flank**2 + (950 - 0.017 * flank**2) * count**-0.21
    return ({"load_cycles": cycles} if cycles else {}) | {
        "root_temperature_c": root_heat,
        "flank_temperature_c": flank_heat,
        "allowed_bending_mpa": max(bending, 0.1),
        "allowed_contact_mpa": max(contact, 0.1) / FLANK_SAFETY,
    }
