"""A train's tables, resolved."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from math import radians
from typing import Any

from gearcad.gears.bevel.cutting import Proportions
from gearcad.gears.models import Gear
from gearcad.gears.spec import Toothing, depths_of
from gearcad.trains.gear_set import GearSet, gear_set_of
from gearcad.trains.models import TrainBody, TrainGear, TrainMesh, TrainTables, topology_of
from gearcad.trains.planes import part_name
from gearcad.trains.solving import given_speeds
from gearcad.trains.teeth import tooth_counts
from gearcad.trains.topology import Topology
from gearcad.validation.errors import InputError

BEVEL_ROUNDING = 0.3  # modules


@dataclass(frozen=True)
class TrainSpec:
    """A gear set, and what lays it out. `gears`, `bodies` and `meshes` are as they were written."""

    gear_set: GearSet
    gears: Mapping[str, TrainGear]
    bodies: Mapping[str, TrainBody]
    meshes: Sequence[TrainMesh]
    plane_gap: float | None
    # Of bevel teeth; None if a key is given that they do not take.
    bevel_proportions: Proportions | None

    @property
    def topology(self) -> Topology:
        """What is connected to what."""
        return self.gear_set.topology

    @property
    def toothing(self) -> Toothing:
        """The gears, with their counts found and their bores shared."""
        return self.gear_set.toothing


def _completed(design: TrainTables, topology: Topology) -> dict[str, Gear]:
    """Each gear with its count. The external gears of a part share one bore."""
    given = {name: gear.teeth for name, gear in design.gears.items() if gear.teeth}
    counts = tooth_counts(
        topology, given, given_speeds(topology, design.speeds or {}), design.min_teeth
    )
    bores: dict[str, Any] = {}
    for name, gear in design.gears.items():
        if gear.bore and bores.setdefault(part_name(topology, name), gear.bore) != gear.bore:
            raise InputError(f"gears.{name}.bore differs from another on the same body")
    gears: dict[str, Gear] = {}
    for name, gear in design.gears.items():
        bore = gear.bore if gear.internal else bores.get(part_name(topology, name))
        gears[name] = gear.model_copy(update={"teeth": counts[name], "bore": bore})
    return gears


def _check_parts(gears: Mapping[str, Gear], topology: Topology) -> None:
    parts = {name: part_name(topology, name) for name in gears}
    sizes = Counter(parts.values())
    for name, gear in gears.items():
        if sizes[parts[name]] > 1 and (gear.hub or gear.bearing or (gear.internal and gear.bolts)):
            raise InputError(
                f"gears.{name}: a hub, a bearing or a ring's bolts "
                "go only on a gear that is a part by itself"
            )
    owners = {parts[name]: wheel.body for name, wheel in topology.wheels.items()}
    for name, wheel in topology.wheels.items():
        if owners[parts[name]] != wheel.body:
            raise InputError(
                f"gears.{name} is a part of its own, and needs a name that no body has"
            )


def _bevel_proportions(design: TrainTables, gear_set: GearSet) -> Proportions | None:
    own = "shift", "addendum", "dedendum", "root_radius", "chamfer", "span_teeth", "pin_diameter"
    is_pinned = design.in_line or gear_set.topology.distances
    if design.helix_angle or design.chamfer or gear_set.duty or is_pinned:
        return None
    if any(getattr(gear, key) for gear in design.gears.values() for key in own):
        return None
    return Proportions(
        gear_set.toothing.module,
        design.width,
        radians(design.pressure_angle),
        gear_set.toothing.backlash,
        *depths_of(design),
        design.root_radius if "root_radius" in design.model_fields_set else BEVEL_ROUNDING,
    )


def train_spec(design: TrainTables) -> TrainSpec:
    """Raises InputError for tables that describe no train, or leave its teeth or speeds open."""
    topology = topology_of(design)
    gears = _completed(design, topology)
    gear_set = gear_set_of(design, gears, topology, design.speeds or {}, prefix="gears.{}.")
    _check_parts(gears, topology)
    proportions = _bevel_proportions(design, gear_set)
    return TrainSpec(
        gear_set, design.gears, design.bodies, design.meshes, design.plane_gap, proportions
    )
