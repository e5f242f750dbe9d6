"""The keys that toothed designs share, and the teeth that they describe."""

from abc import abstractmethod
from dataclasses import replace
from math import atan, cos, pi, radians, tan
from typing import Annotated, Literal

from pydantic import (
    Field,
)

from gearcad.design.design import Design
from gearcad.gears.materials import MaterialKey
from gearcad.gears.tooth import ExternalTooth, RingTooth, Tooth
from gearcad.gears.tooth_wall import Face
from gearcad.inputs.fields import Count, Degrees, Distance, Length, Model, Number, or_auto
from gearcad.inputs.units import INCH, MILLIMETRES
from gearcad.making.models import Mounted, Small
from gearcad.validation.errors import InputError

MOST_TEETH = 5000
LEAST_TEETH = 3
MOST_SHIFT = 10
MOST_HELIX_PITCHES = 100
DEFAULT_ADDENDUM = 1.0


HANDS = {"right": 1, "left": -1}
Hand = Literal["right", "left"]
Teeth = Annotated[Count, Field(ge=LEAST_TEETH, le=MOST_TEETH)]
Module = Annotated[float, MILLIMETRES, Field(ge=0.05, le=100)]
PressureAngle = Annotated[Degrees, Field(ge=10, le=45)]
Depth = Annotated[Number, Field(ge=0.1, le=3)]
Rounding = Annotated[Number, Field(ge=0, le=1)]
Shift = Annotated[
    Annotated[Number, Field(ge=-MOST_SHIFT, le=MOST_SHIFT)] | Literal["auto"],
    or_auto(f"from -{MOST_SHIFT} to {MOST_SHIFT}"),
]


class Inspected(Model):
    span_teeth: Annotated[Count, Field(ge=1, le=MOST_TEETH)] | None = None
    """To measure the span over; by default, as many as put the anvils half way up the flanks."""
    pin_diameter: Length | None = None
    """Of the pins to measure over, mm."""


class Gear(Mounted, Inspected):
    """One gear of a pair or a set. What it leaves out comes from the top of the design."""

    teeth: Teeth | None = None
    """Number of teeth."""
    shift: Shift | None = None
    """Profile shift in modules, or "auto"."""
    internal: bool = False
    """Whether this is a ring."""
    outer_diameter: Length | None = None
    """A ring's outside, mm."""
    addendum: Depth | None = None
    dedendum: Depth | None = None
    root_radius: Rounding | None = None
    module: Module | None = None
    pressure_angle: PressureAngle | None = None
    chamfer: Small | None = None
    material: MaterialKey | None = None
    hand: Hand | None = None
    """right or left; by default, whichever matches its mates."""
    generating_diameter: Length | None = None
    """Of the circle that traces a cycloidal gear's flanks, mm; by default half the pitch circle."""


class Pitched(Design):
    """The size of the teeth, of whatever kind."""

    module: Module | None = None
    """Reference diameter per tooth, mm."""
    diametral_pitch: Annotated[Number, Field(ge=0.254, le=508)] | None = None
    """Teeth per inch of diameter, in place of the module."""
    circular_pitch: Annotated[Distance, Field(ge=0.16, le=314)] | None = None
    """Arc from tooth to tooth, mm, in place of the module."""
    pressure_angle: PressureAngle = 20
    """Degrees; 20 by default."""
    backlash: Annotated[Distance, Field(ge=0, le=100)] = 0
    """Play per mesh on the reference circle, mm; each gear is thinned by half."""

    def _check_pitch(self) -> None:
        pitches = (self.module, self.diametral_pitch, self.circular_pitch)
        if sum(pitch is not None for pitch in pitches) != 1:
            raise InputError("give exactly one of module, diametral_pitch and circular_pitch")

    @property
    def _module(self) -> float:
        if self.diametral_pitch:
            return INCH / self.diametral_pitch
        return self.module or (self.circular_pitch or 0) / pi


class Toothed(Pitched):
    """Teeth that a rack cuts on a cylinder."""

    addendum: Depth | None = None
    """Modules; by default 1, trimmed where a mesh needs it."""
    dedendum: Depth = 1.25
    """Modules; 1.25 by default."""
    root_radius: Rounding = 0.38
    """Modules; 0.38 by default, reduced to the largest that fits."""
    chamfer: Small = 0.0
    """Off the tips at both ends of the teeth, mm."""
    helix_angle: Annotated[Degrees, Field(ge=-60, le=60)] = 0
    """Degrees; negative makes the first gear left-handed."""
    hand: Hand | None = None
    """Of the first gear: right or left."""
    helix: Literal["single", "herringbone", "double"] = "single"
    """single; herringbone; or double, with a groove between the two hands."""
    groove_width: Length | None = None
    """Of a double helical gear, mm; by default a sixth of the width."""
    module_plane: Literal["normal", "transverse"] = "normal"
    """In which a helical gear's module, pressure angle and shift are given."""

    @abstractmethod
    def _gears(self) -> dict[str, Gear]:
        """Each gear by its part's name, with its tooth count known."""

    def _key(self, name: str, key: str) -> str:
        """The dotted key of one gear's setting."""
        return f"{name}.{key}"

    def _check_helix(self) -> None:
        own = [self._key(name, "hand") for name, gear in self._gears().items() if gear.hand]
        usual = {"hand": None, "helix": "single", "module_plane": "normal"}
        for key in (
            *own,
            *(key for key, default in usual.items() if getattr(self, key) != default),
        ):
            if not self.helix_angle:
                raise InputError(f"{key} needs a helix_angle")
        if self.hand and self.helix_angle < 0:
            raise InputError("give hand or a negative helix_angle, not both")
        if self.groove_width and (self.helix != "double" or self.groove_width > 0.8 * self.width):
            raise InputError('groove_width needs helix = "double", and at most 80% of the width')
        if (
            abs(tan(radians(self.helix_angle))) * self.width
            > MOST_HELIX_PITCHES * pi * self._module
        ):
            raise InputError(
                f"helix_angle should take a tooth across at most {MOST_HELIX_PITCHES} pitches"
            )

    def _check_combination(self) -> None:
        self._check_pitch()
        self._check_helix()
        for name, gear in self._gears().items():
            if gear.teeth is None:
                raise InputError(f"{self._key(name, 'teeth')} is required")
            for key in ("bore", "hub", "bearing", "spokes", "lightening") if gear.internal else ():
                if getattr(gear, key):
                    raise InputError(
                        f"{self._key(name, key)}: a ring has no {key}; "
                        "it takes outer_diameter and bolts"
                    )
            if not gear.internal and gear.outer_diameter:
                key = self._key(name, "outer_diameter")
                raise InputError(f"{key}: only a ring has one; this takes bore")

    @property
    def _hand(self) -> int:
        return HANDS[self.hand or ("left" if self.helix_angle < 0 else "right")]

    @property
    def _face(self) -> Face:
        groove = self.groove_width or self.width / 6 if self.helix == "double" else 0
        return Face(self.width, self.helix != "single", groove)

    def _transverse_module(self, gear: Gear) -> float:
        slant = cos(radians(self.helix_angle)) if self.module_plane == "normal" else 1
        return (gear.module or self._module) / slant

    def _tooth(self, gear: Gear, hand: int = 1) -> Tooth:
        """The gear's tooth as written: untrimmed, and unshifted where the shift is automatic."""
        assert gear.teeth is not None
        tooth = (RingTooth if gear.internal else ExternalTooth)(
            module=gear.module or self._module,
            teeth=gear.teeth,
            pressure_angle=radians(gear.pressure_angle or self.pressure_angle),
            shift=0.0 if gear.shift is None or gear.shift == "auto" else gear.shift,
            backlash=self._allowances.backlash,
            addendum=gear.addendum or self.addendum or DEFAULT_ADDENDUM,
            dedendum=gear.dedendum or self.dedendum,
            rounding=self.root_radius if gear.root_radius is None else gear.root_radius,
            helix_angle=hand * radians(abs(self.helix_angle)),
        )
        if self.module_plane == "normal":
            return tooth
        slant = cos(tooth.helix_angle)
        return replace(
            tooth,
            module=tooth.module * slant,
            pressure_angle=atan(tan(tooth.pressure_angle) * slant),
            shift=tooth.shift / slant,
            addendum=tooth.addendum / slant,
            dedendum=tooth.dedendum / slant,
        )

    def _may_trim(self, gear: Gear) -> bool:
        """An addendum that the user gives is kept."""
        return gear.addendum is None and self.addendum is None
