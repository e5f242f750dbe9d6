"""The kind `ratchet`: a wheel that one pawl drives anticlockwise, and another holds."""

from cmath import phase, rect
from collections.abc import Iterator
from functools import partial
from math import atan, ceil, cos, degrees, pi, radians, tau
from typing import Annotated, Literal

import numpy as np
from pydantic import Field

from gearcad.assembly.draft import Analysis
from gearcad.assembly.stage import Stage, Track
from gearcad.design.design import Design
from gearcad.geometry.body import Body
from gearcad.geometry.outline import Circle, Outline
from gearcad.geometry.tangents import tangent_outline
from gearcad.inputs.fields import Count, Degrees, Length, Number
from gearcad.making.models import Mounted
from gearcad.making.old_mounting import Blank, bore_reach
from gearcad.making.remedies import FEATURES, feature_candidates
from gearcad.mechanisms.ratchet_geometry import RatchetGeometry
from gearcad.validation.errors import InputError
from gearcad.validation.fixes import FixCandidates
from gearcad.validation.grading import at_least, proof
from gearcad.validation.report import Finding, Placement

SIDE_GAP = 0.5  # mm, between the lever and the wheel
SAFE_PULL = 3.0  # degrees beyond the angle of friction
FRAMES = 180


class Ratchet(Design, Mounted):
    """A ratchet wheel with its lever, a driving pawl and a holding pawl."""

    kind: Literal["ratchet"] = "ratchet"
    teeth: Annotated[Count, Field(ge=6, le=400)]
    """Number of teeth."""
    diameter: Length
    """Over the tips, mm."""
    depth: Length | None = None
    """Of the teeth, mm; by default 0.4 of their pitch."""
    rake: Annotated[Degrees, Field(ge=-20, le=30)] = 5
    """By which a tooth's face overhangs; 5 by default."""
    pawl_length: Length | None = None
    """From pivot to nose, mm."""
    pawl_angle: Annotated[Degrees, Field(ge=-10, le=45)] = 15
    """Of the line from nose to pivot, outside the wheel's tangent; 15 by default."""
    friction: Annotated[Number, Field(ge=0, le=1)] = 0.2
    """Between pawl and tooth; 0.2 by default."""
    teeth_per_stroke: Annotated[Count, Field(ge=1, le=100)] = 1
    """1 by default."""

    def _check_combination(self) -> None:
        if 4 * self.teeth_per_stroke > max(self.teeth, 4):
            raise InputError("teeth_per_stroke should be at most a quarter of the teeth")
        if (self.depth or 0) > self.diameter / 4:
            raise InputError("depth should be at most a quarter of the diameter")

    @property
    def _catch(self) -> RatchetGeometry:
        pitch = pi * self.diameter / self.teeth
        depth = self.depth or min(0.4 * pitch, self.diameter / 9)
        length = self.pawl_length or max(0.45 * self.diameter, 5 * depth)
        return RatchetGeometry(
            self.teeth,
            self.diameter / 2,
            depth,
            radians(self.rake),
            length,
            radians(self.pawl_angle),
        )

    def _conditions(self, geometry: RatchetGeometry) -> Iterator[Finding]:
        """Each relies on those before it."""
        gap = abs(geometry.pivot) - geometry.boss - geometry.radius
        yield at_least(
            "pivot_clearance",
            "pawl",
            gap,
            f"the pawl's boss clears the teeth by {gap:.3g} mm",
            fail=(0, "they strike it"),
        )
        nose = degrees(geometry.flanks[1] - geometry.flanks[0])
        yield at_least(
            "notch",
            "wheel",
            nose,
            f"the notch leaves the pawl a nose of {nose:.3g}°",
            fail=(12, "it would be too sharp"),
        )

    def _pull(self) -> Finding:
        """The tooth's push passes inside the pivot, and friction must not outweigh its moment."""
        spare = self.pawl_angle + self.rake - degrees(atan(self.friction))
        measured = f"the tooth's push pulls the pawl in, with {spare:.3g}° to spare over friction"
        return at_least(
            "pawl_engagement",
            "pawl",
            spare,
            measured,
            fail=(0, "under load it can slip out"),
            warn=(SAFE_PULL, "a worn tooth may let it go"),
        )

    def _stations(self, geometry: RatchetGeometry) -> tuple[float, float]:
        """The notches of the driving pawl, at the top, and of the holding one."""
        driving = round(self.teeth / 4)
        return driving * geometry.pitch, (driving + ceil(self.teeth / 2)) * geometry.pitch

    def _stage(self, analysis: Analysis, geometry: RatchetGeometry) -> Stage:
        step, spare = (
            self.teeth_per_stroke * geometry.pitch,
            geometry.overtravel + 0.1 * geometry.pitch,
        )
        phases = tau * np.arange(FRAMES) / FRAMES
        lever, is_forward = step / 2 - (step / 2 + spare) * np.cos(phases), phases < pi
        wheel = np.where(is_forward, lever.clip(0), lever.clip(step))
        # A pawl that has dropped slides down the next tooth as the wheel settles back on it.
        driving = np.where(
            is_forward, np.interp(wheel - lever, *geometry.ride), geometry.lifts(wheel - lever)
        )
        holding = np.where(
            is_forward, geometry.lifts(wheel), np.interp(wheel - step, *geometry.ride)
        )
        stage, (first, second) = (
            Stage(np.degrees(lever), "°", caption="The scrubber reads the lever's swing."),
            self._stations(geometry),
        )
        stage.add_body(
            "wheel",
            analysis.bodies.get("wheel") or analysis.sketches["wheel"],
            Track.turning(wheel),
        )
        stage.add_faults(analysis.faults_of("wheel"), Track.turning(wheel))
        for angles, lifts in ((first + lever, driving), (second + 0 * lever, holding)):
            stage.add_body(
                "pawl",
                analysis.bodies["pawl"],
                Track(geometry.pivot * np.exp(1j * angles), angles - lifts),
            )
        stage.add_body(
            "lever",
            analysis.bodies["lever"],
            Track.turning(first + lever + phase(geometry.pivot)),
            -self.width - SIDE_GAP,
        )
        return stage

    def _analyse(self) -> Analysis:
        analysis, geometry = Analysis(), self._catch
        if not all(map(analysis.passes, self._conditions(geometry))):
            return analysis
        analysis.passes(self._pull())
        allowance, arm = self._allowances.hole_allowance, abs(geometry.pivot)
        blank = Blank(
            analysis,
            "wheel",
            Body.plate(Outline(geometry.wheel), self.width),
            geometry.root * cos(geometry.pitch / 4),
            "the roots",
            geometry.depth / 2,
            allowance,
        )
        if wheel := blank.mounted(self):
            analysis.bodies["wheel"] = wheel
        pin, shaft = (
            geometry.boss / 2 + allowance / 2,
            min(bore_reach(self, allowance) or geometry.boss / 2, geometry.root),
        )
        analysis.bodies["pawl"] = Body.plate(Outline(geometry.pawl, (Circle(pin),)), self.width)
        lever = tangent_outline(
            [(0, shaft + geometry.boss), (1.6 * arm, 1.2 * pin + geometry.boss / 2)]
        )
        analysis.bodies["lever"] = Body.plate(
            Outline(lever, (Circle(shaft), Circle(pin, arm))), self.width
        )
        analysis.staging = partial(self._stage, analysis, geometry)
        analysis.values |= {
            "depth": geometry.depth,
            "step_angle": degrees(self.teeth_per_stroke * geometry.pitch),
            "min_stroke": degrees(self.teeth_per_stroke * geometry.pitch + 2 * geometry.overtravel),
            "pawl_length": geometry.length,
            "pawl_lift": degrees(geometry.full_lift),
            "pivot_distance": arm,
            "pin_diameter": geometry.boss,
        }
        overlap = max(map(geometry.overlap, *geometry.ride))
        analysis.passes(
            proof(
                "motion_overlap",
                "pawl",
                overlap,
                "from its seat and over a tooth, only the pawl's nose touches",
                "riding over a tooth, the pawl cuts into the wheel by",
            )
        )
        if wheel:
            stations = self._stations(geometry)
            pivots = [(geometry.pivot * rect(1, angle), degrees(angle) % 360) for angle in stations]
            analysis.assembly = [
                Placement("wheel"),
                *(Placement("pawl", at.real, at.imag, 0, angle) for at, angle in pivots),
            ]
            analysis.assembly.append(
                Placement("lever", z=-self.width - SIDE_GAP, angle=degrees(phase(pivots[0][0])))
            )
        return analysis

    def _fix_candidates(self, failure: Finding) -> Iterator[FixCandidates]:
        if failure.id in FEATURES:
            yield from feature_candidates(self, "", failure.id)
            return
        geometry = self._catch
        yield ({"pawl_angle": angle} for angle in range(int(self.pawl_angle) + 5, 46, 5))
        yield ({"rake": angle} for angle in (5, 10, 15, 20, 0))
        yield ({"pawl_length": round(geometry.length * factor, 1)} for factor in (1.3, 1.7, 2.5, 4))
        yield ({"depth": round(geometry.depth * factor, 2)} for factor in (0.75, 0.5, 0.3))

    def _fallback_designs(self) -> FixCandidates:
        return [
            dict.fromkeys(
                ("depth", "rake", "pawl_length", "pawl_angle", "friction", *Mounted.model_fields)
            )
        ]
