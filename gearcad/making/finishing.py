"""The last stage of every kind: its parts, as they will be made."""

from collections import Counter
from typing import TYPE_CHECKING

from gearcad.assembly.draft import Analysis
from gearcad.geometry.body import outline_of
from gearcad.geometry.drawing import Drawing
from gearcad.making.cutting import drawing_note, kerfed, piece_of, plates_of
from gearcad.making.nesting import nested
from gearcad.making.process import add_feet, small_features, unflat_parts
from gearcad.validation.report import Finding

if TYPE_CHECKING:
    from gearcad.design.design import Design


def _draw(design: "Design", analysis: Analysis) -> None:
    counts, pieces = Counter(placement.part for placement in analysis.assembly), []
    for part, body in analysis.bodies.items():
        plates = plates_of(part, body)
        analysis.passes(*drawing_note(part, body, plates))
        for name, walls in plates.items():
            path = outline_of(walls)
            if design.kerf:
                offset, finding = kerfed(name, path, design.kerf)
                analysis.passes(finding)
                if offset is None:
                    continue
                path = offset
            piece = piece_of(name, walls, path, design.engrave or ())
            analysis.drawings[name] = Drawing([piece])
            pieces += [piece] * counts[part]
    if design.sheet and not analysis.failures:
        drawing, finding = nested(pieces, design.sheet, design.kerf)
        if not pieces:
            finding = Finding(
                "sheet", "sheet", "warn", "no part is flat, so there is no sheet", 0, 1
            )
        elif drawing:
            analysis.drawings["sheet"] = drawing
        analysis.passes(finding)


def finish(design: "Design", analysis: Analysis) -> None:
    allowances = design._allowances
    if allowances.foot_chamfer and not analysis.failures:
        add_feet(analysis, allowances.foot_chamfer)
    # A wall thinner than the beam is wide burns through.
    if least := max(allowances.min_feature, design.kerf):
        analysis.passes(*small_features(analysis, least))
    if design.process == "laser":
        analysis.passes(*unflat_parts(analysis))
    _draw(design, analysis)
