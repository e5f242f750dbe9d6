"""A lobe as exact lines and arcs, and the motion that it gives a follower."""

from cmath import phase, rect
from dataclasses import dataclass
from itertools import pairwise
from math import acos, pi

import numpy as np

from gearcad.cams.laws import Lift
from gearcad.cams.lobe import Lobe
from gearcad.cams.riding import Profile, Rider, Stretch
from gearcad.geometry.curves import Arc, Floats


@dataclass(frozen=True)
class _Element:
    """A circle, or with no centre the base circle's tangent, whose normal starts at `normal`."""

    center: complex | None
    radius: float
    normal: float

    def point(self, normal: float) -> complex:
        return (self.center or 0) + rect(self.radius, normal)

    def lift(self, rider: Rider, turns: Floats) -> Lift:
        """With the contour turned anticlockwise by these angles."""
        reach = self.radius + rider.radius
        if self.center is None:
            cosine, sine = np.cos(self.normal + turns), np.sin(self.normal + turns)
            height = (reach - rider.offset * cosine) / sine
            slope = rider.offset - height * cosine / sine
            return height - rider.rest_height, slope, (height / sine - slope * cosine) / sine
        center = self.center * np.exp(1j * turns)
        x, y = center.real, center.imag
        if rider.is_flat:
            return y + reach - rider.rest_height, x, -y
        aside = rider.offset - x
        above = np.sqrt(reach**2 - aside**2)
        rate = -aside * y / above
        return y + above - rider.rest_height, x + rate, -y - (y**2 + aside * x + rate**2) / above


def _elements(lobe: Lobe) -> list[_Element]:
    """Clockwise from the foot of the rising flank, which is on +X."""
    base, top = lobe.base_radius, lobe.ascent + lobe.dwell
    foot = top + lobe.ascent

    def flank(touching: float, normal: float) -> _Element:
        if not lobe.bend:
            return _Element(None, base, normal)
        return _Element(rect(-1 / lobe.bend, touching), base + 1 / lobe.bend, normal)

    def nose(direction: float, normal: float) -> _Element:
        return _Element(rect(lobe.nose_distance, direction), lobe.nose_radius, normal)

    crest = [_Element(0, base + lobe.lift, -lobe.ascent), nose(-top, -top)] if lobe.dwell else []
    return [
        flank(0, 0),
        nose(-lobe.ascent, -lobe.flank_turn),
        *crest,
        flank(-foot, lobe.flank_turn - foot),
        _Element(0, base, -foot),
    ]


def lobe_profile(lobe: Lobe, rider: Rider) -> Profile:
    elements = _elements(lobe)
    normals = [element.normal for element in elements] + [-2 * pi]
    # Each junction is read from whichever of its two neighbours is a circle.
    junctions = [
        (before if after.center is None else after).point(normal)
        for (before, after), normal in zip(
            pairwise([elements[-1], *elements, elements[0]]), normals, strict=True
        )
    ]
    turns = [_turn_to(rider, *junction) for junction in zip(junctions, normals, strict=True)]
    first, drawn = turns[0], rect(1, turns[0])

    def stretch(element: _Element, start: float, end: float) -> Stretch:
        return Stretch(
            start - first, end - first, lambda angles: element.lift(rider, angles + first)
        )

    profile = Profile([], [])
    for index, element in enumerate(elements):
        sweep = 0 if element.center is None else normals[index + 1] - normals[index]
        profile.segments.append(Arc(junctions[index] * drawn, junctions[index + 1] * drawn, sweep))
        profile.stretches.append(stretch(element, turns[index], turns[index + 1]))
    return profile


def _turn_to(rider: Rider, point: complex, normal: float) -> float:
    """The turn that brings this point of the contour under the follower."""
    if rider.is_flat:
        return pi / 2 - normal
    pitch_point = point + rect(rider.radius, normal)
    direction = normal + phase(pitch_point * rect(1, -normal))
    return acos(rider.offset / abs(pitch_point)) - direction
