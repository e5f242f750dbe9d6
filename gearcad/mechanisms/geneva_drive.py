"""A Geneva drive's outlines, its motion, and the proof that it turns."""

from cmath import phase, rect
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from math import acos, cos, degrees, hypot, pi, sin, tan, tau

import numpy as np

from gearcad.geometry import tolerances
from gearcad.geometry.curves import Arc, Floats
from gearcad.geometry.jet import Jet
from gearcad.geometry.outline import Circle, Loop
from gearcad.mechanisms.contact import Obstacle
from gearcad.validation.grading import proof
from gearcad.validation.report import Finding

MOST_PLAY = 0.125  # of a step


@dataclass(frozen=True)
class Drive:
    """The driver is at the origin with its pin on +X, deepest in a slot; the wheel is on +X."""

    slots: int
    distance: float
    crank: float
    pin: float
    clearance: float

    @property
    def entry(self) -> float:
        """The driver's angle at which its pin meets a slot that has come to rest."""
        return pi / 2 - pi / self.slots

    @property
    def wheel_radius(self) -> float:
        return hypot(self.distance * cos(pi / self.slots), self.pin + self.clearance)

    @property
    def lock_radius(self) -> float:
        """It leaves the wheel's horns three quarters of a pin's radius thick."""
        return self.crank - 1.75 * self.pin - 2 * self.clearance

    @cached_property
    def _hollow(self) -> float:
        """The sweep of the arc, between the lock's corners, that the wheel's horns stay out of."""
        angles = np.linspace(-self.entry, self.entry, 1441)
        corner = rect(self.lock_radius, self.entry)
        horn = self.wheel.segments[3].at(np.linspace(0, 1, 5))
        points = np.outer(np.append(horn, horn.conjugate()), -np.exp(1j * self.turned(angles)[0]))
        points = (self.distance + points) * np.exp(-1j * angles)
        points *= 1 - (self.clearance + tolerances.MOTION) / abs(points)
        inside = points[
            (abs(np.angle(points)) < self.entry) & (abs(points) < self.lock_radius - tolerances.STL)
        ]
        return float(2 * np.angle((corner - inside) / (inside - corner.conjugate())).min(initial=0))

    @property
    def driver_core(self) -> float:
        """From the axis to the floor of the lock's hollow."""
        corner = rect(self.lock_radius, self.entry)
        return corner.real + corner.imag * tan(self._hollow / 4)

    @property
    def wheel_core(self) -> float:
        return self.distance - self.crank - self.pin - self.clearance

    @property
    def web(self) -> float:
        """Between the ends of neighbouring slots."""
        return 2 * ((self.distance - self.crank) * sin(pi / self.slots) - self.pin - self.clearance)

    @cached_property
    def wheel(self) -> Loop:
        side, hollow, half = (
            self.pin + self.clearance,
            self.lock_radius + self.clearance,
            pi / self.slots,
        )
        mouth, floor_ = (
            complex(self.distance * cos(half), side),
            complex(self.distance - self.crank, side),
        )
        reach = acos(
            (self.distance**2 + self.wheel_radius**2 - hollow**2)
            / (2 * self.distance * self.wheel_radius)
        )
        horn, center = rect(self.wheel_radius, half - reach), rect(self.distance, half)
        next_horn, horn_sweep = rect(self.wheel_radius, half + reach), half - reach - phase(mouth)
        return Loop(
            (
                Arc(mouth.conjugate(), floor_.conjugate()),
                Arc(floor_.conjugate(), floor_, -pi),
                Arc(floor_, mouth),
                Arc(mouth, horn, horn_sweep),
                Arc(horn, next_horn, phase((next_horn - center) / (horn - center))),
                Arc.about(0, next_horn, horn_sweep),
            ),
            self.slots,
        )

    @cached_property
    def lock(self) -> Loop:
        """A disc, hollowed where the wheel passes."""
        corner = rect(self.lock_radius, self.entry)
        return Loop(
            (
                Arc(corner, corner.conjugate(), tau - 2 * self.entry),
                Arc(corner.conjugate(), corner, self._hollow),
            )
        )

    def turned(self, angles: Floats) -> Jet:
        """The wheel's turn from its drawn place, while the pin is in a slot."""
        return (self.distance - self.crank * Jet.variable(angles).turn()).phase()

    def motion(self, angles: Floats) -> Jet:
        """Over one turn of the driver, from -pi to pi."""
        terms = self.turned(angles.clip(-self.entry, self.entry)).terms
        return Jet(terms[0], *(term * (abs(angles) <= self.entry) for term in terms[1:]))

    def proofs(self) -> Iterator[Finding]:
        wheel, lock, pin = (
            Obstacle(self.wheel),
            Obstacle(self.lock),
            Obstacle(Circle(self.pin, self.crank)),
        )
        drift = abs(float(self.turned(np.array(self.entry))[1])) * self.wheel_radius
        yield proof(
            "motion_entry",
            "wheel",
            drift,
            "the pin enters each slot along it",
            "the pin enters askew, and for each radian drags the slot's mouth",
        )

        def poses(angle: float, nudge: float = 0) -> tuple[complex, complex]:
            """The driver, as the wheel sees it."""
            back = rect(1, -pi - nudge - float(self.motion(np.array(angle))[0]))
            return -self.distance * back, rect(1, angle) * back

        angles = [
            *np.linspace(0, self.entry + 0.3, 90).tolist(),
            *np.linspace(self.entry + 0.3, pi, 20).tolist(),
        ]
        overlap = max(
            wheel.overlap(part, *poses(way * angle))
            for angle in angles
            for way in (1, -1)
            for part in (lock, pin)
        )
        yield proof(
            "motion_overlap",
            "driver/wheel",
            overlap,
            "through a whole turn, the parts never overlap",
            "in a turn, the parts overlap by",
        )

        most = MOST_PLAY * tau / self.slots
        nudges = np.geomspace(most / 64, most, 25).tolist()

        def stops(angle: float, nudge: float) -> bool:
            pose = poses(angle, nudge)
            return wheel.hits(lock, *pose) or wheel.hits(pin, *pose)

        # Just after the pin has left, only half of the lock has arrived, and the play is greatest.
        play = nudges[0]
        for angle, way in product(angles, (1, -1)):
            if play <= most and not stops(angle, way * play):
                # A larger nudge can jump a thin horn, so the smaller ones are tried too.
                play = max(play, next((one for one in nudges if stops(angle, way * one)), 2 * most))
        play = degrees(play)
        if play <= degrees(most):
            message = f"through a whole turn, the pin or the lock holds the wheel to {play:.2g}°"
            yield Finding("motion_contact", "driver/wheel", "pass", message, play, degrees(most))
        else:
            message = "in a turn, there is a place where neither pin nor lock holds the wheel"
            yield Finding("motion_contact", "driver/wheel", "fail", message, play, degrees(most))
