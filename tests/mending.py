"""Follows a refusal's advice, as a user would."""

from gearcad import DesignError


def built_or_mended(design):
    """The design and its build; or, if it is refused, those that its first fix gives."""
    try:
        return design, design.build()
    except DesignError as refusal:
        failures = refusal.report.failures
    assert all(failure.fixes for failure in failures)
    mended = design.changed(failures[0].fixes[0])
    return mended, mended.build()
