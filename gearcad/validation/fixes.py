"""The search for fixes. A kind suggests changes; only those that pass every check are offered."""

from collections.abc import Callable, Container, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice
from typing import Any

from gearcad.validation.errors import InputError
from gearcad.validation.report import Finding, Fix, failures_in

# One way to change a design, as ever larger steps from what the user asked for.
FixCandidates = Iterable[Fix]

MOST_FIXES = 3
MOST_CHAINED = 5


def around(count: int, reach: int) -> Iterator[int]:
    """The neighbours of a count, nearest first."""
    for distance in range(1, reach + 1):
        yield count + distance
        yield count - distance


@dataclass(frozen=True)
class Trial:
    """A design's findings, and the ways in which each might be cured."""

    findings: Sequence[Finding]
    remedies: Callable[[Finding], Iterable[FixCandidates]]


@dataclass
class FixSearch:
    """Mends one design. Both of its functions take a fix, and raise InputError for a bad one."""

    trial_of: Callable[[Fix], Trial]
    # Every key of the changed design, defaults included.
    content_of: Callable[[Fix], Any]
    # Ever plainer designs, for when no small change is enough.
    fallbacks: FixCandidates
    _tried: dict[str, Trial | None] = field(default_factory=dict)

    def _trial(self, fix: Fix) -> Trial | None:
        key = repr(sorted(fix.items()))
        if key not in self._tried:
            try:
                self._tried[key] = self.trial_of(fix)
            except InputError:
                self._tried[key] = None
        return self._tried[key]

    def _failures_after(self, fix: Fix) -> list[Finding] | None:
        """What still fails with the fix applied; None if the result is not a design at all."""
        trial = self._trial(fix)
        return failures_in(trial.findings) if trial else None

    def _first_steps(
        self, finding: Finding, applied: Fix, is_enough: Callable[[Fix], bool]
    ) -> Iterator[Fix]:
        """For each way to cure the finding, the first step that is enough."""
        trial = self._trial(applied)
        for candidates in trial.remedies(finding) if trial else ():
            yield from islice(filter(is_enough, (applied | step for step in candidates)), 1)

    def _cures_all(self, fix: Fix) -> bool:
        return self._failures_after(fix) == []

    def _least_harmful_step(self, failure: Finding, applied: Fix) -> Fix | None:
        """The nearest step that cures this failure and leaves the fewest others."""

        def leaves_only_others(fix: Fix) -> bool:
            left = {(each.id, each.subject) for each in self._failures_after(fix) or ()}
            return bool(left) and (failure.id, failure.subject) not in left

        steps = self._first_steps(failure, applied, leaves_only_others)
        return min(steps, key=lambda fix: len(self._failures_after(fix) or ()), default=None)

    def _chained(self, failure: Finding) -> Fix | None:
        """Mends a design with several faults, one at a time."""
        applied: Fix = {}
        for _ in range(MOST_CHAINED):
            step = self._least_harmful_step(failure, applied)
            if step is None:
                return None
            applied = step
            failure = (self._failures_after(step) or [])[0]
            if fix := next(self._first_steps(failure, applied, self._cures_all), None):
                return fix
        return None

    def _last_resort(self) -> Fix | None:
        for fix in filter(self._cures_all, self.fallbacks):
            return {key: value for key, value in fix.items() if self._alters(key, fix)}
        return None

    def _alters(self, key: str, fix: Fix) -> bool:
        """Whether the fix would give another design without this key."""
        try:
            rest = {other: value for other, value in fix.items() if other != key}
            return bool(self.content_of(rest) != self.content_of(fix))
        except InputError:
            return True

    def _direct_fixes(self, failure: Finding) -> list[Fix]:
        fixes: list[Fix] = []
        for fix in self._first_steps(failure, {}, self._cures_all):
            if fix not in fixes:
                fixes.append(fix)
            if len(fixes) == MOST_FIXES:
                break
        return fixes

    def _improvements(self, warning: Finding) -> list[Fix]:
        def ends_it(fix: Fix) -> bool:
            trial = self._trial(fix)
            return trial is not None and all(
                each.status == "pass" or (each.status == "warn" and each.id != warning.id)
                for each in trial.findings
            )

        return list(self._first_steps(warning, {}, ends_it))

    def with_fixes(
        self, findings: Sequence[Finding], mended_warnings: Container[str]
    ) -> tuple[Finding, ...]:
        """The findings, with verified fixes on every failure and on warnings of these checks."""
        failures = failures_in(findings)
        direct = {failure: self._direct_fixes(failure) for failure in failures}
        # Each fix cures the whole design, so it also serves a failure that has none of its own.
        shared = next((fixes for fixes in direct.values() if fixes), [])
        if failures and not shared and (fix := self._chained(failures[0]) or self._last_resort()):
            shared = [fix]
        fixes = {failure: own or shared for failure, own in direct.items()}
        for finding in findings:
            if finding.status == "warn" and finding.id in mended_warnings and not failures:
                fixes[finding] = self._improvements(finding)
        return tuple(replace(finding, fixes=tuple(fixes.get(finding, ()))) for finding in findings)
