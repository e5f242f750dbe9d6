"""What a kind works out about a design, before any fix is looked for."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

import gearcad.assembly.analysis as frozen
from gearcad.assembly.analysis import Table
from gearcad.assembly.assembly import Assembly
from gearcad.assembly.diagram import Diagram, Overlay
from gearcad.assembly.joints import FRAME, Cycle
from gearcad.assembly.parts import Component, Feature, Instance, copy_name
from gearcad.assembly.stage import Shape, Stage
from gearcad.geometry import tolerances
from gearcad.geometry.body import Body
from gearcad.geometry.drawing import Drawing
from gearcad.geometry.pose import Pose
from gearcad.validation.grading import at_least
from gearcad.validation.report import Finding, Placement


@dataclass
class Analysis:
    """Filled in stage by stage; a stage that needs a failed one is left out."""

    findings: list[Finding] = field(default_factory=list)
    values: dict[str, Any] = field(default_factory=dict)
    bodies: dict[str, Body] = field(default_factory=dict)
    assembly: list[Placement] = field(default_factory=list)
    drawings: dict[str, Drawing] = field(default_factory=dict)
    # The thin and the narrow, for a process to judge: a part, a size and a sentence.
    features: list[tuple[str, float, str]] = field(default_factory=list)
    # Worked out only if they are written.
    tables: dict[str, Callable[[], Table]] = field(default_factory=dict)
    staging: Callable[[], Stage | None] | None = None
    # To draw a part that could not be made: as much of it as there is, and where it goes wrong.
    sketches: dict[str, Body] = field(default_factory=dict)
    faults: dict[str, list[Shape]] = field(default_factory=dict)

    def shown(self, part: str) -> Body | None:
        return self.bodies.get(part) or self.sketches.get(part)

    def faults_of(self, part: str) -> list[Shape]:
        return [] if part in self.bodies else self.faults.get(part, [])

    def frozen(self) -> frozen.Analysis:
        """The bridge to the kinds that are on `Assembly`."""
        features = tuple(Feature(*each) for each in self.features)
        parts = [Component(name, body, ()) for name, body in self.bodies.items()]
        if features:
            parts.append(Component("", Body(()), features, is_made=False))
        names = [each.part for each in self.assembly]
        instances = [
            Instance(
                copy_name(each.part, names[:at].count(each.part), names.count(each.part), ()),
                each.part,
                FRAME,
                Pose.at(each.x, each.y, each.z, each.angle, each.tilt, each.heading),
            )
            for at, each in enumerate(self.assembly)
        ]

        def diagram() -> Diagram | None:
            if not (stage := self.staging() if self.staging else None):
                return None
            poses = {
                id(each.track): Pose.on(each.track.places, np.degrees(each.track.angles))
                for each in stage.actors
            }
            overlays = [
                Overlay(each.shape, poses[id(each.track)], each.style, each.part, each.heights)
                for each in stage.actors
            ]
            unrolled = Assembly(cycle=Cycle("", unit=stage.unit))
            return Diagram(
                unrolled, stage.clock, overlays, stage.plots, stage.caption, stage.window
            )

        assembly = Assembly(parts, instances=instances)
        return frozen.Analysis(self.findings, self.values, assembly, self.tables, diagram)

    @property
    def failures(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.status == "fail"]

    def passes(self, *findings: Finding) -> bool:
        """Records the findings and tells whether none of them fails."""
        self.findings += findings
        return all(finding.status != "fail" for finding in findings)

    def has_wall(
        self, check: str, subject: str, thickness: float, thin: float, feature: str
    ) -> bool:
        """Grades the material that a hole or a rim leaves beside a feature."""
        verb = "leave" if check.endswith("s") else "leaves"
        measured = f"the {check.replace('_', ' ')} {verb} a wall of {thickness:.3g} mm at {feature}"
        self.features.append((subject, thickness, measured))
        fault = tolerances.LEAST_WALL, "the part would break open there"
        doubt = thin, f"under {thin:.3g} mm it may crack"
        return self.passes(at_least(check, subject, thickness, measured, fail=fault, warn=doubt))


# mypy: ignore-errors
