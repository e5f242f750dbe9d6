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
    # The same classes, with the wider types that their arguments take.
    from gearcad.jobs.signatures import (
        Bevel,
        Cam,
        Camshaft,
        Coupling,
        FourBar,
        Gearbox,
        Geneva,
        Linkage,
        Pair,
        Planetary,
        Rack,
        Ratchet,
        Ring,
        SliderCrank,
        Spur,
        Train,
        Worm,
        find,
        identify,
    )

__all__ = [
    "Bevel",
    "Built",
    "Cam",
    "Camshaft",
    "Coupling",
    "Design",
    "DesignError",
    "ExportError",
    "Finding",
    "FourBar",
    "Gearbox",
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
    "identify",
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
        if name == "identify":
            from gearcad.gears.identifying.identify import identify

            return identify
        return model_of(to_snake(name))


def __dir__() -> list[str]:
    return __all__
