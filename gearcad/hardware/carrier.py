"""A planetary set's carrier: a plate under the gears, with a pin for each planet."""

from collections.abc import Sequence

from gearcad.assembly.draft import Analysis
from gearcad.gears.models import Gear
from gearcad.gears.tooth import Tooth
from gearcad.geometry.body import Body
from gearcad.geometry.outline import Circle
from gearcad.geometry.walls import Wall
from gearcad.inputs.fields import Length
from gearcad.making.models import Drilled, Small
from gearcad.making.old_mounting import Blank
from gearcad.validation.grading import at_least
from gearcad.validation.report import Placement

USUAL_CLEARANCE = 0.2  # mm


class Carrier(Drilled):
    thickness: Length | None = None
    """Of the plate, mm; by default half the gears' width."""
    clearance: Small = USUAL_CLEARANCE
    """By which a pin is thinner than its planet's bore, mm; 0.2 by default."""
    gap: Small = 0.5
    """Between the plate and the gears, mm; 0.5 by default."""


def add_carrier(
    analysis: Analysis,
    keys: Carrier,
    planet: Gear,
    tooth: Tooth,
    centers: Sequence[complex],
    width: float,
    allowance: float,
) -> None:
    """Each planet rests on a shoulder, which keeps every gear off the plate."""
    assert isinstance(planet.bore, float)
    bore, orbit = planet.bore / 2, abs(centers[0])
    # A bearing grips its pin, and needs no clearance there.
    pin = max(bore - (0 if planet.bearing else keys.clearance / 2), bore / 2)
    shoulder = min(1.4 * bore + allowance, (bore + tooth.root_radius) / 2)
    least = min(keys.gap, keys.gap if planet.bearing else keys.clearance)
    running = at_least(
        "carrier_clearance",
        "carrier",
        least,
        f"the turning gears clear the pins by {2 * (bore - pin):.3g} "
        f"mm and the plate by {keys.gap:g} mm",
        fail=(0.01, "they would bind"),
    )
    if not analysis.passes(running):
        return
    face = keys.thickness or width / 2
    seat, top = face + keys.gap, face + keys.gap + analysis.bodies["planet"].height
    walls = [Wall(Circle(orbit + shoulder + bore / 2), False, 0, face)]
    walls += [Wall(Circle(shoulder, center), False, face, seat) for center in centers]
    walls += [Wall(Circle(pin, center), False, seat, top) for center in centers]
    blank = Blank(
        analysis,
        "carrier",
        Body(tuple(walls)),
        orbit - shoulder,
        "the pins",
        tooth.module,
        allowance,
    )
    if body := blank.drilled(keys, face):
        analysis.bodies["carrier"] = body
        analysis.assembly.append(Placement("carrier", z=-seat))
