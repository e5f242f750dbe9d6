"""One-dimensional searches."""

from collections.abc import Callable

import numpy as np

from gearcad.geometry.curves import Floats


def root_between(
    function: Callable[[float], float], low: float, high: float, tolerance: float = 1e-14
) -> float:
    """Where the function crosses zero; with no crossing, the end at which it is nearer zero."""
    from scipy.optimize import brentq

    if function(low) * function(high) >= 0:
        return min(low, high, key=lambda end: abs(function(end)))
    return float(brentq(function, low, high, xtol=tolerance))


def maximize(function: Callable[[Floats], Floats], low: float, high: float) -> tuple[float, float]:
    """The greatest value of a smooth function, ends included, and where it is."""
    for _ in range(3):
        grid = np.linspace(low, high, 129)
        values = function(grid)
        best = int(values.argmax())
        low, high = grid[max(best - 1, 0)], grid[min(best + 1, len(grid) - 1)]
    return float(values[best]), float(grid[best])
