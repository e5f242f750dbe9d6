"""The motion proof: two placed outlines turned through a mesh cycle. Uses no mesh formula."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from math import pi, radians
from typing import Protocol

import numpy as np

from gearcad.gears.tooth import Tooth
from gearcad.geometry import tolerances
from gearcad.geometry.curves import Floats, Points, Segment
from gearcad.geometry.outline import Loop
from gearcad.validation.grading import proof
from gearcad.validation.report import Finding, Placement

POSITIONS = 24


class Profile(Protocol):
    """What the proof needs of a tooth, whatever its curve."""

    @property
    def teeth(self) -> int: ...
    @property
    def sign(self) -> int: ...
    @property
    def module(self) -> float: ...
    @property
    def reference_radius(self) -> float: ...
    @property
    def side(self) -> Sequence[Segment]: ...
    @property
    def loop(self) -> Loop: ...


class Wheel:
    """A toothed outline, sampled. Every tooth is alike, so one side of one describes them all."""

    def __init__(self, tooth: Profile) -> None:
        self.tooth = tooth
        self.pitch = 2 * pi / tooth.teeth
        self.points = tooth.loop.one_repeat(tolerances.MOTION_SAMPLING)
        parts = [segment.polyline(tolerances.MOTION_SAMPLING) for segment in tooth.side]
        side = np.concatenate(parts)[::-1]
        self.radii, self.angles = np.maximum.accumulate(abs(side)), np.angle(side)
        self.root, self.tip = self.radii[[0, -1]][:: tooth.sign]

    def within_reach(self, radii: Floats, margin: float = 0.0) -> np.ndarray:
        return np.asarray(self.tooth.sign * (radii - self.tip) < margin)

    def gaps(self, points: Points) -> Floats:
        """Millimetres that the wheel can turn, each way, before it hits a point of each row."""
        radii = abs(points)
        near = self.within_reach(radii)
        angles = (np.angle(points[near]) + self.pitch / 2) % self.pitch - self.pitch / 2
        free = self.tooth.sign * (abs(angles) - np.interp(radii[near], self.radii, self.angles))
        under_root = self.tooth.sign * (radii[near] - self.root)
        free *= self.tooth.reference_radius
        free = np.where(under_root < 0, np.minimum(free, under_root), free)
        gaps = np.full((2, len(points)), pi * self.tooth.module)
        way = (self.tooth.sign * angles > 0).astype(int)
        np.minimum.at(gaps, (way, np.nonzero(near)[0]), free)
        return gaps


@dataclass(frozen=True)
class Turning:
    """A wheel's centre, and its turn at each position of the cycle."""

    wheel: Wheel
    center: complex
    turns: Points

    @staticmethod
    def placed(wheel: Wheel, placement: Placement, sense: int, twist: float) -> "Turning":
        angles = (
            radians(placement.angle)
            + twist
            + sense * wheel.pitch * np.arange(POSITIONS) / POSITIONS
        )
        return Turning(wheel, complex(placement.x, placement.y), np.exp(1j * angles))

    def gaps_to(self, other: "Turning") -> Floats:
        """This wheel's free play against the other's points: one row a way, a column a position."""
        wheel, offset = other.wheel, other.center - self.center
        teeth = np.exp(1j * wheel.pitch * np.arange(wheel.tooth.teeth))
        middle = wheel.points.mean()
        margin = abs(wheel.points - middle).max() + abs(middle) * wheel.pitch
        distances = abs(offset + middle * teeth * other.turns[0])
        points = np.outer(teeth[self.wheel.within_reach(distances, margin)], wheel.points).ravel()
        return self.wheel.gaps((offset + np.outer(other.turns, points)) / self.turns[:, None])


def roll(
    subject: str,
    pinion: Tooth,
    gear: Tooth,
    placements: list[tuple[Placement, Placement]],
    backlash: float,
    heights: Sequence[float] = (0,),
) -> list[Finding]:
    """Proves that, at each placement, the outlines neither overlap nor part beyond the backlash.

    Helical teeth are cut into sections at these heights.
    """
    wheels = Wheel(pinion), Wheel(gear)

    def gaps(placed: tuple[Placement, Placement], z: float) -> Floats:
        first, second = map(
            Turning.placed, wheels, placed, (1, -gear.sign), (z * pinion.twist, z * gear.twist)
        )
        # To close one gap, external mates turn alike; a ring and its pinion, opposite ways.
        return np.minimum(first.gaps_to(second), second.gaps_to(first)[:: gear.sign])

    return verdicts(
        subject, [np.array([gaps(each, z) for z in heights]) for each in placements], backlash
    )


def verdicts(subject: str, gaps: Iterable[Floats], backlash: float) -> list[Finding]:
    """For each placement, the free play by section, way and position. One section has to touch."""
    least = np.array([own.min(axis=0) for own in gaps])
    overlap, slack = max(0.0, -float(least.min())), max(0.0, float(least.max()) - backlash / 2)
    return [
        proof(
            "motion_overlap",
            subject,
            overlap,
            "turned through a tooth, the outlines never overlap",
            "turned through a tooth, the outlines overlap by",
        ),
        proof(
            "motion_contact",
            subject,
            slack,
            "turned through a tooth, the flanks stay in contact",
            "turned through a tooth, the flanks lose contact by",
        ),
    ]
