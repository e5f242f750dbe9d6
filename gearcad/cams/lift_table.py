"""A motion from a table of lifts: read from CSV, and fitted with a periodic spline."""

from collections.abc import Callable, Sequence
from itertools import groupby, pairwise
from math import tau
from pathlib import Path
from typing import Any

import numpy as np

from gearcad.cams.intervals import LiftInterval, lift_at, trough
from gearcad.cams.models import LiftRow
from gearcad.geometry.curves import Floats
from gearcad.geometry.jet import Jet
from gearcad.inputs.catalogue import rows_of
from gearcad.inputs.reading import read_text
from gearcad.inputs.spelling import canonical
from gearcad.validation.errors import InputError
from gearcad.validation.grading import at_least
from gearcad.validation.report import Finding

DEGREE = 5
ROWS_AN_INTERVAL = 16
LEAST_GAP = 0.01  # degrees
NOTICED_DIP = 0.01  # mm or degrees


def read_table(path: Path) -> list[dict[str, str]]:
    """The columns headed angle and lift; in a file with no headings, the first two."""
    try:
        text = read_text(path)
        tables = [rows_of(text, delimiter) for delimiter in ";\t|,"]
    except InputError as error:
        raise InputError(f"lift_table: {path}: {error}") from None
    for rows in tables:
        for index, (_, cells) in enumerate(rows):
            names = [canonical(cell) for cell in cells]
            columns = [
                next((at for at, name in enumerate(names) if word in name), None)
                for word in ("angle", "lift")
            ]
            if None not in columns and columns[0] != columns[1]:
                return _lift_rows(
                    path, [row for row in rows[index + 1 :] if row[1] != cells], columns
                )
    for rows in tables:
        if rows and all(len(cells) == 2 for _, cells in rows) and rows[0][1][0][:1].isdigit():
            return _lift_rows(path, rows, [0, 1])
    raise InputError(f"lift_table: {path} should have two columns, headed angle and lift")


def _lift_rows(
    path: Path, rows: list[tuple[int, list[str]]], columns: list[Any]
) -> list[dict[str, str]]:
    for line, cells in rows:
        if len(cells) <= max(columns):
            raise InputError(f"lift_table: {path}, line {line}: an angle and a lift are required")
    return [{"angle": cells[columns[0]], "lift": cells[columns[1]]} for _, cells in rows]


def check_table(table: Sequence[LiftRow]) -> None:
    """Raises InputError unless the rows make one closed turn from the base circle."""
    for index, (before, after) in enumerate(pairwise(table), start=1):
        if after.angle - before.angle < LEAST_GAP:
            raise InputError(f"lift_table.{index}.angle should be more than the one before it")
    first, last = table[0], table[-1]
    if first.angle != 0:
        raise InputError("lift_table.0.angle should be 0")
    if last.angle > 360 - LEAST_GAP and (last.angle, last.lift) != (360, first.lift):
        raise InputError("lift_table: a row at 360° should repeat the lift at 0°, or be left out")
    if min(row.lift for row in table):
        raise InputError("lift_table: the least lift should be 0, on the base circle")


def _formula(spline: Any, start: float) -> Callable[[Jet], Jet]:
    def lift(angle: Jet) -> Jet:
        # A movement that runs through angle 0 is one spline, which goes on past a full turn.
        turns = tau if start < spline.t[DEGREE] else 0
        return Jet(*(spline(angle[0] + turns, order) for order in range(4)))

    return lift


def _dwells(lifts: Floats) -> list[bool]:
    """For each step from a row to the next, whether the follower rests."""
    level = lifts == np.roll(lifts, -1)
    # Two equal rows off the base circle more likely straddle a crest.
    return list(level & (np.roll(level, 1) | np.roll(level, -1) | (lifts == 0)))


def _splines(angles: Floats, lifts: Floats, smoothing: float | None) -> list[Any]:
    """The spline that each step lies on; None where the follower rests."""
    from scipy.interpolate import BSpline, make_interp_spline, splrep

    count, dwells = len(angles), _dwells(lifts)
    twice, again = np.append(angles, angles + tau), np.tile(lifts, 2)
    if smoothing:
        budget = count * smoothing**2
        fit: Any = splrep(
            twice[: count + 1], again[: count + 1], k=DEGREE, s=budget, per=True, full_output=True
        )
        return [BSpline(*fit[0])] * count
    if not any(dwells):
        turn = slice(count + 1)
        return [make_interp_spline(twice[turn], again[turn], DEGREE, bc_type="periodic")] * count
    splines: list[Any] = [None] * count
    still: Any = [(1, 0.0), (2, 0.0)]
    first = dwells.index(True)
    for rests, run in groupby(range(first, first + count), lambda step: dwells[step % count]):
        steps = list(run)
        if not rests:
            rows = np.array([*steps, steps[-1] + 1])
            since = twice[rows] - (tau if steps[0] >= count else 0)
            spline = make_interp_spline(since, again[rows], DEGREE, bc_type=(still, still))
            for step in steps:
                splines[step % count] = spline
    return splines


def table_intervals(table: Sequence[LiftRow], smoothing: float | None) -> list[LiftInterval]:
    """Splines through the rows, and exact dwells where the lift stays level."""
    rows = [row for row in table if row.angle < 360]
    angles = np.radians([row.angle for row in rows])
    lifts = np.array([row.lift for row in rows])
    splines, ends = _splines(angles, lifts, smoothing), np.append(angles, tau).tolist()
    intervals = []
    for segment, (spline, run) in enumerate(groupby(range(len(rows)), splines.__getitem__)):
        steps = list(run)
        size = len(steps) if spline is None else ROWS_AN_INTERVAL
        for first in steps[::size]:
            start, end = ends[first], ends[min(first + size, steps[-1] + 1)]
            if spline is None:
                intervals.append(LiftInterval.dwell(start, end, lifts[first], segment))
            else:
                intervals.append(LiftInterval(start, end, _formula(spline, start + 1e-9), segment))
    return intervals


def fit_finding(table: Sequence[LiftRow], intervals: list[LiftInterval]) -> Finding:
    """How near the spline stays to the rows, and whether it dips under the base circle."""
    fitted = lift_at(intervals, np.radians([row.angle for row in table]))[0]
    error = abs(fitted - [row.lift for row in table]).max()
    lowest = min(trough(intervals, lambda lift: lift[0]).value, 0)
    return at_least(
        "lift_table",
        "cam",
        lowest,
        f"the spline is within {error:.4f} of every row, and dips {abs(lowest):.4f} below zero",
        warn=(-NOTICED_DIP, "add rows where the follower leaves the base circle"),
    )
