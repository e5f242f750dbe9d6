"""The kind `gearbox`: a whole machine, from a ratio and a motor."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import islice
from math import ceil, floor, log10
from typing import Any

from gearcad.assembly.analysis import Analysis
from gearcad.assembly.diagram import Diagram
from gearcad.design.design import register
from gearcad.design.kind import Kind
from gearcad.gearboxes.brief import Brief, Gearbox, brief_of
from gearcad.gearboxes.casing import widest_opening
from gearcad.gearboxes.epicyclic.plans import PlanetPlan
from gearcad.gearboxes.gearing import HUB_GAP
from gearcad.gearboxes.sizing import Option, best_options, least_diameter
from gearcad.gearboxes.stack import HOLD, Stack
from gearcad.gearboxes.styles import plans_of
from gearcad.validation.findings import Finding, Fix
from gearcad.validation.fixes import FixCandidates
from gearcad.validation.grading import UNUSED_KEY, Checks, at_least

__all__ = ["Gearbox"]

CHOICES = (
    "sun_teeth",
    "ring_teeth",
    "planets",
    "layshafts",
    "stages",
    "style",
    "module",
    "width",
    "output_diameter",
    "screw",
)
# A box with more than so many times the volume that the job needs draws a warning.
MOST_OVERSIZE = 2
# Of the torque asked for, a share that a user may settle for to get a far smaller box.
NEAR_TORQUE = 0.9
# In which to look for the nearest ratio.
WIDER_TOLERANCES = 0.02, 0.1, 0.45
# A train's findings on its own layout and its unit load, which are not the gearbox's.
OF_THE_TRAIN = (
    UNUSED_KEY,
    "collision",
    "shaft_clearance",
    "bending_strength",
    "contact_strength",
    "hub_clearance",
    "rating",
    "timing_mark",
)


def _no_teeth(brief: Brief) -> Finding:
    keys = brief.keys
    percent = 100 * keys.ratio_tolerance
    message = f"no teeth that fit the motor come within {percent:g}% of the ratio"
    for tolerance in WIDER_TOLERANCES:
        plans = sorted(plans_of(brief, tolerance), key=lambda plan: abs(plan.ratio - keys.ratio))
        for plan in plans[:8]:
            if best_options(brief, [plan]):
                message += f"; the nearest is {plan.ratio:.9g}"
                return Finding("ratio", "gearbox", "fail", message, plan.ratio, keys.ratio)
    return Finding("ratio", "gearbox", "fail", message, 0, keys.ratio)


def _described(option: Option) -> str:
    size = f"{option.diameter:g} mm across"
    return f"{option.gearing.plan.label}, {size} and {option.efficiency:.0%} efficient"


def _choices(options: Sequence[Option]) -> Iterator[Finding]:
    best, *rivals = options
    keys = best.gearing.brief.keys
    message = f"it has {_described(best)}"
    if rivals:
        measure = "its losses" if keys.output_torque_nm else "its losses and its strength"
        message += f": smaller for {measure} than {'; or '.join(map(_described, rivals))}"
    yield Finding("choice", "style", "pass", message)
    gearing = best.gearing
    reason = "for the smallest box that suits the process, the motor and the limits"
    yield Finding(
        "choice",
        "module",
        "pass",
        f"the module is {gearing.module:g}: {'as given' if keys.module else reason}",
    )
    widths = ", ".join(f"{width:g}" for width in gearing.widths)
    reason = (
        "for the torque"
        if keys.output_torque_nm
        else "the weakest row at 10 modules, and the others to match"
    )
    yield Finding(
        "choice",
        "width",
        "pass",
        f"the teeth are {widths} mm wide: {'as given' if keys.width else reason}",
    )


def _rival_torques(option: Option) -> Iterator[float | None]:
    """For which planets may take far less room."""
    brief = option.gearing.brief
    torque = brief.keys.output_torque_nm
    if "planetary" not in brief.styles:
        yield torque
    # Only a box that loses little may keep the sun fast, and that may be a very large one.
    if torque and NEAR_TORQUE * option.stack.end_limits()[HOLD] < torque:
        yield _rounded_down(NEAR_TORQUE * torque)


def _oversize(option: Option) -> Iterator[Finding]:
    """Warnings if it takes far more room than planets would."""
    brief = option.gearing.brief
    for torque in _rival_torques(option):
        keys = dict.fromkeys(CHOICES) | {"style": "planetary", "output_torque_nm": torque}
        free = brief.with_keys(keys)
        for rival in best_options(free, plans_of(free, brief.keys.ratio_tolerance))[:1]:
            times = option.volume / rival.volume
            if times > MOST_OVERSIZE and rival.torque >= (torque or 0):
                job = "the job" if torque == brief.keys.output_torque_nm else f"{torque:g} N m"
                message = (
                    f"it has {times:.1f} times the volume that {job} needs: with the choices left "
                    f"open, that could have {_described(rival)}"
                )
                yield Finding("size", "gearbox", "warn", message, times, MOST_OVERSIZE)


def _values(stack: Stack, limits: dict[str, float]) -> dict[str, Any]:
    gearing = stack.gearing
    plan = gearing.plan
    train = stack.train.values
    casing = stack.casing
    output = stack.output
    end = (
        {"flange_circle": 2 * abs(output.holes[0]), "flange_screw": output.fixing.screw.name}
        if output.is_flange
        else {"output_shaft_diameter": output.end.diameter}
    )
    return {
        "speed_ratio": train["speed_ratio"],
        "speed_ratio_exact": train["speed_ratio_exact"],
        "efficiency": gearing.efficiency,
        "max_output_torque_nm": min(limits.values()),
        "limited_by": min(limits, key=limits.__getitem__),
        "output_backlash": gearing.output_backlash,
        "outer_diameter": 2 * casing.bolting.outside,
        "length": casing.top,
        "style": plan.style,
        "module": gearing.module,
        "widths": list(gearing.widths),
        "planets": list(plan.planets) if isinstance(plan, PlanetPlan) else [],
        "layshafts": len(gearing.cavity.layshafts),
        "mounting_circle": 2 * casing.bolting.circle,
        "mounting_threads": casing.bolting.count,
        "casing_material": gearing.brief.material.label or "as given",
        "mounting_screw": casing.fixing.screw.name,
        **end,
        "torque_limits_nm": limits,
        **{key: train[key] for key in ("teeth", "gears", "meshes")},
    }


def _limit_findings(stack: Stack, values: dict[str, Any]) -> Iterator[Finding]:
    keys = stack.gearing.brief.keys
    torque = values["max_output_torque_nm"]
    measured = f"the output can carry {torque:.3g} N m, as limited by {values['limited_by']}"
    wanted = keys.output_torque_nm
    fault = (wanted, f"it should carry {wanted:g}") if wanted else None
    motor = stack.gearing.brief.motor
    doubt = (
        motor.usual_torque,
        "that is less than such a motor usually gives with no gearbox; give output_torque_nm",
    )
    yield at_least(
        "output_torque", "gearbox", torque, measured, fail=fault, warn=None if wanted else doubt
    )
    diameter = values["outer_diameter"]
    if keys.max_diameter and diameter > keys.max_diameter:
        message = (
            f"the smallest for this ratio and motor, whatever it carries, is {diameter:g} mm across"
        )
        yield Finding("max_diameter", "gearbox", "fail", message, diameter, keys.max_diameter)
    spare = stack.drive.shaft_spare
    measured = f"the motor's shaft reaches {spare:.3g} mm past the sun's set screw"
    yield at_least("motor_shaft", "sun", spare, measured, fail=(0, "it is too short"))


def _hub_room(brief: Brief) -> Finding:
    spare = widest_opening(brief) - brief.hub_radius - HUB_GAP
    measured = f"the motor's screws leave {spare:.3g} mm round the sun's hub"
    return at_least(
        "motor_screws", "sun", spare, measured, fail=(0, "they stand too near the shaft")
    )


def _analyse(brief: Brief) -> Analysis:
    if (hub_room := _hub_room(brief)).status == "fail":
        return Analysis([hub_room])
    options = best_options(brief, plans_of(brief, brief.keys.ratio_tolerance))
    if not options:
        return Analysis([_no_teeth(brief)])
    best = options[0]
    stack = best.stack
    own = (each for each in stack.train.findings if each.id not in OF_THE_TRAIN)
    checks = Checks([*_choices(options), *own])
    if not stack.train.assembly.instances:
        return Analysis(checks.findings)
    values = _values(stack, stack.torque_limits())
    if checks.passes(*_limit_findings(stack, values)):
        checks.passes(*islice(_oversize(best), 1))

    def diagram() -> Diagram | None:
        caption = "The gears by themselves, each with its own name and colour, not its part's."
        plain = stack.train.diagram()
        return plain and replace(plain, caption=caption)

    return Analysis(checks.findings, values, stack.machine(), stack.train.tables, diagram)


def _rounded_down(value: float) -> float:
    """To two figures."""
    step = 10 ** (floor(log10(value)) - 1)
    return float(f"{value // step * step:.2g}")


# Two failures may both ask for it.
@lru_cache(maxsize=1)
def _least_diameter(keys: Gearbox) -> float | None:
    brief = brief_of(keys)
    return least_diameter(brief, plans_of(brief, keys.ratio_tolerance))


def _wider(brief: Brief) -> FixCandidates:
    if least := _least_diameter(brief.keys):
        yield {"max_diameter": least}
    yield {"max_diameter": None}


def _fix_candidates(brief: Brief, failure: Finding, _: Analysis) -> Iterator[FixCandidates]:
    keys = brief.keys
    value = failure.value or 0
    if failure.id == "ratio" and value:
        yield [{"ratio": round(value, 9)}]
    if failure.id in ("max_diameter", "output_torque") and keys.max_diameter:
        yield _wider(brief)
    if failure.id == "output_torque":
        yield ({"output_torque_nm": _rounded_down(value * share)} for share in (1, 0.9, 0.7))
        yield [{"process": "machined", "material": None}] if brief.is_printed else []
    if failure.id == "motor_shaft":
        yield [{"motor.shaft_length": ceil(brief.motor.shaft_length - value)}]
    if failure.id == "motor_screws":
        yield (
            {"motor.bolts.circle": ceil(2 * (abs(brief.motor.bolts[0]) - value)) + more}
            for more in (0, 4)
        )
    given = [key for key in CHOICES if getattr(keys, key)]
    yield [*({key: None} for key in given), dict.fromkeys(given)] if given else []


def _fallback_designs(_: Brief) -> FixCandidates:
    plain: Fix = dict.fromkeys(
        (*CHOICES, "max_diameter", "output_torque_nm", "ratio_tolerance", "backlash")
    )
    return [plain, plain | {"motor": "nema17"}]


register(Gearbox, Kind(brief_of, _analyse, _fix_candidates, _fallback_designs))
