"""The kind `cam`: a plate cam with a sliding follower."""

from collections.abc import Iterable
from typing import Annotated, Literal

from pydantic import Field

from gearcad.cams.contours import lobe_profile
from gearcad.cams.following import follow
from gearcad.cams.kinematics import follower_values
from gearcad.cams.lobe import LEAST_TURN, solve_lobe
from gearcad.cams.models import Contour, Follower, Motion
from gearcad.cams.program import closure, programmed_profile
from gearcad.cams.remedies import cam_ladders, plain_cams
from gearcad.cams.riding import Profile, Rider
from gearcad.design import Design
from gearcad.errors import InputError
from gearcad.fields import Bore, Length, Speed
from gearcad.geometry.outline import Loop, Outline
from gearcad.validation.analysis import Analysis, at_least, wall
from gearcad.validation.fixes import Ladder
from gearcad.validation.report import Finding, Placement

MOST_PRESSURE_ANGLE = 30.0
LEAST_CONVEX_RADIUS = 0.01  # mm; anything sharper is a cusp
THIN_WALL = 0.1  # of the base radius


class Cam(Design):
    """A plate cam, from its follower's motion or from its contour."""

    kind: Literal["cam"] = "cam"
    base_radius: Length
    """The least radius of the cam's surface, mm."""
    follower: Follower
    motion: Annotated[list[Motion], Field(min_length=1, max_length=1000)] | None = None
    """The rises, dwells and returns of one turn."""
    contour: Contour | None = None
    rotation: Literal["ccw", "cw"] = "ccw"
    """ccw or cw, seen from +Z."""
    rpm: Annotated[Speed, Field(gt=0)] | None = None
    """For the follower's velocity and acceleration."""
    bore: Bore = None
    """Diameter of the shaft hole, mm."""

    def _check_combination(self) -> None:
        if (self.motion is None) == (self.contour is None):
            raise InputError("give exactly one of motion and contour")
        if sum(entry.angle is None for entry in self.motion or ()) > 1:
            raise InputError("motion: only one entry may leave out its angle")

    def _analyse(self) -> Analysis:
        analysis, follower, clockwise = Analysis(), self.follower, self.rotation == "cw"
        offset = -follower.offset if clockwise else follower.offset
        rider = Rider(self.base_radius, follower.type == "flat", follower.radius or 0, offset)
        profile = self._profile(analysis, rider)
        if profile is None:
            return analysis
        analysis.values |= follower_values(profile.stretches, rider, self.rpm)
        pressure_angle = _pressure_angle(analysis.values["max_pressure_angle"])
        undercut = _undercut(analysis.values["min_convex_radius"], rider)
        if analysis.passes(pressure_angle, undercut) and (
            loop := self._add_part(analysis, profile)
        ):
            analysis.passes(follow(loop, profile.stretches, rider, clockwise))
        return analysis

    def _profile(self, analysis: Analysis, rider: Rider) -> Profile | None:
        if not rider.is_flat:
            analysis.passes(_offset(rider))
        if self.contour is None:
            analysis.passes(*closure(self.motion or ()))
            return None if analysis.failures else programmed_profile(self.motion or (), rider)
        lobe, finding = solve_lobe(self.contour, self.base_radius)
        analysis.passes(finding)
        if lobe is None or analysis.failures:
            return None
        if rider.is_flat and not lobe.bend:
            message = "a flat follower would slap onto a straight flank all at once"
            analysis.passes(Finding("follower_type", "follower", "fail", message, 0, LEAST_TURN))
            self._add_part(analysis, lobe_profile(lobe, rider))
            return None
        analysis.values |= lobe.dimensions()
        return lobe_profile(lobe, rider)

    def _add_part(self, analysis: Analysis, profile: Profile) -> Loop | None:
        """Adds the outline, unless the bore breaks it."""
        if self.bore:
            thickness, thin = self.base_radius - self.bore / 2, THIN_WALL * self.base_radius
            if not analysis.passes(wall("bore", "cam", thickness, thin, "the base circle")):
                return None
        loop = profile.loop(self.rotation == "cw")
        analysis.outlines["cam"] = Outline.bored(loop, self.bore)
        analysis.assembly.append(Placement("cam"))
        return loop

    def _ladders(self, failure: Finding) -> Iterable[Ladder]:
        return cam_ladders(self, failure)

    def _plain_versions(self) -> Ladder:
        return plain_cams(self)


def _offset(rider: Rider) -> Finding:
    room = rider.prime_radius - abs(rider.offset)
    return at_least(
        "follower_offset",
        "follower",
        room,
        f"the follower's line passes {room:.4g} mm inside the prime circle",
        fail=(0.01, "it misses the cam"),
    )


def _pressure_angle(angle: float) -> Finding:
    message = f"the pressure angle reaches {angle:.1f}°"
    if angle <= MOST_PRESSURE_ANGLE + 1e-9:
        return Finding("pressure_angle", "cam", "pass", message, angle, MOST_PRESSURE_ANGLE)
    message += (
        f": over {MOST_PRESSURE_ANGLE:g}° the follower may bind in its guide; "
        "a larger base_radius lowers it"
    )
    return Finding("pressure_angle", "cam", "warn", message, angle, MOST_PRESSURE_ANGLE)


def _undercut(convex_radius: float, rider: Rider) -> Finding:
    surface = convex_radius - rider.radius
    return at_least(
        "undercut",
        "cam",
        surface,
        f"the contour's sharpest bend has a radius of {surface:.3g} mm",
        fail=(LEAST_CONVEX_RADIUS, "it folds into a cusp, and the follower cannot make its motion"),
    )
