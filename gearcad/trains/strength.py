"""Whether the teeth will hold: safety factors, and the torque that a set can carry."""

from collections.abc import Mapping
from dataclasses import dataclass
from math import inf
from typing import Any

from gearcad.gears.mesh import Mesh
from gearcad.gears.rating import Rating
from gearcad.gears.spec import Toothing
from gearcad.making.materials import Material
from gearcad.trains.topology import Link, Topology
from gearcad.trains.torques import Load
from gearcad.validation.grading import Checks, at_least

# An idler's or a planet's teeth are bent both ways (ISO 6336-3:2006, annex B).
REVERSED_BENDING = 0.7
# How much more than its share the hardest-working planet is taken to carry.
UNEVEN_SHARING = 1.25
GOOD_SAFETY = 1.4


@dataclass(frozen=True)
class Duty:
    """What the gears are made of, and what they carry."""

    materials: Mapping[str, Material]
    load: Load
    # With the forces at the meshes: for the load, or if none was given for a unit torque.
    motion: Mapping[str, Any]
    is_loaded: bool


def _mates(topology: Topology, link: Link, gear: str) -> int:
    """How many gears it meshes with, on the carrier of this mesh."""
    holder = topology.holder(link)
    return sum(gear in each.names for each in topology.links if topology.holder(each) == holder)


def strength_values(
    topology: Topology,
    meshes: Mapping[tuple[str, str], Mesh],
    duty: Duty,
    toothing: Toothing,
    checks: Checks,
) -> dict[str, Any]:
    """The torque that the set can carry; and under a load, its stresses and safety factors."""
    materials = duty.materials
    load = duty.load
    motion = duty.motion
    rated: dict[str, Any] = {}
    bending = contact = (inf, "")
    for link in topology.links:
        names = link.first, link.second
        sharing = load.sharing_factor or UNEVEN_SHARING if topology.copies(link) > 1 else 1
        force = motion["tangential_forces_n"][link.name] * load.service_factor * sharing
        if not force:
            continue
        mesh = meshes[names]
        face = toothing.shared_face(names)
        rating = Rating(mesh, face.width - face.groove, force)
        own: dict[str, Any] = rating.contact((materials[names[0]], materials[names[1]]))
        own["gears"] = {}
        teeth = mesh.pinion, mesh.gear
        for name, tooth, factor in zip(names, teeth, rating.single_pair_factors(), strict=True):
            allowed = materials[name].bending_mpa
            if tooth.sign > 0 and _mates(topology, link, name) > 1:
                allowed *= REVERSED_BENDING
            gear = own["gears"][name] = rating.bending(tooth)
            gear["bending_safety"] = allowed / gear["bending_stress_mpa"]
            gear["single_pair_factor"] = factor
            gear["contact_stress_mpa"] = factor * own["contact_stress_mpa"]
            gear["contact_safety"] = materials[name].contact_mpa / gear["contact_stress_mpa"]
            bending = min(bending, (gear["bending_safety"], name))
        own["contact_safety"] = min(gear["contact_safety"] for gear in own["gears"].values())
        contact = min(contact, (own["contact_safety"], link.name))
        rated[link.name] = own

    torque = abs(motion["input_torque_nm"])
    # Contact stress grows with the root of the load.
    limits = {"bending": torque * bending[0], "contact": torque * contact[0] ** 2}
    values: dict[str, Any] = {f"{key}_torque_limit_nm": limit for key, limit in limits.items()}
    values["max_input_torque_nm"] = min(limits.values())
    values["max_output_torque_nm"] = min(limits.values()) * abs(motion["torque_ratio"])
    if not duty.is_loaded:
        return values
    values |= {
        "bending_safety": bending[0],
        "contact_safety": contact[0],
        "strength": rated,
    }
    checks.passes(
        at_least(
            "bending_strength",
            bending[1],
            bending[0],
            f"the safety against a broken tooth is {bending[0]:.3g}",
            fail=(1, f"the input can take only {limits['bending']:.3g} N m"),
            warn=(GOOD_SAFETY, f"under {GOOD_SAFETY} it leaves little for shocks"),
        ),
        at_least(
            "contact_strength",
            contact[1],
            contact[0],
            f"the safety against pitted flanks is {contact[0]:.3g}",
            warn=(1, f"over {limits['contact']:.3g} N m at the input they wear quickly"),
        ),
    )
    return values
