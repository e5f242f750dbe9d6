"""What gears and cams are made of. docs/strength.md gives the source of every figure."""

from math import inf
from typing import Annotated, Literal

from pydantic import Discriminator, Field, Tag

from gearcad.inputs.fields import Model, Number, short_form
from gearcad.inputs.markers import ShortForm

Stress = Annotated[Number, Field(gt=0, le=1e7)]


class Material(Model):
    """The figures of a material that has no name here."""

    modulus_mpa: Stress
    """Young's modulus."""
    poisson_ratio: Annotated[Number, Field(ge=0, le=0.5)] = 0.3
    bending_mpa: Stress
    """The stress that a tooth's root may bear."""
    contact_mpa: Stress
    """The pressure that a flank may bear."""


def _from_tensile(modulus: float, tensile: float, most_contact: float = inf) -> Material:
    """By rules of thumb. Where a flank's limit is published and lower, that holds."""
    return Material(
        modulus_mpa=modulus,
        poisson_ratio=0.35,
        bending_mpa=tensile / 3,
        contact_mpa=min(0.6 * tensile, most_contact),
    )


# VDI 2736-2: greased PA66 at 60 °C for 10^8 cycles, over the least safety that it asks for.
_PLASTIC_FLANK = 37.5 / 1.4
# Young's modulus and tensile strength, and any limit of the flank, MPa.
_FIGURES: dict[str, tuple[float, ...]] = {
    "brass": (102_000, 250),
    "acetal": (2_800, 65, _PLASTIC_FLANK),
    "nylon": (2_000, 60, _PLASTIC_FLANK),
    "pla": (2_680, 39),
    "petg": (1_810, 34),
    "acrylic": (3_200, 70),
    # Some teeth lie at 45° to the grain, where the sheet shears under half of the tension.
    "plywood": (8_200, 2 * 5.52),
}
MaterialName = Literal["steel", "brass", "acetal", "nylon", "pla", "petg", "acrylic", "plywood"]
MaterialKey = Annotated[
    Annotated[MaterialName, Tag("<short>")] | Annotated[Material, Tag("<table>")],
    Discriminator(short_form),
    ShortForm(),
]


def material_of(key: str | Material) -> Material:
    """The figures that a name stands for."""
    if isinstance(key, Material):
        return key
    if key == "steel":
        return Material(modulus_mpa=206_000, bending_mpa=300, contact_mpa=370)
    return _from_tensile(*_FIGURES[key])
