"""The shapes of bores and of the windows between spokes. Flats and keyways face +X."""

from cmath import phase, rect
from math import asin, cos, pi, sin, sqrt, tau

from gearcad.geometry import tolerances
from gearcad.geometry.curves import Arc
from gearcad.geometry.offset import offset
from gearcad.geometry.outline import Boundary, Circle, Loop
from gearcad.geometry.tangents import polygon
from gearcad.making.keyways import keyway_size
from gearcad.making.models import Shaft

USUAL_FLAT = 0.9  # diameters


def bore_shape(shaft: Shaft, allowance: float = 0.0) -> Boundary:
    """Every side stands back by half the allowance."""
    play = allowance / 2
    radius = shaft.diameter / 2 + play
    if shaft.shape in ("hexagon", "square"):
        sides = 6 if shaft.shape == "hexagon" else 4
        return polygon(
            [rect(radius / cos(pi / sides), pi * (2 * side + 1) / sides) for side in range(sides)]
        )
    if shaft.shape == "d":
        reach = (shaft.flat or USUAL_FLAT * shaft.diameter) - shaft.diameter / 2 + play
        corner, slot = complex(reach, sqrt(radius**2 - reach**2)), []
    elif shaft.keyway:
        width, floor = keyway_size(shaft.keyway, shaft.diameter)
        side = width / 2 + play
        corner = complex(sqrt(radius**2 - side**2), side)
        slot = [complex(floor + play, -side), complex(floor + play, side)]
    else:
        return Circle(radius)
    stops = [corner.conjugate(), *slot, corner]
    round_part = Arc(corner, corner.conjugate(), tau - 2 * phase(corner))
    return Loop((*map(Arc, stops, stops[1:]), round_part))


def reach_of(boundary: Boundary) -> float:
    """The greatest distance from the axis."""
    if isinstance(boundary, Circle):
        return abs(boundary.center) + boundary.radius
    return float(abs(boundary.one_repeat(tolerances.MOTION_SAMPLING)).max())


def window(count: int, spoke: float, inner: float, outer: float) -> Boundary | None:
    """The opening next after the spoke on +X, with rounded corners; None if there is no room."""
    rounding = min(spoke / 2, (outer - inner) / 4)
    side, near, far, half = spoke / 2 + rounding, inner + rounding, outer - rounding, pi / count
    apex = side / sin(half)
    if rounding < tolerances.LEAST_WALL or far < apex + tolerances.LEAST_WALL:
        return None
    far_lead, near_lead = asin(side / far), asin(side / max(near, apex))
    near = max(near, apex)
    first, last = rect(near, near_lead), rect(near, 2 * half - near_lead)
    rim = Arc(rect(far, far_lead), rect(far, 2 * half - far_lead), 2 * (half - far_lead))
    sharp = Arc(first, rim.start), rim, Arc(rim.end, last), Arc(last, first, 2 * (near_lead - half))
    return offset(Loop.through(sharp), rounding)
