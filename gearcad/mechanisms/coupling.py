"""The kind `coupling`: the figures of a Hooke's joint or an Oldham coupling. It makes no parts."""

from collections.abc import Iterator, Sequence
from functools import partial
from math import cos, pi, radians
from typing import Annotated, Any, Literal

import numpy as np
from pydantic import Field

from gearcad.assembly.draft import Analysis
from gearcad.assembly.stage import Actor, Plot, Stage, Track
from gearcad.design.design import Design
from gearcad.geometry.curves import Floats, Points
from gearcad.geometry.jet import Jet
from gearcad.geometry.outline import Circle, Outline
from gearcad.geometry.roots import maximize
from gearcad.geometry.tangents import tangent_outline
from gearcad.inputs.fields import Degrees, Length, Speed
from gearcad.validation.errors import InputError
from gearcad.validation.fixes import FixCandidates
from gearcad.validation.report import Finding, Status

Bend = Annotated[Degrees, Field(ge=0, le=80)]
# Past these, a single joint vibrates, and then its forks meet.
ROUGH_ANGLE, MOST_ANGLE = 25, 45
KEYS = {
    "hooke": {"angle"},
    "double_hooke": {"angle", "second_angle", "phase"},
    "oldham": {"offset"},
}


class Coupling(Design):
    """A Hooke's joint, single or double, or an Oldham coupling, as a calculation."""

    kind: Literal["coupling"] = "coupling"
    width: Length = 1
    """Not used: a coupling has no parts."""
    type: Literal["hooke", "double_hooke", "oldham"]
    """hooke, double_hooke or oldham."""
    rpm: Annotated[Speed, Field(gt=0)]
    """Of the input."""
    angle: Bend | None = None
    """Between the shafts at a Hooke's joint."""
    second_angle: Bend | None = None
    """At the second joint; by default the first's."""
    phase: Annotated[Degrees, Field(ge=-180, le=180)] = 0
    """Between the middle shaft's two forks; 0 by default."""
    offset: Length | None = None
    """Between an Oldham coupling's shafts, mm."""

    def _check_combination(self) -> None:
        for key in sorted(
            self.model_fields_set - KEYS[self.type] - {"kind", "name", "units", "type", "rpm"}
        ):
            raise InputError(f'{key} does not apply to a coupling of type "{self.type}"')
        if getattr(self, needed := "offset" if self.type == "oldham" else "angle") is None:
            raise InputError(f"{needed} is required")

    @property
    def _bends(self) -> list[float]:
        first = self.angle or 0
        return [first, first if self.second_angle is None else self.second_angle][
            : 1 + (self.type == "double_hooke")
        ]

    def _output(self, angles: Floats) -> Jet:
        """At angle 0, the input's fork lies in the plane of the shafts."""
        turn = Jet.variable(angles).turn()
        output = (turn.real * cos(radians(self._bends[0])) + 1j * turn.imag).phase()
        for bend in self._bends[1:]:
            turn = (output + radians(self.phase)).turn()
            output = (turn.real + 1j * cos(radians(bend)) * turn.imag).phase() - radians(self.phase)
        return output

    def _hooke_values(self) -> dict[str, Any]:
        fastest, slowest = (
            way * maximize(partial(self._signed, way, 1), 0, pi)[0] for way in (1, -1)
        )
        push = max(maximize(partial(self._signed, way, 2), 0, pi)[0] for way in (1, -1))
        return {
            "max_output_rpm": self.rpm * fastest,
            "min_output_rpm": self.rpm * slowest,
            "speed_fluctuation": round(fastest - slowest, 12),
            "max_angular_acceleration_rad_s2": round(push, 12) * (self.rpm * pi / 30) ** 2,
        }

    def _signed(self, way: int, order: int, angles: Floats) -> Floats:
        return way * self._output(angles)[order]

    def _stage(self) -> Stage:
        degrees = np.arange(360.0)
        angles, stage = np.radians(degrees), Stage(degrees, "°")
        slots: Sequence[tuple[str, Points, Floats]]
        if offset := self.offset:
            middle = offset * np.cos(angles) * np.exp(1j * angles)
            slots = (
                ("input", 0j * angles, angles),
                ("disc", middle, angles),
                ("output", offset + 0j * angles, angles + pi / 2),
            )
            stage.plots = [
                Plot(
                    "sliding speed on the input, m/s",
                    -offset * np.sin(angles) * self.rpm * pi / 30_000,
                )
            ]
        else:
            offset, output = 10.0, self._output(angles)
            slots = ("input", -35 + 0j * angles, angles), ("output", 35 + 0j * angles, output[0])
            stage.plots = [
                Plot("output, rpm", (self.rpm * output[1]).round(6)),
                Plot("acceleration, rad/s²", (output[2] * (self.rpm * pi / 30) ** 2).round(6)),
            ]
        rack = Outline(tangent_outline([(-3 * offset, offset / 4), (3 * offset, offset / 4)]))
        for name, places, turns in slots:
            stage.actors.append(
                Actor(
                    Outline(Circle(2 * offset)) if name == "disc" else rack,
                    Track(places, turns),
                    "part",
                    name,
                    (len(stage.actors), len(stage.actors) + 1),
                )
            )
        stage.caption = "A diagram, seen along the shafts."
        return stage

    def _analyse(self) -> Analysis:
        analysis = Analysis(staging=self._stage)
        if self.offset:
            analysis.values = {
                "max_sliding_velocity_m_s": self.offset * self.rpm * pi / 30_000,
                "disc_orbit_rpm": 2 * self.rpm,
            }
            return analysis
        analysis.values, bend = self._hooke_values(), max(self._bends)
        status: Status = "fail" if bend > MOST_ANGLE else "warn" if bend > ROUGH_ANGLE else "pass"
        meaning = {
            "fail": f": past {MOST_ANGLE}° a usual joint's forks meet",
            "warn": f": past {ROUGH_ANGLE}° it suits only low speeds",
            "pass": "",
        }
        analysis.passes(
            Finding(
                "joint_angle",
                "joint",
                status,
                f"the shafts meet at {bend:g}°{meaning[status]}",
                bend,
                MOST_ANGLE,
            )
        )
        return analysis

    def _fix_candidates(self, failure: Finding) -> Iterator[FixCandidates]:
        if self.type == "hooke":
            yield [{"type": "double_hooke", "angle": self._bends[0] / 2}]
        yield [
            {
                key: MOST_ANGLE
                for key in ("angle", "second_angle")
                if (getattr(self, key) or 0) > MOST_ANGLE
            }
        ]

    def _fallback_designs(self) -> FixCandidates:
        return []
