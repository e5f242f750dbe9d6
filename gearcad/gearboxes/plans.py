"""The tooth counts that give a gearbox its ratio, in each style."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from math import pi, prod, sin
from typing import Any

from gearcad.assembly.joints import FRAME
from gearcad.gearboxes.brief import LEAST_TEETH, MOST_RING_TEETH, Brief, Style
from gearcad.trains.candidates import candidates
from gearcad.trains.search_keys import Search

ORDINALS = "first", "second", "third"
USUAL_PLANETS = 4, 3
MOST_WOLFROM_TEETH = 90
# In modules: between the tips of two planets; from a ring's pitch circle to its roots; and beyond
# those, to the far side of the gap round a ring that turns.
PLANET_GAP, DEDENDUM, TURNING_RIM = 1.0, 1.25, 3.3


@dataclass(frozen=True)
class PlanetRow:
    """Gears that lie in one plane, and so share a width. Each is a name in the train."""

    planet: str
    ring: str
    sun: str | None
    carrier: str


@dataclass(frozen=True)
class Plan:
    """A train with the ratio, at no module yet."""

    style: Style
    ratio: float
    teeth: dict[str, int]
    rows: tuple[PlanetRow, ...]
    # Of each row.
    planets: tuple[int, ...]

    @property
    def radius(self) -> float:
        """Of the room that it needs inside the housing, in modules."""
        rims = {"ring": 0, "output_ring": TURNING_RIM}
        rings = (row.ring for row in self.rows)
        return max(self.teeth[ring] / 2 + DEDENDUM + rims[ring] for ring in rings)

    @property
    def sturdiness(self) -> int:
        """Of two that are as large, the one with more of it carries more."""
        row = self.rows[-1]
        return self.planets[-1] * min(self.teeth[row.sun or row.planet], self.teeth[row.planet])

    def planet_body(self, row: PlanetRow) -> str:
        """A Wolfrom train's planets reach through both rows."""
        return "planet" if self.style == "wolfrom" else row.planet

    def tables(self) -> dict[str, Any]:
        """Its `meshes`, `bodies` and `gears`, as a train has them."""
        meshes = []
        bodies: dict[str, Any] = {"output": {}}
        gears: dict[str, Any] = {name: {"teeth": count} for name, count in self.teeth.items()}
        driver = "input"
        for row, count in zip(self.rows, self.planets, strict=True):
            bodies[row.carrier] = {}
            bodies[self.planet_body(row)] = {"carrier": row.carrier, "count": count}
            gears[row.planet]["body"] = self.planet_body(row)
            gears[row.ring] |= {"internal": True, "body": FRAME if row.ring == "ring" else "output"}
            if row.sun:
                gears[row.sun]["body"] = driver
                meshes.append([row.sun, row.planet])
            meshes.append([row.planet, row.ring])
            driver = row.carrier
        return {"meshes": meshes, "bodies": bodies, "gears": gears}


def _planetary_rows(stages: int) -> tuple[PlanetRow, ...]:
    leads = [f"{each}_" for each in ORDINALS[:stages]] if stages > 1 else [""]
    return tuple(
        PlanetRow(
            f"{lead}planet",
            "ring",
            f"{lead}sun" if stage else "sun",
            f"{lead}carrier" if stage < stages - 1 else "output",
        )
        for stage, lead in enumerate(leads)
    )


def _suns(ring: int, counts: tuple[int, ...]) -> dict[int, int]:
    """Each that suits the ring, with the most planets that can stand evenly round it."""
    suns = {}
    for sun in range(LEAST_TEETH + (ring - LEAST_TEETH) % 2, ring - 2 * LEAST_TEETH + 1, 2):
        planet = (ring - sun) // 2
        for count in sorted(counts):
            has_room = (sun + planet) * sin(pi / count) >= planet + 2 + PLANET_GAP
            if has_room and not (sun + ring) % count:
                suns[sun] = count
    return suns


def _planetary(brief: Brief, low: float, high: float) -> Iterator[Plan]:
    """All the stages run in one ring, so that the housing is one straight part."""
    keys = brief.keys
    rings = [keys.ring_teeth] if keys.ring_teeth else range(3 * LEAST_TEETH, MOST_RING_TEETH + 1)
    for stages, ring in product([keys.stages] if keys.stages else (1, 2, 3), rings):
        rows = _planetary_rows(stages)
        planets = _suns(ring, (keys.planets,) if keys.planets else USUAL_PLANETS)
        suns = sorted(planets, reverse=True)
        ratios = [1 + ring / sun for sun in suns]
        if not suns or ratios[0] ** stages > high or ratios[-1] ** stages < low:
            continue
        for earlier in product(suns, repeat=stages - 1):
            so_far = prod(1 + ring / sun for sun in earlier)
            for last in suns[
                bisect_left(ratios, low / so_far) : bisect_right(ratios, high / so_far)
            ]:
                chosen = *earlier, last
                teeth = {"ring": ring}
                for row, sun in zip(rows, chosen, strict=True):
                    teeth |= {row.sun or "": sun, row.planet: (ring - sun) // 2}
                counts = tuple(planets[sun] for sun in chosen)
                yield Plan("planetary", so_far * (1 + ring / last), teeth, rows, counts)


def _wolfrom(brief: Brief, tolerance: float) -> Iterator[Plan]:
    """Those whose output turns with the motor: they lose less than the others."""
    keys = brief.keys
    count = keys.planets or min(USUAL_PLANETS)
    search = Search(
        family="wolfrom",
        ratio=keys.ratio,
        tolerance=tolerance,
        min_teeth=LEAST_TEETH,
        max_teeth=max(MOST_WOLFROM_TEETH, keys.ring_teeth or 0),
        planets=count,
    )
    rows = (
        PlanetRow("lower_planet", "ring", "sun", "carrier"),
        PlanetRow("upper_planet", "output_ring", None, "carrier"),
    )
    names = "sun", "lower_planet", "ring", "upper_planet", "output_ring"
    for candidate in candidates(search):
        teeth = dict(zip(names, candidate.teeth, strict=True))
        is_forward = teeth["upper_planet"] < teeth["lower_planet"]
        if is_forward and keys.ring_teeth in (None, teeth["ring"]):
            yield Plan("wolfrom", candidate.ratio, teeth, rows, (count, count))


def plans_of(brief: Brief, tolerance: float) -> list[Plan]:
    """Within this share of the ratio, and with the choices that the user has made."""
    keys = brief.keys
    reach = keys.ratio * (tolerance + 1e-9)
    plans: list[Plan] = []
    if "planetary" in brief.styles:
        plans += _planetary(brief, keys.ratio - reach, keys.ratio + reach)
    if "wolfrom" in brief.styles:
        plans += _wolfrom(brief, tolerance)
    return [plan for plan in plans if keys.sun_teeth in (None, plan.teeth["sun"])]
