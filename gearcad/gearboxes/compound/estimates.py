"""Rough figures for all the compound plans at once, so that only the likeliest need be rated."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import inf, pi, sin

import numpy as np

from gearcad.gearboxes.brief import Brief
from gearcad.gearboxes.casing import casing_radii
from gearcad.gearboxes.compound.gearing import PRESSURE_ANGLE
from gearcad.gearboxes.compound.plans import SpurPlan
from gearcad.gearboxes.gearing import UNCUT_TEETH
from gearcad.gearboxes.merit import LEAST_WIDTH, MOST_WIDTH, USUAL_WIDTH, cost_of
from gearcad.gearboxes.output import output_for
from gearcad.geometry.curves import Floats
from gearcad.trains.strength import UNEVEN_SHARING

# Fitted to the full rating. A pinion of z teeth carries 1 - WEAK_TEETH / z of what a very large one
# would: on its flank FLANK times Hertz's load at the pitch point, and on its root ROOT times the
# allowed stress on one module.
WEAK_TEETH, FLANK, ROOT = 5.6, 1.5, 0.36
# Of a mesh's loss, at a usual contact ratio.
SLIDING = 0.58
# With no torque given, a gearbox that is twice as strong is worth a fifth more volume.
STRENGTH_WEIGHT = 0.25


@dataclass(frozen=True)
class Estimate:
    """`capacity` is the output's torque with the teeth as wide as they may be, N m."""

    plan: SpurPlan
    module: float
    capacity: float


@dataclass(frozen=True)
class _Family:
    """Plans with one number of stages. An array has a line for each, and a column for a stage."""

    brief: Brief
    plans: Sequence[SpurPlan]

    @cached_property
    def _teeth(self) -> tuple[Floats, Floats]:
        """Of the pinions, and of the wheels."""
        pinions = np.array([plan.pinions for plan in self.plans], float)
        return pinions, np.array([[plan.total] for plan in self.plans]) - pinions

    @cached_property
    def _efficiencies(self) -> Floats:
        pinions, wheels = self._teeth
        return 1 - self.brief.friction * SLIDING * pi * (1 / pinions + 1 / wheels)

    @cached_property
    def _strengths(self) -> Floats:
        """The output's torque for each mm of a row's width, at a module of 1; N m."""
        pinions, wheels = self._teeth
        material = self.brief.material
        hertz = pi / 2 * material.contact_mpa**2 * material.compliance * sin(2 * PRESSURE_ANGLE)
        flank = FLANK * hertz * pinions * wheels / (pinions + wheels)
        # A pinion that is shifted clear of undercut is as good as one that needs no shift.
        as_good_as = pinions if self.brief.is_printed else np.maximum(pinions, UNCUT_TEETH)
        force = np.minimum(flank, ROOT * material.bending_mpa) * (1 - WEAK_TEETH / as_good_as)
        sharing = np.array([[plan.layshafts / UNEVEN_SHARING] for plan in self.plans])
        gains = np.cumprod(wheels / pinions, axis=1)
        torques = force * sharing * wheels / 2000 * gains[:, -1:] / gains
        return np.asarray(torques * self._efficiencies.prod(axis=1, keepdims=True))

    @cached_property
    def _radii(self) -> Floats:
        return np.array([plan.radius for plan in self.plans])

    def _diameters(self, module: float) -> Floats:
        output = output_for(self.brief, self.brief.keys.output_torque_nm or 0)
        radii, places = np.unique(self._radii, return_inverse=True)
        outsides = [casing_radii(self.brief, each * module, output)[1] for each in radii.tolist()]
        return np.asarray(2 * np.take(outsides, places))

    def figures(self, module: float) -> tuple[Floats, Floats]:
        """Each plan's cost, which is infinite if it is too large; and its capacity."""
        keys = self.brief.keys
        strengths = self._strengths * module**2
        weakest = strengths.min(axis=1)
        torque = keys.output_torque_nm or weakest[:, None] * USUAL_WIDTH * module
        least, most = (keys.width or each * module for each in (LEAST_WIDTH, MOST_WIDTH))
        widths = np.clip(torque / strengths, least, most)
        diameters = self._diameters(module)
        efficiencies = self._efficiencies.prod(axis=1)
        costs = cost_of(self.plans[0], diameters, widths.sum(axis=1), efficiencies)
        if not keys.output_torque_nm:
            costs /= (weakest * most) ** STRENGTH_WEIGHT
        return np.where(diameters <= (keys.max_diameter or inf), costs, inf), weakest * most


class Estimates:
    """Of each plan at each module, within the greatest diameter."""

    def __init__(self, brief: Brief, plans: Sequence[SpurPlan], modules: Sequence[float]) -> None:
        families = [
            _Family(brief, [plan for plan in plans if len(plan.rows) == stages])
            for stages in sorted({len(plan.rows) for plan in plans})
        ]
        self._plans = [plan for family in families for plan in family.plans]
        self._modules = modules
        figures = [family.figures(module) for module in modules for family in families]
        self._costs, self._capacities = map(np.concatenate, zip(*figures, strict=True))

    def _in_order(self, ranks: Floats) -> Iterator[Estimate]:
        order = np.argsort(ranks, kind="stable")
        for index in order[self._costs[order] < inf]:
            module, plan = divmod(index, len(self._plans))
            yield Estimate(self._plans[plan], self._modules[module], self._capacities[index])

    def cheapest_first(self) -> Iterator[Estimate]:
        """Whether or not they carry the torque."""
        return self._in_order(self._costs)

    def strongest_first(self) -> Iterator[Estimate]:
        """Whatever they cost."""
        return self._in_order(-self._capacities)
