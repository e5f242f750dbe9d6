"""Links, pins and slides, and the equations that hold them together.

A pose is a row of x, y and angle for each link: how far it has moved from where it was drawn.
"""

from cmath import phase, rect
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gearcad.geometry.curves import Floats, Points

GROUND = "ground"


@dataclass(frozen=True)
class Slide:
    """A pin that runs along a line of another link, through the place where it was drawn."""

    point: str
    on: str
    direction: complex


@dataclass(frozen=True)
class Chain:
    """The ground is the first link."""

    points: dict[str, complex]
    links: dict[str, list[str]]
    slides: list[Slide]
    input: str
    output: str | None = None
    # Each is a pin, and two links that are both fast to it.
    keyed: tuple[tuple[str, str, str], ...] = ()

    @cached_property
    def index(self) -> dict[str, int]:
        return {name: index for index, name in enumerate(self.links)}

    @cached_property
    def holders(self) -> dict[str, list[str]]:
        """The links that each point is on."""
        return {
            point: [name for name, own in self.links.items() if point in own]
            for point in self.points
        }

    @cached_property
    def pins(self) -> list[tuple[str, str, str]]:
        """A point and two links. A pin that three links share counts twice."""
        return [
            (point, links[0], other) for point, links in self.holders.items() for other in links[1:]
        ]

    @cached_property
    def size(self) -> float:
        places = np.array(list(self.points.values()))
        return float(abs(places - places[:, None]).max())

    def drawn_angle(self, link: str) -> float:
        """Of the line from its first point to its second."""
        own = self.links[link]
        return phase(self.points[own[1]] - self.points[own[0]]) if len(own) > 1 else 0.0

    def pair_counts(self) -> tuple[int, int]:
        """Lower and higher pairs. Two pins of one link in parallel slots are one sliding pair."""
        guides = [
            (self.holders[each.point][0], each.on, round(phase(each.direction**2), 6))
            for each in self.slides
        ]
        doubled = len(guides) - len(set(guides))
        return len(self.pins) - len(self.keyed) + doubled, len(guides) - 2 * doubled

    @cached_property
    def _rows(self) -> tuple[np.ndarray, np.ndarray, Points, Points]:
        """Each equation keeps a point of one link from moving across a line of another.

        A pin is two such lines. Returns both links' numbers, the points and the lines' directions.
        """
        rows = [
            (first, second, point, way) for point, first, second in self.pins for way in (1, 1j)
        ]
        rows += [
            (self.holders[each.point][0], each.on, each.point, each.direction)
            for each in self.slides
        ]
        for pin, first, second in self.keyed:
            point = next(each for each in self.links[first] if each != pin)
            rows.append(
                (first, second, point, rect(1, phase(self.points[point] - self.points[pin])))
            )
        return (
            np.array([self.index[row[0]] for row in rows], np.intp),
            np.array([self.index[row[1]] for row in rows], np.intp),
            np.array([self.points[row[2]] for row in rows], complex),
            np.array([row[3] for row in rows], complex),
        )

    def _seen(self, pose: Floats) -> tuple[Points, Points, Points]:
        """For each equation: its point's arm, its place from the guide's origin, and the line."""
        movers, guides, points, directions = self._rows
        origins, turns = pose[:, 0] + 1j * pose[:, 1], np.exp(1j * pose[:, 2])
        arms = turns[movers] * points
        return arms, origins[movers] + arms - origins[guides], turns[guides] * directions

    def errors(self, pose: Floats) -> Floats:
        """How far each equation is from holding, mm."""
        _, places, lines = self._seen(pose)
        return np.asarray((places / lines - self._rows[2] / self._rows[3]).imag)

    def jacobian(self, pose: Floats) -> Floats:
        """Of the errors, by the moving links' coordinates."""
        (movers, guides, _, _), (arms, places, lines) = self._rows, self._seen(pose)
        matrix, rows = np.zeros((len(lines), len(self.links), 3)), np.arange(len(lines))
        matrix[rows, movers] = (
            np.column_stack([0 * arms + 1, 0 * arms + 1j, 1j * arms]) / lines[:, None]
        ).imag
        matrix[rows, guides] = -(
            np.column_stack([0 * arms + 1, 0 * arms + 1j, 1j * places]) / lines[:, None]
        ).imag
        return matrix[:, 1:].reshape(len(lines), 3 * len(self.links) - 3)

    def bias(self, pose: Floats, rate: Floats) -> Floats:
        """The errors' second derivative if no link accelerates: centripetal and Coriolis."""
        (movers, guides, _, _), (arms, places, lines) = self._rows, self._seen(pose)
        drifts, own, its = rate[:, 0] + 1j * rate[:, 1], rate[movers, 2], rate[guides, 2]
        speeds = drifts[movers] + 1j * own * arms - drifts[guides]
        return np.asarray(((-(own**2) * arms - 2j * its * speeds - its**2 * places) / lines).imag)

    def mobility(self) -> dict[str, int]:
        """Grübler's count, and the true figure, from the rank of the equations as drawn."""
        (lower, higher), freedoms = self.pair_counts(), 3 * len(self.links) - 3
        scaled = self.jacobian(np.zeros((len(self.links), 3))) / np.tile(
            [1, 1, self.size], len(self.links) - 1
        )
        return {
            "mobility": freedoms - (int(np.linalg.matrix_rank(scaled, 1e-7)) if scaled.size else 0),
            "grubler_mobility": freedoms - 3 * len(self.keyed) - 2 * lower - higher,
            "links": len(self.links) - len(self.keyed),
            "lower_pairs": lower,
            "higher_pairs": higher,
        }
