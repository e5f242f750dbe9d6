"""Clock teeth to BS 978-2: radial flanks, and tips of two circular arcs. Sizes are in modules."""

from cmath import rect
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from functools import cached_property
from math import asin, atan2, cos, pi, sin, sqrt

from gearcad.gears.mesh import Names
from gearcad.gears.tooth import Tooth
from gearcad.geometry.curves import Arc, Curve, Segment
from gearcad.geometry.fillet import root_fillet
from gearcad.geometry.roots import root_between
from gearcad.validation.errors import InputError

LEAST_LEAVES = 6
CLEARANCE = 0.4
# Of the height at which the true epicycloids would meet.
WHEEL_ADDENDUM, WHEEL_ARC = 0.95, 1.40


@dataclass(frozen=True)
class ClockForm:
    """What the standard gives for one gear."""

    thickness: float
    addendum: float
    arc_radius: float
    is_pinion: bool = True


# Each holds up to so many leaves: the ogival profiles C and B, and then the round A.
LEAF_FORMS = {
    7: ClockForm(1.05, 0.855, 1.05),
    9: ClockForm(1.05, 0.67, 0.7),
    10: ClockForm(1.05, 0.525, 0.525),
}
MANY_LEAVES = ClockForm(1.25, 0.625, 0.625)


def leaf_form(leaves: int) -> ClockForm:
    """Of a pinion."""
    return next((form for most, form in LEAF_FORMS.items() if leaves <= most), MANY_LEAVES)


def wheel_form(teeth: int, leaves: int) -> ClockForm:
    """Of a wheel that drives a pinion of so many leaves."""
    ratio = teeth / leaves
    orbit = 1 + 2 * ratio

    def shortfall(rolled: float) -> float:
        return pi / leaves + 2 * ratio * atan2(sin(rolled), orbit - cos(rolled)) - rolled

    rolled = root_between(shortfall, 0, pi)
    height = leaves / 4 * (1 - orbit + sqrt(1 + orbit**2 - 2 * orbit * cos(rolled)))
    return ClockForm(pi / 2, WHEEL_ADDENDUM * height, WHEEL_ARC * height, is_pinion=False)


def clock_forms(counts: Mapping[str, int], meshes: Sequence[Names]) -> dict[str, ClockForm]:
    """A gear that is the larger in any mesh is a wheel, shaped for the least of its pinions."""
    pinions: dict[str, list[int]] = {name: [] for name in counts}
    for names in meshes:
        pinion, wheel = sorted(names, key=counts.__getitem__)
        if counts[pinion] < LEAST_LEAVES:
            raise InputError(f'profile = "clock" needs at least {LEAST_LEAVES} teeth on every gear')
        pinions[wheel].append(counts[pinion])
    return {
        name: wheel_form(counts[name], min(own)) if own else leaf_form(counts[name])
        for name, own in pinions.items()
    }


@dataclass(frozen=True)
class ClockTooth(Tooth):
    """Its tip is a point. `backlash` thins it further than the standard does."""

    form: ClockForm = MANY_LEAVES

    sign = 1

    @property
    def thickness(self) -> float:
        return self.form.thickness * self.module - self.backlash / 2

    @property
    def _half_angle(self) -> float:
        return self.thickness / (2 * self.reference_radius)

    @property
    def tip_thickness(self) -> float:
        return 0.0

    @property
    def neck_thickness(self) -> float:
        """Where the fillets begin."""
        return 2 * self.side[-1].start.imag

    @property
    def root_width(self) -> float:
        return 2 * self.root_radius * (pi / self.teeth - self._half_angle)

    @property
    def space_width(self) -> float:
        return self.root_width

    @property
    def form_roll(self) -> float:
        return 0.0

    @cached_property
    def side(self) -> list[Segment]:
        shoulder = rect(self.reference_radius, self._half_angle)
        chord = abs(shoulder - self.tip_radius)
        sweep = 2 * asin(chord / (2 * self.form.arc_radius * self.module))
        flank = Arc(shoulder, rect(self.root_radius, self._half_angle))
        # The fillet stays within the clearance, below the mate's tips.
        radius = min(self.rounding, CLEARANCE) * self.module
        _, fillet = root_fillet(Curve(flank.at), self.root_radius, radius, pi / self.teeth)
        return [Arc(complex(self.tip_radius), shoulder, sweep), Arc(shoulder, fillet.start), fillet]


def clock_teeth(
    written: Mapping[str, Tooth], meshes: Sequence[Names], backlash: float
) -> dict[str, Tooth]:
    """The standard's teeth have play of their own, and are thinned only for more than that."""
    forms = clock_forms({name: tooth.teeth for name, tooth in written.items()}, meshes)
    teeth: dict[str, Tooth] = {}
    for name, tooth in written.items():
        form = forms[name]
        mates = [forms[mate] for names in meshes if name in names for mate in {*names} - {name}]
        dedendum = max(mate.addendum for mate in mates) + CLEARANCE
        play = (pi - form.thickness - max(mate.thickness for mate in mates)) * tooth.module
        share = max(1 - play / backlash, 0) if backlash else 0
        teeth[name] = replace(
            ClockTooth(**asdict(tooth), form=form),
            addendum=form.addendum,
            dedendum=dedendum if form.is_pinion else max(dedendum, pi / 2),
            backlash=share * tooth.backlash,
        )
    return teeth
