"""Pieces laid out on a sheet: the largest first, each as low and as far left as it will go."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from gearcad.geometry import tolerances
from gearcad.geometry.curves import Points, as_xy
from gearcad.geometry.drawing import Drawing, Piece
from gearcad.geometry.outline import Boundary
from gearcad.making.models import Sheet
from gearcad.validation.findings import Finding

if TYPE_CHECKING:
    import shapely

SIDES = 48


@dataclass(frozen=True)
class Footprint:
    """A convex polygon that holds a piece, and the free circle about its axis, if it is a ring."""

    corners: Points
    hollow: float

    @staticmethod
    def around(points: Points, hollow: float) -> "Footprint":
        """For an outline's points, which may lie within the STL's tolerance of it."""
        normals = np.exp(2j * np.pi * np.arange(SIDES) / SIDES)
        reach = (points[:, None] / normals).real.max(axis=0) + tolerances.STL
        step = 2 * np.pi / SIDES
        corners = (
            reach + 1j * (np.roll(reach, -1) - reach * np.cos(step)) / np.sin(step)
        ) * normals
        return Footprint(corners, hollow)

    @staticmethod
    def of(piece: Piece) -> "Footprint":
        """For a piece, as it is turned."""
        points = piece.outline.outer.polyline(tolerances.STL) * piece.turn
        return Footprint.around(points, hollow_of(piece.outline.holes))


def hollow_of(holes: Iterable[Boundary]) -> float:
    """The radius of the free circle that a part's holes leave about its axis."""
    loops = (hole.polyline(tolerances.STL) for hole in holes)
    around = (hole for hole in loops if abs(np.angle(hole / np.roll(hole, 1)).sum()) > 1)
    # A hole's flat side comes nearer to the axis than its corners do.
    middles = (min(abs(hole).min(), abs(hole + np.roll(hole, 1)).min() / 2) for hole in around)
    return float(max(middles, default=0) - tolerances.STL)


def _barred(placed: Footprint, at: complex, new: Footprint, gap: float) -> "shapely.Geometry":
    """Where the new piece's axis may not go."""
    import shapely

    # All footprints have their sides in the same directions, so each corner pairs with one other.
    corners = at + placed.corners - np.roll(new.corners, SIDES // 2)
    reach = shapely.LineString(as_xy(corners)).convex_hull
    barred = reach.buffer(gap, join_style="mitre")
    inside = placed.hollow - abs(new.corners).max() - gap
    return barred - shapely.Point(at.real, at.imag).buffer(inside) if inside > 0 else barred


def spot(
    taken: Iterable[tuple[Footprint, complex]],
    new: Footprint,
    size: complex,
    gap: float,
    margin: float,
) -> complex | None:
    """Where the new one's axis goes: `gap` from the others, and `margin` from the stock's edge."""
    import shapely

    corners = as_xy(new.corners)
    low = margin - corners.min(axis=0)
    high = np.array([size.real, size.imag]) - margin - corners.max(axis=0)
    if (low >= high).any():
        return None
    barred = [_barred(footprint, at, new, gap) for footprint, at in taken]
    free = shapely.get_coordinates(shapely.box(*low, *high) - shapely.union_all(barred)).round(6)
    return complex(*free[np.lexsort(free.T)[0]]) if len(free) else None


def nested(pieces: list[Piece], sheet: Sheet, kerf: float) -> tuple[Drawing | None, Finding]:
    """The sheet's drawing, unless the pieces do not all fit."""
    stock = complex(sheet.width, sheet.height)
    gap = sheet.gap + kerf
    placed: list[Piece] = []
    taken: list[tuple[Footprint, complex]] = []
    for piece in sorted(pieces, key=lambda piece: -abs(Footprint.of(piece).corners).max()):
        for turned in (piece, replace(piece, turn=1j)):
            footprint = Footprint.of(turned)
            if (at := spot(taken, footprint, stock, gap, margin=gap)) is not None:
                placed.append(replace(turned, at=at))
                taken.append((footprint, at))
                break
    size = f"{sheet.width:g} by {sheet.height:g} mm"
    if len(placed) < len(pieces):
        message = f"only {len(placed)} of the {len(pieces)} pieces fit on a sheet of {size}"
        return None, Finding("sheet", "sheet", "fail", message, len(placed), len(pieces))
    # A piece inside a ring is cut before the ring's middle drops out.
    drawing = Drawing(placed[::-1], stock)
    message = f"all {len(pieces)} pieces fit on a sheet of {size}"
    return drawing, Finding("sheet", "sheet", "pass", message, len(placed), len(pieces))
