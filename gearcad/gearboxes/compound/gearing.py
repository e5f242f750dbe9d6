"""Spur stages at a module and their widths: their shifts, their losses and their play."""

from cmath import rect
from dataclasses import dataclass
from math import degrees, prod, radians
from typing import Any

from gearcad.gearboxes.casing import motor_fixing
from gearcad.gearboxes.compound.plans import SpurPlan, SpurRow
from gearcad.gearboxes.gearing import UNCUT_TEETH, Gearing
from gearcad.gearboxes.output import SHOULDER_WIDTH, Output, output_for
from gearcad.gearboxes.plans import DEDENDUM
from gearcad.hardware.threads import LEAST_WALL

# In mm: between two rows, and the least wall round the layshaft's holes.
ROW_GAP, PIN_WALL = 1.0, 1.5
# For the layshaft, in degrees. All are clear of the way in to the sun's set screw.
HEADINGS = 90, 135, 180, 210, 240, 270


@dataclass(frozen=True)
class SpurGearing(Gearing):
    """Each pinion reaches up to just under the next wheel, which rests on it."""

    plan: SpurPlan

    @property
    def sun_width(self) -> float:
        return round(super().sun_width + ROW_GAP - self.brief.play, 6)

    @property
    def distance(self) -> float:
        """From the axis to the layshaft."""
        return self.plan.span * self.module

    def _from_bolts(self, heading: float) -> float:
        place = rect(self.distance, radians(heading))
        return round(min(abs(place - bolt) for bolt in self.brief.motor.bolts), 6)

    @property
    def heading(self) -> float:
        """Of the layshaft: between the motor's screws."""
        return max(HEADINGS, key=self._from_bolts)

    @property
    def fits(self) -> bool:
        """And whether the layshaft's hole has walls in the motor plate, and an output has room."""
        brief = self.brief
        walls = (
            self.distance - self.opening,
            self._from_bolts(self.heading) - motor_fixing(brief).room + LEAST_WALL,
        )
        is_walled = min(walls) - self.pin.diameter / 2 >= PIN_WALL
        least = output_for(brief, brief.keys.output_torque_nm or 0)
        return super().fits and is_walled and self.takes(least)

    def takes(self, output: Output) -> bool:
        """Its bearing has to clear the layshaft, and its shoulder the last pinion."""
        bearing = output.bearing
        wall = self.distance - (bearing.outside + self.pin.diameter) / 2
        last = self.plan.rows[-1]
        root = self.plan.teeth[last.gear] / 2 - self._shift(last) - DEDENDUM
        return wall >= PIN_WALL and root * self.module > bearing.bore / 2 + SHOULDER_WIDTH

    def _shift(self, row: SpurRow) -> float:
        """What the pinion gains against undercut, the wheel gives up. A printer needs no cutter."""
        return 0 if self.brief.is_printed else max(1 - self.plan.teeth[row.pinion] / UNCUT_TEETH, 0)

    def _own_keys(self) -> dict[str, Any]:
        tables = self.plan.tables()
        for row, width in zip(self.plan.rows, self.widths, strict=True):
            shift = self._shift(row)
            tables["gears"][row.pinion] |= {"width": width, "shift": shift}
            tables["gears"][row.gear] |= {"width": width, "shift": -shift}
        tables["bodies"][self.plan.rows[0].body]["angle"] = self.heading
        # These are only the train's own planes, with room for the sun's hub.
        return tables | {
            "plane_gap": 5 * self.brief.hub_radius,
            "undercut": not self.brief.is_printed,
        }

    @property
    def efficiency(self) -> float:
        return prod(self._mesh_efficiency(row.pinion, row.gear) for row in self.plan.rows)

    @property
    def output_backlash(self) -> float:
        play = self.brief.allowances.backlash + self.brief.pin_play
        at_wheels = {
            row.body: 2 * play / self.module / self.plan.teeth[row.gear] for row in self.plan.rows
        }
        return degrees(sum(angle / self.speed_of(body) for body, angle in at_wheels.items()))
