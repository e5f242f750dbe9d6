"""The keys that mount a gear or a cam, and those that lay parts out on a sheet."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Discriminator, Field, Tag, model_validator

from gearcad.inputs.fields import Count, Degrees, Distance, Length, Model, short_form
from gearcad.inputs.markers import ShortForm
from gearcad.making.keyways import keyway_size

# The hole to tap for each metric coarse thread, mm.
TAPPING_DRILLS = {
    "m2": 1.6,
    "m2.5": 2.05,
    "m3": 2.5,
    "m4": 3.3,
    "m5": 4.2,
    "m6": 5.0,
    "m8": 6.8,
    "m10": 8.5,
}
Small = Annotated[Distance, Field(ge=0, le=10)]
Many = Annotated[Count, Field(ge=1, le=60)]


class Shaft(Model):
    """A bore that is more than a diameter."""

    diameter: Length
    """mm; across the flats of a hexagon or a square."""
    shape: Literal["round", "d", "hexagon", "square"] = "round"
    """round, d, hexagon or square."""
    flat: Length | None = None
    """From a D's flat to the far side, mm; 0.9 diameters by default."""
    keyway: Literal["din6885", "ansi"] | None = None
    """din6885, or ansi for B17.1."""

    @model_validator(mode="after")
    def _keys_suit_shape(self) -> Self:
        if self.flat and self.shape != "d":
            raise ValueError('flat applies only with shape = "d"')
        if self.flat and not 0.5 * self.diameter < self.flat < 0.99 * self.diameter:
            raise ValueError("flat should be from 0.5 to 0.99 of the diameter")
        if self.keyway and self.shape != "round":
            raise ValueError("only a round bore takes a keyway")
        if self.keyway:
            keyway_size(self.keyway, self.diameter)
        return self


def _plain_diameter(value: Any) -> Any:
    return value["diameter"] if isinstance(value, dict) and set(value) == {"diameter"} else value


Bore = Annotated[
    Annotated[
        Annotated[Length, Tag("<short>")] | Annotated[Shaft, Tag("<table>")],
        Discriminator(short_form),
    ]
    | None,
    BeforeValidator(_plain_diameter),
    ShortForm("diameter", example=8),
]


class Hub(Model):
    """A boss round the bore."""

    diameter: Length
    """mm."""
    length: Length
    """Above the part's top, mm."""
    set_screw: Literal["m2", "m2.5", "m3", "m4", "m5", "m6", "m8", "m10"] | None = None
    """M2 to M10: a hole to tap, along +X."""


class Bearing(Model):
    """A seat for a bearing."""

    diameter: Length
    """The bearing's outside, mm."""
    depth: Length
    """mm."""
    side: Literal["top", "bottom", "both"] = "top"
    """top, bottom or both."""


class Bolts(Model):
    """A circle of holes."""

    count: Many
    diameter: Length
    """Of each hole, mm."""
    circle: Length | None = None
    """Diameter through their centres, mm; by default half way across the material."""
    angle: Annotated[Degrees, Field(ge=-360, le=360)] = 0
    """Of the first, from +X."""


class Spokes(Model):
    """Windows between the boss and the rim."""

    count: Annotated[Many, Field(ge=3)]
    width: Length | None = None
    """mm; by default as thick as the rim."""


class Lightening(Model):
    """Round holes between the boss and the rim."""

    count: Many
    diameter: Length | None = None
    """Of each hole, mm; by default the largest that leaves a good wall."""


class Drilled(Model):
    """A part that takes a bore and bolt holes."""

    bore: Bore = None
    """The shaft hole: a diameter in mm, or a table."""
    bolts: Bolts | None = None


def shaft_of(keys: Drilled) -> Shaft | None:
    """The bore as a table, even if it was given as a diameter."""
    return Shaft(diameter=keys.bore) if isinstance(keys.bore, float) else keys.bore


class Mounted(Drilled):
    """A part that takes every mounting feature."""

    hub: Hub | None = None
    bearing: Bearing | None = None
    spokes: Spokes | None = None
    lightening: Lightening | None = None

    @model_validator(mode="after")
    def _features_agree(self) -> Self:
        if self.spokes and self.lightening:
            raise ValueError("give spokes or lightening, not both")
        if self.hub and self.hub.set_screw and not self.bore:
            raise ValueError("hub.set_screw needs a bore")
        return self


def mounting_of(keys: Mounted) -> Mounted:
    """Only the keys that mount a part, from a model that has others too."""
    return Mounted.model_construct(**{key: getattr(keys, key) for key in Mounted.model_fields})


class Sheet(Model):
    """The stock that flat parts are laid out on."""

    width: Length
    """mm."""
    height: Length
    """mm."""
    gap: Length = 3
    """Between the cuts, and to the edge, mm; 3 by default."""


class Bed(Model):
    """The printer's bed, on which `parts.3mf` is laid out."""

    width: Length
    """Along X, mm."""
    depth: Length
    """Along Y, mm."""
