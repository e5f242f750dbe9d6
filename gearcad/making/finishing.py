"""The last stage of every kind: its parts, as they will be made."""

from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace

from gearcad.assembly.assembly import Assembly
from gearcad.assembly.parts import Component
from gearcad.geometry.body import outline_of
from gearcad.geometry.drawing import Drawing, Piece
from gearcad.geometry.outline import Outline
from gearcad.making.bed import BedLayout, on_beds
from gearcad.making.cutting import drawing_note, kerfed, marks_of, plates_of
from gearcad.making.models import Bed, Sheet
from gearcad.making.nesting import nested
from gearcad.making.orientation import needs_support
from gearcad.making.process import PRINTED, Allowances, small_features, unflat_parts, with_foot
from gearcad.validation.findings import Finding
from gearcad.validation.grading import Checks


@dataclass(frozen=True)
class Finishing:
    """How a design's parts are to be made."""

    process: str | None
    allowances: Allowances
    kerf: float
    sheet: Sheet | None
    engrave: Collection[str]
    bed: Bed | None

    def finished(self, assembly: Assembly, checks: Checks) -> Assembly:
        """The parts as the process needs them, checked for what it cannot do."""
        foot = self.allowances.foot_chamfer
        if foot and not checks.failures:
            footed = [
                part if part.is_bought else with_foot(part, foot, checks)
                for part in assembly.parts.values()
            ]
            assembly = replace(assembly, components=footed)
        # A wall thinner than the beam is wide burns through.
        if least := max(self.allowances.min_feature, self.kerf):
            checks.passes(*small_features(assembly.to_make, least))
        if self.process == "laser":
            checks.passes(*unflat_parts(assembly.to_make))
        return assembly

    def supports(self, assembly: Assembly) -> list[Finding]:
        """Which of a printed machine's parts cannot stand by themselves."""
        if self.process not in PRINTED:
            return []
        needy = [name for name, part in assembly.parts.items() if needs_support(part.body)]
        message = "it needs support when it is printed"
        warnings = [Finding("support", name, "warn", message, 1, 0) for name in needy]
        return warnings or [Finding("support", "assembly", "pass", "no part needs support", 0, 0)]

    def beds(self, assembly: Assembly, checks: Checks) -> list[BedLayout]:
        """Where the parts lie on beds of the given size; none if no size is given."""
        return on_beds(assembly, self.bed, checks) if self.bed and not checks.failures else []

    def _pieces(self, part: Component, checks: Checks) -> Iterator[tuple[str, Piece]]:
        plates = plates_of(part.name, part.body)
        checks.passes(*drawing_note(part.name, part.body, plates))
        for name, walls in plates.items():
            path: Outline | None = outline_of(walls)
            if self.kerf:
                path, finding = kerfed(name, outline_of(walls), self.kerf)
                checks.passes(finding)
            if path:
                yield name, Piece(path, marks_of(name, walls, self.engrave, checks))

    def drawings(self, assembly: Assembly, checks: Checks) -> dict[str, Drawing]:
        """What can be cut from sheet, by file name."""
        copies = Counter(instance.part for instance in assembly.instances)
        drawings = {}
        pieces = []
        for part in assembly.parts.values():
            for name, piece in self._pieces(part, checks):
                drawings[name] = Drawing([piece])
                pieces += [piece] * copies[part.name]
        if not self.sheet or checks.failures:
            return drawings
        if not pieces:
            message = "no part is flat, so there is no sheet"
            checks.passes(Finding("sheet", "sheet", "warn", message, 0, 1))
            return drawings
        sheet, finding = nested(pieces, self.sheet, self.kerf)
        checks.passes(finding)
        return drawings | ({"sheet": sheet} if sheet else {})
