"""The formats, each with what it writes of an assessed design."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from gearcad.assembly.assembly import Assembly
from gearcad.assembly.joints import FRAME
from gearcad.assembly.parts import Instance
from gearcad.design.kind import Assessment
from gearcad.design.part import Part
from gearcad.export.dxf import write_dxf
from gearcad.export.glb import write_glb
from gearcad.export.step import solids_of, write_assembly, write_step
from gearcad.export.step_shape import is_direct
from gearcad.export.stl import write_stl
from gearcad.export.svg import write_svg
from gearcad.export.table import write_table
from gearcad.export.three_mf import write_assembled, write_bed
from gearcad.export.view.page import write_html
from gearcad.export.view.picture import write_gif, write_png
from gearcad.export.view.plots import write_plots
from gearcad.geometry.pose import ORIGIN
from gearcad.geometry.triangles import Triangles
from gearcad.making.bed import in_rows
from gearcad.making.process import ERRORS
from gearcad.validation.errors import InputError
from gearcad.validation.report import Report
from gearcad.validation.summary import units_of

DEFAULT_FORMATS = ("step", "dxf", "stl")


def known_formats(formats: Iterable[str] | str) -> list[str]:
    """The formats' names, from a list or from text with commas."""
    names = formats.split(",") if isinstance(formats, str) else formats
    chosen = list(dict.fromkeys(name.strip().lower() for name in names))
    for name in chosen:
        if name not in WRITERS:
            raise InputError(f"formats: {name!r} is not one of {', '.join(WRITERS)}")
    return chosen


@dataclass(frozen=True)
class Writing:
    """One export. What several formats need is worked out once."""

    report: Report
    assessment: Assessment

    @property
    def _assembly(self) -> Assembly:
        return self.assessment.analysis.assembly

    @cached_property
    def _placed(self) -> Assembly:
        """A forced build's parts may have no places, and then each stands at the origin."""
        unplaced = [Instance.only(name, FRAME, ORIGIN) for name in self._assembly.parts]
        return (
            self._assembly if self._assembly.placed else replace(self._assembly, instances=unplaced)
        )

    @cached_property
    def _meshes(self) -> dict[str, Triangles]:
        return {name: part.triangles for name, part in self._assembly.to_make.parts.items()}

    def step(self, folder: Path) -> None:
        """Each part but stock hardware, and the assembly of several."""
        parts = self._assembly.parts
        solids = solids_of(
            {
                name: part.body if is_direct(part.body) else Part(name, part.body).solid()
                for name, part in parts.items()
            }
        )
        for name in (name for name, part in parts.items() if not part.article):
            write_step(name, solids[name], folder / f"{name}.step")
        if len(solids) > 1 and self._assembly.placed:
            write_assembly(self.report.name, solids, self._assembly, folder / "assembly.step")

    def dxf(self, folder: Path) -> None:
        """Each flat drawing."""
        for name, drawing in self.assessment.drawings.items():
            write_dxf(drawing, folder / f"{name}.dxf")

    def dxf12(self, folder: Path) -> None:
        """Each flat drawing, for programs that read only the old release."""
        for name, drawing in self.assessment.drawings.items():
            write_dxf(drawing, folder / f"{name}-r12.dxf", "R12")

    def svg(self, folder: Path) -> None:
        """Each flat drawing."""
        for name, drawing in self.assessment.drawings.items():
            write_svg(drawing, folder / f"{name}.svg")

    def plots(self, folder: Path) -> None:
        """The report's plots, if it has any."""
        if (view := self.assessment.views.flat) and view.plots:
            write_plots(view, units_of(self.report), folder / "motion-plots.svg")

    def stl(self, folder: Path) -> None:
        """Each part that is to be made."""
        for name, mesh in self._meshes.items():
            write_stl(mesh, folder / f"{name}.stl")

    def three_mf(self, folder: Path) -> None:
        """Every copy laid on a printer's beds, and the assembly of several."""
        placed = self._placed.to_make
        beds = self.assessment.beds or [in_rows(placed)]
        for number, layout in enumerate(filter(None, beds), start=1):
            name = "parts.3mf" if number == 1 else f"parts-{number}.3mf"
            write_bed(self._meshes, layout, folder / name)
        if len(self._assembly.to_make.placed) > 1:
            items = [(each.part, each.pose) for each in placed.placed.values()]
            write_assembled(self.report.name, self._meshes, items, folder / "assembly.3mf")

    def glb(self, folder: Path) -> None:
        """The assembly in motion, if there are parts."""
        if self._assembly.parts:
            write_glb(self._placed, folder / "assembly.glb")

    def html(self, folder: Path) -> None:
        """The report, for people."""
        write_html(self.report, self.assessment.views, folder / "report.html")

    def png(self, folder: Path) -> None:
        """The report's view, standing still."""
        write_png(self.assessment.views, folder)

    def gif(self, folder: Path) -> None:
        """The report's view, in a loop."""
        write_gif(self.assessment.views, folder / "motion.gif")

    def pdf(self, folder: Path) -> None:
        """A drawing of each part that is to be made, and of a whole machine."""
        from gearcad.export.drafting.drawings import write_drawings

        assessment = self.assessment
        errors = ERRORS["machined"].center_distance, ERRORS["machined"].thickness
        write_drawings(self.report, assessment.analysis, assessment.process, errors, folder)

    def csv(self, folder: Path) -> None:
        """Each of the kind's tables."""
        for name, table in self.assessment.analysis.tables.items():
            write_table(table(), folder / f"{name}.csv")


WRITERS: dict[str, Callable[[Writing, Path], None]] = {
    "step": Writing.step,
    "dxf": Writing.dxf,
    "stl": Writing.stl,
    "html": Writing.html,
    "png": Writing.png,
    "gif": Writing.gif,
    "svg": Writing.svg,
    "3mf": Writing.three_mf,
    "glb": Writing.glb,
    "csv": Writing.csv,
    "dxf12": Writing.dxf12,
    "plots": Writing.plots,
    "pdf": Writing.pdf,
}
