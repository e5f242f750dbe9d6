"""What the validator found."""

import json
import shlex
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import repeat
from typing import Any, Literal

import numpy as np

from gearcad.geometry.curves import Floats
from gearcad.geometry.pose import Pose

Status = Literal["pass", "warn", "fail"]
Fix = dict[str, Any]
REPORT_FORMAT = 1
# Left out of a placement that is upright, or of a part that is made.
UNUSUAL = "tilt", "heading", "bought"


@dataclass(frozen=True)
class Finding:
    """One check of one subject. Each fix maps dotted keys to new values; None removes a key."""

    id: str
    subject: str
    status: Status
    message: str
    value: float | None = None
    limit: float | None = None
    fixes: tuple[Fix, ...] = ()
    # For each fix, what it gives up, such as the ratio; empty if none of them gives up anything.
    fix_notes: tuple[str, ...] = ()


def failures_in(findings: Iterable[Finding]) -> list[Finding]:
    """The findings that fail."""
    return [finding for finding in findings if finding.status == "fail"]


@dataclass(frozen=True)
class Placement:
    """Turns a part by `angle` degrees about Z, `tilt` about X, `heading` about Z, and moves it."""

    part: str
    x: float = 0.0
    y: float = 0.0
    z: float = 0.0
    angle: float = 0.0
    tilt: float = 0.0
    heading: float = 0.0
    # This copy's own name, and that of the body that it moves with.
    name: str = ""
    body: str = ""
    bought: bool = False

    @staticmethod
    def of(part: str, pose: Pose, name: str, body: str, bought: bool) -> "Placement":
        """A pose, as the report gives it."""
        x, y, z = pose.origin.tolist()
        return Placement(part, x, y, z, *pose.angles, name, body, bought)

    @property
    def _pose(self) -> Pose:
        return Pose.at(self.x, self.y, self.z, self.angle, self.tilt, self.heading)

    def matrix(self) -> Floats:
        """Three rows: the part's X, Y and Z axes and its origin are the columns."""
        return self._pose.matrix[:3]

    def moved(self, points: Floats) -> Floats:
        """Points of the part, where the assembly has them."""
        return self._pose.moved(points).reshape(np.shape(points))


@dataclass(frozen=True)
class BillEntry:
    """One line of a machine's list of parts."""

    item: str
    description: str
    quantity: int
    bought: bool


@dataclass(frozen=True)
class Instruction:
    """The instances travel along `direction` to their places; None for a part that springs on."""

    instances: tuple[str, ...]
    direction: tuple[float, float, float] | None
    text: str
    # Degrees about its own Z for each mm of its way.
    twist: float = 0.0


@dataclass(frozen=True)
class Report:
    """A design's checks, its figures and its assembled parts, as report.json holds them."""

    name: str
    checks: tuple[Finding, ...]
    values: dict[str, Any]
    assembly: tuple[Placement, ...]
    forced: bool = False
    # What the machine needs besides the parts that were checked.
    not_drawn: tuple[str, ...] = ()
    # Only a whole machine has these two.
    bom: tuple[BillEntry, ...] = ()
    assembly_steps: tuple[Instruction, ...] = ()

    @property
    def failures(self) -> list[Finding]:
        """The checks that fail, each with its fixes."""
        return failures_in(self.checks)

    @property
    def ok(self) -> bool:
        """Whether no check fails. There may be warnings."""
        return not self.failures

    def to_json(self) -> str:
        """The text of report.json."""
        content: dict[str, Any] = {
            "format": REPORT_FORMAT,
            "name": self.name,
            "ok": self.ok,
        } | vars(self)
        content["checks"] = [
            {
                key: value
                for key, value in vars(finding).items()
                if value is not None and (value or key != "fix_notes")
            }
            for finding in self.checks
        ]
        content["assembly"] = [
            {key: value for key, value in vars(each).items() if value or key not in UNUSUAL}
            for each in self.assembly
        ]
        for key in ("bom", "assembly_steps"):
            if entries := content.pop(key):
                content[key] = list(map(vars, entries))
        return json.dumps(content, indent=2) + "\n"


def new_fixes(findings: Iterable[Finding]) -> Iterator[tuple[Finding, list[tuple[Fix, str]]]]:
    """Each finding with its fixes and their notes, less those that an earlier finding had."""
    offered: list[Fix] = []
    for finding in findings:
        noted = zip(finding.fixes, finding.fix_notes or repeat(""), strict=False)
        yield finding, [(fix, note) for fix, note in noted if fix not in offered]
        offered += finding.fixes


def as_settings(fix: Fix) -> list[str]:
    """Each change as KEY=VALUE."""

    def spelled(value: Any) -> str:
        if isinstance(value, str):
            return value
        return "none" if value is None else json.dumps(value).removesuffix(".0")

    return [f"{key}={spelled(value)}" for key, value in fix.items()]


def as_flags(fix: Fix) -> str:
    """Ready to paste on a command line."""
    return " ".join(f"--set {shlex.quote(setting)}" for setting in as_settings(fix))
