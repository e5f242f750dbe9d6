"""Splines through curves."""

import numpy as np
from scipy.interpolate import BSpline

from gearcad.geometry.fitting import SPLINE_DEGREE, fit_path


def test_a_path_too_rough_for_its_tolerance_gets_the_nearest_spline():
    def arc(fractions):
        return np.column_stack([np.cos(fractions), np.sin(fractions)])

    def rough(fractions):
        return arc(fractions) + 1e-5 * np.sin(1e9 * fractions**2)[:, None]

    poles, knots = fit_path(rough, 1e-6)
    fractions = np.linspace(0, 1, 1001)
    assert abs(BSpline(knots, poles, SPLINE_DEGREE)(fractions) - arc(fractions)).max() < 5e-5
