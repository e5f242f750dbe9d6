"""The kinds `spur` and `ring`: one gear, with no mate."""

from collections.abc import Iterable
from functools import partial
from typing import Literal

from gearcad.assembly.draft import Analysis
from gearcad.gears.models import Gear, Inspected, Shift, Teeth, Toothed
from gearcad.gears.remedies import standard_teeth, tooth_candidates
from gearcad.gears.shifts import without_undercut
from gearcad.gears.show import single_stage
from gearcad.gears.wheel import add_wheel, off_base_circle, trimmed_tip
from gearcad.inputs.fields import Length
from gearcad.making.models import Bolts, Mounted
from gearcad.validation.fixes import FixCandidates
from gearcad.validation.report import Finding, Placement


class Single(Toothed, Inspected):
    teeth: Teeth
    """Number of teeth."""
    shift: Shift = 0.0
    """Profile shift in modules; positive thickens the tooth. "auto" avoids undercut."""

    def _key(self, name: str, key: str) -> str:
        return key

    def _gears(self) -> dict[str, Gear]:
        # Its tooth form is the design's own, so the gear takes only what a pair has no top key for.
        own = (
            Gear.model_fields.keys() & type(self).model_fields.keys() - Toothed.model_fields.keys()
        )
        keys = {key: getattr(self, key) for key in own}
        return {self.kind: Gear.model_construct(internal=self.kind == "ring", **keys)}

    def _analyse(self) -> Analysis:
        gear = self._gears()[self.kind]
        written = self._tooth(gear, self._hand)
        if self.shift == "auto":
            written = without_undercut(written)
        tooth = off_base_circle(written) if self._may_trim(gear) else written
        analysis = Analysis(assembly=[Placement(self.kind)])
        analysis.passes(*trimmed_tip(self.kind, written, tooth, "to end on the base circle"))
        add_wheel(analysis, self, self.kind, tooth)
        analysis.values = analysis.values["gears"][self.kind]
        if analysis.shown(self.kind):
            analysis.staging = partial(single_stage, analysis, self.kind, tooth)
        return analysis

    def _fix_candidates(self, failure: Finding) -> Iterable[FixCandidates]:
        return tooth_candidates(self, failure)

    def _fallback_designs(self) -> FixCandidates:
        return (standard_teeth(self) | {"teeth": max(self.teeth, least)} for least in (0, 18, 40))


class Spur(Single, Mounted):
    """An external spur gear."""

    kind: Literal["spur"] = "spur"


class Ring(Single):
    """An internal gear with its rim."""

    kind: Literal["ring"] = "ring"
    outer_diameter: Length | None = None
    """The outside, mm; by default the rim is 3 modules thick."""
    bolts: Bolts | None = None
