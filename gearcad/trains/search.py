"""The search for tooth counts. Every answer has passed the validator."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from typing import Any

import numpy as np
from pydantic import ValidationError

from gearcad.design.design import Design, assessment_of
from gearcad.inputs.description import describe
from gearcad.trains.candidates import FAMILIES, DesignKeys
from gearcad.trains.pair import Pair
from gearcad.trains.planetary import Planetary
from gearcad.trains.search_keys import UNSHIFTED_TEETH, USUAL_PLANETS, Search
from gearcad.trains.train import Train
from gearcad.validation.errors import InputError, SearchError
from gearcad.validation.report import failures_in

# Modules by which shifts may move the centres.
MOST_SPREAD = 1.0
MOST_REFUSALS = 40
MODELS: dict[str, type[Design]] = {"pair": Pair, "planetary": Planetary, "train": Train}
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
    """A design that passes every check, with the figures that it is ranked by."""

    design: Design
    teeth: list[int]
    ratio: float
    diameter: float
    is_hunting: bool


def search_of(keys: dict[str, Any]) -> Search:
    """Raises InputError for keys that are unknown, or that do not suit the family."""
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


def _content(search: Search, teeth: list[int]) -> DesignKeys:
    shared = search.model_dump(include={"module", "pressure_angle", "backlash"})
    is_shifted = min(teeth) < UNSHIFTED_TEETH or search.center_distance
    shared |= {"width": search.width or 8 * search.module, "shift": "auto" if is_shifted else None}
    own = FAMILIES[search.family][1](search, teeth)
    content: DesignKeys = _without_blanks({"kind": own["kind"]} | shared | own)
    return content


def _ranked(search: Search) -> Iterator[tuple[list[int], float, float, bool]]:
    """By ratio error, then size, then hunting teeth."""
    with np.errstate(divide="ignore", invalid="ignore"):
        found = FAMILIES[search.family][0](search)
    errors, diameters = abs(found.ratios / search.ratio - 1), found.diameters * search.module
    fits = found.fits & (errors <= search.tolerance + 1e-9)
    fits &= (found.counts.min(axis=0) >= search.min_teeth) & (
        found.counts.max(axis=0) <= search.max_teeth
    )
    fits &= diameters <= (search.outer_diameter or np.inf)
    sizes = diameters
    if search.center_distance:
        # Of two that are equally near, the larger has the stronger teeth.
        sizes = abs(found.distances - search.center_distance / search.module - 1e-6)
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


def _answers(search: Search) -> Iterator[Answer]:
    refusals = 0
    for teeth, ratio, diameter, is_hunting in _ranked(search):
        content = _content(search, teeth)
        design = MODELS[content["kind"]].model_validate(content)
        if not failures_in(assessment_of(design).analysis.findings):
            yield Answer(design, teeth, ratio, diameter, is_hunting)
        elif (refusals := refusals + 1) == MOST_REFUSALS:
            return


def _relaxations(search: Search) -> Iterator[str]:
    """For each limit, the nearest setting that has an answer."""
    limits: dict[str, list[Any]] = {
        "tolerance": [each for each in (0.001, 0.01, 0.05) if each > search.tolerance],
        "outer_diameter": [None] if search.outer_diameter else [],
        "center_distance": [None] if search.center_distance else [],
        "min_teeth": [each for each in (14, 12, 10) if each < search.min_teeth],
        "max_teeth": [each for each in (200, 400) if each > search.max_teeth],
        "planets": list(range((search.planets or USUAL_PLANETS) - 1, 0, -1))
        if search.family in OWN_KEYS["planets"]
        else [],
        "stages": [
            each
            for each in range(3, 7)
            if search.family == "compound" and each > (search.stages or 2)
        ],
        "equal_stages": [False] if search.equal_stages else [],
    }
    for key, settings in limits.items():
        for setting in settings:
            if answer := next(_answers(search.model_copy(update={key: setting})), None):
                if key == "outer_diameter":
                    setting = round(answer.diameter, 3)
                yield f"{key} = {setting:g}" if setting else f"no {key}"
                break


def best_answers(search: Search) -> list[Answer]:
    """Raises SearchError if there is none, with the limits that would give one."""
    if answers := list(islice(_answers(search), search.results)):
        return answers
    relaxations = ", or with ".join(_relaxations(search))
    advice = (
        f"there is one with {relaxations}"
        if relaxations
        else "relax several limits, or try another family"
    )
    raise SearchError(
        f"no {search.family} train has a ratio of {search.ratio:g} within these limits; {advice}"
    )


def _without_blanks(content: Any) -> Any:
    if not isinstance(content, dict):
        return content
    return {key: _without_blanks(value) for key, value in content.items() if value is not None}


def find(family: str, ratio: float | str, **limits: Any) -> list[Design]:
    """Designs with this ratio, the best first. The limits are the flags of `gearcad find`."""
    return [
        answer.design
        for answer in best_answers(search_of({"family": family, "ratio": ratio} | limits))
    ]
