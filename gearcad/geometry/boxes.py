"""Bounding boxes. Each is two rows: its least x, y and z, and its greatest."""

import numpy as np

from gearcad.geometry.curves import Floats


def shared_extents(one: Floats, other: Floats) -> Floats:
    """How far boxes overlap along X, Y and Z; negative is a gap. Stacks of them broadcast."""
    highs = np.minimum(one[..., 1, :], other[..., 1, :])
    lows = np.maximum(one[..., 0, :], other[..., 0, :])
    return np.asarray(highs - lows)
