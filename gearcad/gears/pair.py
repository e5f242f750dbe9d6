"""The kind `pair`: a pinion in mesh with an external gear or a ring."""

from collections.abc import Iterator
from dataclasses import replace
from math import degrees
from typing import Literal

from gearcad.errors import InputError
from gearcad.fields import Model, Speed
from gearcad.gears.mesh import Mesh, interference_limits, mate_angle, tight_distance
from gearcad.gears.meshed import Meshed, Names, TeethByName
from gearcad.gears.models import Gear
from gearcad.gears.remedies import DIRECTLY_MENDED, standard_teeth, tooth_ladders
from gearcad.gears.shifts import shifted_for, without_undercut
from gearcad.validation.analysis import Analysis
from gearcad.validation.fixes import Ladder
from gearcad.validation.report import Finding, Placement


class PairSpeeds(Model):
    pinion: Speed | None = None
    """rpm, anticlockwise positive."""
    gear: Speed | None = None
    """rpm, in place of the pinion's."""


class Pair(Meshed):
    """Two gears in mesh, external or internal."""

    kind: Literal["pair"] = "pair"
    pinion: Gear
    gear: Gear
    speeds: PairSpeeds | None = None

    _MESHES = (("pinion", "gear"),)

    def _gears(self) -> dict[str, Gear]:
        return {"pinion": self.pinion, "gear": self.gear}

    def _check_combination(self) -> None:
        super()._check_combination()
        if self.pinion.internal:
            raise InputError("pinion.internal should be false: only the gear can be a ring")
        if self.speeds and (self.speeds.pinion is None) == (self.speeds.gear is None):
            raise InputError("speeds should have exactly one of pinion and gear")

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
        return {"pinion": pinion, "gear": gear}, self.center_distance or tight_distance(
            pinion, gear
        )

    def _arrange(self, analysis: Analysis, meshes: dict[Names, Mesh]) -> None:
        mesh = meshes["pinion", "gear"]
        angle = degrees(mate_angle(mesh.pinion, mesh.gear, 0, 0))
        analysis.assembly = [Placement("pinion"), Placement("gear", x=mesh.distance, angle=angle)]
        ratio = -mesh.gear.signed_teeth / mesh.pinion.teeth
        analysis.values |= {"ratio": abs(ratio)} | mesh.values()
        analysis.values |= interference_limits(*self._written_teeth().values())
        if self.speeds:
            rpm = self.speeds.pinion or (self.speeds.gear or 0) * ratio
            analysis.values["speeds_rpm"] = {"pinion": rpm, "gear": rpm / ratio}
            analysis.values |= mesh.velocities(rpm)

    def _ladders(self, failure: Finding) -> Iterator[Ladder]:
        if failure.id not in DIRECTLY_MENDED:
            yield from self._distance_ladders()
        if failure.id == "ring_teeth":
            yield ({"gear.teeth": (self.pinion.teeth or 0) + more} for more in range(1, 30))
        yield from tooth_ladders(self, failure)

    def _plain_versions(self) -> Ladder:
        for least in (0, 18):
            pinion = max(self.pinion.teeth or 0, least)
            gear = max(self.gear.teeth or 0, pinion + 16 if self.gear.internal else least)
            counts = {"pinion.teeth": pinion, "gear.teeth": gear}
            yield standard_teeth(self) | {"center_distance": None} | counts
        yield standard_teeth(self) | {"center_distance": None, "pinion.teeth": 20, "gear.teeth": 60}
