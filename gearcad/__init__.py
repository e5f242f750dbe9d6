"""Gears, trains, cams and linkages that are proved to work before they are written.

The names exported here are the public interface. Submodules are not part of it.
"""

from typing import TYPE_CHECKING

from pydantic.alias_generators import to_snake

from gearcad.design.built import Built
from gearcad.design.design import Design
from gearcad.design.part import Part
from gearcad.jobs.batch import build_many
from gearcad.jobs.files import load
from gearcad.jobs.job import Outcome
from gearcad.jobs.kinds import model_of
from gearcad.validation.errors import (
    DesignError,
    ExportError,
    GearcadError,
    InputError,
    SearchError,
)
from gearcad.validation.report import Finding, Report

if TYPE_CHECKING:
    from gearcad.cams.cam import Cam
    from gearcad.gears.bevel.bevel import Bevel
    from gearcad.gears.rack import Rack
    from gearcad.gears.single import Ring, Spur
    from gearcad.gears.worm.worm import Worm
    from gearcad.linkages.linkage import Linkage
    from gearcad.linkages.short_forms import FourBar, SliderCrank
    from gearcad.mechanisms.coupling import Coupling
    from gearcad.mechanisms.geneva import Geneva
    from gearcad.mechanisms.ratchet import Ratchet
    from gearcad.trains.pair import Pair
    from gearcad.trains.planetary import Planetary
    from gearcad.trains.search import find
    from gearcad.trains.train import Train

__all__ = [
    "Bevel",
    "Built",
    "Cam",
    "Coupling",
    "Design",
    "DesignError",
    "ExportError",
    "Finding",
    "FourBar",
    "GearcadError",
    "Geneva",
    "InputError",
    "Linkage",
    "Outcome",
    "Pair",
    "Part",
    "Planetary",
    "Rack",
    "Ratchet",
    "Report",
    "Ring",
    "SearchError",
    "SliderCrank",
    "Spur",
    "Train",
    "Worm",
    "build_many",
    "find",
    "load",
]

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        """The kinds and the search load on first use."""
        if name not in __all__:
            raise AttributeError(f"module 'gearcad' has no attribute {name!r}")
        if name == "find":
            from gearcad.trains.search import find

            return find
        return model_of(to_snake(name))


def __dir__() -> list[str]:
    return __all__
