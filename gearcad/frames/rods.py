"""A shaft or a pin, and all that goes on it: spacers, caps, keys, bearings, collars, a crank."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from math import ceil

from gearcad.assembly.joints import FRAME
from gearcad.assembly.mounts import BACK, FRONT, Pivot
from gearcad.assembly.parts import DOWN, UP, Component, Direction, Step
from gearcad.frames.bores import ROUND_SHAPES, Grip, journal, spacer_radius, stack_of, swing
from gearcad.frames.keys import FrameSpec
from gearcad.frames.plates import Plates, bearing_for
from gearcad.frames.tubes import cap, pressed_ring, tube_stack
from gearcad.geometry.body import Body
from gearcad.geometry.outline import Circle, Outline
from gearcad.geometry.pose import Pose
from gearcad.geometry.tangents import tangent_outline
from gearcad.hardware import articles
from gearcad.hardware.kit import Kit
from gearcad.hardware.sizes import BEARINGS, DOWELS, BallBearing
from gearcad.making.holes import reach_of

# In mm: an input or output shaft beyond its collar; a crank's radius, and its handle.
STUB, CRANK_RADIUS, HANDLE = 10.0, 30.0, 20.0
HANDLE_PIN = DOWELS["6"]
INWARD: dict[int, Direction] = {BACK: UP, FRONT: DOWN}
SIDES = {BACK: "back", FRONT: "front"}


@dataclass(frozen=True)
class Rod:
    """Adds the parts of one pivot to a kit."""

    kit: Kit
    pivot: Pivot
    plates: Plates
    # The caps on its free ends, by side.
    caps: dict[int, str]
    # The inner face of its crank, if it has one.
    crank_face: float | None = None

    @property
    def _spec(self) -> FrameSpec:
        return self.plates.spec

    @cached_property
    def _stack(self) -> list[Grip]:
        return stack_of(self.plates.assembly, self.pivot)

    @property
    def label(self) -> str:
        """In words."""
        part = Grip.of(self.plates.assembly, self.pivot.instances[0], self.pivot.place).part
        return f"the {'shaft' if self.pivot.is_shaft else 'pin'} of {part.name}"

    def _face(self, way: int) -> float:
        """The outermost of its parts, on one side."""
        return self._stack[-1].heights[1] if way == FRONT else self._stack[0].heights[0]

    def _spacer(self, low: float, high: float, where: str) -> Step:
        pivot = self.pivot
        diameters = 2 * spacer_radius(pivot.seat), swing(pivot.seat)
        names, words = tube_stack(
            self.kit, self._spec, "spacer", diameters, pivot.member, pivot.place, (low, high)
        )
        return Step(names, DOWN, f"Put {words} {where}.")

    def spacers(self) -> Iterator[Step]:
        """Between its parts, and from them to the plates."""
        for lower, upper in pairwise(self._stack):
            where = f"between {lower.part.name} and {upper.part.name}"
            yield self._spacer(lower.heights[1], upper.heights[0], where)
        for way in self.pivot.ways:
            plate = self.plates.faces(way)[0] - way * self._spec.end_play
            low, high = sorted((self._face(way), plate))
            lowest, highest = self._stack[0].part.name, self._stack[-1].part.name
            yield self._spacer(low, high, f"over {highest}" if way == FRONT else f"under {lowest}")

    @property
    def outer_ways(self) -> list[int]:
        """The sides on which something goes on it once the frame is closed."""
        is_outside = (way for way in self.pivot.ways if len(self.plates.faces(way)) == 1)
        return list(is_outside if self.pivot.is_guided else self.pivot.ways)

    def inner_caps(self) -> Iterator[Step]:
        """Those between the plates."""
        for way, name in self.caps.items():
            held = self._stack[-1 if way == FRONT else 0].part.name
            where = f"{'over' if way == FRONT else 'under'} {held}"
            text = (
                f"Put {self.kit.part_of(name)} {where}. It is a press fit, and leaves {held} free."
            )
            yield Step([name], DOWN, text)
        for way in (way for way in self.pivot.ways if way not in self.outer_ways):
            step = self.collar(way)
            part = self.kit.part_of(step.instances[0])
            text = f"Put {part} outside the slot for {self.label}. It is a press fit."
            yield Step(step.instances, DOWN, text)

    @property
    def standing(self) -> str:
        """How a pin lies in the part that it is pressed into, in words."""
        low, high = Grip.of(self.plates.assembly, self.pivot.keyed[0], self.pivot.place).heights
        behind = round(low - self.end(BACK), 2)
        if not round(self.end(FRONT) - high, 2):
            return ", flush with its front"
        return f", {behind:g} mm out of its back" if behind else ", flush with its back"

    def inlays(self, name: str) -> Iterator[Step]:
        """What is put into one of its parts beforehand."""
        pivot = self.pivot
        grip = Grip.of(self.plates.assembly, name, pivot.place)
        for pocket in grip.pockets:
            outside = round(2 * reach_of(pocket.boundary) - self._spec.hole_allowance, 6)
            size = BallBearing(swing(pivot.seat), outside, round(pocket.top - pocket.bottom, 6))
            pose = Pose.on(pivot.place, z=grip.instance.height_of(pocket.bottom))
            names = self.kit.add(articles.bearing_of(size), grip.instance.member, pose)
            way = BACK if pocket.bottom == grip.part.body.floor else FRONT
            yield Step(names, INWARD[way], f"Press a bearing into {grip.part.name}.")
        if pivot.seat.keyway and name in pivot.keyed:
            low, high = grip.heights
            key = articles.key(pivot.seat, round(high - low, 3))
            names = self.kit.add(key, pivot.member, Pose.on(pivot.place, pivot.seat.angle, low))
            yield Step(names, DOWN, f"Lay its key in {grip.part.name}.")

    def _bearing_width(self) -> float:
        bearing = bearing_for(self.pivot, self._spec)
        return BEARINGS[bearing].width if bearing else 0

    def bearings(self, way: int, tier: int, plate: str) -> Iterator[Step]:
        """What it runs in, in one plate."""
        spec = self._spec
        pivot = self.pivot
        face = self.plates.faces(way)[tier]
        if bearing := bearing_for(pivot, spec):
            width = self._bearing_width()
            # A spacer runs against it, or in a second plate a collar.
            start = face + way * tier * max(spec.thickness - width, 0)
            pose = Pose.on(pivot.place, z=min(start, start + way * width))
            names = self.kit.add(articles.ball_bearing(bearing), FRAME, pose)
            yield Step(names, DOWN, f"Press a {bearing} bearing for {self.label} into {plate}.")
        if pivot.seat.shape not in ROUND_SHAPES:
            heights = face, face + way * spec.thickness
            names = pressed_ring(self.kit, spec, pivot, "bush", journal(pivot.seat), heights)
            yield Step(names, DOWN, f"Put a bush for {self.label} into {plate}.")

    def _outer_face(self, way: int) -> float:
        """Against which its collar runs. A bearing may be wider than its plate."""
        thickness = self._spec.thickness
        if self.pivot.is_guided:
            return self.plates.faces(way)[0] + way * thickness
        return self.plates.faces(way)[-1] + way * max(self._bearing_width(), thickness)

    @property
    def _has_collars(self) -> bool:
        """Where no stock collar fits, a cap stands in."""
        return self.pivot.is_shaft and self.pivot.seat.shape in ROUND_SHAPES

    def collar(self, way: int) -> Step:
        """Outside the plates."""
        pivot = self.pivot
        where = f"{self.label}, at the {SIDES[way]}"
        if not self._has_collars:
            names = cap(self.kit, self._spec, pivot, self._outer_face(way), way)
            part = self.kit.part_of(names[0])
            return Step(names, INWARD[way], f"Press {part} onto {where}, leaving it free to move.")
        collar = articles.collar(pivot.seat.diameter)
        start = self._outer_face(way) + way * self._spec.end_play
        pose = Pose.on(pivot.place, z=min(start, start + way * collar.body.height))
        names = self.kit.add(collar, pivot.member, pose)
        return Step(names, INWARD[way], f"Fix a collar on {where}, leaving it free to turn.")

    def end(self, way: int) -> float:
        """The height of one of its ends."""
        pivot = self.pivot
        spec = self._spec
        if way not in pivot.ways:
            return self._face(way) + way * (spec.end_play + spec.cap) * (way in self.caps)
        if self.crank_face is not None and way == pivot.ways[-1]:
            return self.crank_face + way * spec.thickness
        collar = articles.collar(pivot.seat.diameter).body.height if self._has_collars else spec.cap
        is_end = pivot.is_shaft and pivot.member in self.plates.assembly.mounts.ends
        stub = STUB * (is_end and way == pivot.ways[-1])
        return self._outer_face(way) + way * (spec.end_play + collar + stub)

    def rod(self) -> tuple[list[str], str]:
        """Its name, and what to call it. A shaft is rounded up to whole millimetres."""
        pivot = self.pivot
        low, high = self.end(BACK), self.end(FRONT)
        length = ceil(high - low - 1e-6) if pivot.is_shaft else round(high - low, 3)
        z = high - length if [*pivot.ways] == [BACK] else low
        part = articles.rod(pivot.seat, length)
        assert part.article
        pose = Pose.on(pivot.place, pivot.seat.angle, z)
        return self.kit.add(part, pivot.member, pose), f"the {part.article.item}"

    def crank(self) -> Step:
        """With its handle."""
        pivot = self.pivot
        spec = self._spec
        way = pivot.ways[-1]
        face = self.end(way) - way * spec.thickness
        # A key would have to be fitted, and a tooth in the keyway does as well.
        bore = articles.rod_section(replace(pivot.seat, angle=0), spec.hole_allowance)
        reach = reach_of(bore)
        radius = max(CRANK_RADIUS, 4 * reach)
        holes = bore, Circle((HANDLE_PIN.diameter + spec.hole_allowance) / 2, radius)
        edge = tangent_outline([(0, reach + 5), (radius, HANDLE_PIN.diameter)])
        part = Component("hand_crank", Body.plate(Outline(edge, holes), spec.thickness), ())
        pose = Pose.on(pivot.place, pivot.seat.angle, min(face, face + way * spec.thickness))
        crank = self.kit.add(part, pivot.member, pose, is_only=True, joined="press")
        length = HANDLE_PIN.length_for(spec.thickness + HANDLE)
        at = Pose.on(complex((pose @ Pose.at(x=radius)).place), z=min(face, face + way * length))
        handle = self.kit.add(articles.dowel(HANDLE_PIN, length), pivot.member, at)
        preparation = (
            Step(crank, DOWN, ""),
            Step(handle, INWARD[way], "Press the handle's pin into the hand crank."),
        )
        return Step.prepared(preparation, INWARD[way], f"Press the crank onto {self.label}.")
