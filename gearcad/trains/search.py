"""The search for tooth counts. Every answer has passed the validator."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from typing import Annotated, Any, Literal

import numpy as np
from pydantic import Field, ValidationError

from gearcad.design.design import Design, assessment_of
from gearcad.gears.models import Module, PressureAngle
from gearcad.inputs.description import describe
from gearcad.inputs.fields import Count, Distance, Length, Model, Number, Portion
from gearcad.inputs.markers import Flag
from gearcad.jobs.kinds import design_from
from gearcad.trains.candidates import FAMILIES, Content
from gearcad.validation.errors import InputError, SearchError
from gearcad.validation.report import failures_in

Family = Literal["pair", "compound", "reverted", "planetary", "stepped", "wolfrom"]

# Fewer teeth are undercut at 20°, and get a shift.
UNSHIFTED_TEETH = 17
# Modules by which shifts may move the centres.
MOST_SPREAD = 1.0
MOST_REFUSALS = 40
# The keys that only some families take.
OWN_KEYS = {
    "planets": ("planetary", "stepped", "wolfrom"),
    "stages": ("compound",),
    "equal_stages": ("compound", "reverted"),
    "second_module": ("reverted",),
    "center_distance": tuple(FAMILIES.keys() - {"compound"}),
}


@dataclass(frozen=True)
class Answer:
    design: Design
    teeth: list[int]
    ratio: float
    diameter: float
    is_hunting: bool


class Search(Model):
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

    @staticmethod
    def of(keys: dict[str, Any]) -> "Search":
        try:
            search = Search.model_validate(keys)
        except ValidationError as error:
            raise InputError(describe(error, Search)) from None
        for key, families in OWN_KEYS.items():
            if getattr(search, key) and search.family not in families:
                raise InputError(f"{key} applies only to {', '.join(sorted(families))}")
        if search.min_teeth > search.max_teeth:
            raise InputError("min_teeth should not be more than max_teeth")
        return search

    @property
    def _planets(self) -> int:
        return self.planets or 3

    def _content(self, teeth: list[int]) -> Content:
        shared = self.model_dump(include={"module", "pressure_angle", "backlash"})
        is_shifted = min(teeth) < UNSHIFTED_TEETH or self.center_distance
        shared |= {"width": self.width or 8 * self.module, "shift": "auto" if is_shifted else None}
        own = FAMILIES[self.family][1](self, teeth)
        content: Content = _without_blanks({"kind": own["kind"]} | shared | own)
        return content

    def _ranked(self) -> Iterator[tuple[list[int], float, float, bool]]:
        """By ratio error, then size, then hunting teeth."""
        with np.errstate(divide="ignore", invalid="ignore"):
            found = FAMILIES[self.family][0](self)
        errors, diameters = abs(found.ratios / self.ratio - 1), found.diameters * self.module
        fits = found.fits & (errors <= self.tolerance + 1e-9)
        fits &= (found.counts.min(axis=0) >= self.min_teeth) & (
            found.counts.max(axis=0) <= self.max_teeth
        )
        fits &= diameters <= (self.outer_diameter or np.inf)
        sizes = diameters
        if self.center_distance:
            # Of two that are equally near, the larger has the stronger teeth.
            sizes = abs(found.distances - self.center_distance / self.module - 1e-6)
            fits &= sizes <= MOST_SPREAD + 1e-5
        counts, ratios, diameters = found.counts[:, fits], found.ratios[fits], diameters[fits]
        shared = sum(np.gcd(counts[one], counts[other]) > 1 for one, other in found.meshes)
        keys = np.array([counts.sum(axis=0), shared, sizes[fits], errors[fits].round(9)])
        seen = set()
        for index in np.lexsort(keys):
            teeth = counts[:, index].tolist()
            # The same stages in another order are not another answer.
            stages = frozenset((teeth[one], teeth[other]) for one, other in found.meshes)
            if stages not in seen:
                seen.add(stages)
                yield teeth, float(ratios[index]), float(diameters[index]), not keys[1, index]

    def answers(self) -> Iterator[Answer]:
        refusals = 0
        for teeth, ratio, diameter, is_hunting in self._ranked():
            design = design_from(self._content(teeth))
            if not failures_in(assessment_of(design).analysis.findings):
                yield Answer(design, teeth, ratio, diameter, is_hunting)
            elif (refusals := refusals + 1) == MOST_REFUSALS:
                return

    def _relaxations(self) -> Iterator[str]:
        """For each limit, the nearest setting that has an answer."""
        limits: dict[str, list[Any]] = {
            "tolerance": [each for each in (0.001, 0.01, 0.05) if each > self.tolerance],
            "outer_diameter": [None] if self.outer_diameter else [],
            "center_distance": [None] if self.center_distance else [],
            "min_teeth": [each for each in (14, 12, 10) if each < self.min_teeth],
            "max_teeth": [each for each in (200, 400) if each > self.max_teeth],
            "planets": list(range(self._planets - 1, 0, -1))
            if self.family in OWN_KEYS["planets"]
            else [],
            "stages": [
                each
                for each in range(3, 7)
                if self.family == "compound" and each > (self.stages or 2)
            ],
            "equal_stages": [False] if self.equal_stages else [],
        }
        for key, settings in limits.items():
            for setting in settings:
                if answer := next(self.model_copy(update={key: setting}).answers(), None):
                    if key == "outer_diameter":
                        setting = round(answer.diameter, 3)
                    yield f"{key} = {setting:g}" if setting else f"no {key}"
                    break

    def best(self) -> list[Answer]:
        if answers := list(islice(self.answers(), self.results)):
            return answers
        relaxations = ", or with ".join(self._relaxations())
        advice = (
            f"there is one with {relaxations}"
            if relaxations
            else "relax several limits, or try another family"
        )
        raise SearchError(
            f"no {self.family} train has a ratio of {self.ratio:g} within these limits; {advice}"
        )


def _without_blanks(content: Any) -> Any:
    if not isinstance(content, dict):
        return content
    return {key: _without_blanks(value) for key, value in content.items() if value is not None}


def find(family: str, ratio: float | str, **limits: Any) -> list[Design]:
    """Designs with this ratio, the best first. The limits are the flags of `gearcad find`."""
    return [
        answer.design for answer in Search.of({"family": family, "ratio": ratio} | limits).best()
    ]
