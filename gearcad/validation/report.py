"""What the validator found."""

import json
from dataclasses import asdict, dataclass
from typing import Any, Literal

Status = Literal["pass", "warn", "fail"]
Fix = dict[str, Any]
REPORT_FORMAT = 1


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


@dataclass(frozen=True)
class Placement:
    """Turns a part by `angle` degrees about its own Z axis, then moves it."""

    part: str
    x: float = 0.0
    y: float = 0.0
    z: float = 0.0
    angle: float = 0.0


@dataclass(frozen=True)
class Report:
    name: str
    checks: tuple[Finding, ...]
    values: dict[str, Any]
    assembly: tuple[Placement, ...]
    forced: bool = False

    @property
    def failures(self) -> list[Finding]:
        return [finding for finding in self.checks if finding.status == "fail"]

    @property
    def ok(self) -> bool:
        return not self.failures

    def to_json(self) -> str:
        content = {"format": REPORT_FORMAT, "name": self.name, "ok": self.ok} | asdict(self)
        content["checks"] = [
            {key: value for key, value in asdict(finding).items() if value is not None}
            for finding in self.checks
        ]
        return json.dumps(content, indent=2) + "\n"
