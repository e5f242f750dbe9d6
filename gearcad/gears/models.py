"""The keys that toothed designs share."""

from typing import Annotated, Literal

from pydantic import (
    Field,
)

from gearcad.design.design import Design
from gearcad.gears.materials import MaterialKey
from gearcad.inputs.fields import Count, Degrees, Distance, Length, Model, Number, or_auto
from gearcad.inputs.units import MILLIMETRES
from gearcad.making.models import Mounted, Small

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
    """The gauges that a gear is to be measured with."""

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
