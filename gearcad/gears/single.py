"""The kinds `spur` and `ring`: one gear, with no mate."""

from dataclasses import replace
from functools import partial
from typing import Literal

import numpy as np

from gearcad.assembly.analysis import Analysis
from gearcad.assembly.assembly import Assembly
from gearcad.assembly.diagram import Diagram, Overlay
from gearcad.assembly.joints import FRAME, Cycle, Joint, Member, steady
from gearcad.assembly.parts import Instance
from gearcad.design.design import register
from gearcad.design.kind import Kind
from gearcad.gears.diagram import FRAMES, gear_overlays
from gearcad.gears.giving_way import lone_tooth
from gearcad.gears.inspection import gear_tables
from gearcad.gears.models import LEAST_DEPTH, MOST_DEPTH, Gear, Inspected, Shift, Teeth, Toothed
from gearcad.gears.remedies import MENDED_WARNINGS, standard_teeth, tooth_candidates
from gearcad.gears.shifts import without_undercut
from gearcad.gears.spec import (
    Toothing,
    depths_of,
    first_hand,
    has_pitch,
    module_of,
    tooth_of,
    toothing_of,
    with_module,
)
from gearcad.gears.tooth import Tooth
from gearcad.gears.wheel import wheel_of
from gearcad.geometry import tolerances
from gearcad.geometry.outline import Circle
from gearcad.geometry.pose import ORIGIN
from gearcad.inputs.fields import Length
from gearcad.making.models import Bolts, Mounted
from gearcad.validation.errors import InputError
from gearcad.validation.fixes import FixCandidates
from gearcad.validation.grading import Checks


class Single(Toothed, Inspected):
    """One gear, whose keys are all at the top."""

    teeth: Teeth
    """Number of teeth."""
    shift: Shift = 0.0
    """Profile shift in modules; positive thickens the tooth. "auto" avoids undercut."""
    tip_diameter: Length | None = None
    """As measured, mm. It gives the module if that is left out, and the addendum if not."""
    tooth_thickness: Length | None = None
    """Along the reference circle, mm, in place of the backlash."""


class Spur(Single, Mounted):
    """An external spur gear."""

    kind: Literal["spur"] = "spur"


class Ring(Single):
    """An internal gear with its rim."""

    kind: Literal["ring"] = "ring"
    outer_diameter: Length | None = None
    """The outside, mm; by default the rim is 3 modules thick."""
    bolts: Bolts | None = None


def _tip_diameter(design: Single, gear: Gear) -> float:
    tooth = tooth_of(design, gear, 1)
    return 2 * (without_undercut(tooth) if gear.shift == "auto" else tooth).tip_radius


def _reaching(design: Single, gear: Gear, tip: float) -> Single:
    """With the module, or else the addendum, that gives this tip diameter."""
    if not has_pitch(design):
        design = with_module(design, "tip_diameter", lambda unit: tip / _tip_diameter(unit, gear))
    elif design.addendum:
        raise InputError("give only two of module, addendum and tip_diameter")
    excess = (tip - _tip_diameter(design, gear)) / 2 / module_of(design)
    addendum = depths_of(design)[0] + (-excess if gear.internal else excess)
    if not LEAST_DEPTH <= addendum <= MOST_DEPTH:
        raise InputError(
            f"tip_diameter gives an addendum of {addendum:.3g} modules; "
            f"it should be from {LEAST_DEPTH} to {MOST_DEPTH}"
        )
    return design.model_copy(update={"addendum": addendum})


def _thinned(design: Single, gear: Gear, thickness: float) -> Single:
    """With the backlash that gives this thickness."""
    if "backlash" in design.model_fields_set or gear.shift == "auto":
        raise InputError('tooth_thickness does not go with backlash, or with shift = "auto"')
    nominal = replace(tooth_of(design, gear, 1), backlash=0).thickness
    if not nominal / 2 <= thickness <= nominal + tolerances.TYPED:
        raise InputError(
            f"tooth_thickness should be from {nominal / 2:.5g} to {nominal:.5g} mm; "
            "a thicker tooth needs a shift"
        )
    return design.model_copy(update={"backlash": 2 * max(nominal - thickness, 0)})


def _resolve(design: Single) -> Toothing:
    # Its tooth form is the design's own, so the gear takes only what a pair has no top key for.
    own = Gear.model_fields.keys() & type(design).model_fields.keys() - Toothed.model_fields.keys()
    keys = {key: getattr(design, key) for key in own}
    gear = Gear.model_construct(internal=design.kind == "ring", **keys)
    if design.tip_diameter:
        design = _reaching(design, gear, design.tip_diameter)
    if design.tooth_thickness:
        design = _thinned(design, gear, design.tooth_thickness)
    return toothing_of(design, {design.kind: gear}, {design.kind: first_hand(design)}, prefix="")


def _diagram(assembly: Assembly, tooth: Tooth) -> Diagram:
    inputs = np.arange(FRAMES) * 360 * max(tooth.teeth // 4, 1) / tooth.teeth / FRAMES
    poses = assembly.poses(assembly.instances[0], inputs)
    pitch = Overlay(Circle(tooth.reference_radius), ORIGIN, "pitch")
    return Diagram(assembly, inputs, [*gear_overlays(tooth, poses), pitch])


def _analyse(toothing: Toothing) -> Analysis:
    ((name, gear),) = toothing.gears.items()
    checks = Checks()
    tooth = lone_tooth(gear, checks)
    wheel = wheel_of(gear, tooth, checks)
    if not wheel.component:
        return Analysis(checks.findings, wheel.figures)
    assembly = Assembly(
        [wheel.component],
        [Member(name, Joint.revolute(FRAME, ORIGIN, steady(1)))],
        [Instance.only(name, name, ORIGIN)],
        cycle=Cycle(f"the {name}"),
        not_drawn=["a mate"] if gear.keys.internal else ["a shaft", "a mate"],
    )
    diagram = partial(_diagram, assembly, tooth)
    tables = gear_tables({name: wheel.figures})
    return Analysis(checks.findings, wheel.figures, assembly, tables, diagram)


def _fallback_designs(toothing: Toothing) -> FixCandidates:
    (tooth,) = toothing.teeth.values()
    return (standard_teeth(toothing) | {"teeth": max(tooth.teeth, least)} for least in (0, 18, 40))


register(Single, Kind(_resolve, _analyse, tooth_candidates, _fallback_designs, MENDED_WARNINGS))
