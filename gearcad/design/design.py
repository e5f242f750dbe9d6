"""What every kind of design can do: be checked, changed and built."""

from abc import abstractmethod
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any, ClassVar, Literal, Self

from pydantic import ModelWrapValidatorHandler, ValidationError, model_validator

from gearcad.assembly.draft import Analysis
from gearcad.design.built import Built
from gearcad.design.part import Part
from gearcad.inputs.description import describe
from gearcad.inputs.fields import Length, Model, Name
from gearcad.inputs.keys import with_changes
from gearcad.inputs.spelling import angle_keys, with_unit, written_out
from gearcad.making.finishing import finish
from gearcad.making.models import Sheet, Small
from gearcad.making.process import PROCESSES, Allowances
from gearcad.making.remedies import FINISHES, finish_candidates
from gearcad.validation.errors import DesignError, InputError
from gearcad.validation.fixes import FixCandidates, with_fixes
from gearcad.validation.report import Finding, Fix, Report


class Design(Model):
    kind: str
    name: Name | None = None
    """Name in the report; by default the file's stem, or the kind."""
    units: Literal["mm", "inch"] = "mm"
    """Of lengths written without one: mm or inch. Reports and files are always in mm."""
    width: Length
    """Thickness along Z, mm."""
    process: Literal["fdm", "resin", "laser", "machined"] | None = None
    """fdm, resin, laser or machined: sets the allowances. Left out, the geometry is nominal."""
    hole_allowance: Small | None = None
    """Added to the diameter of bores, seats and bolt holes, mm."""
    foot_chamfer: Small | None = None
    """On every edge that lies on the bed, mm."""
    min_feature: Small | None = None
    """Anything thinner or narrower draws a warning, mm."""
    kerf: Small = 0.0
    """The width of the cut, which DXF and SVG make up for, mm."""
    sheet: Sheet | None = None
    engrave: list[Literal["labels", "marks", "pitch_circles"]] | None = None
    """Any of labels, marks and pitch_circles, each on a layer of its own."""

    # The checks whose warnings come with fixes too.
    _MENDED_WARNINGS: ClassVar[tuple[str, ...]] = ()

    @model_validator(mode="wrap")
    @classmethod
    def _explain(cls, content: Any, validate: ModelWrapValidatorHandler[Self]) -> Self:
        if isinstance(content, Mapping):
            try:
                content = written_out(content, cls)
            except RecursionError:
                raise InputError("its tables are nested too deeply") from None
            if content.get("units") == "inch":
                content = with_unit(content, cls, "in", angle_keys(content, cls))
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
    def _fix_candidates(self, failure: Finding) -> Iterable[FixCandidates]:
        """Changes that might cure the failure, the least intrusive first."""

    @abstractmethod
    def _fallback_designs(self) -> FixCandidates:
        """Ever plainer designs of this kind, for when no small change is enough."""

    @property
    def _allowances(self) -> Allowances:
        """The process's, but for those that are given."""
        given = (key for key in vars(Allowances()) if key in self.model_fields_set)
        own = {key: value for key in given if (value := getattr(self, key)) is not None}
        return replace(PROCESSES[self.process], **own)

    def _assess(self) -> Analysis:
        """The kind's own analysis, and then that of making its parts."""
        analysis = self._analyse()
        finish(self, analysis)
        return analysis

    def _remedies(self, failure: Finding) -> Iterable[FixCandidates]:
        return (
            finish_candidates(self, failure)
            if failure.id in FINISHES
            else self._fix_candidates(failure)
        )

    def changed(self, changes: Mapping[str, Any]) -> Self:
        """A copy with dotted keys set to new values, such as one of a finding's fixes."""
        content = self.model_dump(mode="json", exclude_unset=True)
        if self.units == "inch":
            content = with_unit(content, type(self), "mm", angle_keys(content, type(self)))
        return self.model_validate(with_changes(content, changes, type(self)))

    def check(self) -> Report:
        """Validates the design. One that cannot work gives a report too, not an exception."""
        return self._report(self._assess())

    def build(self, *, force: bool = False) -> Built:
        """Checks, then makes the parts. With `force`, a refused design gives those that exist."""
        analysis = self._assess()
        report = self._report(analysis)
        if not report.ok and not (force and analysis.bodies):
            raise DesignError(report)
        parts = {name: Part(name, body) for name, body in analysis.bodies.items()}
        report = replace(report, forced=not report.ok)
        return Built(parts, report, self.model_dump_json(), analysis)

    def _in_millimetres(self, fix: Fix) -> Fix:
        return with_unit(fix, type(self), "mm", angle_keys(self.model_dump(), type(self)))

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
