"""The follower as flat parts, and the checks that they clear the cam.

A sliding follower is drawn with its tip at the origin and its stem along +Y; a swinging one with
its pivot at the origin and its arm along -X.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from gearcad.assembly.draft import Analysis
from gearcad.cams.follower import FlatFollower
from gearcad.cams.guides import Oscillating
from gearcad.cams.intervals import lift_at, peak, trough
from gearcad.cams.mechanism import CamMechanism
from gearcad.cams.models import Follower
from gearcad.geometry import tolerances
from gearcad.geometry.body import Body
from gearcad.geometry.curves import Floats, Points, as_xy
from gearcad.geometry.outline import Circle, Loop, Outline
from gearcad.geometry.planar import region_of
from gearcad.geometry.tangents import polygon, tangent_outline
from gearcad.validation.grading import at_least, proof
from gearcad.validation.report import Finding, Placement

# Between a roller's arm and the cam that it lies beside, mm.
SIDE_GAP = 0.5
# How far a flat arm's boss reaches from its pivot, in half widths.
BOSS = 1.5


@dataclass(frozen=True)
class FollowerPart:
    mechanism: CamMechanism
    given: Follower

    @property
    def half_width(self) -> float:
        usual = self.mechanism.follower.base_radius / 4
        if self.given.type == "roller":
            usual = min(2 * usual, 1.6 * self.mechanism.follower.radius)
        return (self.given.arm_width or usual) / 2

    @property
    def _pin(self) -> float:
        """The radius of the holes."""
        roller = self.given.radius if self.given.type == "roller" else None
        return min(self.half_width, roller or self.half_width) / 2

    @property
    def _stem(self) -> float:
        return 2 * self.mechanism.lift + self.mechanism.follower.base_radius

    def poses(self, angles: Floats) -> tuple[Points, Points]:
        """The follower's origin, and its turn, at these cam angles."""
        follower, lift = self.mechanism.follower, lift_at(self.mechanism.intervals, angles)
        turns = -1j * follower.heading(lift)[0]
        if isinstance(follower.guide, Oscillating):
            return np.full(len(angles), follower.guide.pivot + 0j), turns
        return follower.tip(lift)[0], turns

    def placement(self) -> Placement:
        (origin,), (turn,) = (each.tolist() for each in self.poses(np.zeros(1)))
        angle = round(float(np.angle(turn, deg=True)), 12) + 0
        return Placement("follower", origin.real, origin.imag, angle=angle)

    def roller(self, width: float) -> Body:
        return Body.plate(
            Outline(Circle(self.mechanism.follower.radius), (Circle(self._pin),)), width
        )

    def roller_arm(self, thickness: float) -> Body:
        guide, half = self.mechanism.follower.guide, self.half_width
        if isinstance(guide, Oscillating):
            holes = Circle(self._pin), Circle(self._pin, -guide.arm)
            return Body.plate(
                Outline(tangent_outline([(0, half), (-guide.arm, half)]), holes), thickness
            )
        top = 1j * (self._stem + self.mechanism.follower.radius + half)
        stem = tangent_outline([(0, half), (top + half, 0), (top - half, 0)])
        return Body.plate(Outline(stem, (Circle(self._pin),)), thickness)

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
        angles = np.radians(np.arange(360.0))
        origins, turns = self.poses(angles)
        swept = origins[:, None] + np.outer(turns, points @ [1, 1j])
        swept = (swept * np.exp(-1j * self.mechanism.follower.sense * angles)[:, None])[
            abs(swept) < reach
        ]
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
        measured = f"the arm is {follower.guide.arm:g} mm long, and needs {least:.4g} mm"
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

    def shaft_clearance(self, shaft_radius: float) -> list[Finding]:
        """A roller's arm lies beside the cam, where only the shaft is in its way."""
        guide = self.mechanism.follower.guide
        if not isinstance(guide, Oscillating):
            return []
        _, turns = self.poses(np.radians(np.arange(360.0)))
        axis = -guide.pivot / turns
        nearest = abs(axis - axis.real.clip(-guide.arm, 0)).min()
        gap = nearest - self.half_width - shaft_radius
        measured = f"the arm passes beside the cam and clears its shaft by {gap:.3g} mm"
        fault = 0, "it lies across the shaft"
        return [at_least("arm_clearance", "follower", gap, measured, fail=fault)]

    def add_in_plane(self, analysis: Analysis, contour: Loop, width: float) -> None:
        """Adds a follower that lies in the cam's own plane."""
        follower = self.mechanism.follower
        if isinstance(follower, FlatFollower):
            shape = self._flat(follower)
        else:
            for shape in self._pointed():
                if (overlap := self._overlap(shape, contour)) <= tolerances.MOTION:
                    break
            clear = "through a whole turn, only the follower's tip touches the cam"
            analysis.passes(
                proof("arm_clearance", "follower", overlap, clear, "the cam runs into the arm by")
            )
        holes = (Circle(self._pin),) if isinstance(follower.guide, Oscillating) else ()
        analysis.bodies["follower"] = Body.plate(Outline(shape, holes), width)
        analysis.assembly.append(self.placement())
