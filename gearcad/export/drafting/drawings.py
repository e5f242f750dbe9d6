"""Writes a design's drawings."""

from collections import Counter
from pathlib import Path

from gearcad.assembly.analysis import Analysis
from gearcad.export.drafting.assembly_drawing import AssemblyDrawing
from gearcad.export.drafting.mating import fits_in
from gearcad.export.drafting.paper import write_pdf
from gearcad.export.drafting.part_drawing import PartDrawing
from gearcad.export.drafting.schedules import PartData
from gearcad.export.drafting.sheets import Sheets
from gearcad.export.view.scene import Scene
from gearcad.validation.bill import ShownBill
from gearcad.validation.record import Record
from gearcad.validation.summary import units_of


def write_drawings(
    report: Record,
    analysis: Analysis,
    process: str | None,
    tolerances: tuple[float, float],
    folder: Path,
) -> None:
    """One file for each part that is to be made, and one for a whole machine.

    `tolerances` are those of the place of an axis, and of the thickness of a tooth.
    """
    sheets = Sheets(report.name, report.shown_in == "inch", process, *tolerances)
    assembly = analysis.assembly
    quantities = Counter(each.part for each in assembly.placed.values())
    bill = ShownBill(report.bom, units_of(report))
    fits = fits_in(assembly, bill) if report.bom and sheets.is_machined else {}
    for name, part in assembly.to_make.parts.items():
        drawing = PartDrawing(PartData(part, analysis, sheets, fits), quantities[name] or 1)
        write_pdf(name, drawing.pages(), folder / f"{name}.pdf")
    if report.bom:
        pages = AssemblyDrawing(Scene(assembly), bill, sheets).pages()
        write_pdf(report.name, pages, folder / "assembly.pdf")
