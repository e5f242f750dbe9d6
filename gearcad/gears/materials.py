"""What gears are made of. docs/strength.md gives the source of every figure."""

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


# Young's modulus and tensile strength, MPa.
_TENSILE = {
    "brass": (102_000, 250),
    "acetal": (2_800, 65),
    "nylon": (2_000, 60),
    "pla": (3_000, 50),
    "petg": (2_000, 44),
    "acrylic": (3_200, 70),
}
MaterialKey = Annotated[
    Annotated[
        Literal["steel", "brass", "acetal", "nylon", "pla", "petg", "acrylic"], Tag("<short>")
    ]
    | Annotated[Material, Tag("<table>")],
    Discriminator(short_form),
    ShortForm(),
]


def material_of(key: str | Material) -> Material:
    """The figures that a name stands for."""
    if isinstance(key, Material):
        return key
    if key == "steel":
        return Material(modulus_mpa=206_000, bending_mpa=300, contact_mpa=370)
    modulus, tensile = _TENSILE[key]
    return Material(
        modulus_mpa=modulus,
        poisson_ratio=0.35,
        bending_mpa=tensile / 3,
        contact_mpa=0.6 * tensile,
    )
