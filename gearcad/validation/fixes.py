"""The search for fixes. A kind suggests changes; only those that pass every check are offered."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

from gearcad.validation.errors import InputError
from gearcad.validation.report import Finding, Fix

if TYPE_CHECKING:
    from gearcad.design.design import Design

# One way to change a design, as ever larger steps from what the user asked for.
FixCandidates = Iterable[Fix]

MOST_FIXES = 3
MOST_CHAINED = 5


def around(count: int, reach: int) -> Iterator[int]:
    """The neighbours of a count, nearest first."""
    for distance in range(1, reach + 1):
        yield count + distance
        yield count - distance


class FixSearch:
    def __init__(self, design: "Design") -> None:
        self.design = design
        self.tried: dict[str, list[Finding] | None] = {}

    def failures_after(self, fix: Fix) -> list[Finding] | None:
        """What still fails with the fix applied; None if the result is not a design at all."""
        key = repr(sorted(fix.items()))
        if key not in self.tried:
            try:
                self.tried[key] = self.design.changed(fix)._assess().failures
            except InputError:
                self.tried[key] = None
        return self.tried[key]

    def single_steps(self, failure: Finding, applied: Fix) -> Iterator[Fix]:
        """The first step of each kind of change that cures the whole design."""
        for candidates in self.design.changed(applied)._remedies(failure):
            for step in candidates:
                if self.failures_after(applied | step) == []:
                    yield applied | step
                    break

    def least_harmful_step(self, failure: Finding, applied: Fix) -> Fix | None:
        """The nearest step that cures this failure and leaves the fewest others."""
        cures = []
        for candidates in self.design.changed(applied)._remedies(failure):
            for step in candidates:
                left = self.failures_after(applied | step)
                if left and all(
                    (other.id, other.subject) != (failure.id, failure.subject) for other in left
                ):
                    cures.append((len(left), applied | step))
                    break
        return min(cures, key=lambda cure: cure[0])[1] if cures else None

    def chained(self, failure: Finding) -> Fix | None:
        """Mends a design with several faults, one at a time."""
        applied: Fix = {}
        for _ in range(MOST_CHAINED):
            step = self.least_harmful_step(failure, applied)
            if step is None:
                return None
            applied, failure = step, (self.failures_after(step) or [])[0]
            if fix := next(self.single_steps(failure, applied), None):
                return fix
        return None

    def last_resort(self) -> Fix | None:
        unfinished: Fix = dict.fromkeys(("process", "kerf", "sheet", "hole_allowance"))
        for fix in (
            each | extra for each in self.design._fallback_designs() for extra in ({}, unfinished)
        ):
            if self.failures_after(fix) == []:
                return {key: value for key, value in fix.items() if self.alters(key, fix)}
        return None

    def alters(self, key: str, fix: Fix) -> bool:
        """Whether the fix would give another design without this key."""
        try:
            rest = {other: value for other, value in fix.items() if other != key}
            return self.design.changed(rest).model_dump() != self.design.changed(fix).model_dump()
        except InputError:
            return True

    def direct_fixes(self, failure: Finding) -> list[Fix]:
        fixes: list[Fix] = []
        for fix in self.single_steps(failure, {}):
            if fix not in fixes:
                fixes.append(fix)
            if len(fixes) == MOST_FIXES:
                break
        return fixes

    def improvements(self, warning: Finding) -> list[Fix]:
        """The first step of each kind of change that ends the warning and fails nothing."""

        def ends_it(fix: Fix) -> bool:
            return all(
                each.status == "pass" or (each.status == "warn" and each.id != warning.id)
                for each in self.design.changed(fix)._assess().findings
            )

        found = (
            next(filter(ends_it, candidates), None) for candidates in self.design._remedies(warning)
        )
        return [fix for fix in found if fix]


def with_fixes(design: "Design", findings: list[Finding]) -> tuple[Finding, ...]:
    """The findings, with verified fixes on every failure."""
    search = FixSearch(design)
    failures = [finding for finding in findings if finding.status == "fail"]
    direct = {failure: search.direct_fixes(failure) for failure in failures}
    # Each fix cures the whole design, so it also serves a failure that has none of its own.
    shared = next((fixes for fixes in direct.values() if fixes), [])
    if failures and not shared and (fix := search.chained(failures[0]) or search.last_resort()):
        shared = [fix]
    fixes = {failure: own or shared for failure, own in direct.items()}
    for finding in findings:
        if finding.status == "warn" and finding.id in design._MENDED_WARNINGS and not failures:
            fixes[finding] = search.improvements(finding)
    return tuple(replace(finding, fixes=tuple(fixes.get(finding, ()))) for finding in findings)
