"""The kind `worm`: a worm and its wheel, with their axes at right angles."""

from collections.abc import Iterator
from functools import partial
from math import atan, cos, degrees, floor, pi, radians, sin, sqrt, tan, tau
from typing import Annotated, Any, Literal

import numpy as np
from pydantic import Field

from gearcad.assembly.draft import Analysis
from gearcad.assembly.stage import Actor, Stage, Track
from gearcad.gears.inspection import gear_table
from gearcad.gears.mesh_checks import backlash_finding, contact_finding
from gearcad.gears.models import HANDS, Hand, Pitched
from gearcad.gears.rolling import verdicts
from gearcad.gears.show import FRAMES
from gearcad.gears.wheel import LEAST_FEATURE, THIN_TIP
from gearcad.gears.worm.thread import DEDENDUM, Thread
from gearcad.gears.worm.wheel import WormWheel
from gearcad.geometry import tolerances
from gearcad.geometry.body import Body
from gearcad.geometry.curves import Arc
from gearcad.geometry.outline import Circle, Outline
from gearcad.geometry.tangents import polygon
from gearcad.inputs.fields import Count, Length, Number
from gearcad.making.models import Mounted
from gearcad.making.old_mounting import Blank
from gearcad.making.remedies import FEATURES, feature_candidates
from gearcad.validation.errors import InputError
from gearcad.validation.fixes import FixCandidates
from gearcad.validation.grading import at_least
from gearcad.validation.report import Finding, Fix, Placement

SUBJECT = "worm/wheel"
USUAL_DIAMETER = 10  # modules
MOST_TURNS = 40
SECTIONS, POSITIONS = 9, 12


class WormKeys(Mounted):
    starts: Annotated[Count, Field(ge=1, le=8)] = 1
    """Number of threads; 1 by default."""
    diameter: Length | None = None
    """Of the pitch cylinder, mm; 10 modules by default."""
    length: Length | None = None
    """mm; by default what the wheel needs."""


class WheelKeys(Mounted):
    teeth: Annotated[Count, Field(ge=10, le=300)]
    """Number of teeth."""


class Worm(Pitched):
    """A worm and its wheel. The module is the axial one, and the width the wheel's."""

    kind: Literal["worm"] = "worm"
    worm: WormKeys = WormKeys()
    wheel: WheelKeys
    hand: Hand = "right"
    """Of both: right or left."""
    friction: Annotated[Number, Field(ge=0, le=1)] = 0.1
    """Coefficient, for the efficiency; 0.1 by default."""

    def _check_combination(self) -> None:
        self._check_pitch()
        if (self.worm.length or 0) > MOST_TURNS * pi * self._module:
            raise InputError(f"worm.length should be at most {MOST_TURNS} pitches")

    @property
    def _wheel(self) -> WormWheel:
        module, keys = self._module, self.worm
        length = keys.length or round(pi * module * (4.5 + 0.02 * self.wheel.teeth), 1)
        radius, backlash = (keys.diameter or USUAL_DIAMETER * module) / 2, self._allowances.backlash
        thread = Thread(
            module,
            keys.starts,
            radius,
            radians(self.pressure_angle),
            backlash,
            HANDS[self.hand],
            length,
        )
        return WormWheel(thread, self.wheel.teeth, self.width)

    def _values(self, wheel: WormWheel) -> dict[str, Any]:
        """Contact is reckoned in the wheel's middle plane."""
        worm, alpha = wheel.worm, wheel.worm.pressure_angle
        drag = atan(self.friction / cos(atan(tan(alpha) * cos(worm.lead_angle))))
        approach, recess = (
            worm.module / sin(alpha),
            sqrt(wheel.tip_radius(0) ** 2 - (wheel.radius * cos(alpha)) ** 2)
            - wheel.radius * sin(alpha),
        )
        base_pitch, real_approach = (
            worm.pitch * cos(alpha),
            min(approach, wheel.radius * sin(alpha)),
        )
        return {
            "ratio": wheel.teeth / worm.starts,
            "center_distance": wheel.distance,
            "working_pressure_angle": self.pressure_angle,
            "axial_pitch": worm.pitch,
            "lead": worm.lead,
            "lead_angle": degrees(worm.lead_angle),
            "backlash": worm.backlash,
            "path_of_contact": approach + recess,
            "arc_of_contact": (approach + recess) / cos(alpha),
            "nominal_contact_ratio": (approach + recess) / base_pitch,
            "contact_ratio": (real_approach + recess) / base_pitch,
            "efficiency": max(tan(worm.lead_angle) / tan(worm.lead_angle + drag), 0),
            "back_driving_efficiency": max(tan(worm.lead_angle - drag) / tan(worm.lead_angle), 0),
            "self_locking": worm.lead_angle <= drag,
            "gears": {
                "worm": {
                    "starts": worm.starts,
                    "length": worm.length,
                    "reference_diameter": 2 * worm.radius,
                    "tip_diameter": 2 * worm.tip_radius,
                    "root_diameter": 2 * worm.root_radius,
                },
                "wheel": {
                    "teeth": wheel.teeth,
                    "reference_diameter": 2 * wheel.radius,
                    "tip_diameter": 2 * wheel.outside_radius,
                    "root_diameter": 2 * wheel.root_radius(0),
                    "throat_diameter": 2 * wheel.tip_radius(0),
                    "throat_radius": wheel.throat_radius,
                },
            },
        }

    def _conditions(self, wheel: WormWheel) -> Iterator[Finding]:
        """Each relies on those before it."""
        worm, module = wheel.worm, wheel.worm.module
        least = LEAST_FEATURE * module
        yield at_least(
            "tooth_depth",
            "worm",
            worm.root_radius,
            f"the core's radius is {worm.root_radius:.3g} mm",
            fail=(module, "the thread leaves too little of it"),
        )
        hob = worm.radius + DEDENDUM * module
        most = min(1.6 * worm.radius, 2 * sqrt(hob**2 - (worm.radius - module) ** 2))
        message = f"the wheel is {self.width:g} mm wide, and the worm can wrap {most:.4g} mm"
        yield Finding(
            "face_width",
            "wheel",
            "pass" if self.width <= most else "fail",
            message,
            self.width,
            most,
        )
        lands = float(
            min(
                2 * worm.half_thickness(hob), worm.pitch - 2 * worm.half_thickness(worm.root_radius)
            )
        )
        yield at_least(
            "root_width",
            "worm",
            lands,
            f"the narrowest land of a root is {lands:.3g} mm",
            fail=(least, "the flanks meet before it"),
        )
        loops = [
            wheel.section(aside) for aside in np.linspace(-1, 1, 2 * SECTIONS + 1) * self.width / 2
        ]
        tip = min(
            abs(land.start) * land.sweep
            for loop in loops
            if isinstance(land := loop.segments[-1], Arc)
        )
        yield at_least(
            "tip_thickness",
            "wheel",
            tip,
            f"the tips are {tip:.3g} mm thick at their thinnest",
            fail=(least, "the teeth come to a point"),
            warn=(THIN_TIP * module, "so thin a tip chips easily"),
        )

    def _placed(self, wheel: WormWheel) -> tuple[Placement, Placement]:
        """A thread faces the wheel's middle, and a space faces the worm."""
        worm = wheel.worm
        angle = degrees(pi - worm.length / 2 / worm.rise) % 360
        return Placement(
            "worm", wheel.distance, worm.length / 2, self.width / 2, angle, 90
        ), Placement("wheel", angle=180 / wheel.teeth)

    def _rolled(self, wheel: WormWheel, worm_at: Placement, wheel_at: Placement) -> list[Finding]:
        """Sections of the wheel, against the exact thread."""
        worm, pitch, frame = wheel.worm, tau / wheel.teeth, worm_at.matrix()
        turns = pitch * np.arange(POSITIONS)[:, None] / POSITIONS
        count = min(int(3 + sqrt(wheel.teeth) / 1.5), wheel.teeth // 2)
        near = pitch * np.arange(-count, count)
        gaps = []
        for aside in np.linspace(-1, 1, SECTIONS) * self.width / 2:
            points = np.outer(
                np.exp(1j * near), wheel.section(aside).one_repeat(tolerances.MOTION_SAMPLING)
            ).ravel()
            level = points * np.exp(1j * (turns + radians(wheel_at.angle)))
            world = np.stack(
                [level.real, level.imag, np.full(level.shape, self.width / 2 + aside)], axis=-1
            )
            own = (world - frame[:, 3]) @ frame[:, :3]
            spun = (own[..., 0] + 1j * own[..., 1]) * np.exp(
                -1j * worm.hand * turns * wheel.teeth / worm.starts
            )
            gaps.append(worm.gaps(np.stack([spun.real, spun.imag, own[..., 2]], axis=-1)))
        return verdicts(SUBJECT, [np.array(gaps)], worm.backlash)

    def _stage(self, analysis: Analysis, wheel: WormWheel) -> Stage:
        worm, travel = wheel.worm, 4 * wheel.worm.pitch * np.arange(FRAMES) / FRAMES
        stage = Stage(
            360 * travel / worm.lead,
            "°",
            caption="A section through the worm's axis, and its turn.",
        )
        count, radii = int(worm.length / worm.pitch / 2), (worm.root_radius, worm.tip_radius)
        tooth = [
            complex(-radius, way * float(worm.half_thickness(radius)))
            for way in (1, -1)
            for radius in radii[::way]
        ]
        near = [
            point + 1j * worm.pitch * index
            for index in range(count, -count - 1, -1)
            for point in tooth
        ]
        far = [
            -point.conjugate() + 0.5j * worm.pitch * (worm.starts % 2) for point in reversed(near)
        ]
        sliding = Track.moving(
            wheel.distance + 1j * ((travel + worm.pitch / 2) % worm.pitch - worm.pitch / 2)
        )
        stage.actors.append(Actor(Outline(polygon([*near, *far])), sliding, "part", "worm"))
        turning = Track.turning(pi / wheel.teeth + travel / wheel.radius)
        stage.add_body("wheel", analysis.bodies.get("wheel") or analysis.sketches["wheel"], turning)
        stage.add_faults(analysis.faults_of("wheel"), turning)
        stage.actors.append(Actor(Circle(wheel.radius), stage.still, "pitch"))
        return stage

    def _analyse(self) -> Analysis:
        analysis, wheel = Analysis(), self._wheel
        if not all(map(analysis.passes, self._conditions(wheel))):
            return analysis
        analysis.values |= self._values(wheel)
        worm, allowance = wheel.worm, self._allowances.hole_allowance
        analysis.passes(
            backlash_finding(SUBJECT, worm.backlash),
            contact_finding(SUBJECT, analysis.values["contact_ratio"]),
        )
        for name, wall, root in (
            ("worm", worm.wall(), worm.root_radius),
            ("wheel", wheel.wall(), wheel.root_radius(0)),
        ):
            blank = Blank(
                analysis, name, Body((wall,)), root, "the roots", worm.module / 2, allowance
            )
            if body := blank.mounted(getattr(self, name)):
                analysis.bodies[name] = body
        analysis.tables["gears"] = partial(gear_table, analysis.values["gears"])
        analysis.staging, placed = partial(self._stage, analysis, wheel), self._placed(wheel)
        if len(analysis.bodies) == 2:
            analysis.assembly += placed
        if not analysis.failures:
            analysis.passes(*self._rolled(wheel, *placed))
        return analysis

    def _fix_candidates(self, failure: Finding) -> Iterator[FixCandidates]:
        if failure.id in FEATURES:
            name = failure.subject
            yield from feature_candidates(getattr(self, name), f"{name}.", failure.id)
            return
        widest = min(failure.limit or 0, self.width) if failure.id == "face_width" else self.width
        yield ({"width": floor(10 * widest * share) / 10} for share in (1, 0.8, 0.6, 0.4))
        yield [{"worm.length": None}, {"pressure_angle": None}]
        diameter = 2 * self._wheel.worm.radius
        yield ({"worm.diameter": round(diameter * factor)} for factor in (1.25, 1.6, 2.5, 4))

    def _fallback_designs(self) -> FixCandidates:
        plain: Fix = {
            "worm": None,
            "pressure_angle": None,
            "backlash": None,
            "width": round(4 * self._module, 2),
        }
        return [plain | {"wheel": {"teeth": max(self.wheel.teeth, 30)}}]
