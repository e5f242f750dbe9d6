"""Stock hardware, as simple shapes. A thread is drawn at its tapping size."""

from cmath import rect
from math import pi, sqrt

from gearcad.assembly.parts import Article, Component, ShaftSeat
from gearcad.geometry.body import Body
from gearcad.geometry.outline import Boundary, Circle, Outline
from gearcad.geometry.tangents import polygon
from gearcad.geometry.walls import Wall
from gearcad.hardware.sizes import BEARINGS, CIRCLIPS, INSERTS, Dowel
from gearcad.making.screws import Screw


def bought(name: str, item: str, description: str, body: Body) -> Component:
    """Any article."""
    return Component(name.lower(), body, (), is_bought=True, article=Article(item, description))


def tube(outside: float, inside: float | Boundary, length: float) -> Body:
    """From its diameters; or with a hole of any shape."""
    hole = Circle(inside / 2) if isinstance(inside, int | float) else inside
    return Body.plate(Outline(Circle(outside / 2), (hole,) if inside else ()), length)


def cap_screw(screw: Screw, length: float) -> Component:
    """With its tip at z = 0, and its head on top."""
    shank = Wall(Circle(screw.tapping / 2), False, 0, length)
    head = Wall(Circle(screw.head_diameter / 2), False, length, length + screw.head_height)
    item = f"{screw.name}x{length:g}"
    return bought(f"screw_{item}", item, "ISO 4762 cap screw", Body((shank, head)))


def set_screw(screw: Screw, length: float) -> Component:
    """With its tip at z = 0."""
    item = f"{screw.name}x{length:g} set screw"
    return bought("set_screw", item, "ISO 4029, cup point", tube(screw.tapping, 0, length))


def nut(screw: Screw) -> Component:
    """A plain hexagon."""
    corners = [rect(screw.nut_flats / sqrt(3), index * pi / 3) for index in range(6)]
    body = Body.plate(Outline(polygon(corners), (Circle(screw.tapping / 2),)), screw.nut_height)
    return bought(f"nut_{screw.name}", f"{screw.name} nut", "ISO 4032", body)


def insert(screw: Screw) -> Component:
    """At the size of its hole."""
    size = INSERTS[screw.name.lower()]
    description = f"heat-set insert, {size.length:g} mm long, for a hole of {size.hole:g} mm"
    body = tube(size.hole, screw.tapping, size.length)
    return bought(f"insert_{screw.name}", f"{screw.name} insert", description, body)


def dowel(size: Dowel, length: float) -> Component:
    """One that is too long for stock is cut from rod."""
    item = f"{size.diameter:g}x{length:g}"
    description = "ISO 8734 dowel pin" if length <= size.longest else "steel rod, cut to length"
    return bought(f"pin_{item}", f"{item} pin", description, tube(size.diameter, 0, length))


def ball_bearing(name: str) -> Component:
    """As one ring."""
    size = BEARINGS[name]
    description = f"shielded ball bearing, {size.bore:g}x{size.outside:g}x{size.width:g}"
    return bought(
        f"bearing_{name}", f"{name}ZZ", description, tube(size.outside, size.bore, size.width)
    )


def circlip(shaft: float) -> Component:
    """As it sits in its groove, without its lugs."""
    size = CIRCLIPS[f"{shaft:g}"]
    body = tube(1.15 * shaft + 1, size.groove_diameter, size.thickness)
    return bought("circlip", f"{shaft:g} mm circlip", "DIN 471, for a shaft", body)


def shaft(seat: ShaftSeat, section: Boundary, length: float) -> Component:
    """Steel, cut to length."""
    size = f"{seat.diameter:g}x{length:g}"
    flats = {
        "round": "round steel rod",
        "d": "steel D-shaft",
        "double_d": "steel shaft with two flats",
    }
    across = f", {seat.flat:g} mm across the flat" if seat.flat else ""
    description = f"{flats[seat.shape]}{across}, cut to length"
    body = Body.plate(Outline(section), length)
    return bought(
        f"shaft_{seat.shape}_{size}_{seat.flat or 0:g}", f"{size} shaft", description, body
    )


def collar(diameter: float) -> Component:
    """Makers' sizes vary a little."""
    body = tube(max(2 * diameter, diameter + 4), diameter, diameter + 2)
    description = "shaft collar with a set screw"
    return bought(f"collar_{diameter:g}", f"{diameter:g} mm collar", description, body)


def washer(screw: Screw, thickness: float) -> Component:
    """A plain one."""
    body = tube(screw.head_diameter + 1, screw.clearance, thickness)
    return bought(f"washer_{screw.name}", f"{screw.name} washer", f"{thickness:g} mm thick", body)


def stud(screw: Screw, length: float) -> Component:
    """For where no screw is long enough."""
    item = f"{screw.name}x{length:g} stud"
    return bought("stud", item, "threaded rod, cut to length", tube(screw.tapping, 0, length))
