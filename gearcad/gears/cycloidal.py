"""A pair with cycloidal teeth, as clocks have."""

from cmath import phase
from collections.abc import Iterator
from dataclasses import asdict, dataclass, replace
from functools import cached_property, partial
from math import acos, degrees, pi, radians
from typing import TYPE_CHECKING

import numpy as np

from gearcad.assembly.draft import Analysis
from gearcad.assembly.stage import Actor, Stage, Track
from gearcad.gears.inspection import gear_table
from gearcad.gears.mesh import mate_angle
from gearcad.gears.mesh_checks import backlash_finding, clearance_finding, contact_finding
from gearcad.gears.rolling import roll
from gearcad.gears.show import FRAMES
from gearcad.gears.tooth import Tooth
from gearcad.gears.wheel import (
    LEAST_FEATURE,
    THIN_TIP,
    dimensions,
    tip_finding,
    trimmed_tip,
    wheel_body,
)
from gearcad.geometry import tolerances
from gearcad.geometry.curves import Arc, Curve, Floats, Points, Segment
from gearcad.geometry.fillet import root_fillet
from gearcad.geometry.outline import Circle
from gearcad.geometry.roots import root_between
from gearcad.validation.report import Finding, Placement

if TYPE_CHECKING:
    from gearcad.trains.pair import Pair

SUBJECT = "pinion/gear"
INVOLUTE_KEYS = ("pressure_angle", "shift", "base_diameter", "form_diameter")


@dataclass(frozen=True)
class CycloidalTooth(Tooth):
    """The mate's generating circle rolls outside the pitch circle, and the tooth's own inside."""

    own_circle: float = 0.0
    mates_circle: float = 0.0

    sign = 1

    def _traced(self, circle: float, arcs: Floats) -> Points:
        """A negative circle rolls inside. `arcs` are how far it has rolled."""
        pitch = self.reference_radius
        turns = -np.sign(circle) * arcs
        spoke = pitch + circle - circle * np.exp(1j * turns / circle)
        return np.asarray(spoke * np.exp(1j * (self.thickness / 2 + turns) / pitch))

    def _arc_to(self, circle: float, radius: float) -> float:
        """How far a circle rolls before its point is at this radius."""
        orbit = self.reference_radius + circle
        cosine = (orbit**2 + circle**2 - radius**2) / (2 * circle * orbit)
        return abs(circle) * acos(max(min(cosine, 1), -1))

    @property
    def recess(self) -> float:
        """The arc of contact on this tooth's face."""
        return self._arc_to(self.mates_circle, self.tip_radius)

    @cached_property
    def _face(self) -> Curve:
        return Curve(
            lambda fractions: self._traced(self.mates_circle, self.recess * (1 - fractions))
        )

    @property
    def tip_thickness(self) -> float:
        return 2 * self.tip_radius * phase(self._face.start)

    @property
    def involute_depth(self) -> float:
        return self.addendum * self.module

    @cached_property
    def side(self) -> list[Segment]:
        depth = self._arc_to(-self.own_circle, self.root_radius)
        flank = Curve(lambda fractions: self._traced(-self.own_circle, depth * fractions))
        stop, fillet = root_fillet(
            flank, self.root_radius, self.rounding * self.module, pi / self.teeth
        )
        is_radial = abs(2 * self.own_circle - self.reference_radius) < 1e-9
        return [
            self._face,
            Arc(flank.start, fillet.start) if is_radial else flank.part(0, stop),
            fillet,
        ]

    @property
    def root_width(self) -> float:
        depth = np.array(self._arc_to(-self.own_circle, self.root_radius))
        return (
            2
            * self.root_radius
            * (pi / self.teeth - phase(complex(self._traced(-self.own_circle, depth))))
        )

    @property
    def form_roll(self) -> float:
        """The arc of contact that the flank has room for."""
        return self._arc_to(-self.own_circle, abs(self.side[-1].start))


def _blunted(tooth: CycloidalTooth) -> CycloidalTooth:
    def spare(addendum: float) -> float:
        return replace(tooth, addendum=addendum).tip_thickness - 1.01 * THIN_TIP * tooth.module

    return (
        tooth
        if spare(tooth.addendum) >= 0
        else replace(tooth, addendum=root_between(spare, 0.05, tooth.addendum))
    )


def _circles(name: str, tooth: CycloidalTooth) -> Iterator[Finding]:
    diameter, most = 2 * tooth.own_circle, tooth.reference_radius
    least = 1.05 * tooth.dedendum * tooth.module
    if not least <= diameter <= most + 1e-9 or tooth.root_radius <= 0.1 * tooth.module:
        message = (
            f"the generating circle is {diameter:g} mm across: it should be from {least:.4g} mm, "
            f"to reach the root, to {most:.4g} mm, which gives radial flanks"
        )
        yield Finding("generating_circle", name, "fail", message, diameter, most)
    elif tooth.root_width < LEAST_FEATURE * tooth.module:
        message = "neighbouring flanks meet before they reach the root"
        yield Finding("generating_circle", name, "fail", message, tooth.root_width, 0)


def _stage(
    analysis: Analysis, pinion: CycloidalTooth, gear: CycloidalTooth, second: Placement
) -> Stage:
    turns = 2 * pi * max(pinion.teeth // 2, 3) / pinion.teeth * np.arange(FRAMES) / FRAMES
    stage, pitch = Stage(np.degrees(turns), "°"), pi * pinion.module
    gear_turns = radians(second.angle) - turns * pinion.teeth / gear.teeth
    for name, tooth, track in (
        ("pinion", pinion, Track.turning(turns)),
        ("gear", gear, Track.turning(gear_turns, second.x)),
    ):
        if body := analysis.shown(name):
            stage.add_body(name, body, track)
        stage.actors.append(Actor(Circle(tooth.reference_radius), track, "pitch"))

    def on_path(arcs: Floats) -> Points:
        """Contact runs round the pinion's generating circle, and then round the gear's."""
        circles = np.where(arcs > 0, gear.own_circle, -pinion.own_circle)
        return np.asarray(pinion.reference_radius + circles * (1 - np.exp(-1j * arcs / circles)))

    stage.actors.append(
        Actor(on_path(np.linspace(-gear.recess, pinion.recess, 41)), stage.still, "action")
    )
    first = (
        turns * pinion.reference_radius + pinion.thickness / 2 + gear.recess
    ) % pitch - gear.recess
    for arcs in (first, first + pitch, first + 2 * pitch):
        dots = Track.moving(np.where(arcs <= pinion.recess, on_path(arcs), np.nan))
        stage.actors.append(Actor(Circle(0), dots, "contact"))
    return stage


def _teeth(pair: "Pair", analysis: Analysis) -> list[CycloidalTooth]:
    gears, written = pair._gears(), pair._written_teeth()
    circles = [
        (gear.generating_diameter or written[name].reference_radius) / 2
        for name, gear in gears.items()
    ]
    teeth = []
    for (name, gear), (own, mates) in zip(gears.items(), (circles, circles[::-1]), strict=True):
        tooth = CycloidalTooth(**asdict(written[name]), own_circle=own, mates_circle=mates)
        if analysis.passes(*_circles(name, tooth)) and pair._may_trim(gear):
            blunted = _blunted(tooth)
            analysis.passes(*trimmed_tip(name, tooth, blunted, "where they would come to a point"))
            tooth = blunted
        teeth.append(tooth)
    return teeth


def add_cycloidal_pair(analysis: Analysis, pair: "Pair") -> None:
    pinion, gear = _teeth(pair, analysis)
    distance, pitch = pinion.reference_radius + gear.reference_radius, pi * pinion.module
    if pair.center_distance and abs(pair.center_distance - distance) > tolerances.TYPED:
        message = (
            f"cycloidal teeth run true only with their pitch circles touching, at {distance:g} mm"
        )
        analysis.passes(
            Finding("center_distance", SUBJECT, "fail", message, pair.center_distance, distance)
        )
    named = {"pinion": pinion, "gear": gear}
    if analysis.failures or not analysis.passes(*(tip_finding(*item) for item in named.items())):
        return
    figures = {
        name: {key: value for key, value in dimensions(tooth).items() if key not in INVOLUTE_KEYS}
        | {"generating_diameter": 2 * tooth.own_circle}
        for name, tooth in named.items()
    }
    arc = pinion.recess + gear.recess
    ratio = (min(pinion.recess, gear.form_roll) + min(gear.recess, pinion.form_roll)) / pitch
    steepest = max(pinion.recess / gear.own_circle, gear.recess / pinion.own_circle) / 2
    analysis.values |= {
        "gears": figures,
        "ratio": gear.teeth / pinion.teeth,
        "center_distance": distance,
        "backlash": pinion.backlash,
        "arc_of_contact": arc,
        "nominal_contact_ratio": arc / pitch,
        "contact_ratio": ratio,
        "max_pressure_angle": degrees(steepest),
    }
    analysis.tables["gears"] = partial(gear_table, figures)
    analysis.passes(backlash_finding(SUBJECT, pinion.backlash), contact_finding(SUBJECT, ratio))
    for (name, tooth), (mate, other) in zip(named.items(), reversed(named.items()), strict=True):
        clearance = distance - other.tip_radius - tooth.root_radius
        analysis.passes(clearance_finding(SUBJECT, mate, name, clearance, tooth.module))
        if body := wheel_body(analysis, pair, name, tooth):
            analysis.bodies[name] = body
    placed = (
        Placement("pinion"),
        Placement("gear", distance, angle=degrees(mate_angle(pinion, gear, 0, 0))),
    )
    analysis.staging = partial(_stage, analysis, pinion, gear, placed[1])
    if len(analysis.bodies) == 2:
        analysis.assembly += placed
    if not analysis.failures:
        analysis.passes(*roll(SUBJECT, pinion, gear, [placed], pinion.backlash))
