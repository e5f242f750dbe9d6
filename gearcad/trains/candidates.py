"""Sets of tooth counts near a ratio, and the designs that they stand for.

Each family tries every count but one, and works the last out from the ratio.
"""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise
from math import ceil, log, pi, sin
from typing import Any

import numpy as np
from numpy.typing import NDArray

from gearcad.gears.wheel import DEFAULT_RIM
from gearcad.geometry.curves import Floats
from gearcad.trains.search_keys import USUAL_PLANETS, Search

Counts = NDArray[np.int64]
DesignKeys = dict[str, Any]
MOST_COMBINATIONS = 200_000
USUAL_STAGE_RATIO = 6
# Modules from a pitch diameter to the outside.
TIPS, RIM = 2, 2 * (1.25 + DEFAULT_RIM)


@dataclass(frozen=True)
class ToothCounts:
    """One column a set. Sizes are in modules; `meshes` are pairs of rows."""

    counts: Counts
    ratios: Floats
    diameters: Floats
    distances: Floats
    meshes: list[tuple[int, int]]
    fits: NDArray[np.bool_] | bool = True


def _planets(search: Search) -> int:
    return search.planets or USUAL_PLANETS


def _grid(search: Search, axes: int = 2) -> list[Counts]:
    """Two counts, each pair twice: for the last count rounded down, and rounded up."""
    counts = np.arange(search.min_teeth, search.max_teeth + 1)
    return [grid.ravel() for grid in np.meshgrid(*[counts] * axes, [0, 1])]


def _rounded(count: Floats, up: Counts) -> Counts:
    return np.floor(np.nan_to_num(count).clip(1, 1e6) + 1e-9).astype(np.int64) + up


def _apart(search: Search, distance: Floats, largest: Counts) -> NDArray[np.bool_]:
    planets = _planets(search)
    return (largest + TIPS < 2 * distance * sin(pi / planets)) | (planets == 1)


def pairs(search: Search) -> ToothCounts:
    """A driver and a driven gear."""
    driver, up = _grid(search, 1)
    driven = _rounded(driver * search.ratio, up)
    counts = np.array([driver, driven])
    return ToothCounts(
        counts, driven / driver, counts.max(axis=0) + TIPS, (driver + driven) / 2, [(0, 1)]
    )


def compounds(search: Search) -> ToothCounts:
    """All stages but the last are kept small and near an even share of the ratio."""
    stages = search.stages or max(2, ceil(abs(log(search.ratio)) / log(USUAL_STAGE_RATIO) - 1e-9))
    driver, driven, _ = (each[::2] for each in _grid(search))
    order = np.argsort(driver + driven, kind="stable")
    ratios, firsts = np.unique((driven / driver)[order], return_index=True)
    table = np.array([driver, driven])[:, order[firsts]]
    unevenness = abs(np.log(ratios) - log(search.ratio) / stages)
    kept = np.argsort(table.sum(axis=0) * np.exp(2 * unevenness), kind="stable")
    kept = kept[: int(MOST_COMBINATIONS ** (1 / max(stages - 1, 1)))]
    *chosen, up = (grid.ravel() for grid in np.meshgrid(*[kept] * (stages - 1), [0, 1]))
    if search.equal_stages:
        chosen = [np.arange(len(ratios))] * stages
    else:
        rest = search.ratio / np.prod([ratios[each] for each in chosen], axis=0)
        chosen.append((np.searchsorted(ratios, rest * (1 - 1e-12)) - up).clip(0, len(ratios) - 1))
    counts = np.concatenate([table[:, each] for each in chosen])
    found = np.prod([ratios[each] for each in chosen], axis=0)
    spans = (counts[::2] + counts[1::2]) / 2
    # No gear may reach the shaft on its other side.
    fits = np.all(counts[1:-1:2] / 2 + 2 < spans[1:], axis=0)
    fits &= np.all(counts[2::2] / 2 + 2 < spans[:-1], axis=0)
    meshes = [(2 * stage, 2 * stage + 1) for stage in range(stages)]
    return ToothCounts(counts, found, counts.max(axis=0) + TIPS, spans.sum(axis=0), meshes, fits)


def reverted(search: Search) -> ToothCounts:
    """Two stages with one centre distance."""
    first, second, up = _grid(search)
    scale = (search.second_module or search.module) / search.module
    total = (first + second) / scale
    wanted = second / first if search.equal_stages else search.ratio * first / second
    third = _rounded(total / (1 + wanted), up)
    fourth = (total.round().astype(np.int64) - third).clip(1)
    fits = abs(total - total.round()) < 1e-9
    if search.equal_stages:
        fits &= first * fourth == second * third
    diameters = np.maximum(
        np.maximum(first, second) + TIPS, scale * (np.maximum(third, fourth) + TIPS)
    )
    ratios, counts = second * fourth / (first * third), np.array([first, second, third, fourth])
    return ToothCounts(counts, ratios, diameters, (first + second) / 2, [(0, 1), (2, 3)], fits)


def planetaries(search: Search) -> ToothCounts:
    """The sun drives, the ring is held and the carrier is driven."""
    sun, up = _grid(search, 1)
    planet = _rounded(sun * (search.ratio - 2) / 2, up)
    ring, distance = sun + 2 * planet, (sun + planet) / 2
    fits = ((sun + ring) % _planets(search) == 0) & _apart(search, distance, planet)
    return ToothCounts(
        np.array([sun, planet, ring]), 1 + ring / sun, ring + RIM, distance, [(0, 1), (1, 2)], fits
    )


def stepped(search: Search) -> ToothCounts:
    """As a planetary set, with two gears on each planet."""
    sun, big, up = _grid(search)
    small = _rounded(big * (sun + big) / ((search.ratio - 1) * sun - big), up)
    ring, distance = sun + big + small, (sun + big) / 2
    fits = (sun * small + ring * big) % (_planets(search) * np.gcd(big, small)) == 0
    fits &= _apart(search, distance, np.maximum(big, small)) & (big != small)
    diameters = np.maximum(ring + RIM, sun + 2 * big + TIPS)
    ratios = 1 + ring * big / (sun * small)
    return ToothCounts(
        np.array([sun, big, small, ring]), ratios, diameters, distance, [(0, 1), (2, 3)], fits
    )


def wolfroms(search: Search) -> ToothCounts:
    """The output turns with the sun if its planet gear is the smaller, and against it if not."""
    sun, first, up = (np.tile(each, 2) for each in _grid(search))
    held, distance = sun + 2 * first, (sun + first) / 2
    wanted = np.repeat([search.ratio, -search.ratio], len(sun) // 2)
    share = (1 - (1 + held / sun) / wanted) * first / held
    second = _rounded(share * (sun + first) / (1 - share), up)
    output, planets = sun + first + second, _planets(search)
    fits = ((sun + held) % planets == 0) & _apart(search, distance, np.maximum(first, second))
    fits &= (output * first - held * second) % (planets * np.gcd(first, second)) == 0
    ratios = abs((1 + held / sun) / (1 - held * second / (output * first)))
    counts = np.array([sun, first, held, second, output])
    return ToothCounts(
        counts, ratios, np.maximum(held, output) + RIM, distance, [(0, 1), (1, 2), (3, 4)], fits
    )


def _pair(search: Search, teeth: list[int]) -> DesignKeys:
    gears = {"pinion": {"teeth": teeth[0]}, "gear": {"teeth": teeth[1]}}
    return {"kind": "pair", "center_distance": search.center_distance} | gears


def _planetary(search: Search, teeth: list[int]) -> DesignKeys:
    gears = {
        name: {"teeth": count} for name, count in zip(("sun", "planet", "ring"), teeth, strict=True)
    }
    keys = {
        "kind": "planetary",
        "planets": _planets(search),
        "center_distance": search.center_distance,
    }
    return keys | gears | {"speeds": {"sun": 1, "ring": 0}}


def _chain(teeth: list[int], shafts: list[str]) -> DesignKeys:
    gears, meshes = {}, []
    for stage, (driver, driven) in enumerate(pairwise(shafts)):
        meshes.append([f"driver_{stage + 1}", f"driven_{stage + 1}"])
        for name, count, body in zip(
            meshes[-1], teeth[2 * stage :], (driver, driven), strict=False
        ):
            gears[name] = {"teeth": count, "body": body}
    drive = {"speeds": {"input": 1}, "load": {"input": "input", "output": "output"}}
    return {"kind": "train", "meshes": meshes, "gears": gears} | drive


def _compound(search: Search, teeth: list[int]) -> DesignKeys:
    shafts = ["input", *(f"shaft_{stage}" for stage in range(1, len(teeth) // 2)), "output"]
    return _chain(teeth, shafts) | {"bodies": {name: {"carrier": "frame"} for name in shafts[1:]}}


def _reverted(search: Search, teeth: list[int]) -> DesignKeys:
    content = _chain(teeth, ["input", "layshaft", "output"])
    for name in content["meshes"][1]:
        content["gears"][name]["module"] = search.second_module
    return content | {
        "bodies": {"layshaft": {"carrier": "frame", "distance": search.center_distance}}
    }


def _epicyclic(
    names: tuple[str, ...], meshes: list[list[str]], output: str
) -> Callable[[Search, list[int]], DesignKeys]:
    def content(search: Search, teeth: list[int]) -> DesignKeys:
        gears: DesignKeys = {
            name: {"teeth": count} for name, count in zip(names, teeth, strict=True)
        }
        for name in names[1:]:
            gears[name] |= {"internal": True} if name.endswith("ring") else {"body": "planet"}
        planet = {"carrier": "arm", "count": _planets(search), "distance": search.center_distance}
        return {
            "kind": "train",
            "meshes": meshes,
            "speeds": {"sun": 1, "ring": 0},
            "load": {"input": "sun", "output": output},
            "bodies": {"arm": {}, "planet": planet},
            "gears": gears,
        }

    return content


FAMILIES = {
    "pair": (pairs, _pair),
    "compound": (compounds, _compound),
    "reverted": (reverted, _reverted),
    "planetary": (planetaries, _planetary),
    "stepped": (
        stepped,
        _epicyclic(
            ("sun", "first", "second", "ring"), [["sun", "first"], ["second", "ring"]], "arm"
        ),
    ),
    "wolfrom": (
        wolfroms,
        _epicyclic(
            ("sun", "first", "ring", "second", "output_ring"),
            [["sun", "first"], ["first", "ring"], ["second", "output_ring"]],
            "output_ring",
        ),
    ),
}
