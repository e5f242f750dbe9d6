"""The kind `planetary`: a sun, identical planets and a ring."""

from cmath import rect
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import pairwise
from math import degrees, floor, pi, sin
from typing import Annotated, Literal

from pydantic import Field

from gearcad.assembly.draft import Analysis
from gearcad.gears.mesh import Mesh, mate_angle, reference_distance, zero_backlash_distance
from gearcad.gears.models import LEAST_TEETH, MOST_SHIFT, MOST_TEETH, Gear
from gearcad.gears.remedies import DIRECTLY_MENDED, standard_teeth, tooth_candidates
from gearcad.gears.shifts import shifted_for, without_undercut
from gearcad.geometry.roots import root_between
from gearcad.hardware.carrier import Carrier, add_carrier
from gearcad.inputs.fields import Count, Model, Speed
from gearcad.making.remedies import feature_candidates
from gearcad.trains.meshed import COAXIAL_TOLERANCE, Names, OneDistance, TeethByName
from gearcad.trains.topology import FRAME, GearNode, Link, Topology
from gearcad.validation.errors import InputError
from gearcad.validation.fixes import FixCandidates, around
from gearcad.validation.grading import at_least
from gearcad.validation.report import Finding, Fix, Placement

CLOSE_PLANETS = 0.25  # modules


class PlanetarySpeeds(Model):
    sun: Speed | None = None
    """rpm, anticlockwise positive; give any two members."""
    planet: Speed | None = None
    ring: Speed | None = None
    carrier: Speed | None = None


class Planetary(OneDistance):
    """A simple planetary set."""

    kind: Literal["planetary"] = "planetary"
    planets: Annotated[Count, Field(ge=1, le=100)] = 3
    """Number of planets; 3 by default."""
    spacing: Literal["equal", "nearest"] = "equal"
    """Either "equal", or "nearest": the closest angles at which the planets mesh."""
    sun: Gear = Gear()
    planet: Gear = Gear()
    ring: Gear = Gear()
    speeds: PlanetarySpeeds | None = None
    carrier: Carrier | None = None

    _USUAL_ROLES = ("sun", "carrier", "ring")

    @property
    def _topology(self) -> Topology:
        axes = {"sun": FRAME, "planet": "planet", "ring": FRAME, "carrier": FRAME}
        wheels = {
            name: GearNode(name, axes[name], gear.internal, self._transverse_module(gear))
            for name, gear in self._gears().items()
        }
        links = [Link("sun", "planet", -1), Link("planet", "ring", 1)]
        return Topology(wheels, links, axes, {"planet": "carrier"}, {"planet": self.planets})

    @property
    def _speeds(self) -> Mapping[str, float]:
        return self.speeds.model_dump(exclude_none=True) if self.speeds else {}

    def _counts(self) -> dict[str, int]:
        """The tooth counts; one that is left out follows from ring = sun + 2 planet."""
        sun, planet, ring = self.sun.teeth, self.planet.teeth, self.ring.teeth
        if sun and planet:
            ring = ring or sun + 2 * planet
        elif sun and ring:
            planet = (ring - sun) // 2
        elif planet and ring:
            sun = ring - 2 * planet
        else:
            raise InputError("give at least two of sun.teeth, planet.teeth and ring.teeth")
        return {"sun": sun, "planet": planet, "ring": ring}

    def _gears(self) -> dict[str, Gear]:
        return {
            name: getattr(self, name).model_copy(
                update={"teeth": count, "internal": name == "ring"}
            )
            for name, count in self._counts().items()
        }

    def _check_combination(self) -> None:
        for name, count in self._counts().items():
            if not LEAST_TEETH <= count <= MOST_TEETH:
                raise InputError(
                    f"{name}.teeth comes to {count} from ring = sun + 2 planet; "
                    f"it should be from {LEAST_TEETH} to {MOST_TEETH}"
                )
            gear = getattr(self, name)
            if "internal" in gear.model_fields_set and gear.internal != (name == "ring"):
                raise InputError(f"{name}.internal: the ring, and only the ring, is internal")
        if self.carrier and not isinstance(self.planet.bore, float):
            raise InputError("planet.bore should be a plain diameter, for the carrier's pins")
        if self.speeds and len(self._speeds) != 2:
            raise InputError("speeds should have exactly two of sun, planet, ring and carrier")
        super()._check_combination()

    def _shifted(self, teeth: TeethByName) -> tuple[TeethByName, float]:
        sun, planet, ring = teeth.values()
        free_sun, free_planet, free_ring = map(self._is_free, teeth)
        distance = self.center_distance or self._natural_distance(teeth)
        if free_planet and not free_ring:
            planet, ring = shifted_for(planet, ring, (True, False), distance)
            free_planet = False
        sun, planet = shifted_for(sun, planet, (free_sun, free_planet), distance)
        planet, ring = shifted_for(planet, ring, (False, free_ring), distance)
        return {"sun": sun, "planet": planet, "ring": ring}, distance

    def _natural_distance(self, teeth: TeethByName) -> float:
        """The centre distance that the given shifts call for, or else the least that will do."""
        sun, planet, ring = (
            without_undercut(tooth) if self._is_free(name) else tooth
            for name, tooth in teeth.items()
        )
        free_sun, free_planet, free_ring = map(self._is_free, teeth)
        if free_ring:
            least = reference_distance(planet, ring) if free_sun or free_planet else 0
            return max(zero_backlash_distance(sun, planet), least)
        if free_sun:
            return zero_backlash_distance(planet, ring)
        if free_planet:

            def disagreement(shift: float) -> float:
                trial = replace(planet, shift=shift)
                return zero_backlash_distance(sun, trial) - zero_backlash_distance(trial, ring)

            planet = replace(planet, shift=root_between(disagreement, -MOST_SHIFT, MOST_SHIFT))
        return (zero_backlash_distance(sun, planet) + zero_backlash_distance(planet, ring)) / 2

    def _centers_agree(self, analysis: Analysis, teeth: TeethByName) -> bool:
        sun, planet, ring = teeth.values()
        inner, outer = zero_backlash_distance(sun, planet), zero_backlash_distance(planet, ring)
        error, limit = abs(inner - outer), COAXIAL_TOLERANCE * sun.module
        if error <= limit:
            message = f"sun and ring agree on planets {inner:.6g} mm from the axis"
            return analysis.passes(Finding("coaxial", "planet", "pass", message, error, limit))
        message = (
            f"the sun needs the planets {inner:.6g} mm from the axis, "
            f"but the ring needs them at {outer:.6g} mm"
        )
        return analysis.passes(Finding("coaxial", "planet", "fail", message, error, limit))

    def _arrange(self, analysis: Analysis, meshes: dict[Names, Mesh]) -> None:
        inner, outer = meshes.values()
        sun, planet, ring = inner.pinion, inner.gear, outer.gear
        # A planet meshes with both sun and ring only at one of this many stations.
        stations = sun.teeth + ring.teeth
        directions = [
            2 * pi * floor(index * stations / self.planets + 0.5) / stations
            for index in range(self.planets)
        ]
        ring_angle = mate_angle(planet, ring, mate_angle(sun, planet, 0, 0), pi)
        analysis.assembly = [Placement("sun"), Placement("ring", angle=degrees(ring_angle))]
        for direction in directions:
            center, angle = rect(inner.distance, direction), mate_angle(sun, planet, 0, direction)
            analysis.assembly.append(
                Placement("planet", center.real, center.imag, angle=degrees(angle))
            )
        analysis.passes(self._spacing(sun.teeth, ring.teeth))
        if self.planets > 1:
            analysis.passes(_neighbours(inner, directions))
        if self.carrier and "planet" in analysis.bodies and not analysis.failures:
            centers = [rect(inner.distance, direction) for direction in directions]
            add_carrier(
                analysis,
                self.carrier,
                self.planet,
                planet,
                centers,
                self.width,
                self._allowances.hole_allowance,
            )
        analysis.values |= {
            "center_distance": inner.distance,
            "planet_angles": [degrees(direction) for direction in directions],
            "meshes": {
                "/".join(names): mesh.values(self._face.row_width) for names, mesh in meshes.items()
            },
        }

    def _spacing(self, sun: int, ring: int) -> Finding:
        left_over = (sun + ring) % self.planets
        status: Literal["pass", "warn", "fail"] = "pass"
        message = f"{self.planets} planets mesh when equally spaced"
        if left_over and self.spacing == "equal":
            status = "fail"
            message = (
                f"{self.planets} planets cannot be equally spaced: "
                f"({sun} + {ring}) / {self.planets} is not a whole number"
            )
        elif left_over:
            status = "warn"
            message = "the planets sit at the nearest angles that mesh, slightly out of balance"
        return Finding("planet_spacing", "planet", status, message, left_over, 0)

    def _with_counts(self, sun: int, planet: int) -> Fix:
        """Sets those of the regular counts that the design gives and that would change."""
        counts = {"sun": sun, "planet": planet, "ring": sun + 2 * planet}
        return {
            f"{name}.teeth": count
            for name, count in counts.items()
            if getattr(self, name).teeth not in (None, count)
        }

    def _fix_candidates(self, failure: Finding) -> Iterator[FixCandidates]:
        if failure.subject == "carrier" and self.carrier:
            yield [{"carrier.clearance": None, "carrier.gap": None}]
            yield from feature_candidates(self.carrier, "carrier.", failure.id)
            return
        if failure.id in DIRECTLY_MENDED:
            yield from tooth_candidates(self, failure)
            return
        sun, planet, _ = self._counts().values()
        if failure.id in ("planet_spacing", "planet_clearance"):
            nearest: Fix = {"spacing": "nearest"}
            if failure.id == "planet_spacing":
                yield [nearest]
                yield [{"planets": self.planets + 1}]
            fewer = range(self.planets - 1, 0, -1)
            yield (spacing | {"planets": count} for count in fewer for spacing in ({}, nearest))
        else:
            yield from self._distance_candidates()
            yield [self._with_counts(sun, planet)]
        yield (self._with_counts(count, planet) for count in around(sun, 12))
        yield (self._with_counts(sun, count) for count in around(planet, 12))
        yield from tooth_candidates(self, failure)

    def _fallback_designs(self) -> FixCandidates:
        plain = standard_teeth(self) | {
            "center_distance": None,
            "spacing": "nearest",
            "carrier": None,
        }
        sun, planet, _ = self._counts().values()
        for counts in ((max(sun, 18), max(planet, 18)), (18, 18)):
            for planets in (self.planets, 3, 2):
                yield plain | self._with_counts(*counts) | {"planets": planets}


def _neighbours(inner: Mesh, directions: list[float]) -> Finding:
    closest = min(after - before for before, after in pairwise([*directions, 2 * pi]))
    gap = 2 * (inner.distance * sin(closest / 2) - inner.gear.tip_radius)
    return at_least(
        "planet_clearance",
        "planet",
        gap,
        f"the gap between neighbouring planets is {gap:.3g} mm",
        fail=(1e-9, "they hit each other"),
        warn=(CLOSE_PLANETS * inner.gear.module, "a small error will make them touch"),
    )
