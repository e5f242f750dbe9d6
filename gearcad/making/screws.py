"""The sizes of metric screws and their nuts."""

import csv
from dataclasses import dataclass, fields
from functools import cache
from pathlib import Path
from typing import Literal

ScrewSize = Literal["m2", "m2.5", "m3", "m4", "m5", "m6", "m8", "m10"]


@dataclass(frozen=True)
class Screw:
    """All in mm. `tapping` and `clearance` are the diameters of holes."""

    diameter: float
    tapping: float
    clearance: float
    head_diameter: float
    nut_flats: float
    nut_height: float


@cache
def screws() -> dict[str, Screw]:
    """By size, the smallest first."""
    lines = Path(__file__).with_name("screws.csv").read_text().splitlines()
    rows = csv.DictReader(line for line in lines if not line.startswith("#"))
    return {row["size"]: Screw(*(float(row[each.name]) for each in fields(Screw))) for row in rows}
