"""A rack's own shape. It lies along +X with its teeth towards +Y, and its pitch line on y = 0."""

from dataclasses import dataclass, replace
from functools import cached_property
from math import cos, pi, sin, tan

import numpy as np

from gearcad.gears.tooth import Tooth
from gearcad.gears.tooth_wall import Face
from gearcad.geometry.curves import Arc, Curve, Floats, Points, Segment
from gearcad.geometry.outline import Loop
from gearcad.geometry.short_edges import without_short_edges
from gearcad.geometry.walls import Band, Wall


@dataclass(frozen=True)
class RackProfile:
    """It begins and ends in the middle of a space, so that racks butt into a longer rack.

    `form` gives the teeth's proportions; its own count is the rack's.
    """

    form: Tooth
    height: float

    @property
    def pitch(self) -> float:
        return pi * self.form.transverse_module

    @property
    def length(self) -> float:
        return self.form.teeth * self.pitch

    @property
    def tip(self) -> float:
        return self.form.addendum * self.form.module

    @property
    def root(self) -> float:
        return -self.form.dedendum * self.form.module

    def half_thickness(self, y: float) -> float:
        """Of a tooth, at a height over the pitch line."""
        return self.form.thickness / 2 - y * tan(self.form.transverse_angle)

    @cached_property
    def corner(self) -> float:
        """The root's rounding, reduced to the largest that fits."""
        form = self.form
        full = form.root_width / 2 / tan(pi / 4 - form.pressure_angle / 2)
        return max(min(form.rounding * form.module, full), 0)

    @property
    def flank_foot(self) -> float:
        return self.root + self.corner * (1 - sin(self.form.pressure_angle))

    @cached_property
    def side(self) -> list[Segment]:
        """Of a tooth centred on x = 0, from the middle of the space on its right to its tip."""
        form, slant = self.form, cos(self.form.helix_angle)
        foot, turn = (
            complex(self.half_thickness(self.flank_foot), self.flank_foot),
            pi / 2 - form.pressure_angle,
        )
        floor = complex(foot.real + self.corner * sin(turn) / slant, self.root)

        def stretched(fractions: Floats) -> Points:
            angles = turn * fractions
            return np.asarray(
                floor + self.corner * (1j * (1 - np.cos(angles)) - np.sin(angles) / slant)
            )

        fillet = Curve(stretched) if form.helix_angle else Arc(floor, foot, -turn)
        return [
            Arc(complex(self.pitch / 2, self.root), floor),
            fillet,
            Arc(foot, complex(self.half_thickness(self.tip), self.tip)),
        ]

    @cached_property
    def loop(self) -> Loop:
        floor, *right = self.side
        left = [segment.mirrored().turned(-1).reversed() for segment in reversed(right)]
        tooth = [*right, Arc(right[-1].end, left[0].start), *left]
        segments: list[Segment] = []
        reached = complex(self.length, self.root)
        for index in reversed(range(self.form.teeth)):
            middle = (index + 0.5) * self.pitch
            segments += [Arc(reached, floor.end + middle), *(each.moved(middle) for each in tooth)]
            reached = left[-1].end + middle
        corners = [
            reached,
            1j * self.root,
            -1j * self.height,
            self.length - 1j * self.height,
            complex(self.length, self.root),
        ]
        return without_short_edges(Loop.through([*segments, *map(Arc, corners, corners[1:])]))

    def shift_at(self, face: Face, z: float) -> float:
        """How far along +X a helical tooth has moved, at this height."""
        return -tan(self.form.helix_angle) * face.advance(z)

    def wall(self, face: Face) -> Wall:
        """A helical rack's ends follow its teeth."""
        wall = Wall(self.loop, False, 0, face.width, leans=bool(self.form.helix_angle), name="rack")

        def band(bottom: float, top: float) -> Band:
            height = top - bottom
            return Band(
                bottom,
                top,
                lambda share: self.loop.moved(self.shift_at(face, bottom + height * share)),
            )

        middle = face.width / 2
        bands = (
            (band(0, middle), band(middle, face.width))
            if face.turns_back
            else (band(0, face.width),)
        )
        return replace(wall, bands=bands) if wall.leans else wall
