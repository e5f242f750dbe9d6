"""What pairs, planetary sets and trains share: the way from written gears to proved meshes."""

from abc import abstractmethod
from collections.abc import Iterator, Mapping
from copy import deepcopy
from dataclasses import replace
from functools import cached_property, partial
from itertools import product
from math import radians, tan
from typing import Any, ClassVar, Literal

import numpy as np

from gearcad.assembly.draft import Analysis
from gearcad.assembly.stage import Stage
from gearcad.gears import mesh_checks
from gearcad.gears.materials import Material, MaterialKey, material_of
from gearcad.gears.mesh import Mesh, zero_backlash_distance
from gearcad.gears.models import Toothed
from gearcad.gears.rolling import roll
from gearcad.gears.show import Seat, Turning
from gearcad.gears.tooth import Tooth
from gearcad.gears.wheel import add_wheel, off_base_circle, trimmed_tip
from gearcad.geometry import tolerances
from gearcad.inputs.fields import Length
from gearcad.trains.hands import hands_of, trapped
from gearcad.trains.solving import given_speeds, motion_values, torque_values
from gearcad.trains.speeds import Kinematics
from gearcad.trains.strength import add_strength
from gearcad.trains.topology import Topology
from gearcad.trains.torques import Load
from gearcad.validation.errors import DesignError, InputError
from gearcad.validation.fixes import FixCandidates
from gearcad.validation.report import Fix

# A mesh by its gears' names, an external gear first.
Names = tuple[str, str]
TeethByName = dict[str, Tooth]
# Every place at which each mesh occurs.
Contacts = dict[Names, list[tuple[Seat, Seat]]]

COAXIAL_TOLERANCE = 0.005  # modules


class Meshed(Toothed):
    shift: Literal["auto"] | None = None
    """With "auto", finds every shift that is left out."""
    load: Load | None = None
    material: MaterialKey | None = None
    """steel, brass, acetal, nylon, pla, petg or acrylic, or a table of figures: rates the teeth."""

    # The bodies that drive, are driven and are held, where a load does not say.
    _USUAL_ROLES: ClassVar[tuple[str, ...]] = ()

    @property
    @abstractmethod
    def _topology(self) -> Topology:
        """The design as the train solver sees it."""

    @property
    @abstractmethod
    def _speeds(self) -> Mapping[str, float]:
        """Those that are given."""

    @cached_property
    def _kinematics(self) -> Kinematics:
        return Kinematics(
            self._topology, {name: gear.teeth or 0 for name, gear in self._gears().items()}
        )

    @cached_property
    def _motion(self) -> dict[str, Any]:
        """The speeds and torques, if any are given and the train can turn."""
        if not (self._speeds or self.load) or self._kinematics.mobility.status == "fail":
            return {}
        if self._speeds or self._load.power_w:
            return motion_values(self._kinematics, self._speeds, self.load and self._load)
        return torque_values(self._kinematics, self._load, self._USUAL_ROLES)

    @cached_property
    def _load(self) -> Load:
        load = self.load or Load()
        ends = [load.input, load.output]
        others = (name for name in self._USUAL_ROLES if name not in ends)
        source, sink = (name or next(others, None) for name in ends)
        if not (source and sink):
            raise InputError(
                "load.input and load.output are required, to rate a train or to load it"
            )
        return load.model_copy(update={"input": source, "output": sink})

    @cached_property
    def _materials(self) -> dict[str, Material]:
        keys = {name: gear.material or self.material for name, gear in self._gears().items()}
        if any(keys.values()) and not all(keys.values()):
            raise InputError("material is required at the top, or for every gear")
        return {name: material_of(key) for name, key in keys.items() if key}

    @cached_property
    def _rated_motion(self) -> dict[str, Any]:
        """With no load given, a unit torque shows how much the set can carry."""
        if "torques_nm" in self._motion or self._kinematics.mobility.status == "fail":
            return self._motion
        load = self._load.model_copy(update={"torque_nm": 1.0})
        if self._speeds:
            return motion_values(self._kinematics, self._speeds, load)
        return torque_values(self._kinematics, load, self._USUAL_ROLES)

    def _check_combination(self) -> None:
        super()._check_combination()
        for name, gear in self._gears().items():
            if gear.generating_diameter and getattr(self, "profile", None) != "cycloidal":
                raise InputError(
                    f"{self._key(name, 'generating_diameter')} "
                    'needs a pair with profile = "cycloidal"'
                )
        # Speeds that cannot be solved are an error of the input.
        _ = self._rated_motion if self._materials else self._motion

    def solve(self) -> dict[str, Any]:
        """The tooth counts, speeds and torques, whether or not the gears could be built."""
        kinematics, topology = self._kinematics, self._topology
        if kinematics.mobility.status == "fail":
            raise DesignError(self.check())
        teeth = dict(kinematics.teeth)
        distances = {
            link.name: float(
                sum(
                    share * teeth[name] for name, share in topology.reference_distance(link).items()
                )
            )
            for link in topology.links
            if not link.is_bevel
        }
        diameters = {name: count * topology.wheels[name].module for name, count in teeth.items()}
        sizes = {"teeth": teeth, "reference_diameters": diameters, "reference_distances": distances}
        return sizes | (deepcopy(self._motion) or motion_values(kinematics, {}, None))

    def _is_free(self, name: str) -> bool:
        own = self._gears()[name].shift
        return (self.shift if own is None else own) == "auto"

    def _written_teeth(self) -> TeethByName:
        gears = self._gears()
        hands = (
            hands_of(self._topology, gears, self._hand)
            if self.helix_angle
            else dict.fromkeys(gears, 1)
        )
        return {name: self._tooth(gear, hands[name]) for name, gear in gears.items()}

    def _begun(self) -> Analysis:
        """The motion, and whether the mates could mesh at any distance."""
        teeth = self._written_teeth()
        analysis = Analysis(values={"teeth": dict(self._kinematics.teeth)} | deepcopy(self._motion))
        if self.helix_angle:
            # The two halves of a herringbone push against each other.
            share = 0.0 if self._face.turns_back else abs(tan(radians(self.helix_angle)))
            analysis.values["thrust_ratio"] = share
            if forces := self._motion.get("tangential_forces_n"):
                analysis.values["axial_forces_n"] = {
                    name: share * each for name, each in forces.items()
                }
        for link in self._topology.links:
            names = link.first, link.second
            analysis.passes(*mesh_checks.compatibility(names, teeth[names[0]], teeth[names[1]]))
        return analysis

    def _meshed(
        self, analysis: Analysis, teeth: TeethByName, distances: Mapping[Names, float]
    ) -> dict[Names, Mesh]:
        """Trims and adds the gears, and checks the meshes by formula. Empty if one cannot exist."""

        def meshes_of(teeth: TeethByName) -> dict[Names, Mesh]:
            return {
                names: Mesh(teeth[names[0]], teeth[names[1]], distance)
                for names, distance in distances.items()
            }

        for names, mesh in meshes_of(teeth).items():
            if not analysis.passes(*mesh_checks.reach(names, mesh)):
                return {}
        teeth = self._trimmed(analysis, teeth, meshes_of(teeth))
        if not all([add_wheel(analysis, self, name, tooth) for name, tooth in teeth.items()]):
            return {}
        meshes = meshes_of(teeth)
        for names, mesh in meshes.items():
            analysis.passes(*mesh_checks.meshing(names, mesh, self._face.row_width))
        if self._face.turns_back:
            analysis.passes(*trapped(self._topology, meshes))
        return meshes

    def _trimmed(
        self, analysis: Analysis, written: TeethByName, meshes: dict[Names, Mesh]
    ) -> TeethByName:
        """Each gear with the shortest tips that any of its meshes calls for."""
        trims: dict[str, list[tuple[Tooth, str]]] = {name: [] for name in written}
        for names, mesh in meshes.items():
            if mesh.gear.sign < 0:
                reason = f"to clear the {names[0]}'s fillet"
                trims[names[1]].append((off_base_circle(mesh.trimmed_ring()), reason))
                continue
            # A jammed mesh is refused as such, not shortened into some other fault.
            apart = max(mesh.distance, zero_backlash_distance(mesh.pinion, mesh.gear))
            shortening = replace(mesh, distance=apart).tip_shortening
            is_jammed = mesh.backlash < -tolerances.TYPED
            cleared = (mesh.pinion, mesh.gear) if is_jammed else mesh.trimmed_tips()
            for name, mate, tooth in zip(names, names[::-1], cleared, strict=True):
                trims[name].append((tooth, f"to clear the {mate}'s fillet"))
                shorter = replace(written[name], addendum=written[name].addendum - shortening)
                trims[name].append((shorter, "to keep the clearance at the roots"))
        teeth = dict(written)
        for name, gear in self._gears().items():
            if trims[name] and self._may_trim(gear):
                teeth[name], reason = min(trims[name], key=lambda trim: trim[0].addendum)
                analysis.passes(*trimmed_tip(name, written[name], teeth[name], reason))
        return teeth

    def _conclude(
        self, analysis: Analysis, meshes: dict[Names, Mesh], seats: list[Seat], contacts: Contacts
    ) -> None:
        """Sets the placed gears in motion and, if the formulas pass, rates and rolls them."""

        def staging() -> Stage:
            speeds = self._kinematics.for_show(given_speeds(self._topology, self._speeds))
            return Turning(self._topology, meshes, speeds).stage(analysis, seats, contacts)

        analysis.staging = staging if seats else None
        if analysis.failures:
            return
        if self._materials:
            is_loaded = "torques_nm" in self._motion
            add_strength(
                analysis,
                self._topology,
                meshes,
                self._materials,
                self.width - self._face.groove,
                self._load,
                self._rated_motion,
                is_loaded,
            )
        for names, mesh in meshes.items():
            subject = mesh_checks.subject_of(names)
            sections = 1 if not self.helix_angle else 3 if mesh.contact_ratio >= 1 else 23
            heights = np.linspace(0, self._face.row_width, sections).tolist()
            placements = [(first.placement, second.placement) for first, second in contacts[names]]
            analysis.passes(
                *roll(subject, mesh.pinion, mesh.gear, placements, mesh.backlash, heights)
            )


class OneDistance(Meshed):
    """Gears in one plane, whose meshes all have the same centre distance."""

    center_distance: Length | None = None
    """Between the axes, mm; by default what the shifts call for."""

    @abstractmethod
    def _shifted(self, teeth: TeethByName) -> tuple[TeethByName, float]:
        """The teeth with their automatic shifts found, and the centre distance."""

    @abstractmethod
    def _arrange(self, analysis: Analysis, meshes: dict[Names, Mesh]) -> None:
        """Places the parts and adds this kind's own checks and values."""

    def _centers_agree(self, analysis: Analysis, teeth: TeethByName) -> bool:
        """Whether one centre distance suits every mesh."""
        return True

    def _analyse(self) -> Analysis:
        analysis = self._begun()
        if analysis.failures:
            return analysis
        teeth, distance = self._shifted(self._written_teeth())
        if self._centers_agree(analysis, teeth):
            self._assemble(analysis, teeth, distance)
        else:
            analysis.staging = partial(self._misfit, teeth, distance)
        return analysis

    def _misfit(self, teeth: TeethByName, distance: float) -> Stage | None:
        """Gears whose distances disagree, put together anyway to show how."""
        trial = Analysis()
        self._assemble(trial, teeth, distance)
        return trial.staging() if trial.staging else None

    def _assemble(self, analysis: Analysis, teeth: TeethByName, distance: float) -> None:
        topology = self._topology
        distances = {(link.first, link.second): distance for link in topology.links}
        if not (meshes := self._meshed(analysis, teeth, distances)):
            return
        self._arrange(analysis, meshes)
        seats = [
            Seat(each, each.part, ((topology.carrier_of(each.part), complex(each.x, each.y)),))
            for each in analysis.assembly
        ]
        contacts: Contacts = {names: [] for names in meshes}
        for first, second in product(seats, repeat=2):
            contacts.get((first.body, second.body), []).append((first, second))
        self._conclude(analysis, meshes, seats, contacts)
        if not analysis.bodies.keys() >= teeth.keys():
            analysis.assembly.clear()

    def _distance_candidates(self) -> Iterator[FixCandidates]:
        """Changes that bring the shifts and the centre distance to agree."""
        automatic: Fix = {"shift": "auto"}
        shifted = [name for name, gear in self._gears().items() if gear.shift is not None]
        yield [
            automatic,
            *({f"{name}.shift": "auto"} for name in reversed(shifted)),
            automatic | {f"{name}.shift": "auto" for name in shifted},
        ]
        if self.center_distance:
            free = self.changed({"center_distance": None})
            distance = free._analyse().values.get("center_distance")
            exact = [{"center_distance": round(distance, 4)}] if distance else []
            yield [*exact, {"center_distance": None}]
