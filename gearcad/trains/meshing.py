"""The way of every parallel-axis train from shifted teeth to checked meshes and a rated set."""

from collections.abc import Callable, Iterator, Mapping
from copy import deepcopy
from dataclasses import dataclass
from functools import partial
from math import radians, tan
from typing import Any

from gearcad.assembly.analysis import Analysis
from gearcad.assembly.assembly import Assembly
from gearcad.assembly.parts import Component
from gearcad.gears import mesh_checks
from gearcad.gears.inspection import gear_tables
from gearcad.gears.mesh import Mesh, Names
from gearcad.gears.rolling import parallel_gaps
from gearcad.gears.wheel import Wheel, wheel_of
from gearcad.trains.arrangement import Arrangement, Mating, Running
from gearcad.trains.diagram import train_diagram
from gearcad.trains.gear_set import GearSet
from gearcad.trains.hands import trapped
from gearcad.trains.strength import strength_values
from gearcad.trains.topology import Span
from gearcad.trains.trimming import TeethByName, made_teeth, meshes_of
from gearcad.validation.grading import Checks, unused_key
from gearcad.validation.report import Finding

COAXIAL_TOLERANCE = 0.005  # modules
# Across a row of helical teeth: if each section stays in contact, and if only their overlap does.
FEW_SECTIONS, MANY_SECTIONS = 3, 23


def _unused_factors(gear_set: GearSet) -> Iterator[Finding]:
    given = gear_set.load.model_fields_set if gear_set.load else set()
    if not gear_set.duty:
        for key in sorted({"service_factor", "sharing_factor"} & given):
            yield unused_key(f"load.{key}", "it is for rating the teeth, which needs a material")
    elif "sharing_factor" in given and max(gear_set.topology.counts.values(), default=1) == 1:
        yield unused_key("load.sharing_factor", "no planets share the load")


def first_values(gear_set: GearSet, checks: Checks) -> dict[str, Any]:
    """The teeth and the motion. Checks whether the mates could mesh at any distance."""
    toothing = gear_set.toothing
    values = {"teeth": dict(gear_set.kinematics.teeth), **deepcopy(gear_set.motion)}
    if toothing.helix_angle:
        # The two halves of a herringbone push against each other.
        share = 0.0 if toothing.face.turns_back else abs(tan(radians(toothing.helix_angle)))
        values["thrust_ratio"] = share
        if forces := values.get("tangential_forces_n"):
            values["axial_forces_n"] = {name: share * each for name, each in forces.items()}
    checks.passes(*_unused_factors(gear_set))
    teeth = toothing.teeth
    for link in gear_set.topology.links:
        checks.passes(*mesh_checks.compatibility(link.names, teeth[link.first], teeth[link.second]))
    return values


@dataclass(frozen=True)
class Meshing:
    """A set's gears as they are made. It has no meshes if one of them cannot exist."""

    gear_set: GearSet
    teeth: TeethByName
    wheels: dict[str, Wheel]
    meshes: dict[Names, Mesh]

    @property
    def components(self) -> list[Component]:
        """Each gear as a part by itself."""
        return [wheel.component for wheel in self.wheels.values() if wheel.component]

    def mesh_values(self) -> dict[str, dict[str, Any]]:
        """The report's figures of each mesh."""
        width = self.gear_set.toothing.face.row_width
        return {"/".join(names): mesh.values(width) for names, mesh in self.meshes.items()}

    def _mating(self, names: Names, mesh: Mesh) -> Mating:
        in_a_row = FEW_SECTIONS if mesh.contact_ratio >= 1 else MANY_SECTIONS
        sections = self.gear_set.toothing.face.sections(in_a_row) if mesh.pinion.twist else 1
        return Mating(names, partial(parallel_gaps, names, sections), mesh.backlash)

    def analysis(
        self,
        arrangement: Arrangement,
        values: dict[str, Any],
        checks: Checks,
        equip: Callable[[Assembly], Assembly] = lambda assembly: assembly,
    ) -> Analysis:
        """Sets the arranged gears in motion, has `equip` add to them, and rates a sound set."""
        gear_set = self.gear_set
        running = Running(gear_set, arrangement)
        assembly = equip(running.assembly([self._mating(*each) for each in self.meshes.items()]))
        if gear_set.duty and not checks.failures:
            width = gear_set.toothing.face.width - gear_set.toothing.face.groove
            values = values | strength_values(
                gear_set.topology, self.meshes, gear_set.duty, width, checks
            )
        diagram = partial(train_diagram, running, assembly, self.meshes)
        return Analysis(
            checks.findings, values, assembly, gear_tables(values.get("gears", {})), diagram
        )

    def gear_values(self) -> dict[str, Any]:
        """The report's `gears`, once there are any."""
        figures = {name: wheel.figures for name, wheel in self.wheels.items()}
        return {"gears": figures} if figures else {}

    def unmeshed(self, values: dict[str, Any], checks: Checks) -> Analysis:
        """The analysis of a set that cannot be put together."""
        return self.analysis(Arrangement(self.components), values, checks)


def meshed(
    gear_set: GearSet, teeth: TeethByName, distances: Mapping[Span, float], checks: Checks
) -> Meshing:
    """Trims and makes the gears, and checks the meshes by formula."""
    toothing = gear_set.toothing
    topology = gear_set.topology
    written = meshes_of(topology, teeth, distances)
    if not all(checks.passes(*mesh_checks.reach(*each)) for each in written.items()):
        return Meshing(gear_set, teeth, {}, {})
    teeth = made_teeth(gear_set, teeth, distances, checks)
    wheels = {name: wheel_of(toothing.gears[name], tooth, checks) for name, tooth in teeth.items()}
    if not all(wheel.can_mesh for wheel in wheels.values()):
        return Meshing(gear_set, teeth, wheels, {})
    meshes = meshes_of(topology, teeth, distances)
    for names, mesh in meshes.items():
        checks.passes(*mesh_checks.meshing(names, mesh, toothing.face.row_width))
    if toothing.face.turns_back:
        checks.passes(*trapped(topology, meshes))
    return Meshing(gear_set, teeth, wheels, meshes)
