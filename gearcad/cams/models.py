"""The tables of a cam design."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from gearcad.fields import MOST_LENGTH, Degrees, Distance, Length, Model

Angle = Annotated[Degrees, Field(ge=0.01, le=360)]


class Follower(Model):
    type: Literal["knife", "roller", "flat"]
    """knife, roller or flat."""
    radius: Length | None = None
    """The roller's, mm."""
    offset: Annotated[Distance, Field(ge=-MOST_LENGTH, le=MOST_LENGTH)] = 0
    """The follower slides along +Y on the line x = offset, mm."""

    @model_validator(mode="after")
    def _radius_suits_type(self) -> Self:
        if (self.radius is None) == (self.type == "roller"):
            raise ValueError("radius is required for a roller, and only a roller has one")
        return self


class Motion(Model):
    type: Literal["rise", "dwell", "return"]
    angle: Angle | None = None
    """Degrees; left out of one entry, the rest of the turn."""
    lift: Length | None = None
    """mm; left out of a return, back to the base circle."""
    law: Literal["harmonic", "shm", "cycloidal"] | None = None
    """Cycloidal by default."""

    @model_validator(mode="after")
    def _keys_suit_type(self) -> Self:
        if self.type == "dwell" and (self.lift or self.law):
            raise ValueError("a dwell takes only an angle, not a lift or a law")
        if self.type == "rise" and not self.lift:
            raise ValueError("lift is required for a rise")
        return self


class Contour(Model):
    type: Literal["tangent", "circular_arc"]
    """tangent or circular_arc."""
    ascent_angle: Annotated[Degrees, Field(ge=1, lt=180)] | None = None
    """Degrees from the start of the flank to the nose's centre."""
    lift: Length | None = None
    """Greatest radius less the base radius, mm."""
    nose_radius: Length | None = None
    nose_distance: Length | None = None
    """From the axis to the nose's centre, mm."""
    flank_radius: Length | None = None
    dwell_angle: Annotated[Degrees, Field(ge=0, lt=360)] = 0
    """Degrees of dwell at full lift."""

    @property
    def given(self) -> dict[str, float]:
        return self.model_dump(exclude={"type", "dwell_angle"}, exclude_none=True)

    @model_validator(mode="after")
    def _is_sufficient(self) -> Self:
        if self.type == "tangent" and self.flank_radius:
            raise ValueError("a tangent cam's flanks are straight, so it takes no flank_radius")
        # Any two of these three fix the third.
        sizes = min(len(self.given.keys() & {"lift", "nose_radius", "nose_distance"}), 2)
        flank = (self.type == "tangent" or bool(self.flank_radius)) + bool(self.ascent_angle)
        if sizes + flank < 3:
            flanks = "two of" if self.type == "tangent" else "three of flank_radius,"
            raise ValueError(
                f"too few dimensions; give {flanks} ascent_angle, lift, nose_radius and "
                "nose_distance (any two of the last three fix the other)"
            )
        return self
