"""Cams from a sequence of rises, dwells and returns."""

from collections.abc import Sequence
from math import radians

import numpy as np

from gearcad.cams.laws import LAWS, Lift
from gearcad.cams.models import Motion
from gearcad.cams.riding import Profile, Rider, Stretch
from gearcad.geometry.curves import Arc, Curve, Floats, Segment
from gearcad.validation.report import Finding

CLOSURE = 1e-6  # mm or degrees
LEAST_REST = 0.01  # degrees


def spans(motion: Sequence[Motion]) -> list[float]:
    """Each entry's angle, in degrees."""
    rest = 360 - sum(entry.angle or 0 for entry in motion)
    return [entry.angle or rest for entry in motion]


def levels(motion: Sequence[Motion]) -> list[float]:
    """The lift at the start, and after each entry."""
    heights = [0.0]
    for entry in motion:
        direction = {"rise": 1, "dwell": 0, "return": -1}[entry.type]
        heights.append(heights[-1] + direction * (entry.lift or heights[-1]))
    return heights


def closure(motion: Sequence[Motion]) -> list[Finding]:
    """Whether the motion fills one turn and ends where it began."""
    given = sum(entry.angle or 0 for entry in motion)
    if all(entry.angle for entry in motion):
        fills, fault = abs(given - 360) <= CLOSURE, "but a turn is 360°"
    else:
        fills, fault = given <= 360 - LEAST_REST, "which leaves nothing for the entry without one"
    turn = "the motion fills one turn" if fills else f"the angles add up to {given:g}°, {fault}"

    heights = levels(motion)
    error = min(heights) if min(heights) < -CLOSURE else heights[-1]
    closes = abs(error) <= CLOSURE
    if closes:
        ending = "the follower ends where it began"
    elif error < 0:
        ending = f"a return takes the follower {-error:g} mm below the base circle"
    else:
        ending = f"the follower ends {error:g} mm above where it began: the contour cannot close"
    return [
        Finding(
            "motion_angles", "cam", "pass" if fills else "fail", turn, 360 if fills else given, 360
        ),
        Finding("motion_closure", "cam", "pass" if closes else "fail", ending, error, 0),
    ]


def _stretch(entry: Motion, start: float, span: float, level: float, change: float) -> Stretch:
    law = LAWS[entry.law or "cycloidal"]

    def lift(angles: Floats) -> Lift:
        share, slope, bend = law((angles - start) / span)
        return level + change * share, change * slope / span, change * bend / span**2

    return Stretch(start, start + span, lift)


def _envelope(rider: Rider, stretch: Stretch, is_level: bool) -> list[Segment]:
    span = stretch.end - stretch.start
    curve = Curve(lambda fractions: rider.contact(stretch, stretch.start + span * fractions))
    if not is_level:
        return [curve]
    # An arc is held by its two ends, which a nearly full circle brings too close together.
    pieces = 2 if span > 1.9 * np.pi else 1
    starts = curve.at(np.arange(pieces, dtype=float) / pieces)
    return [Arc.about(0, complex(start), -span / pieces) for start in starts]


def programmed_profile(motion: Sequence[Motion], rider: Rider) -> Profile:
    profile, heights, start = Profile([], []), levels(motion), 0.0
    for index, span in enumerate(map(radians, spans(motion))):
        change = heights[index + 1] - heights[index]
        stretch = _stretch(motion[index], start, span, heights[index], change)
        profile.stretches.append(stretch)
        profile.segments.extend(_envelope(rider, stretch, change == 0))
        start = stretch.end
    return profile
