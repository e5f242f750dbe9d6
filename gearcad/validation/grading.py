"""A measure and its limits, made into a finding."""

from gearcad.geometry import tolerances
from gearcad.validation.report import Finding


def at_least(
    check: str,
    subject: str,
    value: float,
    measured: str,
    *,
    fail: tuple[float, str] | None = None,
    warn: tuple[float, str] | None = None,
) -> Finding:
    """Grades a value. `fail` and `warn` are each a lower limit and what it means to be under it."""
    value = float(value)
    if fail and not value >= fail[0]:
        return Finding(check, subject, "fail", f"{measured}: {fail[1]}", value, fail[0])
    if warn and not value >= warn[0]:
        return Finding(check, subject, "warn", f"{measured}: {warn[1]}", value, warn[0])
    limit = fail or warn
    return Finding(check, subject, "pass", measured, value, limit[0] if limit else None)


def proof(check: str, subject: str, error: float, passed: str, failed: str) -> Finding:
    """Grades an error, in millimetres, that was measured by motion."""
    if error <= tolerances.MOTION:
        return Finding(check, subject, "pass", passed, error, tolerances.MOTION)
    return Finding(check, subject, "fail", f"{failed} {error:.3f} mm", error, tolerances.MOTION)
