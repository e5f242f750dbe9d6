"""The search for a root, against known ones."""

from math import cos, exp, log

import pytest

from gearcad.geometry.roots import root_between


@pytest.mark.parametrize(
    ("function", "root"),
    [
        (lambda x: cos(x) - x, 0.7390851332151607),
        (lambda x: exp(20 * x) - 2, log(2) / 20),
        (lambda x: (x - 0.3) ** 9, 0.3),
        (lambda x: 1 if x > 0.7 else -1, 0.7),
        (lambda x: x - 0.5, 0.5),
        # With no crossing, the end that is nearer to one.
        (lambda x: x - 2, 1),
    ],
)
def test_a_root_is_found_to_the_last_digits(function, root):
    assert root_between(function, 0, 1) == pytest.approx(root, abs=2e-14)
