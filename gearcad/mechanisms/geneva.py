"""The kind `geneva`: a driver that turns a slotted wheel one step a turn, and then locks it."""

from collections.abc import Iterator
from functools import partial
from math import degrees, floor, pi, sin
from typing import Annotated, Any, Literal

import numpy as np
from pydantic import Field

from gearcad.assembly.draft import Analysis
from gearcad.assembly.stage import Plot, Stage, Track
from gearcad.design.design import Design
from gearcad.geometry import tolerances
from gearcad.geometry.body import Body
from gearcad.geometry.outline import Circle
from gearcad.geometry.roots import maximize
from gearcad.geometry.walls import Wall
from gearcad.inputs.fields import Count, Length, Speed
from gearcad.making.models import Drilled, Small
from gearcad.making.mounting import Blank, bore_reach
from gearcad.making.remedies import FEATURES, feature_candidates
from gearcad.mechanisms.geneva_drive import Drive
from gearcad.validation.fixes import FixCandidates
from gearcad.validation.grading import at_least
from gearcad.validation.report import Finding, Placement

SIDE_GAP = 0.5  # mm, between the driver's plate and the wheel


class Geneva(Design):
    """An external Geneva drive."""

    kind: Literal["geneva"] = "geneva"
    slots: Annotated[Count, Field(ge=3, le=24)]
    """Steps to a turn of the wheel."""
    center_distance: Length
    """Between the axes, mm."""
    pin_radius: Length
    """mm."""
    clearance: Small | None = None
    """On each side of the pin, and round the lock, mm; by default half the process's backlash."""
    rpm: Annotated[Speed, Field(gt=0)] | None = None
    """Of the driver."""
    driver: Drilled = Drilled()
    wheel: Drilled = Drilled()

    @property
    def _drive(self) -> Drive:
        clearance = self._allowances.backlash / 2 if self.clearance is None else self.clearance
        crank = self.center_distance * sin(pi / self.slots)
        return Drive(self.slots, self.center_distance, crank, self.pin_radius, clearance)

    def _values(self, drive: Drive) -> dict[str, Any]:
        speed = abs(float(drive.turned(np.zeros(()))[1]))
        push, _ = maximize(lambda angles: abs(drive.turned(angles)[2]), 0, drive.entry)
        values = {
            "crank_radius": drive.crank,
            "wheel_radius": drive.wheel_radius,
            "lock_radius": drive.lock_radius,
            "step_angle": 360 / self.slots,
            "motion_angle": degrees(2 * drive.entry),
            "dwell_angle": 360 - degrees(2 * drive.entry),
            "max_speed_ratio": speed,
            "max_acceleration_ratio": push,
        }
        spin = (self.rpm or 0) * pi / 30
        in_time = {
            "max_angular_velocity_rad_s": speed * spin,
            "max_angular_acceleration_rad_s2": push * spin**2,
        }
        angles = np.arange(-180.0, 180)
        motion = drive.motion(np.radians(angles))
        cycle = {
            "driver_angle": angles,
            "wheel_angle": np.degrees(motion[0]),
            "speed_ratio": motion[1],
            "acceleration_ratio": motion[2],
        }
        return (
            values
            | (in_time if spin else {})
            | {"cycle": {key: (each.round(9) + 0).tolist() for key, each in cycle.items()}}
        )

    def _stage(self, analysis: Analysis, drive: Drive, face: float) -> Stage:
        cycle = {key: np.array(column) for key, column in analysis.values["cycle"].items()}
        stage = Stage(cycle["driver_angle"], "°")
        stage.plots = [
            Plot("wheel's angle, °", cycle["wheel_angle"]),
            Plot("wheel's speed, over the driver's", cycle["speed_ratio"]),
            Plot("acceleration, over speed²", cycle["acceleration_ratio"]),
        ]
        for name, track, z in (
            ("driver", Track.turning(np.radians(cycle["driver_angle"])), 0),
            (
                "wheel",
                Track.turning(pi + np.radians(cycle["wheel_angle"]), drive.distance),
                face + SIDE_GAP,
            ),
        ):
            stage.add_body(name, analysis.bodies.get(name) or analysis.sketches[name], track, z)
            stage.add_faults(analysis.faults_of(name), track)
        return stage

    def _analyse(self) -> Analysis:
        analysis, drive = Analysis(), self._drive
        analysis.values |= self._values(drive)
        analysis.tables["cycle"] = lambda: analysis.values["cycle"]
        # A smaller lock would be weak, or would not reach the wheel.
        least_lock = max(drive.crank / 3, drive.distance - drive.wheel_radius)
        room = min(drive.web, drive.lock_radius - least_lock)
        room = min(room, drive.driver_core) if room > 0 else room
        measured = f"a pin of this size leaves {room:.3g} mm between the slots, or for the lock"
        if not analysis.passes(
            at_least(
                "pin_size", "driver", room, measured, fail=(drive.distance / 200, "it is too large")
            )
        ):
            return analysis
        face, plate = self.width / 2, drive.crank + 1.5 * drive.pin
        top, thin = face + SIDE_GAP + self.width, drive.pin / 2
        driver = Body(
            (
                Wall(Circle(plate), False, 0, face),
                Wall(drive.lock, False, face, top),
                Wall(Circle(drive.pin, drive.crank), False, face, top),
            ),
            plates={"base": face / 2, "lock": face, "pin": face},
        )
        allowance = self._allowances.hole_allowance
        for name, body, core, edge in (
            ("driver", driver, min(drive.driver_core, drive.lock_radius), "the lock's hollow"),
            (
                "wheel",
                Body((Wall(drive.wheel, False, 0, self.width),)),
                drive.wheel_core,
                "the slots",
            ),
        ):
            if drilled := Blank(analysis, name, body, core, edge, thin, allowance).drilled(
                getattr(self, name), body.height
            ):
                analysis.bodies[name] = drilled
        if shaft := bore_reach(self.wheel, 0):
            gap = drive.distance - plate - shaft
            measured = f"the driver's plate passes {gap:.3g} mm from the wheel's shaft"
            fault = tolerances.MOTION, "they collide"
            analysis.passes(at_least("shaft_clearance", "wheel", gap, measured, fail=fault))
        analysis.staging = partial(self._stage, analysis, drive, face)
        analysis.features.append(
            ("wheel", 0.75 * drive.pin, f"the horns are {0.75 * drive.pin:.3g} mm thick")
        )
        message = f"the pin and the lock have {drive.clearance:g} mm of clearance"
        analysis.passes(
            at_least(
                "clearance",
                "driver/wheel",
                drive.clearance,
                message,
                warn=(1e-9, "exact in CAD, but made parts will bind"),
            )
        )
        if not analysis.failures:
            analysis.assembly += [
                Placement("driver"),
                Placement("wheel", drive.distance, 0, face + SIDE_GAP, 180),
            ]
            analysis.passes(*drive.proofs())
        return analysis

    def _fix_candidates(self, failure: Finding) -> Iterator[FixCandidates]:
        if failure.id in FEATURES:
            yield from feature_candidates(
                getattr(self, failure.subject), f"{failure.subject}.{{}}".format, failure.id
            )
        if failure.id == "shaft_clearance":
            yield from feature_candidates(self.wheel, "wheel.{}".format, "bore")
        yield [{"clearance": round(self._drive.clearance / share, 3)} for share in (2, 5, 15, 50)]
        factors = [1.2**step for step in range(1, 25)]
        yield ({"pin_radius": floor(100 * self.pin_radius / factor) / 100} for factor in factors)
        yield ({"center_distance": round(self.center_distance * factor)} for factor in factors)

    def _fallback_designs(self) -> FixCandidates:
        plain = {"driver": None, "wheel": None, "clearance": None}
        return [
            plain | {"center_distance": max(self.center_distance, 20 * self.slots), "pin_radius": 2}
        ]
