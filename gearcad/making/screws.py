"""The sizes of metric screws and their nuts."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Literal

from gearcad.inputs.sizes import read_sizes

ScrewSize = Literal["m2", "m2.5", "m3", "m4", "m5", "m6", "m8", "m10"]


@dataclass(frozen=True)
class Screw:
    """All in mm. `tapping` and `clearance` are the diameters of holes."""

    diameter: float
    tapping: float
    clearance: float
    head_diameter: float
    longest: float
    nut_flats: float
    nut_height: float

    @property
    def name(self) -> str:
        return f"M{self.diameter:g}"

    @property
    def head_height(self) -> float:
        return self.diameter


@cache
def screws() -> dict[str, Screw]:
    """By size, the smallest first."""
    return read_sizes(Path(__file__).with_name("screws.csv"), Screw)
