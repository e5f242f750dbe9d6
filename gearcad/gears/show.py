"""Gears in motion, with their circles, lines of action and points of contact."""

from cmath import phase, rect
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import ceil, gcd, lcm, pi, radians, tau

import numpy as np

from gearcad.assembly.draft import Analysis
from gearcad.assembly.stage import Actor, Stage, Track
from gearcad.gears.mesh import Mesh
from gearcad.gears.tooth import ExternalTooth, Tooth
from gearcad.gears.wheel import LEAST_FEATURE
from gearcad.geometry.curves import Floats
from gearcad.geometry.outline import Circle
from gearcad.trains.topology import Topology
from gearcad.validation.report import Placement

FRAMES = 240
# Teeth that pass through the fastest mesh in one loop.
LEAST_PASSES, MOST_PASSES = 5, 24


@dataclass(frozen=True)
class Seat:
    """A placed part or gear, the body that it turns with, and the arms that carry its axis."""

    placement: Placement
    body: str
    arms: tuple[tuple[str, complex], ...]


def add_gear(stage: Stage, analysis: Analysis, name: str, tooth: Tooth, track: Track) -> None:
    """Its circles, and what is wrong with it."""
    stage.add_faults(analysis.faults_of(name), track)
    if tooth.tip_thickness <= LEAST_FEATURE * tooth.module:
        stage.actors.append(Actor(Circle(tooth.module / 3, tooth.tip_radius), track, "fault"))
    if isinstance(tooth, ExternalTooth) and tooth.is_undercut and analysis.failures:
        fillet = tooth.side[-1].polyline(0.002)
        stage.add_faults((fillet, fillet.conjugate()), track)
    stage.actors.append(Actor(Circle(tooth.base_radius), track, "base"))


def single_stage(analysis: Analysis, name: str, tooth: Tooth) -> Stage:
    degrees = np.arange(FRAMES) * 360 * max(tooth.teeth // 4, 1) / tooth.teeth / FRAMES
    stage, track = Stage(degrees, "°"), Track.turning(np.radians(degrees))
    stage.add_body(name, analysis.bodies.get(name) or analysis.sketches[name], track)
    add_gear(stage, analysis, name, tooth, track)
    stage.actors.append(Actor(Circle(tooth.reference_radius), stage.still, "pitch"))
    return stage


@dataclass(frozen=True)
class Turning:
    topology: Topology
    meshes: Mapping[tuple[str, str], Mesh]
    speeds: Mapping[str, Fraction]

    def _speed(self, body: str) -> Fraction:
        return self.speeds.get(body, Fraction(0))

    @cached_property
    def _period(self) -> Fraction:
        """A time after which the picture repeats, if there is a short one."""
        topology, passes, repeats = self.topology, [], []
        for link, mesh in zip(topology.links, self.meshes.values(), strict=True):
            holder = topology.holder(link)
            for name, tooth in ((link.first, mesh.pinion), (link.second, mesh.gear)):
                wheel = topology.wheels[name]
                passes.append(abs(self._speed(wheel.body) - self._speed(holder)) * tooth.teeth)
                carried = self._speed(topology.carrier_of(wheel.axis)) * topology.counts.get(
                    wheel.axis, 1
                )
                repeats.append(carried or self._speed(wheel.body) * tooth.teeth)
        # Whole teeth of every central gear would be too strict: the planets hold them in phase.
        orbits = [
            self._speed(carrier) * topology.counts.get(axis, 1)
            for axis, carrier in topology.carriers.items()
        ]
        rates = [rate for rate in orbits if rate] or repeats
        period = Fraction(
            lcm(*(each.denominator for each in rates)),
            gcd(*(each.numerator for each in rates)) or 1,
        )
        fastest = max(passes) or 1
        return min(
            period * ceil(LEAST_PASSES / (period * fastest)), MOST_PASSES / Fraction(fastest)
        )

    def angles(self, body: str) -> Floats:
        return tau * float(self._speed(body) * self._period) * np.arange(FRAMES) / FRAMES

    def track(self, seat: Seat, body: str | None = None, angle: float | None = None) -> Track:
        """The seat's own, or that of something at its axis that turns with another body."""
        places = sum(
            (arm * np.exp(1j * self.angles(carrier)) for carrier, arm in seat.arms),
            np.zeros(FRAMES, complex),
        )
        start = radians(seat.placement.angle) if angle is None else angle
        return Track(places, start + self.angles(body or seat.body))

    def _add_mesh(self, stage: Stage, mesh: Mesh, holder: str, first: Seat, second: Seat) -> None:
        """Drawn about the pinion's axis, with the pitch point on +X."""
        pinion, gear, working = mesh.pinion, mesh.gear, mesh.pressure_angle
        apart = complex(
            second.placement.x - first.placement.x, second.placement.y - first.placement.y
        )
        frame = self.track(first, holder, phase(apart * gear.sign))
        # The flank that leads is the one that pushes.
        way = 1 if self._speed(first.body) >= self._speed(holder) else -1
        foot, along = rect(pinion.base_radius, -way * working), rect(1, way * (pi / 2 - working))
        start, end = max(mesh.pinion_roll(gear.tip_roll), pinion.form_roll), pinion.tip_roll
        stage.actors.append(Actor(foot + along * np.array([start, end]), frame, "action"))
        turned = way * (self.track(first).angles - frame.angles)
        rolls = (
            pinion.base_radius * (turned + pinion.base_angle + working) - start
        ) % mesh.base_pitch + start
        for tooth in range(max(ceil((end - start) / mesh.base_pitch), 0)):
            roll = rolls + tooth * mesh.base_pitch
            points = frame.places + np.exp(1j * frame.angles) * (foot + along * roll)
            stage.actors.append(
                Actor(Circle(0), Track.moving(np.where(roll <= end, points, np.nan)), "contact")
            )

    def stage(
        self,
        analysis: Analysis,
        seats: Sequence[Seat],
        contacts: Mapping[tuple[str, str], Sequence[tuple[Seat, Seat]]],
    ) -> Stage:
        driver = max(
            self.speeds,
            key=lambda body: (body not in self.topology.carriers, abs(self.speeds[body])),
        )
        stage, drawn = Stage(np.degrees(self.angles(driver)), "°"), set()
        stage.caption = f"The scrubber reads the turn of {driver}."
        # In the order of the parts, which gives each the colour that it has in 3D.
        order = {name: index for index, name in enumerate(analysis.bodies)}
        for seat in sorted(seats, key=lambda seat: order.get(seat.placement.part, 0)):
            if body := analysis.shown(seat.placement.part):
                stage.add_body(seat.placement.part, body, self.track(seat), seat.placement.z)
        for link, (names, mesh) in zip(self.topology.links, self.meshes.items(), strict=True):
            for pair in contacts.get(names, ()):
                self._add_mesh(stage, mesh, self.topology.holder(link), *pair)
                for name, tooth, seat in zip(names, (mesh.pinion, mesh.gear), pair, strict=True):
                    if (name, seat.arms) not in drawn:
                        drawn.add((name, seat.arms))
                        track = self.track(seat)
                        add_gear(stage, analysis, name, tooth, track)
                        pitch = Circle(tooth.base_radius / np.cos(mesh.pressure_angle))
                        stage.actors.append(Actor(pitch, track, "pitch"))
        return stage
