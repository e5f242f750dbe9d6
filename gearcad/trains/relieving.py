"""Gives a train's gears their tip relief, and reports what it does to each mesh."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from math import cos

import numpy as np

from gearcad.assembly.diagram import Plot
from gearcad.gears.accuracy.keys import Relief
from gearcad.gears.accuracy.relief import POSITIONS, relief_for, relieved, transmission_error
from gearcad.gears.mesh import Mesh, Names
from gearcad.gears.strength.load_factors import single_stiffness
from gearcad.gears.tooth import NO_RELIEF
from gearcad.geometry.curves import Floats
from gearcad.making.materials import Substance
from gearcad.trains.gear_set import GearSet
from gearcad.trains.topology import Link
from gearcad.trains.trimming import TeethByName
from gearcad.validation.findings import Finding

# Relief that multiplies the transmission error by more than this draws a warning.
HARMFUL = 2


@dataclass(frozen=True)
class Relieving:
    """Of a set's involute meshes."""

    gear_set: GearSet
    meshes: Mapping[Names, Mesh]

    def _load(self, link: Link) -> float:
        """In N for each mm of the width; 0 if no load and material are given."""
        duty = self.gear_set.duty
        if not (duty and duty.is_loaded):
            return 0
        face = self.gear_set.toothing.shared_face(link.names)
        return (
            duty.force(self.gear_set.topology, link)
            * duty.load.service_factor
            / (face.width - face.groove)
        )

    def _materials(self, link: Link) -> list[Substance]:
        assert self.gear_set.duty
        return [self.gear_set.duty.materials[name] for name in link.names]

    def teeth(self, plain: TeethByName) -> TeethByName:
        """A gear in several meshes is relieved for the heaviest load, and the shortest overlap."""
        teeth = dict(plain)
        for name, gear in self.gear_set.toothing.gears.items():
            links = [link for link in self.gear_set.topology.links if name in link.names]
            keys = gear.relief
            if keys == "auto":
                amount = max(relief_for(self._load(link), self._materials(link)) for link in links)
                keys = Relief.model_construct(amount=amount, length=None)
            if keys:
                ratio = min(self.meshes[link.names].contact_ratio for link in links)
                teeth[name] = relieved(plain[name], keys, ratio)
        return teeth

    @cached_property
    def _errors(self) -> dict[Link, dict[str, Floats]]:
        """Of each mesh that has relief, through a pitch, in micrometres."""
        errors = {}
        for link in self.gear_set.topology.links:
            mesh = self.meshes.get(link.names)
            if (
                not (mesh and (mesh.pinion.relief.amount or mesh.gear.relief.amount))
                or mesh.contact_ratio < 1
            ):
                continue
            width = self.gear_set.toothing.shared_face(link.names).row_width
            own = {"with no load": transmission_error(mesh, width, 0)}
            if load := self._load(link) / cos(mesh.pinion.transverse_angle):
                deflection = load / single_stiffness(mesh, self._materials(link)) / 1000
                pinion, gear = (
                    replace(each, relief=NO_RELIEF) for each in (mesh.pinion, mesh.gear)
                )
                plain = Mesh(pinion, gear, mesh.distance)
                own["under load"] = transmission_error(mesh, width, deflection)
                own["load, no relief"] = transmission_error(plain, width, deflection)
            errors[link] = {name: 1000 * each for name, each in own.items()}
        return errors

    def values(self, names: Names) -> dict[str, float]:
        """Each error of a mesh, from peak to peak."""
        keys = (
            "transmission_error_um",
            "loaded_transmission_error_um",
            "unrelieved_transmission_error_um",
        )
        own = next((each for link, each in self._errors.items() if link.names == names), {})
        return {key: float(np.ptp(each)) for key, each in zip(keys, own.values(), strict=False)}

    def findings(self) -> Iterator[Finding]:
        """A warning of relief that does more harm than good under the load."""
        for link in self._errors:
            _, *loaded = self.values(link.names).values()
            if loaded and loaded[0] > HARMFUL * loaded[1]:
                message = (
                    f"under load, the relief raises the transmission error from {loaded[1]:.3g} "
                    f'to {loaded[0]:.3g} µm; tip_relief = "auto" suits it to the load'
                )
                yield Finding("tip_relief", link.name, "warn", message, loaded[0], loaded[1])

    def plots(self) -> Iterator[Plot]:
        """One for each mesh that has relief."""
        for link, curves in self._errors.items():
            yield Plot(
                f"transmission error of {link.name}, µm",
                curves,
                np.linspace(0, 1, POSITIONS),
                "pitches",
            )
