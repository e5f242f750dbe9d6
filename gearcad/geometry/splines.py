"""Interpolating B-splines. scipy has them too, but takes longer to load than a gear to build."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from gearcad.geometry.curves import Floats

# Between each two nodes, at which a spline is compared with its curve.
PROBES = np.arange(1, 8) / 8


def _basis(knots: Floats, degree: int, at: Floats) -> Floats:
    """A row for each parameter and a column for each pole, by the recursion of Cox and de Boor."""
    poles = len(knots) - degree - 1
    spans = (np.searchsorted(knots, at, side="right") - 1).clip(degree, poles - 1)[:, None]
    values = np.ones((len(at), 1))
    for order in range(1, degree + 1):
        firsts = spans + np.arange(1 - order, 1)
        rising = values * (at[:, None] - knots[firsts]) / (knots[firsts + order] - knots[firsts])
        values, lower = np.zeros((len(at), order + 1)), values
        values[:, :-1] = lower - rising
        values[:, 1:] += rising
    rows = np.zeros((len(at), poles))
    np.put_along_axis(rows, spans + np.arange(-degree, 1), values, axis=1)
    return rows


@dataclass(frozen=True)
class Interpolation:
    """Through values at some nodes, with not-a-knot ends. Its matrices multiply those values."""

    knots: Floats
    to_poles: Floats
    # The parameters of the probes, a row for each span; and the spline's values there.
    probes: Floats
    to_probes: Floats

    @property
    def middles(self) -> Floats:
        return self.probes[:, len(PROBES) // 2]

    @property
    def to_middles(self) -> Floats:
        return self.to_probes[:, len(PROBES) // 2]


@lru_cache(maxsize=128)
def interpolation(nodes: tuple[float, ...], degree: int) -> Interpolation:
    """Of an odd degree. Nodes are found by halving, so the same ones come again and again."""
    at = np.array(nodes)
    inner = at[(degree + 1) // 2 : -(degree + 1) // 2]
    knots = np.concatenate([[at[0]] * (degree + 1), inner, [at[-1]] * (degree + 1)])
    to_poles = np.linalg.inv(_basis(knots, degree, at))
    probes = at[:-1, None] + np.diff(at)[:, None] * PROBES
    to_probes = (_basis(knots, degree, probes.ravel()) @ to_poles).reshape(*probes.shape, -1)
    return Interpolation(knots, to_poles, probes, to_probes)
