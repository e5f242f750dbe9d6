"""The tooth counts of a compound gearbox. Every stage has the same sum, and so one distance."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations_with_replacement, product
from math import prod
from typing import Any

from gearcad.assembly.joints import FRAME
from gearcad.gearboxes.brief import LEAST_TEETH, STAGES, Brief
from gearcad.gearboxes.plans import ORDINALS, Plan, Row

MOST_SUM = 120
# By which a pinion may have more or fewer teeth than if all the stages were alike.
SPREAD = 3
# From a wheel's pitch circle to the housing, in modules.
RIM_ROOM = 2


@dataclass(frozen=True)
class SpurRow(Row):
    """Its `gear` is the wheel, which is on `body`."""

    pinion: str
    body: str


@dataclass(frozen=True)
class SpurPlan(Plan):
    """The first row's wheel is on the layshaft, the second's on the axis, and so on."""

    rows: tuple[SpurRow, ...]

    @property
    def span(self) -> float:
        """From the axis to the layshaft, in modules."""
        return (self.teeth["sun"] + self.teeth[self.rows[0].gear]) / 2

    @property
    def radius(self) -> float:
        return self.span + max(self.teeth[row.gear] for row in self.rows[::2]) / 2 + RIM_ROOM

    @property
    def sturdiness(self) -> int:
        return self.teeth[self.rows[-1].pinion]

    @property
    def least_on_pin(self) -> int:
        return min(self.teeth[row.pinion] for row in self.rows[1:])

    @property
    def label(self) -> str:
        return f"{len(self.rows)} stages of spur gears"

    def tables(self) -> dict[str, Any]:
        """Every other cluster shares the layshaft."""
        drivers = ["input", *(row.body for row in self.rows)]
        gears = {
            name: {"teeth": self.teeth[name], "body": body}
            for row, driver in zip(self.rows, drivers, strict=False)
            for name, body in ((row.pinion, driver), (row.gear, row.body))
        }
        first, *others = (row.body for row in self.rows[::2])
        bodies = {first: {"carrier": FRAME}} | {body: {"axis_of": first} for body in others}
        meshes = [[row.pinion, row.gear] for row in self.rows]
        return {"meshes": meshes, "bodies": bodies, "gears": gears}


def _rows(stages: int) -> tuple[SpurRow, ...]:
    return tuple(
        SpurRow(
            f"{ordinal}_wheel",
            f"{ordinal}_pinion" if index else "sun",
            f"{ordinal}_cluster" if index < stages - 1 else "output",
        )
        for index, ordinal in enumerate(ORDINALS[:stages])
    )


def compound_plans(brief: Brief, tolerance: float) -> Iterator[Plan]:
    """The pinions grow towards the output, as the torque does; the motor's may be any."""
    keys = brief.keys
    low, high = brief.ratios_within(tolerance)
    for stages, total in product(
        [keys.stages] if keys.stages else STAGES["compound"], range(2 * LEAST_TEETH, MOST_SUM + 1)
    ):
        alike = round(total / (1 + keys.ratio ** (1 / stages)))
        counts = range(max(alike - SPREAD, LEAST_TEETH), alike + SPREAD + 1)
        # Larger pinions only make a larger gearbox.
        if counts.start > 2 * LEAST_TEETH and not keys.sun_teeth:
            continue
        rows = _rows(stages)
        for later in combinations_with_replacement(counts, stages - 1):
            so_far = prod(total / pinion - 1 for pinion in later)
            sun = round(total / (1 + keys.ratio / so_far))
            if (
                sun >= LEAST_TEETH
                and 2 * sun <= total
                and low <= (ratio := so_far * (total / sun - 1)) <= high
            ):
                teeth: dict[str, int] = {}
                for row, pinion in zip(rows, (sun, *later), strict=True):
                    teeth |= {row.pinion: pinion, row.gear: total - pinion}
                yield SpurPlan("compound", ratio, teeth, rows)
