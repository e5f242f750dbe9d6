"""A plan at a module and its widths: its gears, made and rated as a train."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from math import degrees, pi, prod
from typing import Any

from gearcad.assembly.analysis import Analysis
from gearcad.design.design import analysis_of
from gearcad.gearboxes.brief import Brief
from gearcad.gearboxes.plans import DEDENDUM, Plan, PlanetRow
from gearcad.hardware.sizes import DOWELS, Dowel
from gearcad.trains.torques import Load
from gearcad.trains.train import Train

# So small that no train fails under it. Stresses are scaled from there.
UNIT_TORQUE = 1e-6
# With fewer teeth, a rack of 20° undercuts a gear that is not shifted.
UNCUT_TEETH = 17.2
# A planet's pin is at most this share of its root circle, and this many modules.
PIN_SHARE, MOST_PIN = 0.45, 5
# In mm: by which a planet's bore is wider than its pin, and between a Wolfrom train's two rows.
PIN_PLAY, ROW_GAP = 0.05, 1.5
# In mm: from a sun's hub to planets that reach over it, and to the motor plate round it.
PLANET_GAP, HUB_GAP = 1.0, 0.5


def mesh_efficiency(
    friction: float, pinion: int, gear: int, approach: float, recess: float
) -> float:
    """A ring's teeth are negative. Approach and recess are contact ratios. From VDI 2736-2."""
    sliding = 1 - approach - recess + approach**2 + recess**2
    return 1 - friction * pi * (1 / pinion + 1 / gear) * sliding


def stage_efficiency(ring_over_sun: float, sun_mesh: float, ring_mesh: float) -> float:
    """Of a planetary stage whose sun drives, from those of its meshes."""
    return (1 + sun_mesh * ring_mesh * ring_over_sun) / (1 + ring_over_sun)


def wolfrom_efficiency(first_stage: float, step: float, held: float, output: float) -> float:
    """`step` is the held ring over its planet gear, divided by the same of the output's."""
    return first_stage * (1 - step) / (1 - held * output * step)


@dataclass(frozen=True)
class Gearing:
    """`widths` are those of the plan's rows."""

    brief: Brief
    plan: Plan
    module: float
    widths: Sequence[float]

    @cached_property
    def pin(self) -> Dowel:
        """One size serves every planet."""
        root = min(self.plan.teeth[row.planet] for row in self.plan.rows) - 2 * DEDENDUM
        most = self.module * min(PIN_SHARE * root, MOST_PIN)
        sizes = list(DOWELS.values())
        return max(
            (each for each in sizes if each.diameter <= most),
            default=sizes[0],
            key=lambda each: each.diameter,
        )

    @property
    def sun_drop(self) -> float:
        """By which the sun's teeth reach below its planets, to keep a wide hub clear of them."""
        root = (self.plan.teeth["sun"] / 2 - DEDENDUM) * self.module
        return PLANET_GAP if self.brief.hub_radius > root else 0

    @property
    def opening(self) -> float:
        """The radius that the motor plate has to leave for the sun, with any shift."""
        tips = (self.plan.teeth["sun"] / 2 + 1.5) * self.module if self.sun_drop else 0
        return max(self.brief.hub_radius, tips) + HUB_GAP

    def _shifts(self) -> dict[str, float]:
        """Clear of undercut. Stages in one ring need the same sum of a sun's and two planets'."""
        teeth = self.plan.teeth
        shifts = {
            name: max(1 - teeth[name] / UNCUT_TEETH, 0) for name in teeth if "ring" not in name
        }
        sums = {row: shifts[row.sun] + 2 * shifts[row.planet] for row in self.plan.rows if row.sun}
        for row, own in sums.items():
            for name in (row.sun or "", row.planet):
                shifts[name] += (max(sums.values()) - own) / 3
        return shifts

    def train(self, sun: dict[str, Any]) -> Train:
        """With these further keys on the motor's gear."""
        brief = self.brief
        tables = self.plan.tables()
        for row, width in zip(self.plan.rows, self.widths, strict=True):
            tables["gears"][row.planet] |= {"width": width, "bore": self.pin.diameter + PIN_PLAY}
            if self.plan.style == "wolfrom":
                tables["gears"][row.ring]["width"] = width
        tables["gears"]["sun"] |= sun | {"width": self.widths[0] + self.sun_drop}
        # A printer needs no cutter.
        for name, shift in ({} if brief.is_printed else self._shifts()).items():
            tables["gears"][name]["shift"] = shift
        return Train(
            module=self.module,
            width=max(self.widths),
            plane_gap=ROW_GAP - self.sun_drop / 2,
            backlash=brief.allowances.backlash,
            hole_allowance=brief.allowances.hole_allowance,
            material=brief.material,
            speeds={"input": 1},
            load=Load(input="input", output="output", torque_nm=UNIT_TORQUE),
            undercut=not brief.is_printed,
            **tables,
        )

    @cached_property
    def analysis(self) -> Analysis:
        """Of the bare gears."""
        return analysis_of(self.train({}))

    def _mesh(self, first: str, second: str) -> dict[str, float]:
        figures: dict[str, float] = self.analysis.values["meshes"][f"{first}/{second}"]
        return figures

    def orbit(self, row: PlanetRow) -> float:
        """From the axis to the row's planets."""
        return self._mesh(row.planet, row.ring)["center_distance"]

    def _mesh_efficiency(self, first: str, second: str) -> float:
        mesh = self._mesh(first, second)
        scale = mesh["contact_ratio"] / mesh["path_of_contact"]
        paths = (min(scale * mesh[f"path_of_{part}"], 1) for part in ("approach", "recess"))
        mate = self.plan.teeth[second] * (-1 if second.endswith("ring") else 1)
        return mesh_efficiency(self.brief.friction, self.plan.teeth[first], mate, *paths)

    @cached_property
    def efficiency(self) -> float:
        """From the losses of the meshes alone."""
        teeth = self.plan.teeth
        rings = [self._mesh_efficiency(row.planet, row.ring) for row in self.plan.rows]
        stages = prod(
            stage_efficiency(
                teeth[row.ring] / teeth[row.sun], self._mesh_efficiency(row.sun, row.planet), ring
            )
            for row, ring in zip(self.plan.rows, rings, strict=True)
            if row.sun
        )
        if self.plan.style == "planetary":
            return stages
        held, output = (teeth[row.ring] / teeth[row.planet] for row in self.plan.rows)
        return wolfrom_efficiency(stages, held / output, *rings)

    @property
    def torque_ratio(self) -> float:
        """The output's torque over the motor's."""
        return self.plan.ratio * self.efficiency

    def tooth_limit(self, row: PlanetRow) -> float:
        """The output's torque at which a tooth of this row breaks or pits, N m."""
        rated = self.analysis.values["strength"]
        meshes = [mesh for name, mesh in rated.items() if row.planet in name.split("/")]
        bending = min(gear["bending_safety"] for mesh in meshes for gear in mesh["gears"].values())
        contact = min(mesh["contact_safety"] for mesh in meshes) ** 2
        return float(UNIT_TORQUE * min(bending, contact) * self.torque_ratio)

    def carrier_speed(self, row: PlanetRow) -> float:
        """Over the output's."""
        speeds = self.analysis.values["speeds_rpm"]
        return float(abs(speeds[row.carrier] / speeds["output"]))

    @property
    def output_backlash(self) -> float:
        """Degrees, with the motor held."""
        play = self.brief.allowances.backlash
        teeth = self.plan.teeth
        if self.plan.style == "planetary":
            rows = self.plan.rows
            return degrees(
                sum((play + PIN_PLAY) / self.orbit(row) / self.carrier_speed(row) for row in rows)
            )
        at_rings = play * (1 + teeth["upper_planet"] / teeth["lower_planet"]) / teeth["output_ring"]
        at_sun = 2 * play / teeth["sun"] / self.plan.ratio
        return degrees(2 * (at_rings + at_sun) / self.module)
