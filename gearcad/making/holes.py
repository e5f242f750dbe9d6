"""The shapes of bores and of the windows between spokes. Flats and keyways face +X."""

from cmath import phase, rect
from math import asin, cos, pi, radians, sin, sqrt, tau

from gearcad.assembly.parts import ShaftSeat
from gearcad.geometry import tolerances
from gearcad.geometry.curves import Arc
from gearcad.geometry.offset import offset
from gearcad.geometry.outline import Boundary, Circle, Loop
from gearcad.geometry.tangents import polygon
from gearcad.making.keyways import keyway_size
from gearcad.making.models import Keyway, Shaft

# In diameters. A toy brick's axle has arms of 1.8 mm across 4.8.
USUAL_FLAT = 0.9
USUAL_ARM = 0.375


def bore_shape(shaft: Shaft, allowance: float = 0.0) -> Boundary:
    """Every side stands back by half the allowance."""
    shape = _unturned_bore(shaft, allowance)
    return shape.turned(rect(1, radians(shaft.angle))) if shaft.angle else shape


def _keyway(keyway: str | Keyway, diameter: float) -> tuple[float, float]:
    """Its width, and the distance of its floor from the axis."""
    if isinstance(keyway, str):
        return keyway_size(keyway, diameter)
    return keyway.width, diameter / 2 + keyway.depth


def _cross(radius: float, side: float) -> Loop:
    """Four arms with round ends. `side` is half an arm's width."""
    end = complex(sqrt(radius**2 - side**2), side)
    crook = complex(side, side)
    tip = Arc(end.conjugate(), end, 2 * phase(end))
    return Loop((tip, Arc(end, crook), Arc(crook, 1j * end.conjugate())), 4)


def _unturned_bore(shaft: Shaft, allowance: float) -> Boundary:
    play = allowance / 2
    radius = shaft.diameter / 2 + play
    if shaft.shape in ("hexagon", "square"):
        sides = 6 if shaft.shape == "hexagon" else 4
        return polygon(
            [rect(radius / cos(pi / sides), pi * (2 * side + 1) / sides) for side in range(sides)]
        )
    if shaft.shape == "cross":
        return _cross(radius, (shaft.arm_width or USUAL_ARM * shaft.diameter) / 2 + play)
    if shaft.shape == "double_d":
        reach = (shaft.flat or 0) / 2 + play
        corner = complex(reach, sqrt(radius**2 - reach**2))
        round_part = Arc(corner, -corner.conjugate(), pi - 2 * phase(corner))
        return Loop((Arc(corner.conjugate(), corner), round_part), 2)
    if shaft.shape == "d":
        reach = (shaft.flat or USUAL_FLAT * shaft.diameter) - shaft.diameter / 2 + play
        corner, slot = complex(reach, sqrt(radius**2 - reach**2)), []
    elif shaft.keyway:
        width, floor = _keyway(shaft.keyway, shaft.diameter)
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


def seat_of(shaft: Shaft) -> ShaftSeat:
    """What a frame has to know of a bore."""
    flat = shaft.flat or (round(USUAL_FLAT * shaft.diameter, 9) if shaft.shape == "d" else None)
    keyway = None
    if shaft.keyway:
        width, floor = _keyway(shaft.keyway, shaft.diameter)
        keyway = width, floor - shaft.diameter / 2
    return ShaftSeat(
        shaft.diameter, shaft.shape, flat, shaft.angle, shaft.arm_width, keyway, shaft.fit
    )


def bore_for(seat: ShaftSeat, allowance: float = 0.0) -> Boundary:
    """The bore that has this seat."""
    keyway = seat.keyway and Keyway.model_construct(width=seat.keyway[0], depth=seat.keyway[1])
    return bore_shape(Shaft.model_construct(None, **vars(seat) | {"keyway": keyway}), allowance)
