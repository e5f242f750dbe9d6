"""`identify`, on readings from textbook formulas with a caliper's errors and wear."""

import re
from math import cos, pi, radians, sin, tan
from random import Random

import pytest
from pytest import approx

from gearcad import InputError, SearchError, identify

SIZES = [
    *(("module", each, each) for each in (0.5, 0.8, 1, 1.25, 1.5, 1.75, 2, 2.5, 3, 4)),
    *(("diametral_pitch", each, 25.4 / each) for each in (6, 8, 10, 12, 14, 16, 20, 24, 32, 48)),
]


def span(module, teeth, angle, shift, count):
    angle = radians(angle)
    unwound = pi * (count - 0.5) + teeth * (tan(angle) - angle)
    return module * (cos(angle) * unwound + 2 * shift * sin(angle))


def worn_gear(random):
    """A design's keys, and what a caliper reads on it."""
    key, size, module = random.choice(SIZES)
    teeth = random.randint(20, 120)
    angle = random.choice((14.5, 20, 20, 25))
    shift = random.choice((0, 0, 0, 0.2, 0.5, -0.25))
    thinning = random.uniform(0, 0.08) * module
    count = round(teeth * angle / 180 + 0.5)

    def read(size):
        return round(size + random.uniform(-0.025, 0.025), 2)

    tips = module * (teeth + 2 + 2 * shift - random.uniform(0, 0.1))
    readings = {"tip_diameter": read(tips * cos(pi / 2 / teeth) ** (teeth % 2))}
    for name, over in (("span", count - 1), ("second_span", count + 1)):
        readings[name] = read(span(module, teeth, angle, shift, over) - thinning)
        readings[f"{name}_teeth"] = over
    return {key: size, "teeth": teeth, "pressure_angle": angle, "shift": shift}, readings


def is_like(design, keys):
    sizes = keys.keys() - {"shift"}
    is_sized = all(getattr(design, key) == keys[key] for key in sizes)
    return is_sized and not design.addendum and abs(design.shift - keys["shift"]) < 0.11


def test_random_worn_gears_are_found():
    random = Random(1)
    places = []
    for _ in range(60):
        keys, readings = worn_gear(random)
        matches = identify(keys["teeth"], error=0.03, **readings).matches
        places.append([is_like(each.design, keys) for each in matches].index(True))
    assert places.count(0) >= 0.85 * len(places)


def test_a_lathe_s_change_gear_is_20_dp_and_the_advice_settles_its_angle():
    found = identify(37, tip_diameter=49.5)
    first, second, *_ = found.matches
    assert (first.description, second.description) == ("20 DP, 20°", "20 DP, 14.5°")
    assert first.residuals == approx({"tip_diameter": 49.5 - 39 * 1.27})
    counts = list(map(int, re.findall(r"\d+", found.advice)))
    # Both are of thinned teeth.
    fewer, more = (span(1.27, 37, 14.5, 0, count) - 0.06 for count in counts)
    assert first.expected[1] < second.expected[0] < more - fewer < second.expected[1]
    spans = {
        "span": fewer,
        "span_teeth": counts[0],
        "second_span": more,
        "second_span_teeth": counts[1],
    }
    settled = identify(37, tip_diameter=49.5, **spans)
    assert settled.matches[0].description == "20 DP, 14.5°"


@pytest.mark.parametrize(
    ("teeth", "readings", "words"),
    [
        (24, {"tip_diameter": "4.25 in", "root_diameter": "3.6875 in"}, "6/8 DP, 20°, stub"),
        (30, {"tip_diameter": 80.25, "root_diameter": 71.1}, "10 DP, 20°, stub"),
        (40, {"tip_diameter": 133.69, "root_diameter": 119.37}, "10 mm circular pitch, 20°"),
        # KHK's worked example.
        (20, {"over_pins": 22.2941, "pin_diameter": 1.7, "error": 0.005}, "module 1, 20°"),
        (40, {"tip_diameter": 89.1, "helix_angle": 20}, "module 2, 20°, helix 20° right"),
        (60, {"tip_diameter": 116, "root_diameter": 125, "internal": True}, "module 2, 20°"),
        (20, {"mate_teeth": 41, "center_distance": 91.5}, "module 3, 20°"),
        (
            12,
            {"tip_diameter": 45.6, "mate_teeth": 24, "center_distance": 56.4999},
            "module 3, 20°, shift +0.6, the mate's shift +0.36",
        ),
    ],
)
def test_each_sort_of_reading_and_of_gear(teeth, readings, words):
    matches = identify(teeth, **readings).matches
    match = next(each for each in matches if each.description == words)
    values = match.design.check().values
    assert max(map(abs, match.residuals.values())) < 0.06
    if isinstance(tip := readings.get("tip_diameter"), float):
        assert values["tip_diameter"] == approx(tip, abs=0.06)


@pytest.mark.parametrize(
    ("readings", "error", "words"),
    [
        ({}, InputError, "give tip_diameter"),
        ({"span": 9}, InputError, "both span and span_teeth"),
        ({"span": 9, "span_teeth": 30}, InputError, "less than teeth"),
        ({"tip_diametre": 9}, InputError, "did you mean tip_diameter"),
        ({"tip_diameter": 40, "root_diameter": 20}, SearchError, "no standard gear fits"),
    ],
)
def test_what_cannot_be_answered_says_why(readings, error, words):
    with pytest.raises(error, match=words):
        identify(30, **readings)


def test_a_bore_that_is_too_large_is_an_error_and_drops_no_gear():
    with pytest.raises(InputError, match=r"bore = 39 mm.*module 2"):
        identify(20, tip_diameter=44, bore=39)
    assert identify(20, tip_diameter=44, bore=12).matches[0].design.bore == 12
