"""Gives each turning part a bore through which it can drive its shaft."""

from dataclasses import replace

from gearcad.assembly.parts import Component, ShaftSeat
from gearcad.geometry import tolerances
from gearcad.geometry.body import Body
from gearcad.geometry.outline import Boundary, Circle
from gearcad.geometry.walls import Wall
from gearcad.hardware.frame_keys import Fits
from gearcad.making.holes import USUAL_FLAT, bore_shape
from gearcad.making.models import Shaft
from gearcad.validation.grading import Checks
from gearcad.validation.report import Finding

# Of a shaft that is left to us, mm.
STOCK_DIAMETERS = 2, 3, 4, 5, 6, 8, 10, 12
# It takes up at most this share of the solid middle of its part; and is as thick as its part's
# diameter over this number, but no thinner than this many millimetres where there is room.
MOST_SHARE, SLENDERNESS, USUAL_DIAMETER = 0.6, 10, 4
# A round shaft runs in a round hole, and so does one with flats.
ROUND_SHAPES = "round", "d", "double_d"


def section_of(seat: ShaftSeat, allowance: float = 0) -> Boundary:
    """Of the shaft; or with an allowance, of its bore."""
    keys = {"diameter": seat.diameter, "shape": seat.shape, "flat": seat.flat, "angle": seat.angle}
    return bore_shape(Shaft.model_validate(keys), allowance)


def _radii(body: Body) -> tuple[float, float]:
    """The least and the greatest distance of any wall from the axis."""
    distances = [abs(wall.boundary.polyline(tolerances.STL)) for wall in body.walls]
    return min(float(each.min()) for each in distances), max(
        float(each.max()) for each in distances
    )


def _flatted(diameter: float, angle: float = 0) -> ShaftSeat:
    """Stock D-shafts have a flat half a millimetre deep."""
    flat = diameter - 0.5 if diameter >= 3 else round(USUAL_FLAT * diameter, 3)
    return ShaftSeat(diameter, "d", flat if diameter < 20 else USUAL_FLAT * diameter, angle)


def _chosen(part: Component, least: float) -> ShaftSeat | None:
    solid, reach = _radii(part.body)
    most = min(2 * MOST_SHARE * solid, max(2 * reach / SLENDERNESS, USUAL_DIAMETER))
    sizes = [each for each in STOCK_DIAMETERS if least <= each <= most]
    return _flatted(sizes[-1]) if sizes else None


def _rebored(part: Component, seat: ShaftSeat, fits: Fits) -> Component:
    bore = section_of(seat, fits.hole_allowance)
    body = part.body
    if not part.seat:
        return replace(
            part, body=body.with_walls(Wall(bore, True, body.floor, body.height)), seat=seat
        )
    old = Circle((seat.diameter + fits.hole_allowance) / 2)
    walls = (
        replace(wall, boundary=bore) if wall.is_hole and wall.boundary == old else wall
        for wall in body.walls
    )
    return replace(part, body=replace(body, walls=tuple(walls)), seat=seat)


def keyed(part: Component, fits: Fits, least: float, checks: Checks) -> Component:
    """With a flat in its bore. `least` is the thinnest shaft to give a part that has no bore."""

    def refused(reason: str) -> Component:
        checks.passes(Finding("frame", part.name, "fail", reason, 0, 1))
        return part

    seat = part.seat
    if seat and seat.shape not in ROUND_SHAPES:
        return refused(f"a frame takes round, D and double-D bores, and not yet a {seat.shape}")
    if seat and seat.shape == "d" and not seat.flat:
        return replace(part, seat=replace(seat, flat=round(USUAL_FLAT * seat.diameter, 6)))
    if seat and (seat.shape != "round" or part.is_bought):
        return part
    if part.is_bought:
        return refused("a stock gear needs its bore given, for the frame's shaft")
    if not (new := _flatted(seat.diameter, seat.angle) if seat else _chosen(part, least)):
        return refused("it has no room for a shaft")
    message = f"its bore is a D of {new.diameter:g} mm, so that it drives its shaft"
    checks.passes(Finding("frame", part.name, "pass", message, new.diameter, 0))
    return _rebored(part, new, fits)
