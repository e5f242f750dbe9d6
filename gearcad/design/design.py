"""What every kind of design can do: be checked, changed and built."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from typing import Any, Literal, Self

from pydantic import ModelWrapValidatorHandler, ValidationError, model_validator

from gearcad.assembly.analysis import Analysis
from gearcad.design.built import Built
from gearcad.design.kind import Assessment, Kind, assessed
from gearcad.design.part import Part
from gearcad.inputs.description import describe
from gearcad.inputs.fields import Length, Model, Name
from gearcad.inputs.keys import with_changes
from gearcad.inputs.spelling import angle_keys, with_unit, written_out
from gearcad.making.finishing import Finishing
from gearcad.making.models import Bed, Sheet, Small
from gearcad.making.process import PROCESSES, Allowances
from gearcad.making.remedies import FINISHES, UNFINISHED, finish_candidates
from gearcad.validation.errors import DesignError, InputError
from gearcad.validation.fixes import FixCandidates, FixSearch, Trial
from gearcad.validation.report import Finding, Fix, Report


class Design(Model):
    """The keys that every kind has. A design is immutable, and is validated when it is made."""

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
    bed: Bed | None = None
    engrave: list[Literal["labels", "marks", "pitch_circles"]] | None = None
    """Any of labels, marks and pitch_circles, each on a layer of its own."""

    # A slot, because pydantic would copy, compare and pickle a private attribute.
    __slots__ = ("_resolved",)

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
    def _resolve(self) -> Self:
        kind = next((_KINDS[each] for each in type(self).__mro__ if each in _KINDS), None)
        if kind is None:
            raise InputError("Design is only the base of the kinds; use one such as Spur")
        object.__setattr__(self, "_resolved", (kind, kind.resolve(self)))
        return self

    def changed(self, changes: Mapping[str, Any]) -> Self:
        """A copy with dotted keys set to new values, such as one of a finding's fixes."""
        content = self.model_dump(mode="json", exclude_unset=True, warnings=False)
        if self.units == "inch":
            content = with_unit(content, type(self), "mm", angle_keys(content, type(self)))
        return self.model_validate(with_changes(content, changes, type(self)))

    def check(self) -> Report:
        """Validates the design. One that cannot work gives a report too, not an exception."""
        return examined(self)[0]

    def build(self, *, force: bool = False) -> Built:
        """Checks, then makes the parts. With `force`, a refused design gives those that exist."""
        report, assessment = examined(self)
        parts = assessment.analysis.assembly.parts
        if not report.ok and not (force and parts):
            raise DesignError(report)
        return Built(
            {name: Part(name, part.body) for name, part in parts.items()},
            replace(report, forced=not report.ok),
            self.model_dump_json(warnings=False),
            assessment,
        )

    def solve(self) -> dict[str, Any]:
        """The tooth counts, speeds and torques of a pair, a planetary set or a train.

        They are given whether or not the gears could be built.
        """
        kind, spec = _resolved(self)
        if not kind.solve:
            raise InputError("kind should be train, planetary or pair to be solved")
        solution = kind.solve(spec)
        if isinstance(solution, Finding):
            raise DesignError(_report(self, Analysis([solution])))
        return solution


_KINDS: dict[type, Kind[Any]] = {}


def register(model: type[Design], kind: Kind[Any]) -> None:
    """Ties a model to the functions that make its kind."""
    _KINDS[model] = kind


def _resolved(design: Design) -> tuple[Kind[Any], Any]:
    if not hasattr(design, "_resolved"):
        # A copy has not been validated, and may hold other values than its original.
        object.__setattr__(design, "_resolved", _resolved(design.changed({})))
    resolved: tuple[Kind[Any], Any] = object.__getattribute__(design, "_resolved")
    return resolved


def spec_of(design: Design) -> Any:
    """What the design resolves to."""
    return _resolved(design)[1]


def allowances_of(design: Design) -> Allowances:
    """The process's, but for those that the design gives."""
    given = (key for key in vars(Allowances()) if key in design.model_fields_set)
    own = {key: value for key in given if (value := getattr(design, key)) is not None}
    return replace(PROCESSES[design.process], **own)


def _finishing(design: Design) -> Finishing:
    engrave = design.engrave or ()
    return Finishing(
        design.process, allowances_of(design), design.kerf, design.sheet, engrave, design.bed
    )


def analysis_of(design: Design) -> Analysis:
    """What the design's kind lays out, before any proof by motion."""
    kind, spec = _resolved(design)
    return kind.analyse(spec)


def assessment_of(design: Design) -> Assessment:
    """Runs every check, but looks for no fix."""
    return assessed(analysis_of(design), _finishing(design))


def _trial(design: Design, analysis: Analysis) -> Trial:
    kind, spec = _resolved(design)
    # A search keeps hundreds of trials, and needs none of their shapes.
    figures = Analysis(analysis.findings, analysis.values)

    def remedies(finding: Finding) -> Iterable[FixCandidates]:
        if finding.id in FINISHES:
            return finish_candidates(_finishing(design), finding)
        return kind.fix_candidates(spec, finding, figures)

    return Trial(analysis.findings, remedies)


def _with_fixes(design: Design, analysis: Analysis) -> tuple[Finding, ...]:
    if design.units == "inch":
        # Fixes are found in millimetres, and have to say so.
        spared = angle_keys(design.model_dump(), type(design))
        return tuple(
            replace(
                each, fixes=tuple(with_unit(fix, type(design), "mm", spared) for fix in each.fixes)
            )
            for each in _with_fixes(design.changed({"units": "mm"}), analysis)
        )
    kind, spec = _resolved(design)

    def trial_of(fix: Fix) -> Trial:
        if not fix:
            return _trial(design, analysis)
        changed = design.changed(fix)
        return _trial(changed, assessment_of(changed).analysis)

    def fallbacks() -> Iterator[Fix]:
        for plain in kind.fallback_designs(spec):
            yield from (plain, plain | UNFINISHED)

    search = FixSearch(trial_of, lambda fix: design.changed(fix).model_dump(), fallbacks())
    return search.with_fixes(analysis.findings, kind.mended_warnings)


def _report(design: Design, analysis: Analysis) -> Report:
    checks = _with_fixes(design, analysis)
    return Report(
        design.name or design.kind,
        checks,
        analysis.values,
        analysis.assembly.placements(),
        not_drawn=tuple(analysis.assembly.not_drawn),
    )


def examined(design: Design) -> tuple[Report, Assessment]:
    """The report, and the assessment behind it."""
    assessment = assessment_of(design)
    return _report(design, assessment.analysis), assessment
