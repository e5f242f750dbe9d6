"""The hobbed flank, which is found numerically."""

import numpy as np
import pytest

from gearcad import Worm
from gearcad.design.design import spec_of


@pytest.mark.parametrize(("module", "teeth", "width"), [(2.8, 20, 5), (10, 18, 48), (10, 40, 17)])
def test_the_edge_between_fillet_and_flank_has_no_steps(module, teeth, width):
    """There the hob's flank and its corner cut almost equally deep, and a spline has to follow."""
    wheel = spec_of(Worm(module=module, width=width, wheel={"teeth": teeth})).wheel
    for band in wheel.wall().bands:
        edge = band.patch(1)(np.zeros(1), np.linspace(0, 1, 20001))[0]
        assert abs(np.diff(edge, 2, axis=0)).max() < 1e-6


def test_the_crease_of_an_undercut_lies_between_two_faces():
    """Inside a face, it would show as a step in the slope from one point to the next."""
    drive = Worm(module=2.8, width=18, pressure_angle=14.5, wheel={"teeth": 22})
    wheel = spec_of(drive).wheel
    along, shares = np.linspace(0, 1, 2001), np.linspace(0, 1, 9)
    for band in wheel.wall().bands:
        for face in (0, 1, 3, 4):
            assert abs(np.diff(band.patch(face)(along, shares), 3, axis=0)).max() < 1e-5
