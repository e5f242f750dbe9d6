"""How the rigid members of a machine move as its input does."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from math import asin, tau
from typing import Literal

import numpy as np

from gearcad.geometry.curves import Floats
from gearcad.geometry.pose import ORIGIN, Pose

# The member that stands still.
FRAME = "frame"
AT_REST = np.zeros(1)
GOLDEN = (5**0.5 - 1) / 2

# From the machine's inputs to a joint's own: degrees, millimetres, or rows of x, y and degrees.
Travel = Callable[[Floats], Floats]


@dataclass(frozen=True)
class Joint:
    """`origin` is where the joint stands in the assembled machine, whose input is then 0."""

    parent: str
    origin: Pose
    kind: Literal["revolute", "prismatic", "planar"]
    travel: Travel

    @staticmethod
    def revolute(parent: str, origin: Pose, travel: Travel) -> "Joint":
        """Turns about the origin's Z."""
        return Joint(parent, origin, "revolute", travel)

    @staticmethod
    def prismatic(parent: str, origin: Pose, travel: Travel) -> "Joint":
        """Slides along the origin's X."""
        return Joint(parent, origin, "prismatic", travel)

    @staticmethod
    def planar(parent: str, travel: Travel) -> "Joint":
        """Slides and turns in the XY plane."""
        return Joint(parent, ORIGIN, "planar", travel)

    def poses(self, inputs: Floats) -> Pose:
        """Of the joint's moving side, with its parent held as assembled."""
        values = self.travel(inputs)
        match self.kind:
            case "revolute":
                return self.origin @ Pose.at(angle=values)
            case "prismatic":
                return self.origin @ Pose.at(x=values)
            case "planar":
                x, y, angle = values.T
                return self.origin @ Pose.at(x, y, angle=angle)

    @cached_property
    def assembled(self) -> Pose:
        """The pose of its moving side in the assembled machine."""
        return self.poses(AT_REST)[0]

    def carried(self, pose: Pose, inputs: Floats) -> Pose:
        """Where it takes something that has this pose in the assembled machine."""
        return self.poses(inputs) @ (self.assembled.inverse @ pose)

    def turns(self, inputs: Floats) -> Floats:
        """The degrees that it has turned on its parent, whole turns included."""
        if self.kind == "prismatic":
            return 0 * inputs
        values = self.travel(inputs)
        return values if self.kind == "revolute" else values[:, 2]


@dataclass(frozen=True)
class Member:
    """A rigid link: what design files and reports call a body."""

    name: str
    joint: Joint


@dataclass(frozen=True)
class Cycle:
    """The inputs of the whole motion: from 0 to `end`, or to and fro between `start` and `end`."""

    # What the input measures, such as "the cam".
    driver: str
    end: float = 360.0
    start: float | None = None
    unit: str = "°"
    # What a scale on the driver reads at input 0.
    zero: float = 0.0

    @property
    def span(self) -> float:
        """From one end of the motion to the other."""
        return self.end - (self.start or 0)

    def played(self, shares: Floats) -> Floats:
        """The inputs at these shares of one run, which begins at input 0."""
        if self.start is None:
            return self.end * shares
        middle = (self.start + self.end) / 2
        reach = (self.end - self.start) / 2
        return np.asarray(middle + reach * np.sin(asin(-middle / reach) + tau * shares))

    def reading(self, value: float) -> str:
        """An input, in words."""
        return f"{self.driver} at {round(value + self.zero, 1):zg}{self.unit}"


def uneven_shares(count: int) -> Floats:
    """From 0 to 1 in this many steps, uneven so that they cannot keep in step with any teeth."""
    steps = np.arange(count + 1.0)
    steps[1:-1] += (steps[1:-1] * GOLDEN % 1 - 0.5) / 2
    return steps / count


def steady(rate: float) -> Travel:
    """A travel in proportion to the input."""
    return lambda inputs: rate * inputs
