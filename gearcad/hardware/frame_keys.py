"""The keys of a frame, and the fits that it is made with."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated, Literal

from pydantic import Field

from gearcad.inputs.fields import Length, Model
from gearcad.validation.fixes import FixCandidates
from gearcad.validation.report import Finding


class Frame(Model):
    """Plates, pillars, shafts and spacers that hold a design together."""

    thickness: Annotated[Length, Field(ge=1, le=30)] | None = None
    """Of the plates, mm; by default 4, or the sheet's if it is laser-cut."""
    bearings: Literal["plain", "ball"] = "plain"
    """plain, or ball."""
    crank: bool = False
    """Adds a hand crank to the fastest shaft."""


@dataclass(frozen=True)
class Fits:
    """What the process calls for. All in mm."""

    hole_allowance: float
    # By which a plain bearing is wider than its shaft, besides the allowance.
    running: float
    # Between a stack of parts and each of its two plates.
    end_play: float
    # Of the sheet that every part is cut from, if there is one.
    sheet: float | None

    @staticmethod
    def of(process: str | None, hole_allowance: float, width: float) -> "Fits":
        """`width` is the design's own."""
        if process == "laser":
            return Fits(hole_allowance, 0.1, 0.25, width)
        running, end_play = (0.1, 0.25) if process == "fdm" else (0.04, 0.1)
        return Fits(hole_allowance, running, end_play, None)


MACHINE_CHECKS = "frame", "held", "driven", "assembly_steps"


def frame_candidates(keys: Frame, failure: Finding) -> Iterator[FixCandidates]:
    """Changes of the frame's own keys. Those of a design's parts are left to its fallbacks."""
    yield [{"frame.bearings": None}] if keys.bearings == "ball" else []
    yield [{"frame": None}] if failure.subject == "frame" else []
