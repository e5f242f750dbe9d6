"""A motion from a table of lifts: the splines through its rows, and the finding on them."""

from collections.abc import Callable, Sequence
from itertools import groupby, pairwise, product, takewhile
from math import tau
from typing import Any

import numpy as np

from gearcad.cams.intervals import LiftInterval, lift_at, trough
from gearcad.cams.lift_turn import WIDE_GAP, Turn
from gearcad.cams.models import LiftRow
from gearcad.geometry.curves import Floats
from gearcad.geometry.jet import Jet
from gearcad.validation.findings import Finding

DEGREE = 5
ROWS_AN_INTERVAL = 16
NOTICED_DIP = 0.01  # mm or degrees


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


def _between_dwells(angles: Floats, lifts: Floats, smoothing: float | None) -> Any:
    """A spline that starts and ends at rest, with only as many knots as `smoothing` needs."""
    from scipy.interpolate import BSpline, make_interp_spline
    from scipy.sparse.linalg import spsolve

    knots = [0, len(angles) // 2, len(angles) - 1]
    while smoothing and len(knots) < len(angles):
        padded = np.pad(angles[knots], DEGREE, "edge")
        basis: Any = BSpline.design_matrix(angles, padded, DEGREE).tocsc()
        # Three equal coefficients at an end leave it no velocity and no acceleration.
        weights = np.concatenate([[lifts[0]] * 3, np.zeros(len(knots) - 2), [lifts[-1]] * 3])
        free = basis[:, 3:-3]
        weights[3:-3] = spsolve((free.T @ free).tocsc(), free.T @ (lifts - basis @ weights))
        errors = (basis @ weights - lifts) ** 2
        if errors.mean() <= smoothing**2:
            return BSpline(padded, weights, DEGREE)
        spans = [span for span in pairwise(knots) if span[1] - span[0] > 1]
        spans.sort(key=lambda span: -errors[span[0] : span[1] + 1].sum())
        knots = sorted(knots + [sum(span) // 2 for span in spans[: 1 + len(knots) // 8]])
    still: Any = [(1, 0.0), (2, 0.0)]
    return make_interp_spline(angles, lifts, DEGREE, bc_type=(still, still))


def _piecewise(turn: Turn, dwells: list[bool], smoothing: float | None) -> list[Any]:
    count = len(dwells)
    angles = np.radians(turn.angles)
    twice = np.append(angles, angles + tau)
    again = np.tile(turn.lifts, 2)
    splines: list[Any] = [None] * count
    first = dwells.index(True)
    for rests, run in groupby(range(first, first + count), lambda step: dwells[step % count]):
        steps = list(run)
        if not rests:
            rows = np.array([*steps, steps[-1] + 1])
            since = twice[rows] - (tau if steps[0] >= count else 0)
            spline = _between_dwells(since, again[rows], smoothing)
            for step in steps:
                splines[step % count] = spline
    return splines


def _with_gaps(dwells: list[bool], gaps: list[int]) -> list[bool]:
    """Only the dwells that have one of these steps in them."""
    kept = [False] * len(dwells)
    for gap, way in product(gaps, (1, -1)):
        for step in takewhile(dwells.__getitem__, (gap + way * np.arange(len(kept))) % len(kept)):
            kept[step] = True
    return kept


def _splines(turn: Turn, smoothing: float | None) -> list[Any]:
    """The spline that each step lies on; None where the follower rests."""
    from scipy.interpolate import BSpline, make_interp_spline, splrep

    count = len(turn.angles)
    dwells = _dwells(turn.lifts)
    angles = np.radians(np.append(turn.angles, turn.angles[0] + 360))
    lifts = np.append(turn.lifts, turn.lifts[0])
    if not smoothing:
        if any(dwells):
            return _piecewise(turn, dwells, None)
        return [make_interp_spline(angles, lifts, DEGREE, bc_type="periodic")] * count
    on_base = (lifts[:-1] == 0) & (lifts[1:] == 0)
    if turn.is_levelled and on_base.any():
        return _piecewise(turn, on_base.tolist(), smoothing)
    fit: Any = splrep(angles, lifts, k=DEGREE, s=count * smoothing**2, per=True, full_output=True)
    spline = BSpline(fit[0][0], fit[0][1], DEGREE, extrapolate="periodic")
    # Nothing holds one spline down where a dwell's rows are left out.
    unheld = (turn.gaps | (turn.steps > WIDE_GAP)) & dwells
    gaps = np.flatnonzero(unheld).tolist()
    for gap in gaps:
        across = spline(np.linspace(angles[gap], angles[gap + 1]))
        if abs(across - lifts[gap]).max() > 2 * smoothing:
            return _piecewise(turn, _with_gaps(dwells, gaps), smoothing)
    return [spline] * count


def table_intervals(turn: Turn, smoothing: float | None) -> list[LiftInterval]:
    """Splines through the rows, and exact dwells where the lift stays level."""
    splines = _splines(turn, smoothing)
    lifts = turn.lifts.tolist()
    ends = [*np.radians(turn.angles).tolist(), tau]
    if ends[0]:
        # The last step runs on through angle 0.
        splines.insert(0, splines[-1])
        lifts.insert(0, lifts[-1])
        ends.insert(0, 0.0)
    intervals = []
    for segment, (spline, run) in enumerate(groupby(range(len(splines)), splines.__getitem__)):
        steps = list(run)
        size = len(steps) if spline is None else ROWS_AN_INTERVAL
        for first in steps[::size]:
            start, end = ends[first], ends[min(first + size, steps[-1] + 1)]
            if spline is None:
                intervals.append(LiftInterval.dwell(start, end, lifts[first], segment))
            else:
                intervals.append(LiftInterval(start, end, _formula(spline, start + 1e-9), segment))
    return intervals


def reading_finding(rows: Sequence[LiftRow], turn: Turn) -> Finding:
    """How the rows were read. It warns where another reading is possible."""
    sources = "; ".join(dict.fromkeys(row.source for row in rows if row.source))
    doubts = [*dict.fromkeys(row.doubt for row in rows if row.doubt), *turn.doubts]
    origin = f"{len(rows)} rows are read from {sources or 'the design'}"
    message = "; ".join([origin, *turn.notes, *doubts])
    return Finding("table_reading", "cam", "warn" if doubts else "pass", message, len(rows))


def ripple(turn: Turn | None, smoothing: float | None) -> str | None:
    """The words for a rounding that nothing smooths away."""
    if smoothing or not (turn and turn.rounding):
        return None
    return f"lifts rounded to {turn.amount(turn.rounding)} ripple the contour without smoothing"


def fit_finding(turn: Turn, smoothing: float | None, intervals: list[LiftInterval]) -> Finding:
    """How near the spline stays to the rows, and whether it dips under the base circle."""
    error = abs(lift_at(intervals, np.radians(turn.angles))[0] - turn.lifts).max()
    lowest = min(trough(intervals, lambda lift: lift[0]).value, 0)
    miss, dip = (turn.amount(round(abs(each), 4)) for each in (error, lowest))
    message = f"the spline is within {miss} of every row, and dips {dip} below zero"
    fault = ripple(turn, smoothing)
    if not fault and lowest < -NOTICED_DIP:
        fault = "add rows where the follower leaves the base circle"
    if fault:
        return Finding("lift_table", "cam", "warn", f"{message}: {fault}", lowest, -NOTICED_DIP)
    return Finding("lift_table", "cam", "pass", message, lowest, -NOTICED_DIP)
