"""The follower as flat parts, and the checks that they clear the cam.

A sliding follower is drawn with its tip at the origin and its stem along +Y; a swinging one with
its pivot at the origin and its arm along -X.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gearcad.assembly.joints import AT_REST
from gearcad.assembly.parts import Component
from gearcad.cams.follower import FlatFollower
from gearcad.cams.guides import Oscillating
from gearcad.cams.intervals import lift_at, peak, trough
from gearcad.cams.mechanism import CamMechanism
from gearcad.cams.models import Follower
from gearcad.geometry import tolerances
from gearcad.geometry.body import Body
from gearcad.geometry.curves import as_points, as_xy
from gearcad.geometry.outline import Circle, Loop, Outline
from gearcad.geometry.planar import region_of
from gearcad.geometry.pose import Pose
from gearcad.geometry.tangents import polygon, tangent_outline
from gearcad.making.models import Hub
from gearcad.validation.grading import Checks, at_least, proof
from gearcad.validation.report import Finding

# Between a roller's arm and the cam that it lies beside, mm.
SIDE_GAP = 0.5
# How far a flat arm's boss reaches from its pivot, in half widths.
BOSS = 1.5
# Of the boss round it.
WIDEST_HOLE = 0.75
# The wall that touches the cam. A follower's outline begins with its tip or its face.
TIP = "tip"
DEGREES = np.arange(360.0)


def usual_arm_width(follower: Follower, base_radius: float) -> float:
    """In proportion to the cam, or to a roller."""
    if follower.type == "roller" and follower.radius:
        return min(base_radius / 2, 1.6 * follower.radius)
    return base_radius / 4


@dataclass(frozen=True)
class FollowerPart:
    """The shapes of a follower's parts, in proportion to its cam."""

    mechanism: CamMechanism
    given: Follower
    hole_allowance: float

    @property
    def half_width(self) -> float:
        usual = usual_arm_width(self.given, self.mechanism.follower.base_radius)
        return (self.given.arm_width or usual) / 2

    @property
    def _boss(self) -> float:
        """The least radius of what surrounds a pin."""
        roller = self.given.radius if self.given.type == "roller" else None
        return min(self.half_width, roller or self.half_width)

    @property
    def _hole(self) -> float:
        """The radius of the holes, for pins half as wide as their bosses if there is room."""
        return min((self._boss + self.hole_allowance) / 2, WIDEST_HOLE * self._boss)

    def pins(self) -> list[Finding]:
        """Their size, where it is not that of their holes."""
        has_pins = self.given.type == "roller" or self.given.arm_length
        if not (has_pins and self.hole_allowance):
            return []
        pin = 2 * self._hole - self.hole_allowance
        measured = f"holes of {2 * self._hole:.3g} mm take pins of {max(pin, 0):.3g} mm"
        fault = self._boss / 2, "the hole allowance is too large for so small a follower"
        return [at_least("pins", "follower", pin, measured, fail=fault)]

    @property
    def _stem(self) -> float:
        return 2 * self.mechanism.lift + self.mechanism.follower.base_radius

    @cached_property
    def pose(self) -> Pose:
        """At cam angle 0, in the plane in which it moves."""
        follower = self.mechanism.follower
        heading = follower.heading(lift_at(self.mechanism.intervals, AT_REST))[0][0]
        angle = round(float(np.angle(-1j * heading, deg=True)), 12) + 0
        if isinstance(follower.guide, Oscillating):
            return Pose.at(x=follower.guide.pivot, angle=angle)
        return Pose.on(self.mechanism.first_tip, angle)

    @cached_property
    def _turn(self) -> Pose:
        """Its pose at every degree of the cam."""
        return self.mechanism.follower_joint().carried(self.pose, DEGREES)

    def roller(self, width: float) -> Component:
        """With a hole for its pin."""
        outline = Outline(Circle(self.mechanism.follower.radius), (Circle(self._hole),))
        return Component("roller", Body.plate(outline, width, TIP), ())

    def roller_arm(self, thickness: float) -> Component:
        """The arm or the stem that carries a roller."""
        guide = self.mechanism.follower.guide
        half = self.half_width
        if isinstance(guide, Oscillating):
            holes = Circle(self._hole), Circle(self._hole, -guide.arm)
            outline = Outline(tangent_outline([(0, half), (-guide.arm, half)]), holes)
        else:
            top = 1j * (self._stem + self.mechanism.follower.radius + half)
            stem = tangent_outline([(0, half), (top + half, 0), (top - half, 0)])
            outline = Outline(stem, (Circle(self._hole),))
        return Component("follower", Body.plate(outline, thickness), ())

    def _flat(self, follower: FlatFollower) -> Loop:
        half = self.half_width
        if isinstance(follower.guide, Oscillating):
            end = -follower.guide.arm
            return tangent_outline([(end, 0), (-BOSS * half, 0), (0, half), (end + 1j * half, 0)])
        left = min(trough(self.mechanism.intervals, follower.along_face).value, -half) - half
        right = max(peak(self.mechanism.intervals, follower.along_face).value, half) + half
        back, top = 1j * half, 1j * (self._stem + half)
        stem = [back + half, top + half, top - half, back - half]
        return polygon([left, right, back + right, *stem, back + left])

    def _pointed(self) -> Iterator[Loop]:
        """Shapes for a knife or a sphere, with ever longer necks."""
        guide, half, radius = (
            self.mechanism.follower.guide,
            self.half_width,
            self.mechanism.follower.radius,
        )
        for step in range(16):
            neck = 1j * (radius + 3 * half * 1.5**step)
            if isinstance(guide, Oscillating):
                tip, elbow = -guide.arm, neck - guide.arm
                to_pivot = -elbow / abs(elbow)
                crook = elbow + half * (to_pivot - 1j) / to_pivot.real
                # The arm's underside must pass over the sphere, not through it.
                if -((tip - crook) / to_pivot).imag > radius:
                    yield tangent_outline([(tip, radius), (crook, 0), (0, half), (elbow, half)])
                    if neck.imag > radius + guide.arm / 2:
                        return
            else:
                top = neck + 1j * self._stem
                corners = neck + half, top + half, top - half, neck - half
                yield tangent_outline([(0, radius), *((corner, 0) for corner in corners)])

    def _overlap(self, shape: Loop, contour: Loop) -> float:
        """How deep the shape goes into the cam during a turn."""
        import shapely

        cam = region_of(Outline(contour), tolerances.MOTION_SAMPLING)
        edge = shapely.LinearRing(as_xy(shape.polyline(tolerances.STL)))
        reach = shapely.hausdorff_distance(shapely.Point(0, 0), cam)
        points = shapely.get_coordinates(edge.segmentize(max(reach / 50, edge.length / 2000)))
        seen = Pose.at(angle=-self.mechanism.follower.sense * DEGREES) @ self._turn
        swept = seen.moved_flat(as_points(points))
        swept = swept[abs(swept) < reach]
        shapely.prepare(cam)
        inside = swept[shapely.contains_xy(cam, swept.real, swept.imag)]
        # A few hundred of them tell the depth well enough.
        some = shapely.points(as_xy(inside[:: len(inside) // 400 + 1]))
        return float(np.max(shapely.distance(cam.exterior, some), initial=0))

    def arm_length(self) -> list[Finding]:
        """The arm has to have room for its pivot and its tip, and a face to hold the contact."""
        follower = self.mechanism.follower
        if not isinstance(follower.guide, Oscillating):
            return []
        least = follower.radius + 3 * self.half_width
        if isinstance(follower, FlatFollower):
            least = max(
                least,
                follower.guide.arm - trough(self.mechanism.intervals, follower.along_face).value,
            )
        measured = (
            f"the arm is {follower.guide.arm:g} mm long, and at this width needs {least:.4g} mm"
        )
        fault = least - 1e-9, "it is too short for its pivot and its contact"
        return [at_least("arm_length", "follower", follower.guide.arm, measured, fail=fault)]

    def pivot_clearance(self, reach: float) -> list[Finding]:
        """`reach` is the cam's greatest radius."""
        follower = self.mechanism.follower
        if not isinstance(follower.guide, Oscillating):
            return []
        boss = self.half_width * (BOSS if isinstance(follower, FlatFollower) else 1)
        gap = follower.guide.pivot - boss - reach
        measured = f"the pivot's boss clears the cam by {gap:.3g} mm"
        fault = 0, "the cam strikes it"
        return [at_least("pivot_clearance", "follower", gap, measured, fail=fault)]

    def _room_round_axis(self) -> float:
        """The radius about the cam's axis that a roller's arm never enters."""
        guide = self.mechanism.follower.guide
        axis = self._turn.inverse.place
        spine = (
            axis.real.clip(-guide.arm, 0)
            if isinstance(guide, Oscillating)
            else 1j * axis.imag.clip(0)
        )
        return float(abs(axis - spine).min()) - self.half_width

    def shaft_clearance(self, shaft_radius: float, hub: Hub | None) -> list[Finding]:
        """A roller's arm lies beside the cam, where only its shaft or its hub is in the way."""
        obstacle, radius = ("hub", hub.diameter / 2) if hub else ("shaft", shaft_radius)
        gap = round(self._room_round_axis() - radius, 9) + 0
        passing = "clears" if gap > 0 else "overlaps"
        measured = (
            f"the arm passes beside the cam and {passing} its {obstacle} by {abs(gap):.3g} mm"
        )
        if isinstance(self.mechanism.follower.guide, Oscillating):
            fault = 1e-9, "they collide"
            return [at_least("arm_clearance", "follower", gap, measured, fail=fault)]
        # A hub in the way of a stem is left to the interference proof.
        if hub or gap > 0:
            return []
        caution = 1e-9, "the shaft has to end flush with the cam"
        return [at_least("arm_clearance", "follower", gap, measured, warn=caution)]

    def in_plane(self, contour: Loop, width: float, checks: Checks) -> Component:
        """A follower that lies in the cam's own plane."""
        follower = self.mechanism.follower
        if isinstance(follower, FlatFollower):
            shape = self._flat(follower)
        else:
            for shape in self._pointed():
                if (overlap := self._overlap(shape, contour)) <= tolerances.MOTION:
                    break
            clear = "through a whole turn, only the follower's tip touches the cam"
            checks.passes(
                proof("arm_clearance", "follower", overlap, clear, "the cam runs into the arm by")
            )
        holes = (Circle(self._hole),) if isinstance(follower.guide, Oscillating) else ()
        return Component("follower", Body.plate(Outline(shape, holes), width, TIP), ())
