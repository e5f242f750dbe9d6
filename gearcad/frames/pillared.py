"""The steps of a frame on pillars, which is built up from its back plate."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import ceil

from gearcad.assembly.joints import FRAME
from gearcad.assembly.mounts import BACK, FRONT
from gearcad.assembly.parts import DOWN, UP, Step
from gearcad.frames.framing import PLATE_NAMES, Framing
from gearcad.frames.pillars import PillaredPlates
from gearcad.frames.rods import INWARD, SIDES, Rod
from gearcad.frames.sequence import in_order
from gearcad.frames.tubes import tube_stack
from gearcad.geometry.pose import Pose
from gearcad.hardware import articles
from gearcad.making.screws import screw_length


@dataclass(frozen=True)
class PillaredFraming(Framing):
    """Parts are threaded onto standing shafts, unless one is turned or slid into mesh."""

    plates: PillaredPlates

    @property
    def _overhang(self) -> float:
        """Of the shafts and the screws behind the frame."""
        ends = (self.plates.outside(BACK) - rod.end(BACK) + 1 for rod in self.rods)
        return max(2 * self.plates.screw.head_height, *ends)

    def _pillars(self, heights: tuple[float, float]) -> Step:
        plates = self.plates
        diameters = 2 * plates.pillar_radius, plates.screw.clearance
        stacks = [
            tube_stack(self.kit, plates.spec, "pillar", diameters, FRAME, at, heights)
            for at in plates.pillars
        ]
        names = [name for own, _ in stacks for name in own]
        return Step(names, DOWN, f"Set {stacks[0][1]} on each of the four corners.")

    def _inner_steps(self) -> Iterator[Step]:
        """All from one outermost plate to the other, in no order."""
        plates = self.plates
        for way in (BACK, FRONT):
            for tier, face in enumerate(plates.faces(way)):
                is_first = face == plates.faces(BACK)[-1]
                yield self._plate(
                    way,
                    tier,
                    DOWN,
                    f"Lay {{}} on blocks, at least {ceil(self._overhang)} mm high."
                    if is_first
                    else "Put {} on the pillars.",
                )
        yield from map(self._pillars, plates.bays)
        yield from self._contents()

    def _screws(self) -> Iterator[Step]:
        """Through the pillars."""
        plates = self.plates
        screw = plates.screw
        nut = articles.nut(screw)
        low, high = plates.outside(BACK), plates.outside(FRONT)
        least = high - low + screw.nut_height + 1

        def at(z: float, tilt: float = 0) -> Iterator[Pose]:
            return (Pose.at(each.real, each.imag, z, tilt=tilt) for each in plates.pillars)

        if least <= screw.longest:
            length = screw_length(least)
            names = self.kit.add(articles.cap_screw(screw, length), FRAME, *at(low + length, 180))
            yield Step(
                names,
                UP,
                f"Push four screws {screw.name}x{length:g} through the corners, from the back.",
            )
        else:
            stud = articles.stud(screw, ceil(least + screw.nut_height))
            names = self.kit.add(stud, FRAME, *at(low - screw.nut_height))
            names += self.kit.add(nut, FRAME, *at(low - screw.nut_height))
            yield Step(
                names,
                UP,
                "Put a nut on the end of each stud, and push it through a corner from the back.",
            )
        yield Step(
            self.kit.add(nut, FRAME, *at(high)), DOWN, "Tighten a nut on each corner, at the front."
        )

    def _stood(self, rod: Rod) -> Step:
        behind = self.plates.outside(BACK) - rod.end(BACK)
        return self._shaft(
            rod, DOWN, f"Put {{}} through the back plate, until {behind:.0f} mm of it shows behind"
        )

    def _steps(self) -> Iterator[Step]:
        steps = in_order(self.kit, self._inner_steps())
        can_thread = all(step.direction == DOWN and not step.twist for step in steps)
        early = [rod for rod in self._shafts if can_thread and BACK in rod.pivot.ways]
        screws, nuts = self._screws()
        for step in steps:
            yield step
            if can_thread and step is steps[0]:
                yield screws
            if self.kit.own_name(PLATE_NAMES[BACK][0]) in step.instances:
                yield from map(self._stood, early)
        yield from [nuts] if can_thread else [screws, nuts]
        for rod in (rod for rod in self._shafts if rod not in early):
            way = rod.pivot.ways[-1]
            yield self._shaft(rod, INWARD[way], f"Push in {{}} from the {SIDES[way]}")
