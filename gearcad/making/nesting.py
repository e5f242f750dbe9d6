"""Pieces laid out on a sheet: the largest first, each as low and as far left as it will go."""

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from gearcad.geometry import tolerances
from gearcad.geometry.curves import Points, as_xy
from gearcad.geometry.drawing import Drawing, Piece
from gearcad.making.models import Sheet
from gearcad.validation.report import Finding

if TYPE_CHECKING:
    import shapely

SIDES = 48


@dataclass(frozen=True)
class Footprint:
    """A convex polygon that holds a piece, and the free circle about its axis, if it is a ring."""

    corners: Points
    hollow: float

    @staticmethod
    def of(piece: Piece) -> "Footprint":
        """For a piece, as it is turned."""
        points = piece.outline.outer.polyline(tolerances.STL) * piece.turn
        normals = np.exp(2j * np.pi * np.arange(SIDES) / SIDES)
        reach = (points[:, None] / normals).real.max(axis=0) + tolerances.STL
        step = 2 * np.pi / SIDES
        corners = (
            reach + 1j * (np.roll(reach, -1) - reach * np.cos(step)) / np.sin(step)
        ) * normals
        holes = (hole.polyline(tolerances.STL) for hole in piece.outline.holes)
        around = (hole for hole in holes if abs(np.angle(hole / np.roll(hole, 1)).sum()) > 1)
        # A hole's flat side comes nearer to the axis than its corners do.
        middles = (min(abs(hole).min(), abs(hole + np.roll(hole, 1)).min() / 2) for hole in around)
        return Footprint(corners, max(middles, default=0) - tolerances.STL)


def _barred(placed: Footprint, at: complex, new: Footprint, gap: float) -> "shapely.Geometry":
    """Where the new piece's axis may not go."""
    import shapely

    reach = shapely.MultiPoint(
        as_xy((at + placed.corners[:, None] - new.corners).ravel())
    ).convex_hull
    barred = reach.buffer(gap, join_style="mitre")
    inside = placed.hollow - abs(new.corners).max() - gap
    return barred - shapely.Point(at.real, at.imag).buffer(inside) if inside > 0 else barred


def _spot(
    placed: list[tuple[Piece, Footprint]], new: Footprint, sheet: Sheet, gap: float
) -> complex | None:
    import shapely

    x, y = new.corners.real, new.corners.imag
    low, high = (
        (gap - x.min(), gap - y.min()),
        (sheet.width - gap - x.max(), sheet.height - gap - y.max()),
    )
    if low[0] >= high[0] or low[1] >= high[1]:
        return None
    barred = [_barred(footprint, piece.at, new, gap) for piece, footprint in placed]
    free = shapely.get_coordinates(shapely.box(*low, *high) - shapely.union_all(barred)).round(6)
    return complex(*free[np.lexsort(free.T)[0]]) if len(free) else None


def nested(pieces: list[Piece], sheet: Sheet, kerf: float) -> tuple[Drawing | None, Finding]:
    """The sheet's drawing, unless the pieces do not all fit."""
    placed: list[tuple[Piece, Footprint]] = []
    for piece in sorted(pieces, key=lambda piece: -abs(Footprint.of(piece).corners).max()):
        for turned in (piece, replace(piece, turn=1j)):
            footprint = Footprint.of(turned)
            if (at := _spot(placed, footprint, sheet, sheet.gap + kerf)) is not None:
                placed.append((replace(turned, at=at), footprint))
                break
    size = f"{sheet.width:g} by {sheet.height:g} mm"
    if len(placed) < len(pieces):
        message = f"only {len(placed)} of the {len(pieces)} pieces fit on a sheet of {size}"
        return None, Finding("sheet", "sheet", "fail", message, len(placed), len(pieces))
    # A piece inside a ring is cut before the ring's middle drops out.
    drawing = Drawing([piece for piece, _ in reversed(placed)], complex(sheet.width, sheet.height))
    message = f"all {len(pieces)} pieces fit on a sheet of {size}"
    return drawing, Finding("sheet", "sheet", "pass", message, len(placed), len(pieces))
