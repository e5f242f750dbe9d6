"""The parts of a bevel train, such as a differential or Humpage's reducer, and their checks."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import combinations, pairwise
from math import acos, cos, radians, sin, tau
from typing import TYPE_CHECKING

import numpy as np

from gearcad.assembly.draft import Analysis
from gearcad.gears.bevel.blank import BevelBlank
from gearcad.gears.bevel.cone import Cone
from gearcad.gears.bevel.cutting import Proportions
from gearcad.gears.bevel.meshing import BevelMesh, cone_findings, trimmed_cone
from gearcad.gears.bevel.show import mesh_stage
from gearcad.gears.inspection import gear_table
from gearcad.geometry.body import Body
from gearcad.geometry.curves import Points, as_xy
from gearcad.geometry.outline import Circle
from gearcad.geometry.walls import Wall
from gearcad.making.models import shaft_of
from gearcad.trains.bevel_layout import BevelLayout, Meeting
from gearcad.trains.topology import connected
from gearcad.validation.grading import at_least
from gearcad.validation.report import Finding, Placement

if TYPE_CHECKING:
    from shapely.geometry.base import BaseGeometry

ROUNDING = 0.3  # modules
RUNNING_ROOM = 0.5  # modules


@dataclass(frozen=True)
class BevelTrain(BevelLayout):
    analysis: Analysis

    def _cones(self) -> dict[str, Cone]:
        train, cones = self.train, dict[str, Cone]()
        for group in connected((each.tilted, each.central) for each in self.meetings):
            own = [each for each in self.meetings if each.tilted in group]
            module = train._topology.wheels[group[0]].module
            sizes = Proportions(
                module,
                train.width,
                radians(train.pressure_angle),
                train._allowances.backlash,
                train.addendum or 1,
                train.dedendum,
                min(train.root_radius, ROUNDING),
            )
            shifts = [sizes.least_shift(self._teeth(each), self._shaft_angle(each)) for each in own]
            for each in own:
                mesh = sizes.mesh(
                    (each.tilted, each.central),
                    self._teeth(each),
                    self._shaft_angle(each),
                    max(shifts, key=abs),
                )
                cones |= {each.tilted: mesh.pinion, each.central: mesh.gear}
        return cones

    def _mesh(self, meeting: Meeting, cones: dict[str, Cone]) -> BevelMesh:
        return BevelMesh(
            (meeting.tilted, meeting.central), cones[meeting.tilted], cones[meeting.central]
        )

    def _trimmed(self, written: dict[str, Cone]) -> dict[str, Cone]:
        cones = dict(written)
        for each in self.meetings if self.train.addendum is None else ():
            mesh = self._mesh(each, cones).trimmed()
            cones |= {each.tilted: mesh.pinion, each.central: mesh.gear}
        for name, cone in cones.items():
            self.analysis.passes(*trimmed_cone(name, written[name], cone))
        return cones

    def _swept(self, gear: str, profile: Points) -> "BaseGeometry":
        """What a profile sweeps about the main axis, in radius and height."""
        import shapely

        frame = self._frames(gear)[0]
        if self._body(gear) not in self.tilts:
            return shapely.make_valid(
                shapely.Polygon(as_xy(profile if frame.tilt else profile.conjugate()))
            )
        level = np.outer(np.exp(1j * np.linspace(0, tau, 73)), profile.real)
        x, y, z = frame.moved(
            np.stack([level.real, level.imag, 0 * level.real - profile.imag], axis=-1)
        ).T
        return shapely.MultiPoint(np.column_stack([np.hypot(x, y).ravel(), z.ravel()])).convex_hull

    def _clashes(
        self, profiles: list[tuple[str, Points]]
    ) -> Iterator[tuple[float, str, str, "BaseGeometry", "BaseGeometry"]]:
        """The gap between every two that neither mesh nor turn together."""
        meshed = {frozenset((each.central, each.tilted)) for each in self.meetings}
        regions = [(name, self._swept(name, profile)) for name, profile in profiles]
        for (one, first), (other, second) in combinations(regions, 2):
            if self._body(one) != self._body(other) and frozenset((one, other)) not in meshed:
                yield first.distance(second), one, other, first, second

    def _bores(self, blanks: dict[str, BevelBlank]) -> dict[str, float]:
        """The radius that a central gear with no bore needs, to pass round the gears inside it."""
        gears, bores = self.train._gears(), dict.fromkeys(blanks, 0.0)
        for gap, one, other, first, second in self._clashes(
            [(name, blank.profile(0)) for name, blank in blanks.items()]
        ):
            outer = one if first.bounds[2] > second.bounds[2] else other
            if not gap and self._body(outer) not in self.tilts and not gears[outer].bore:
                needed = (first & second).bounds[2] + RUNNING_ROOM * blanks[outer].cone.module
                bores[outer] = max(bores[outer], np.ceil(2 * needed) / 2)
        return bores

    def _neighbours(self, name: str, cone: Cone) -> Iterator[Finding]:
        if (count := len(self._frames(name))) > 1:
            tilt = self.tilts[self._body(name)]
            apart = acos(cos(tilt) ** 2 + sin(tilt) ** 2 * cos(tau / count))
            gap = cone.distance * (apart - 2 * cone.tip_angle(cone.distance))
            measured = f"neighbouring copies of {name} are {gap:.3g} mm apart"
            yield at_least("collision", name, gap, measured, fail=(1e-9, "they collide"))

    def _joined(
        self, gears: list[str], blanks: dict[str, BevelBlank], bodies: dict[str, Body]
    ) -> Body | None:
        """The gears of one body, the furthest from the apex first, on a shaft between them."""
        walls = list(bodies[gears[0]].walls)
        for below, above in pairwise(gears):
            start = max(wall.top for wall in walls)
            end = round(blanks[gears[0]].mounting_distance - blanks[above].mounting_distance, 9)
            measured = f"{above} stands {end - start:.3g} mm clear of {below}, on the same body"
            if not self.analysis.passes(
                at_least("collision", above, end - start, measured, fail=(0.1, "they overlap"))
            ):
                return None
            radius = 0.95 * min(blanks[name].solid_radius for name in (below, above))
            bores = [replace(wall, bottom=start, top=end) for wall in bodies[below].walls[1:]]
            walls += [
                Wall(Circle(radius), False, start, end),
                *bores,
                *(wall.raised(end) for wall in bodies[above].walls),
            ]
        return Body.stacked(walls, {}) if len(gears) > 1 else bodies[gears[0]]

    def _add_parts(self, cones: dict[str, Cone], placed: dict[str, list[Placement]]) -> None:
        analysis, gears = self.analysis, self.train._gears()
        blanks = {
            name: BevelBlank(cones[name], gear.hub.length if gear.hub else 0)
            for name, gear in gears.items()
        }
        bodies, profiles = {}, []
        for name, opening in self._bores(blanks).items():
            keys, blank = gears[name], blanks[name]
            if opening:
                keys = keys.model_copy(update={"bore": float(2 * opening)})
                message = f"it is bored to {2 * opening:g} mm, to pass round the gears inside it"
                analysis.passes(Finding("opening", name, "pass", message, 2 * opening, 0))
            analysis.values["gears"][name] = cones[name].dimensions() | {
                "mounting_distance": blank.mounting_distance
            }
            analysis.passes(*self._neighbours(name, cones[name]))
            profiles.append(
                (name, blank.profile(shaft.diameter / 2 if (shaft := shaft_of(keys)) else 0))
            )
            if keys.hub:
                depths = blank.mounting_distance - np.array([0, 0, 1, 1]) * keys.hub.length
                profiles.append(
                    (
                        name,
                        np.array([profiles[-1][1][-1].real, keys.hub.diameter / 2])[[0, 1, 1, 0]]
                        + 1j * depths,
                    )
                )
            if body := blank.mounted(analysis, name, keys, self.train._allowances.hole_allowance):
                bodies[name] = body
        for gap, one, other, *_ in sorted(self._clashes(profiles), key=lambda clash: clash[0])[:1]:
            measured = (
                f"over the whole motion, the least gap is {gap:.3g} mm, between {one} and {other}"
            )
            analysis.passes(
                at_least("collision", f"{one}/{other}", gap, measured, fail=(1e-9, "they collide"))
            )
        for part in dict.fromkeys(map(self._body, gears)) if bodies.keys() == gears.keys() else ():
            own = sorted(
                (name for name in gears if self._body(name) == part),
                key=lambda name: -blanks[name].mounting_distance,
            )
            if joined := self._joined(own, blanks, bodies):
                analysis.bodies[part] = joined
                for frame in placed[own[0]]:
                    x, y, z = (-blanks[own[0]].mounting_distance * frame.matrix()[:, 2]).round(
                        9
                    ) + 0.0
                    analysis.assembly.append(
                        replace(frame, part=part, x=float(x), y=float(y), z=float(z))
                    )

    def add(self) -> None:
        analysis, cones = self.analysis, self._cones()
        if not all(
            analysis.passes(each)
            for name, cone in cones.items()
            for each in cone_findings(name, cone)
        ):
            return
        cones = self._trimmed(cones)
        meshes = [self._mesh(each, cones) for each in self.meetings]
        analysis.values |= {
            "gears": {},
            "meshes": {
                each.link.name: mesh.values()
                for each, mesh in zip(self.meetings, meshes, strict=True)
            },
        }
        analysis.tables["gears"] = partial(gear_table, analysis.values["gears"])
        analysis.staging = partial(mesh_stage, meshes[0])
        analysis.passes(*(finding for mesh in meshes for finding in mesh.findings()))
        if not (placed := self._phased()):
            message = "identical planets, equally spaced, would not mesh with these tooth counts"
            analysis.passes(
                Finding(
                    "planet_spacing",
                    "train",
                    "fail",
                    message,
                    max(self.train._topology.counts.values()),
                    1,
                )
            )
            return
        self._add_parts(cones, placed)
        for each, mesh in zip(self.meetings, meshes, strict=True) if not analysis.failures else ():
            analysis.passes(
                *mesh.rolled([(frame, placed[each.central][0]) for frame in placed[each.tilted]])
            )
