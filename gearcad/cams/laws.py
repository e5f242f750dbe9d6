"""Motion laws: lift from 0 to 1 over fractions from 0 to 1, with two exact derivatives."""

from collections.abc import Callable

import numpy as np

from gearcad.geometry.curves import Floats

# Lift, and its first and second derivatives.
Lift = tuple[Floats, Floats, Floats]
Law = Callable[[Floats], Lift]


def harmonic(fractions: Floats) -> Lift:
    angle = np.pi * fractions
    return (1 - np.cos(angle)) / 2, np.pi * np.sin(angle) / 2, np.pi**2 * np.cos(angle) / 2


def cycloidal(fractions: Floats) -> Lift:
    angle = 2 * np.pi * fractions
    return fractions - np.sin(angle) / (2 * np.pi), 1 - np.cos(angle), 2 * np.pi * np.sin(angle)


LAWS: dict[str, Law] = {"harmonic": harmonic, "shm": harmonic, "cycloidal": cycloidal}
