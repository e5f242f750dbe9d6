"""From a design's keys to the two cones of a mesh."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from math import atan, cos, pi, tan

from gearcad.gears.bevel.cone import Cone, pitch_cone
from gearcad.gears.bevel.meshing import BevelMesh
from gearcad.geometry.roots import root_between

MOST_AUTOMATIC_SHIFT = 0.6
# Gleason's whole depth for straight teeth, in modules.
GLEASON_DEPTH = 2.188


@dataclass(frozen=True)
class Proportions:
    """Angles in radians; the addendum, dedendum and rounding in modules."""

    module: float
    width: float
    pressure_angle: float
    # Of each gear's teeth, by its name; mm.
    thinnings: Mapping[str, float]
    addendum: float
    dedendum: float
    rounding: float
    spiral_angle: float = 0.0

    def cone(self, name: str, teeth: int, pitch_angle: float, shift: float, hand: int = 1) -> Cone:
        """One gear. A `hand` of -1 reverses its spiral."""
        module, transverse = self.module, atan(tan(self.pressure_angle) / cos(self.spiral_angle))
        return Cone(
            module,
            teeth,
            pitch_angle,
            transverse,
            addendum=module * (self.addendum + shift),
            dedendum=module * (self.dedendum - shift),
            thickness=module * (pi / 2 + 2 * shift * tan(transverse)) - self.thinnings.get(name, 0),
            rounding=module * self.rounding,
            width=self.width,
            spiral_angle=hand * self.spiral_angle,
        )

    def mesh(
        self, names: tuple[str, str], teeth: tuple[int, int], shaft_angle: float, shift: float
    ) -> BevelMesh:
        """The first gear is shifted out by as much as the second is shifted in."""
        first = pitch_cone(*teeth, shaft_angle)
        return BevelMesh(
            names,
            self.cone(names[0], teeth[0], first, shift),
            self.cone(names[1], teeth[1], shaft_angle - first, -shift, -1),
        )

    def least_shift(self, teeth: tuple[int, int], shaft_angle: float) -> float:
        """That keeps the larger gear's tips off the smaller one's base cone."""
        way = 1 if teeth[0] <= teeth[1] else -1

        def room(shift: float) -> float:
            mesh = self.mesh(("", ""), teeth, shaft_angle, way * shift)
            small, large = (mesh.pinion, mesh.gear)[::way]
            reach = large.roll(large.tip_angle(large.distance)) - large.roll(large.pitch_angle)
            return small.roll(small.pitch_angle) - reach - 1e-6

        if teeth[0] == teeth[1] or room(0) >= 0:
            return 0.0
        return way * root_between(room, 0, MOST_AUTOMATIC_SHIFT)

    def gleason(
        self, names: tuple[str, str], teeth: tuple[int, int], shaft_angle: float
    ) -> BevelMesh:
        """A long addendum on the pinion, and a clearance that is the same from end to end."""
        small, large = sorted(teeth)
        cone = pitch_cone(small, large, shaft_angle)
        virtual_ratio = large * cos(cone) / (small * max(cos(shaft_angle - cone), 1e-9))
        shift = (0.46 - 0.46 / virtual_ratio) * (1 if teeth[0] <= teeth[1] else -1)
        mesh = replace(self, addendum=1, dedendum=GLEASON_DEPTH - 1).mesh(
            names, teeth, shaft_angle, shift
        )
        pairs = (mesh.pinion, mesh.gear), (mesh.gear, mesh.pinion)
        return BevelMesh(
            names, *(replace(own, taper=mate.pitch_angle - mate.root_angle) for own, mate in pairs)
        )
