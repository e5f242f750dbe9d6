"""Tip relief: how much a load calls for, and the transmission error that a mesh is left with."""

from collections.abc import Sequence
from dataclasses import replace
from math import ceil, tan

import numpy as np

from gearcad.gears.accuracy.keys import Relief
from gearcad.gears.mesh import Mesh
from gearcad.gears.tooth import TipRelief, Tooth
from gearcad.geometry.curves import Floats
from gearcad.making.materials import STEEL, Substance

# Of a pair of steel teeth, in N/mm for each mm, as the usual rule for relief takes it.
USUAL_STIFFNESS = 14_000
# In base pitches: of a gear with no mate, and the least.
USUAL_LENGTH, LEAST_LENGTH = 0.6, 0.1
# Of the working flank, at most.
MOST_SHARE = 0.8
# Through a pitch, and across a helical face.
POSITIONS, SLICES = 97, 24
# By which a pair of teeth is softer at the ends of its path than in the middle.
END_SOFTENING = 0.3


def relief_for(load: float, materials: Sequence[Substance]) -> float:
    """As much as one pair of teeth bends under the whole load, which is in N/mm."""
    softness = STEEL * sum(1 / each.modulus_mpa for each in materials) / 2
    return round(load * softness / USUAL_STIFFNESS, 4)


def relieved(tooth: Tooth, keys: Relief, contact_ratio: float = 1 + USUAL_LENGTH) -> Tooth:
    """With no length given, it ends where one pair of teeth carries the load alone."""
    pitch = 2 * np.pi * tooth.base_radius / tooth.teeth
    usual = max(contact_ratio % 1, LEAST_LENGTH) * pitch
    length = min(keys.length or usual, MOST_SHARE * abs(tooth.tip_roll - tooth.form_roll))
    if length <= 0:
        return tooth
    return replace(
        tooth, relief=TipRelief(tooth.tip_roll - tooth.sign * length, tooth.tip_roll, keys.amount)
    )


def _pairs(mesh: Mesh, width: float) -> tuple[Floats, Floats]:
    """At each position, for every slice of every pair of teeth: its gap, and its stiffness."""
    start = max(mesh.pinion_roll(mesh.gear.tip_roll), mesh.pinion.form_roll)
    path = mesh.contact_ratio * mesh.base_pitch
    lead = width * abs(tan(mesh.pinion.base_helix_angle))
    slices = (np.arange(SLICES) + 0.5) / SLICES * lead if lead else np.zeros(1)
    firsts = (np.linspace(0, mesh.base_pitch, POSITIONS)[:, None] + slices) % mesh.base_pitch
    along = (firsts[..., None] + mesh.base_pitch * np.arange(ceil(mesh.contact_ratio))).reshape(
        POSITIONS, -1
    )
    rolls = start + along
    gaps = mesh.pinion.relief.at(rolls) + mesh.gear.relief.at(
        mesh.line_of_action - mesh.gear.sign * rolls
    )
    stiffness = (1 - END_SOFTENING * (2 * along / path - 1) ** 2) / len(slices)
    return np.where(along <= path, gaps, np.inf), np.where(along <= path, stiffness, 0)


def widest_gap(mesh: Mesh) -> float:
    """By which relief ever parts the flanks in one section, along the line of action."""
    if not (mesh.pinion.relief.amount or mesh.gear.relief.amount):
        return 0.0
    gaps = _pairs(mesh, 0)[0].min(axis=1)
    return float(gaps[np.isfinite(gaps)].max(initial=0))


def transmission_error(mesh: Mesh, width: float, deflection: float) -> Floats:
    """By which the driven gear lags through a pitch, in mm along the line of action.

    `deflection` is that of one pair of teeth under the whole load.
    """
    gaps, stiffness = _pairs(mesh, width)
    order = gaps.argsort(axis=1)
    gaps, stiffness = (np.take_along_axis(each, order, axis=1) for each in (gaps, stiffness))
    # With only the nearest so many slices bearing, each lag is too great but for the right number.
    moments = (stiffness * np.where(stiffness > 0, gaps, 0)).cumsum(axis=1)
    return np.asarray(((deflection + moments) / stiffness.cumsum(axis=1).clip(1e-9)).min(axis=1))
