"""The keys of a search for tooth counts."""

from typing import Annotated, Literal

from pydantic import Field

from gearcad.gears.models import Module, PressureAngle
from gearcad.inputs.fields import Count, Distance, Length, Model, Number, Portion
from gearcad.inputs.markers import Flag

Family = Literal["pair", "compound", "reverted", "planetary", "stepped", "wolfrom"]

# Fewer teeth are undercut at 20°, and get a shift.
UNSHIFTED_TEETH = 17
USUAL_PLANETS = 3


class Search(Model):
    """What `find` takes."""

    family: Annotated[Family, Flag.CHOSEN_FIRST]
    ratio: Annotated[Number, Field(ge=1e-4, le=1e5)]
    """Input speed over output speed, without its sign."""
    tolerance: Annotated[Portion, Field(ge=0, le=0.5)] = 0
    """Of the ratio, such as 0.01 or 1%; exact by default."""
    module: Module = 1
    """mm; 1 by default."""
    second_module: Module | None = None
    """Of a reverted train's second stage, mm."""
    width: Length | None = None
    """mm; 8 modules by default."""
    pressure_angle: PressureAngle | None = None
    """Degrees; 20 by default."""
    backlash: Annotated[Distance, Field(ge=0, le=100)] | None = None
    """Play per mesh, mm."""
    min_teeth: Annotated[Count, Field(ge=6, le=400)] = UNSHIFTED_TEETH
    """17 by default."""
    max_teeth: Annotated[Count, Field(ge=6, le=400)] = 200
    """200 by default, rings included."""
    outer_diameter: Length | None = None
    """The most that any gear, or a planetary set, may measure, mm."""
    center_distance: Length | None = None
    """mm; the nearest tooth counts are shifted to meet it."""
    planets: Annotated[Count, Field(ge=1, le=24)] | None = None
    """3 by default."""
    stages: Annotated[Count, Field(ge=2, le=6)] | None = None
    """By default, enough to keep each under 6 to 1."""
    equal_stages: bool = False
    """Gives every stage the same ratio."""
    results: Annotated[Count, Field(ge=1, le=100)] = 5
    """How many to list; 5 by default."""
