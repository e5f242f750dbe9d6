"""What every kind of design can do: be checked, changed and built."""

from abc import abstractmethod
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any, Literal, Self

from pydantic import ModelWrapValidatorHandler, ValidationError, model_validator

from gearcad.built import Built
from gearcad.errors import DesignError, InputError
from gearcad.fields import Length, Model, describe
from gearcad.keys import with_changes
from gearcad.part import Part
from gearcad.spelling import respelled, with_unit
from gearcad.validation.analysis import Analysis
from gearcad.validation.fixes import Ladder, with_fixes
from gearcad.validation.report import Finding, Fix, Report


class Design(Model):
    kind: str
    name: str | None = None
    """Name in the report; by default the file's stem, or the kind."""
    units: Literal["mm", "inch"] = "mm"
    """Of lengths written without one: mm or inch. Reports and files are always in mm."""
    width: Length
    """Thickness along Z, mm."""

    @model_validator(mode="wrap")
    @classmethod
    def _explain(cls, content: Any, validate: ModelWrapValidatorHandler[Self]) -> Self:
        if isinstance(content, Mapping):
            content = respelled(content)
            if content.get("units") == "inch":
                content = with_unit(content, cls, "in")
        try:
            return validate(content)
        except ValidationError as error:
            raise InputError(describe(error, cls)) from None

    @model_validator(mode="after")
    def _check_keys(self) -> Self:
        self._check_combination()
        return self

    def _check_combination(self) -> None:
        """Raises InputError if keys that are each allowed make no sense together."""

    @abstractmethod
    def _analyse(self) -> Analysis:
        """Runs every check and lays out the parts."""

    @abstractmethod
    def _ladders(self, failure: Finding) -> Iterable[Ladder]:
        """Changes that might cure the failure, the least intrusive first."""

    @abstractmethod
    def _plain_versions(self) -> Ladder:
        """Ever plainer designs of this kind, for when no small change is enough."""

    def changed(self, changes: Mapping[str, Any]) -> Self:
        """A copy with dotted keys set to new values, such as one of a finding's fixes."""
        content = self.model_dump(mode="json", exclude_unset=True)
        if self.units == "inch":
            content = with_unit(content, type(self), "mm")
        return self.model_validate(with_changes(content, changes))

    def check(self) -> Report:
        """Validates the design. One that cannot work gives a report too, not an exception."""
        return self._report(self._analyse())

    def build(self, *, force: bool = False) -> Built:
        """Checks, then makes the parts. With `force`, a refused design gives those that exist."""
        analysis = self._analyse()
        report = self._report(analysis)
        if not report.ok and not (force and analysis.outlines):
            raise DesignError(report)
        parts = {name: Part(name, shape, self.width) for name, shape in analysis.outlines.items()}
        return Built(parts, replace(report, forced=not report.ok), self.model_dump_json())

    def _in_millimetres(self, fix: Fix) -> Fix:
        return {key: with_unit(value, type(self), "mm", key) for key, value in fix.items()}

    def _report(self, analysis: Analysis) -> Report:
        if self.units == "mm":
            checks = with_fixes(self, analysis.findings)
        else:
            # Fixes are found in millimetres, and have to say so.
            found = with_fixes(self.changed({"units": "mm"}), analysis.findings)
            checks = tuple(
                replace(each, fixes=tuple(map(self._in_millimetres, each.fixes))) for each in found
            )
        return Report(self.name or self.kind, checks, analysis.values, tuple(analysis.assembly))
