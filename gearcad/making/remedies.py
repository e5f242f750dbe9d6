"""Changes that may cure a feature, a kerf or a sheet."""

from collections.abc import Iterator
from math import ceil

from gearcad.making.finishing import Finishing
from gearcad.making.models import Bed, Drilled, Mounted
from gearcad.validation.fixes import FixCandidates, around
from gearcad.validation.report import Finding, Fix

FEATURES = ("bore", "hub", "set_screw", "bearing", "bolts", "spokes", "lightening")
FINISHES = ("kerf", "sheet", "bed")
UNFINISHED: Fix = dict.fromkeys(("process", "kerf", "sheet", "bed", "hole_allowance"))


def _resized(key: str, size: float, steps: Iterator[int] | range) -> FixCandidates:
    sizes = (size * 1.08**step for step in steps)
    return ({key: round(each) if isinstance(size, int) else float(f"{each:.2g}")} for each in sizes)


def feature_candidates(keys: Drilled, prefix: str, check: str) -> Iterator[FixCandidates]:
    """Each of the feature's sizes in turn, then doing without it. `prefix` leads to its key."""
    name = "hub" if check == "set_screw" else check
    feature = getattr(keys, name, None)
    key = prefix + name
    if isinstance(feature, float):
        yield _resized(key, feature, range(-3, -30, -1))
    elif feature:
        sizes = feature.model_dump(exclude={"angle", "set_screws"}, exclude_none=True).items()
        for own, size in sizes:
            if isinstance(size, int | float):
                yield _resized(f"{key}.{own}", size, around(0, 16))
    yield [{key: None}]


def hub_candidates(keys: Mounted, prefix: str) -> Iterator[FixCandidates]:
    """For a part that runs into another: its hub is what stands out furthest."""
    if keys.hub:
        yield from feature_candidates(keys, prefix, "hub")


def _larger_beds(bed: Bed, excess: float) -> Iterator[FixCandidates]:
    """Longer on its shorter side, then on both. `excess` is the factor that one part needs."""
    factors = [excess * 1.1**step for step in range(25)]
    shorter, size = min(("bed.depth", bed.depth), ("bed.width", bed.width), key=lambda own: own[1])
    yield [{shorter: ceil(size * excess)}]
    yield (
        {"bed.width": ceil(bed.width * factor), "bed.depth": ceil(bed.depth * factor)}
        for factor in factors
    )


def finish_candidates(finishing: Finishing, failure: Finding) -> Iterator[FixCandidates]:
    """A narrower kerf, or a larger sheet or bed, and then none."""
    if failure.id == "kerf":
        yield _resized("kerf", finishing.kerf, range(-2, -60, -2))
    elif failure.id == "bed" and finishing.bed:
        yield from _larger_beds(finishing.bed, failure.value or 1)
    elif sheet := finishing.sheet:
        factors = [1.25**step for step in range(1, 21)]
        yield ({"sheet.height": ceil(sheet.height * factor)} for factor in factors[:6])
        yield (
            {"sheet.width": ceil(sheet.width * factor), "sheet.height": ceil(sheet.height * factor)}
            for factor in factors
        )
    yield [{failure.id: None}]
