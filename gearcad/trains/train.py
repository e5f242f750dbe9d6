"""The kind `train`: any gears, on any bodies, in any meshes."""

from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from typing import Annotated, Any, Literal

from pydantic import Field

from gearcad.assembly.draft import Analysis
from gearcad.gears.models import Gear, Teeth
from gearcad.gears.shifts import without_undercut
from gearcad.inputs.fields import Length, NamePair, Speed
from gearcad.inputs.markers import Flag, Row
from gearcad.trains.assembling import Assembler
from gearcad.trains.bevel_layout import meetings_of
from gearcad.trains.bevel_parts import BevelTrain
from gearcad.trains.meshed import Meshed, TeethByName
from gearcad.trains.models import TrainBody, TrainGear, TrainMesh, topology_of
from gearcad.trains.planes import part_name
from gearcad.trains.remedies import plain_trains, train_candidates
from gearcad.trains.shifts import agreeing, agreement
from gearcad.trains.solving import given_speeds
from gearcad.trains.teeth import tooth_counts
from gearcad.trains.topology import Link, Topology
from gearcad.validation.errors import InputError
from gearcad.validation.fixes import FixCandidates
from gearcad.validation.report import Finding

MOST_GEARS = 24
# Failures of a mesh that other shifts may cure.
SHIFTABLE = {
    "contact_ratio",
    "fillet_interference",
    "involute_interference",
    "motion_overlap",
    "tip_interference",
    "tooth_neck",
}


class Train(Meshed):
    """A simple, compound, reverted or epicyclic train."""

    kind: Literal["train"] = "train"
    meshes: Annotated[
        list[TrainMesh],
        Flag.VERBATIM,
        Row(("gears", "gears")),
        Field(min_length=1, max_length=2 * MOST_GEARS),
    ]
    """Each is the names of two gears."""
    gears: Annotated[dict[str, TrainGear], Field(max_length=MOST_GEARS)]
    """Each gear by its name."""
    bodies: Annotated[dict[str, TrainBody], Field(max_length=MOST_GEARS)] = Field(
        default_factory=dict
    )
    """Arms, and whatever is not on the main axis."""
    speeds: dict[str, Speed] | None = None
    """rpm by body, anticlockwise positive."""
    in_line: Annotated[list[NamePair], Field(max_length=MOST_GEARS)] = Field(default_factory=list)
    """Pairs of bodies on one radius of their carrier, the inner one first."""
    min_teeth: Teeth | None = None
    """Where several sets of tooth counts fit, takes the smallest with at least this many."""
    plane_gap: Annotated[Length, Field(ge=0.1)] | None = None
    """Between the planes of a compound gear, mm."""

    @cached_property
    def _topology(self) -> Topology:
        return topology_of(self)

    @property
    def _speeds(self) -> Mapping[str, float]:
        return self.speeds or {}

    @cached_property
    def _counts(self) -> dict[str, int]:
        given = {name: gear.teeth for name, gear in self.gears.items() if gear.teeth}
        speeds = given_speeds(self._topology, self._speeds)
        return tooth_counts(self._topology, given, speeds, self.min_teeth)

    @cached_property
    def _bores(self) -> dict[str, Any]:
        """The external gears of a part share one bore."""
        bores: dict[str, Any] = {}
        for name, gear in self.gears.items():
            if (
                gear.bore
                and bores.setdefault(part_name(self._topology, name), gear.bore) != gear.bore
            ):
                raise InputError(f"gears.{name}.bore differs from another on the same body")
        return bores

    def _gears(self) -> dict[str, Gear]:
        return {
            name: gear.model_copy(
                update={"teeth": self._counts[name]}
                | (
                    {}
                    if gear.internal
                    else {"bore": self._bores.get(part_name(self._topology, name))}
                )
            )
            for name, gear in self.gears.items()
        }

    def _key(self, name: str, key: str) -> str:
        return f"gears.{name}.{key}"

    def _check_combination(self) -> None:
        super()._check_combination()
        owners = {
            part_name(self._topology, name): wheel.body
            for name, wheel in self._topology.wheels.items()
        }
        parts = [part_name(self._topology, name) for name in self.gears]
        for (name, gear), part in zip(self.gears.items(), parts, strict=True):
            if parts.count(part) > 1 and (
                gear.hub or gear.bearing or (gear.internal and gear.bolts)
            ):
                raise InputError(
                    f"gears.{name}: a hub, a bearing or a ring's bolts "
                    "go only on a gear that is a part by itself"
                )
        for name, wheel in self._topology.wheels.items():
            if owners[part_name(self._topology, name)] != wheel.body:
                raise InputError(
                    f"gears.{name} is a part of its own, and needs a name that no body has"
                )

    def _axes(self, link: Link) -> Iterator[Finding]:
        """Whether the two gears keep their distance."""
        topology, span = self._topology, self._topology.span(link)
        holder = topology.holder(link)
        center = topology.axes.get(holder, holder)
        if len(span) == 1:
            message = f"{link.first} and {link.second} are on one axis; one of them needs a carrier"
            yield Finding("axes", link.name, "fail", message, 0, 1)
        elif any(axis != center and topology.carrier_of(axis) != holder for axis in span):
            message = f"as {holder} turns, it carries {link.first} and {link.second} out of mesh"
            yield Finding("axes", link.name, "fail", message, 0, 1)

    def _with_bevels(self, analysis: Analysis) -> Analysis:
        own = (
            "shift",
            "addendum",
            "dedendum",
            "root_radius",
            "chamfer",
            "span_teeth",
            "pin_diameter",
        )
        is_plain = not (
            self.helix_angle
            or self.chamfer
            or self._materials
            or self.in_line
            or self._topology.distances
        )
        is_plain &= not any(getattr(gear, key) for gear in self.gears.values() for key in own)
        if not (meetings := meetings_of(self._topology)) or not is_plain:
            message = (
                "a bevel train is built only of plain straight bevel gears, each mesh with one "
                "gear on the main axis and a body of its own; "
                "`gearcad solve` gives this one's speeds"
            )
            analysis.passes(Finding("bevel", "train", "fail", message, 0, 1))
        elif not analysis.failures:
            BevelTrain(self, meetings, analysis).add()
        return analysis

    def _analyse(self) -> Analysis:
        start = self._begun()
        start.passes(self._kinematics.mobility)
        if any(link.is_bevel for link in self._topology.links):
            return self._with_bevels(start)
        start.passes(*(finding for link in self._topology.links for finding in self._axes(link)))
        if start.failures:
            return start
        teeth = self._written_teeth()
        free = [name for name, gear in self.gears.items() if gear.shift in (None, "auto")]
        asked = teeth | {
            name: without_undercut(teeth[name]) for name in teeth if self._is_free(name)
        }
        relieved = teeth | {name: without_undercut(teeth[name]) for name in free}
        first = self._attempt(start, asked, free)
        if SHIFTABLE & {failure.id for failure in first.failures} and relieved != asked:
            second = self._attempt(start, relieved, free)
            if len(second.failures) < len(first.failures):
                return second
        return first

    def _attempt(self, start: Analysis, preferred: TeethByName, free: list[str]) -> Analysis:
        topology = self._topology
        analysis = Analysis(list(start.findings), dict(start.values))
        teeth, spans = agreeing(topology, preferred, free)
        if not analysis.passes(agreement(topology, teeth, spans)):
            return analysis
        for name in free:
            if abs(shift := teeth[name].shift) > 1e-6 and not self._is_free(name):
                message = f"the teeth are shifted by {shift:+.3f} modules, so that the train meshes"
                analysis.passes(Finding("shift", name, "pass", message, shift, 0))
        distances = {
            (link.first, link.second): spans[topology.span(link)] for link in topology.links
        }
        if meshes := self._meshed(analysis, teeth, distances):
            analysis.values["meshes"] = {
                "/".join(names): mesh.values(self._face.row_width) for names, mesh in meshes.items()
            }
            made = {
                name: each
                for names, mesh in meshes.items()
                for name, each in zip(names, (mesh.pinion, mesh.gear), strict=True)
            }
            if analysis.bodies.keys() == teeth.keys():
                self._conclude(analysis, meshes, *Assembler(self, made, analysis).assemble(spans))
        return analysis

    def _fix_candidates(self, failure: Finding) -> Iterable[FixCandidates]:
        return train_candidates(self, failure)

    def _fallback_designs(self) -> FixCandidates:
        return plain_trains(self)
