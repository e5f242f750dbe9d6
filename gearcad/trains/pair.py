"""The kind `pair`: a pinion in mesh with an external gear or a ring."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from math import degrees
from typing import Annotated, Literal

from pydantic import Field

from gearcad.assembly.draft import Analysis
from gearcad.gears.cycloidal import add_cycloidal_pair
from gearcad.gears.mesh import Mesh, interference_limits, mate_angle, zero_backlash_distance
from gearcad.gears.mesh_checks import reach
from gearcad.gears.models import Gear
from gearcad.gears.remedies import DIRECTLY_MENDED, standard_teeth, tooth_candidates
from gearcad.gears.shifts import shifted_for, without_undercut
from gearcad.gears.tooth import Tooth
from gearcad.geometry.roots import root_between
from gearcad.inputs.fields import Model, Number, Speed
from gearcad.trains.meshed import Names, OneDistance, TeethByName
from gearcad.trains.topology import FRAME, GearNode, Link, Topology
from gearcad.validation.errors import InputError
from gearcad.validation.fixes import FixCandidates
from gearcad.validation.report import Finding, Placement


class PairSpeeds(Model):
    pinion: Speed | None = None
    """rpm, anticlockwise positive."""
    gear: Speed | None = None
    """rpm, in place of the pinion's."""


class Pair(OneDistance):
    """Two gears in mesh, external or internal."""

    kind: Literal["pair"] = "pair"
    pinion: Gear
    gear: Gear
    speeds: PairSpeeds | None = None
    contact_ratio: Annotated[Number, Field(ge=1, le=4)] | None = None
    """Finds the addendum that gives it."""

    profile: Literal["involute", "cycloidal"] = "involute"
    """involute, or cycloidal as in clocks."""

    _USUAL_ROLES = ("pinion", "gear")

    @property
    def _topology(self) -> Topology:
        axes = {"pinion": FRAME, "gear": "gear"}
        wheels = {
            name: GearNode(name, axes[name], gear.internal, self._transverse_module(gear))
            for name, gear in self._gears().items()
        }
        link = Link("pinion", "gear", 1 if self.gear.internal else -1)
        return Topology(wheels, [link], axes, {"gear": FRAME})

    @property
    def _speeds(self) -> Mapping[str, float]:
        return self.speeds.model_dump(exclude_none=True) if self.speeds else {}

    def _may_trim(self, gear: Gear) -> bool:
        return not self.contact_ratio and super()._may_trim(gear)

    def _gears(self) -> dict[str, Gear]:
        return {"pinion": self.pinion, "gear": self.gear}

    def _check_combination(self) -> None:
        if self.pinion.internal:
            raise InputError("pinion.internal should be false: only the gear can be a ring")
        if self.speeds and (self.speeds.pinion is None) == (self.speeds.gear is None):
            raise InputError("speeds should have exactly one of pinion and gear")
        if self.contact_ratio and (self.addendum or self.pinion.addendum or self.gear.addendum):
            raise InputError("give contact_ratio or addendum, not both")
        if self.profile == "cycloidal":
            self._check_cycloidal()
        super()._check_combination()

    def _check_cycloidal(self) -> None:
        keys = [
            key
            for key in ("shift", "helix_angle", "contact_ratio", "material")
            if getattr(self, key)
        ]
        keys += ["pressure_angle"] if "pressure_angle" in self.model_fields_set else []
        own = "shift", "internal", "pressure_angle", "material", "span_teeth", "pin_diameter"
        keys += [
            f"{name}.{key}"
            for name, gear in self._gears().items()
            for key in own
            if getattr(gear, key)
        ]
        if keys:
            raise InputError(f'{keys[0]} does not apply with profile = "cycloidal"')

    def _analyse(self) -> Analysis:
        if self.profile == "involute":
            return super()._analyse()
        analysis = self._begun()
        if not analysis.failures:
            add_cycloidal_pair(analysis, self)
        return analysis

    def _shifted(self, teeth: TeethByName) -> tuple[TeethByName, float]:
        pinion, gear = teeth["pinion"], teeth["gear"]
        free = self._is_free("pinion"), self._is_free("gear")
        if self.center_distance:
            pinion, gear = shifted_for(pinion, gear, free, self.center_distance)
        else:
            if free[0]:
                pinion = without_undercut(pinion)
            if free[1]:
                # A ring gives way by as much as its pinion grew.
                gear = (
                    without_undercut(gear) if gear.sign > 0 else replace(gear, shift=-pinion.shift)
                )
        mesh = Mesh(pinion, gear, self.center_distance or zero_backlash_distance(pinion, gear))
        if self.contact_ratio and not reach(("pinion", "gear"), mesh):
            mesh = self._lengthened(mesh, self.contact_ratio)
        return {"pinion": mesh.pinion, "gear": mesh.gear}, mesh.distance

    def _lengthened(self, mesh: Mesh, contact_ratio: float) -> Mesh:
        """The mesh whose teeth reach this ratio. Roots that were left out keep their clearance."""

        def tooth(written: Tooth, gear: Gear, addendum: float) -> Tooth:
            is_given = gear.dedendum or "dedendum" in self.model_fields_set
            dedendum = (
                written.dedendum if is_given else addendum + written.dedendum - written.addendum
            )
            return replace(written, addendum=addendum, dedendum=dedendum)

        def at(addendum: float) -> Mesh:
            pinion, gear = (
                tooth(mesh.pinion, self.pinion, addendum),
                tooth(mesh.gear, self.gear, addendum),
            )
            return Mesh(pinion, gear, mesh.distance)

        return at(root_between(lambda each: at(each).nominal_contact_ratio - contact_ratio, 0.1, 3))

    def _arrange(self, analysis: Analysis, meshes: dict[Names, Mesh]) -> None:
        mesh = meshes["pinion", "gear"]
        angle = degrees(mate_angle(mesh.pinion, mesh.gear, 0, 0))
        analysis.assembly = [Placement("pinion"), Placement("gear", x=mesh.distance, angle=angle)]
        analysis.values |= {"ratio": mesh.gear.teeth / mesh.pinion.teeth} | mesh.values(
            self._face.row_width
        )
        analysis.values |= interference_limits(*self._written_teeth().values())
        if self.speeds:
            analysis.values |= mesh.velocities(analysis.values["speeds_rpm"]["pinion"])

    def _fix_candidates(self, failure: Finding) -> Iterator[FixCandidates]:
        if failure.id not in DIRECTLY_MENDED:
            yield from self._distance_candidates()
        if self.contact_ratio and failure.id not in DIRECTLY_MENDED:
            tenths = range(int(10 * self.contact_ratio), 10, -1)
            yield [*({"contact_ratio": tenth / 10} for tenth in tenths), {"contact_ratio": None}]
        if failure.id == "ring_teeth":
            yield ({"gear.teeth": (self.pinion.teeth or 0) + more} for more in range(1, 30))
        yield from tooth_candidates(self, failure)

    def _fallback_designs(self) -> FixCandidates:
        for least in (0, 18):
            pinion = max(self.pinion.teeth or 0, least)
            gear = max(self.gear.teeth or 0, pinion + 16 if self.gear.internal else least)
            counts = {"pinion.teeth": pinion, "gear.teeth": gear}
            yield standard_teeth(self) | {"center_distance": None} | counts
        yield standard_teeth(self) | {"center_distance": None, "pinion.teeth": 20, "gear.teeth": 60}
