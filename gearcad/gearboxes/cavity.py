"""The room in a gearbox's housing, and the smallest casing whose screws stand clear of it."""

from cmath import rect
from collections.abc import Iterator
from dataclasses import dataclass
from math import ceil, inf, pi, radians, sqrt, tau

from gearcad.gearboxes.brief import Brief
from gearcad.gearboxes.output import Output, output_for
from gearcad.geometry.tangents import Disc
from gearcad.hardware.threads import LEAST_WALL, Fixing
from gearcad.making.screws import screws

# The casing's screw, up to each radius of the room inside; mm.
SCREW_SIZES = {40: "m3", 60: "m4", 90: "m5"}
# Beside the motor for a screw's head, mm.
HEAD_ROOM = 0.5
# Of the way in to the sun's set screw, in degrees: between the motor's screws and its sides.
WAY_IN = 22.5
USUAL_SCREWS = 4
# Between the directions in which screws are tried.
LEAD_STEP = pi / 24


@dataclass(frozen=True)
class Cavity:
    """What a belt encloses round these discs."""

    discs: tuple[Disc, ...]

    @staticmethod
    def round(radius: float) -> "Cavity":
        """As a ring needs it."""
        return Cavity(((0j, radius),))

    @property
    def radius(self) -> float:
        """Where it is greatest."""
        return max(abs(center) + radius for center, radius in self.discs)

    @property
    def lobes(self) -> int:
        return len(self.discs) - 1

    def reach(self, direction: complex) -> float:
        """How far it goes that way."""
        return max((center / direction).real + radius for center, radius in self.discs)


@dataclass(frozen=True)
class Bolting:
    """A casing's screws, evenly spaced from the angle `lead`. `circle` and `outside` are radii."""

    fixing: Fixing
    count: int
    lead: float
    circle: float
    outside: float

    def places(self, steps: float = 0) -> list[complex]:
        """So many steps on, from one screw towards the next."""
        angles = (self.lead + (index + steps) * tau / self.count for index in range(self.count))
        return [rect(self.circle, angle) for angle in angles]


def motor_fixing(brief: Brief) -> Fixing:
    """The screws that hold the motor."""
    return Fixing(brief.motor.screw, brief.is_printed, brief.allowances.hole_allowance)


def casing_fixing(brief: Brief, cavity: Cavity) -> Fixing:
    """The screws that hold the casing together."""
    usual = next((size for most, size in SCREW_SIZES.items() if cavity.radius <= most), "m6")
    screw = screws()[brief.keys.screw or usual]
    return Fixing(screw, brief.is_printed, brief.allowances.hole_allowance)


def _past_the_motor(brief: Brief, fixing: Fixing, direction: complex) -> Iterator[float]:
    """Distances at which a screw clears the motor's body, its bolts, and the way in."""
    motor = brief.motor
    to_a_side = max(abs(direction.real), abs(direction.imag)) if motor.is_square else 1
    yield (motor.size / 2 + fixing.screw.head_diameter / 2 + HEAD_ROOM) / to_a_side
    apart = motor_fixing(brief).room + fixing.head_radius
    for bolt in (each / direction for each in motor.bolts):
        if abs(bolt.imag) < apart:
            yield bolt.real + sqrt(apart**2 - bolt.imag**2)
    way = rect(1, radians(WAY_IN)) / direction
    if way.real > 0:
        apart = fixing.head_radius + LEAST_WALL + brief.set_screw.clearance / 2
        yield apart / abs(way.imag) if way.imag else inf


def _patterns(cavity: Cavity) -> Iterator[tuple[int, float]]:
    """Counts and leads: at the motor's sides; or between the lobes, where a wall is thick."""
    yield USUAL_SCREWS, 0
    for count in dict.fromkeys((USUAL_SCREWS, max(cavity.lobes, 3))) if cavity.lobes else ():
        yield from ((count, step * LEAD_STEP) for step in range(ceil(tau / count / LEAD_STEP)))


def _rounded_up(length: float) -> float:
    return ceil(2 * length - 1e-9) / 2


def bolting_for(brief: Brief, cavity: Cavity, output: Output | None = None) -> Bolting:
    """The smallest. Its screws can be reached beside the motor."""
    fixing = casing_fixing(brief, cavity)
    motor = brief.motor
    bearing = (output or output_for(brief, brief.keys.output_torque_nm or 0)).bearing
    least = max(
        max(motor.pilot_diameter, bearing.outside) / 2 + 1 + fixing.room,
        # Round a lobe, the wall is as thick as a screw.
        cavity.radius + fixing.screw.diameter - fixing.room,
    )

    def circle_for(pattern: tuple[int, float]) -> float:
        count, lead = pattern
        directions = [rect(1, lead + index * tau / count) for index in range(count)]
        inside = max(map(cavity.reach, directions))
        past = (each for way in directions for each in _past_the_motor(brief, fixing, way))
        return round(max(least, inside + fixing.thread_room, *past), 6)

    pattern = min(_patterns(cavity), key=circle_for)
    circle = _rounded_up(circle_for(pattern))
    outside = max(circle + fixing.room, abs(motor.bolts[0]) + motor_fixing(brief).room)
    return Bolting(fixing, *pattern, circle, _rounded_up(outside))


def ring_diameter(brief: Brief, radius: float) -> float:
    """Of the casing round a ring."""
    return 2 * bolting_for(brief, Cavity.round(radius)).outside
