"""The kind `bevel`: a pair of bevel or mitre gears, straight or spiral."""

from collections.abc import Iterator
from functools import partial
from math import cos, degrees, floor, pi, radians, sin
from typing import Annotated, Literal

from pydantic import Field

from gearcad.assembly.draft import Analysis
from gearcad.gears.bevel.blank import BevelBlank
from gearcad.gears.bevel.cutting import Proportions
from gearcad.gears.bevel.meshing import BevelMesh, cone_findings, trimmed_cone
from gearcad.gears.bevel.show import mesh_stage
from gearcad.gears.inspection import gear_table
from gearcad.gears.models import HANDS, Depth, Hand, Pitched, Rounding, Teeth
from gearcad.inputs.fields import Degrees, Number
from gearcad.making.models import Mounted
from gearcad.making.remedies import FEATURES, feature_candidates
from gearcad.validation.errors import InputError
from gearcad.validation.fixes import FixCandidates, around
from gearcad.validation.report import Finding, Fix, Placement

NAMES = "pinion", "gear"


class BevelGear(Mounted):
    teeth: Teeth
    """Number of teeth."""
    hand: Hand | None = None
    """Of a spiral: right or left."""


class Bevel(Pitched):
    """Two bevel gears whose axes meet, with the module at their large ends."""

    kind: Literal["bevel"] = "bevel"
    pinion: BevelGear
    gear: BevelGear
    shaft_angle: Annotated[Degrees, Field(ge=10, le=170)] = 90
    """Between the axes; 90 by default."""
    spiral_angle: Annotated[Degrees, Field(ge=0, le=45)] = 0
    """Degrees; 0 gives straight teeth."""
    system: Literal["standard", "gleason"] = "standard"
    """standard, or gleason for its unequal addenda and parallel clearance."""
    shift: Annotated[Number, Field(ge=-1, le=1)] | None = None
    """Modules, out on the pinion and in on the gear; by default the least free of interference."""
    addendum: Depth | None = None
    """Modules; by default 1, trimmed where the mesh needs it."""
    dedendum: Depth = 1.25
    """Modules; 1.25 by default."""
    root_radius: Rounding = 0.3
    """Modules; 0.3 by default."""

    def _check_combination(self) -> None:
        self._check_pitch()
        for key in sorted({"shift", "addendum", "dedendum"} & self.model_fields_set):
            if self.system == "gleason":
                raise InputError(f'{key} is set by system = "gleason"')
        for name in NAMES:
            if getattr(self, name).hand and not self.spiral_angle:
                raise InputError(f"{name}.hand needs a spiral_angle")

    def _cut(self) -> BevelMesh:
        hand = HANDS[self.pinion.hand] if self.pinion.hand else -HANDS[self.gear.hand or "left"]
        sizes = Proportions(
            self._module,
            self.width,
            radians(self.pressure_angle),
            self._allowances.backlash,
            self.addendum or 1,
            self.dedendum,
            self.root_radius,
            hand * radians(self.spiral_angle),
        )
        teeth, angle = (self.pinion.teeth, self.gear.teeth), radians(self.shaft_angle)
        if self.system == "gleason":
            return sizes.gleason(NAMES, teeth, angle)
        return sizes.mesh(
            NAMES,
            teeth,
            angle,
            sizes.least_shift(teeth, angle) if self.shift is None else self.shift,
        )

    def _analyse(self) -> Analysis:
        analysis, mesh = Analysis(), self._cut()
        if self.pinion.hand and self.pinion.hand == self.gear.hand:
            message = f"both are {self.gear.hand}-handed: bevel gears mesh only with opposite hands"
            analysis.passes(Finding("hand", "pinion/gear", "fail", message, 1, -1))
        for name, cone in zip(NAMES, (mesh.pinion, mesh.gear), strict=True):
            if not all(map(analysis.passes, cone_findings(name, cone))):
                return analysis
        if self.addendum is None:
            mesh = _trimmed(analysis, mesh)
        analysis.values |= {"ratio": self.gear.teeth / self.pinion.teeth} | mesh.values()
        analysis.staging = partial(mesh_stage, mesh)
        analysis.passes(*mesh.findings())
        figures, depths = analysis.values.setdefault("gears", {}), []
        for name, cone, keys in zip(
            NAMES, (mesh.pinion, mesh.gear), (self.pinion, self.gear), strict=True
        ):
            blank = BevelBlank(cone, keys.hub.length if keys.hub else 0)
            depths.append(blank.mounting_distance)
            figures[name] = cone.dimensions() | {"mounting_distance": blank.mounting_distance}
            if body := blank.mounted(analysis, name, keys, self._allowances.hole_allowance):
                analysis.bodies[name] = body
        analysis.tables["gears"] = partial(gear_table, figures)
        placed = self._placed(*depths)
        if len(analysis.bodies) == 2:
            analysis.assembly += placed
        if not analysis.failures:
            analysis.passes(*mesh.rolled([placed]))
        return analysis

    def _placed(self, pinion_depth: float, gear_depth: float) -> tuple[Placement, Placement]:
        """The gear lies on its back, and meets the pinion on +Y with a space."""
        angle = radians(self.shaft_angle)
        y, z = pinion_depth * sin(angle), gear_depth - pinion_depth * cos(angle)
        turned = degrees(pi / 2 - pi / self.gear.teeth) % (360 / self.gear.teeth)
        return Placement("pinion", 0, y, z, -90, self.shaft_angle), Placement("gear", angle=turned)

    def _fix_candidates(self, failure: Finding) -> Iterator[FixCandidates]:
        if failure.id in FEATURES:
            name = failure.subject
            yield from feature_candidates(getattr(self, name), f"{name}.", failure.id)
        elif failure.id == "hand":
            yield [{"gear.hand": None}]
        elif failure.id == "face_width":
            yield [{"width": floor(10 * (failure.limit or 0)) / 10}]
        else:
            given = sorted(
                {"shift", "addendum", "dedendum", "root_radius", "system"} & self.model_fields_set
            )
            yield [*({key: None} for key in given), dict.fromkeys(given)]
            yield ({"pressure_angle": angle} for angle in (20, 25))
            for name in NAMES:
                yield ({f"{name}.teeth": count} for count in around(getattr(self, name).teeth, 8))

    def _fallback_designs(self) -> FixCandidates:
        keys = (
            "shift",
            "addendum",
            "dedendum",
            "root_radius",
            "system",
            "pressure_angle",
            "backlash",
        )
        for least in (0, 18, 30):
            gears: Fix = {name: {"teeth": max(getattr(self, name).teeth, least)} for name in NAMES}
            yield (
                dict.fromkeys(keys) | gears | {"width": min(self.width, round(3 * self._module, 2))}
            )


def _trimmed(analysis: Analysis, mesh: BevelMesh) -> BevelMesh:
    trimmed = mesh.trimmed()
    for name, written, made in zip(
        mesh.names, (mesh.pinion, mesh.gear), (trimmed.pinion, trimmed.gear), strict=True
    ):
        analysis.passes(*trimmed_cone(name, written, made))
    return trimmed
