"""The kind `rack`: a toothed bar, alone or with its pinion."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from math import ceil, cos, degrees, floor, inf, pi, sin
from typing import Annotated, Literal

import numpy as np
from pydantic import Field

from gearcad.assembly.draft import Analysis
from gearcad.assembly.stage import Actor, Stage, Track
from gearcad.gears.mesh_checks import (
    backlash_finding,
    clearance_finding,
    contact_finding,
    fillet_finding,
)
from gearcad.gears.models import HANDS, Gear, Toothed
from gearcad.gears.rack_profile import RackProfile
from gearcad.gears.remedies import standard_teeth, tooth_candidates
from gearcad.gears.rolling import POSITIONS, Wheel, verdicts
from gearcad.gears.shifts import without_undercut
from gearcad.gears.show import FRAMES, add_gear
from gearcad.gears.tooth import ExternalTooth, Tooth
from gearcad.gears.wheel import LEAST_FEATURE, add_wheel, trim_finding
from gearcad.geometry import tolerances
from gearcad.geometry.body import Body
from gearcad.geometry.outline import Circle
from gearcad.geometry.walls import Wall
from gearcad.inputs.fields import Count, Length, Model
from gearcad.making.models import Many
from gearcad.validation.errors import InputError
from gearcad.validation.fixes import FixCandidates
from gearcad.validation.grading import at_least
from gearcad.validation.report import Finding, Placement

MOST_RACK_TEETH = 500
SUBJECT = "pinion/rack"


class Holes(Model):
    count: Many
    """Evenly spaced, so that the spacing carries on into a butted rack."""
    diameter: Length
    """mm."""


def _highest_tip(pinion: Tooth) -> float:
    """Of a rack that stays off the pinion's fillet. An undercut one curves away from it."""
    if isinstance(pinion, ExternalTooth) and pinion.is_undercut:
        return inf
    sine = sin(pinion.transverse_angle)
    # The standard rack's tip is a rounding error past the end of its own cutter's flank.
    return (
        pinion.module * (pinion.shift + 1e-4)
        + (pinion.reference_radius * sine - pinion.form_roll) * sine
    )


def _trimmed(analysis: Analysis, rack: RackProfile, pinion: Tooth) -> RackProfile:
    tip = min(rack.tip, _highest_tip(pinion))
    analysis.passes(*trim_finding("rack", rack.tip - tip, "to clear the pinion's fillet"))
    return replace(rack, form=replace(rack.form, addendum=tip / rack.form.module))


class Rack(Toothed):
    """A rack, straight or helical, and its pinion."""

    kind: Literal["rack"] = "rack"
    teeth: Annotated[Count, Field(ge=1, le=MOST_RACK_TEETH)] | None = None
    """Of the rack."""
    length: Length | None = None
    """In place of the teeth, mm: as many whole teeth as fit."""
    height: Length | None = None
    """From the pitch line to the back, mm."""
    holes: Holes | None = None
    pinion: Gear | None = None

    def _gears(self) -> dict[str, Gear]:
        return {"pinion": self.pinion} if self.pinion else {}

    def _check_combination(self) -> None:
        super()._check_combination()
        if (self.teeth is None) == (self.length is None):
            raise InputError("give exactly one of teeth and length")
        if not 1 <= self._bar.form.teeth <= MOST_RACK_TEETH:
            raise InputError(f"length should hold from 1 to {MOST_RACK_TEETH} teeth")
        if self.helix == "double" or (self.chamfer and not self.pinion):
            raise InputError('a rack itself takes no chamfer, and no helix = "double"')
        for key in ("internal", "module", "pressure_angle", "material", "generating_diameter"):
            if self.pinion and getattr(self.pinion, key):
                raise InputError(f"pinion.{key} does not apply to a rack's pinion")

    @property
    def _hand(self) -> int:
        return HANDS[self.pinion.hand] if self.pinion and self.pinion.hand else super()._hand

    @property
    def _bar(self) -> RackProfile:
        form = self._tooth(Gear(teeth=3), -self._hand if self.pinion else self._hand)
        count = self.teeth or floor((self.length or 0) / (pi * form.transverse_module) + 1e-4)
        back = max(3 * form.module, 2.5 * self.holes.diameter if self.holes else 0)
        return RackProfile(
            replace(form, teeth=count), self.height or form.dedendum * form.module + back
        )

    def _add_bar(self, analysis: Analysis, rack: RackProfile) -> None:
        module, tip = rack.form.module, 2 * rack.half_thickness(rack.tip)
        analysis.values |= {
            "teeth": rack.form.teeth,
            "length": rack.length,
            "pitch": rack.pitch,
            "height": rack.height,
        }
        analysis.values |= {"tooth_thickness": rack.form.thickness, "addendum": rack.form.addendum}
        if self.length and self.length - rack.length > tolerances.STL:
            message = (
                f"{rack.form.teeth} whole teeth make it {rack.length:.5g} "
                "mm long, so that its ends butt"
            )
            analysis.passes(
                Finding("rack_length", "rack", "warn", message, rack.length, self.length)
            )
        least = LEAST_FEATURE * module
        if not analysis.passes(
            at_least(
                "tip_thickness",
                "rack",
                tip,
                f"the tips are {tip:.3g} mm thick",
                fail=(least, "they are pointed"),
            ),
            at_least(
                "root_width",
                "rack",
                rack.form.root_width,
                f"the spaces are {rack.form.root_width:.3g} mm wide at the root",
                fail=(0, "they close before it"),
            ),
        ) or not analysis.has_wall("rim", "rack", rack.height + rack.root, module, "the back"):
            return
        analysis.features.append(("rack", tip, f"the tips are {tip:.3g} mm thick"))
        body = analysis.sketches["rack"] = Body((rack.wall(self._face),))
        if holes := self.holes:
            radius, step = (
                (holes.diameter + self._allowances.hole_allowance) / 2,
                rack.length / holes.count,
            )
            lean = rack.shift_at(self._face, self._face.row_width)
            walls = (
                ((rack.height + rack.root) / 2 - radius, "the back"),
                ((step - abs(lean)) / 2 - radius, "the ends"),
            )
            if not analysis.has_wall("holes", "rack", min(walls)[0], module, min(walls)[1]):
                return
            centers = (
                complex((index + 0.5) * step + lean / 2, (rack.root - rack.height) / 2)
                for index in range(holes.count)
            )
            body = body.with_walls(
                *(Wall(Circle(radius, at), True, 0, self.width) for at in centers)
            )
        analysis.bodies["rack"] = body
        analysis.assembly.append(Placement("rack"))

    def _mesh(self, analysis: Analysis, rack: RackProfile, tooth: Tooth, center: complex) -> None:
        sine, base_pitch = sin(tooth.transverse_angle), rack.pitch * cos(tooth.transverse_angle)

        def roll_at(y: float) -> float:
            """Where on the pinion's flank the rack's touches, at this height."""
            return tooth.reference_radius * sine - (y - tooth.shift * tooth.module) / sine

        start, foot = roll_at(rack.tip), roll_at(rack.flank_foot)
        ratio = (min(tooth.tip_roll, foot) - max(start, tooth.form_roll)) / base_pitch
        overlap = tooth.overlap_ratio(self._face.row_width)
        analysis.values |= {
            "axis_to_back": center.imag + rack.height,
            "travel_per_turn": 2 * pi * tooth.reference_radius,
            "path_of_contact": tooth.tip_roll - start,
            "nominal_contact_ratio": (tooth.tip_roll - start) / base_pitch,
            "contact_ratio": ratio,
        } | ({"overlap_ratio": overlap} if overlap else {})
        analysis.passes(
            backlash_finding(SUBJECT, tooth.backlash),
            contact_finding(SUBJECT, ratio, overlap),
            clearance_finding(
                SUBJECT, "rack", "pinion", center.imag - tooth.root_radius - rack.tip, tooth.module
            ),
            clearance_finding(
                SUBJECT, "pinion", "rack", center.imag - tooth.tip_radius - rack.root, tooth.module
            ),
            fillet_finding(SUBJECT, "pinion", "rack", foot - tooth.tip_roll),
        )
        analysis.passes(
            fillet_finding(
                SUBJECT, "rack", "pinion", min(_highest_tip(tooth) - rack.tip, rack.tip) / sine
            )
        )

    def _rolled(self, rack: RackProfile, tooth: Tooth, center: complex) -> list[Finding]:
        """Past an endless rack, in sections across the face."""
        wheel, face = Wheel(tooth), self._face
        turns = wheel.pitch * np.arange(POSITIONS)[:, None] / POSITIONS
        reach = ceil(tooth.tip_radius / rack.pitch) + 2
        side = np.concatenate([each.polyline(tolerances.MOTION_SAMPLING) for each in rack.side])
        teeth = (
            np.append(side, -side.conjugate())
            + rack.pitch * (np.arange(-reach, reach)[:, None] + 0.5)
        ).ravel()
        points = tooth.loop.repeated(wheel.points).ravel()
        points = points[
            abs(np.angle(points))
            < np.arccos((center.imag - rack.tip) / tooth.tip_radius) + 2 * wheel.pitch
        ]
        gaps = []
        for z in np.linspace(0, face.row_width, 9 if tooth.twist else 1):
            # Only what is left over after whole teeth matters.
            whole = round(tooth.twist * z / wheel.pitch)
            spin = np.exp(1j * (turns + tooth.twist * z - whole * wheel.pitch - pi / 2))
            slide = turns * tooth.reference_radius + rack.shift_at(face, z) - whole * rack.pitch
            own = wheel.gaps((teeth + slide - 1j * center.imag) / spin)
            gaps.append(np.minimum(own, rack.gaps(1j * center.imag + spin * points - slide)[::-1]))
        return verdicts(SUBJECT, [np.array(gaps)], tooth.backlash)

    def _stage(
        self, analysis: Analysis, rack: RackProfile, tooth: Tooth | None, center: complex
    ) -> Stage:
        stroke = max(rack.length / 2 - 2 * rack.pitch, rack.pitch)
        travel = stroke * np.sin(2 * pi * np.arange(FRAMES) / FRAMES)
        stage = Stage(travel, " mm")
        stage.add_body(
            "rack",
            analysis.bodies.get("rack") or analysis.sketches["rack"],
            stage.still if tooth else Track.moving(travel / 10 + 0j),
        )
        if tooth and (body := analysis.shown("pinion")):
            track = Track(center + travel, -pi / 2 - travel / tooth.reference_radius)
            stage.add_body("pinion", body, track)
            add_gear(stage, analysis, "pinion", tooth, track)
            line = 1j * (center.imag - tooth.reference_radius) + np.array([0, rack.length])
            stage.actors += [
                Actor(Circle(tooth.reference_radius), track, "pitch"),
                Actor(line, stage.still, "pitch"),
            ]
        return stage

    def _analyse(self) -> Analysis:
        analysis, rack = Analysis(), self._bar
        tooth = self._tooth(self.pinion, self._hand) if self.pinion else None
        if tooth and self.pinion and self.pinion.shift == "auto":
            tooth = without_undercut(tooth)
        if tooth and self.addendum is None:
            rack = _trimmed(analysis, rack, tooth)
        self._add_bar(analysis, rack)
        if not analysis.shown("rack"):
            return analysis
        analysis.staging = partial(self._stage, analysis, rack, None, 0)
        if not tooth:
            return analysis
        center = complex(
            rack.form.teeth // 2 * rack.pitch, tooth.reference_radius + tooth.shift * tooth.module
        )
        if add_wheel(analysis, self, "pinion", tooth):
            analysis.staging = partial(self._stage, analysis, rack, tooth, center)
            self._mesh(analysis, rack, tooth, center)
        if "pinion" in analysis.bodies:
            analysis.assembly.append(
                Placement("pinion", center.real, center.imag, angle=degrees(-pi / 2))
            )
        if not analysis.failures:
            analysis.passes(*self._rolled(rack, tooth, center))
        return analysis

    def _fix_candidates(self, failure: Finding) -> Iterator[FixCandidates]:
        if failure.id == "holes" and self.holes:
            yield [{"height": None}]
            yield ({"holes.count": count} for count in range(self.holes.count - 1, 0, -1))
            yield [{"holes": None}]
        elif failure.id == "rim":
            yield [{"height": None}]
        else:
            yield from tooth_candidates(self, failure)

    def _fallback_designs(self) -> FixCandidates:
        plain = standard_teeth(self) | {"height": None, "holes": None}
        return [plain, plain | {"pinion": {"teeth": 20}}]
