"""What every kind of linkage shares: the way from a chain to its figures and its stacked plates."""

from abc import abstractmethod
from cmath import rect
from collections.abc import Iterator
from functools import partial
from itertools import combinations
from math import ceil, degrees, floor, inf, radians, tau
from typing import Annotated

import numpy as np
from pydantic import Field

from gearcad.assembly.draft import Analysis
from gearcad.design.design import Design
from gearcad.geometry.body import Body
from gearcad.geometry.outline import Outline
from gearcad.inputs.fields import Degrees, Length, Speed
from gearcad.linkages.chain import GROUND, Chain
from gearcad.linkages.figures import (
    columns,
    grashof_class,
    instant_centers,
    output_values,
    transmission_angles,
)
from gearcad.linkages.plates import TOP_PLATE, Plates, layered
from gearcad.linkages.show import linkage_stage
from gearcad.linkages.trajectory import Solver, State, Trajectory
from gearcad.making.models import Small
from gearcad.validation.errors import InputError
from gearcad.validation.fixes import FixCandidates
from gearcad.validation.grading import at_least
from gearcad.validation.report import Finding, Placement

Angle = Annotated[Degrees, Field(ge=-720, le=720)]
GOOD_TRANSMISSION = 40.0  # degrees
# Of the equations: under it, the links are about to be free to go either way.
NEARLY_SINGULAR = 1.5e-3


class Planar(Design):
    rpm: Speed = 60
    """Of the input, anticlockwise positive; 60 by default."""
    stroke: Annotated[list[Angle], Field(min_length=2, max_length=2)] | None = None
    """The two angles between which the input swings; left out, it turns all the way."""
    at_angles: Annotated[list[Angle], Field(max_length=100)] | None = None
    """Input angles at which to report the motion and the instantaneous centres."""
    link_width: Length | None = None
    """Of the plates, mm; by default in proportion to the links."""
    pin_diameter: Length | None = None
    """mm; by default 0.4 of the link width."""
    layer_gap: Annotated[Small, Field(ge=0.01)] = 0.5
    """Between the plates, mm; 0.5 by default."""

    @abstractmethod
    def _chain(self, analysis: Analysis) -> Chain | None:
        """The links as they are drawn, unless they cannot be put together."""

    def _check_combination(self) -> None:
        if self.stroke and not 0.1 <= self.stroke[1] - self.stroke[0] <= 360:
            raise InputError(
                "stroke should be two angles, the second 0.1° to 360° more than the first"
            )

    def _swept(self, analysis: Analysis, solver: Solver, drawn: State) -> list[State] | None:
        low, high = map(radians, self.stroke) if self.stroke else (drawn.angle, drawn.angle + tau)
        # The stroke is taken on the turn nearest to the drawing.
        turns = tau * round((drawn.angle - (low + high) / 2) / tau) if self.stroke else 0
        states = solver.sweep(drawn, low + turns, high + turns)
        if abs(states[-1].angle - states[0].angle - high + low) < 1e-9:
            is_open = not self.stroke and abs(np.exp(1j * states[-1].pose[:, 2]) - 1).max() > 1e-4
            message = "the input can make its whole stroke"
            analysis.passes(
                Finding(
                    "stroke",
                    solver.chain.input,
                    "pass",
                    message,
                    degrees(high - low),
                    degrees(high - low),
                )
            )
            # Some linkages come back to where they began only every second turn.
            return solver.sweep(drawn, low, high + tau) if is_open else states
        least, most = (
            degrees(solver.toward(drawn, drawn.angle + way * tau).angle) for way in (-1, 1)
        )
        analysis.values["input_limits"] = [least, most]
        message = (
            f"the input meets a dead point, and can only swing from {least:.1f}° to {most:.1f}°"
        )
        analysis.passes(
            Finding(
                "stroke", solver.chain.input, "fail", message, most - least, degrees(high - low)
            )
        )
        return None

    def _judge(self, analysis: Analysis, trajectory: Trajectory, solver: Solver) -> None:
        chain, values = trajectory.chain, analysis.values
        values |= output_values(trajectory, solver, self.stroke is None)
        firmness = np.array([inf, *(state.firmness for state in trajectory.states), inf])
        dips = (firmness[1:-1] <= np.minimum(firmness[:-2], firmness[2:])) & (
            firmness[1:-1] < NEARLY_SINGULAR
        )
        dead = values["dead_points"] = sorted(
            {round(degrees(angle) % 360, 1) for angle in trajectory.angles[dips]}
        )
        if dead:
            message = (
                f"near {', '.join(f'{each:g}°' for each in dead)} the links "
                "line up: they may jam, or go on either way"
            )
            analysis.passes(
                Finding(
                    "dead_point",
                    chain.input,
                    "warn",
                    message,
                    float(firmness.min()),
                    NEARLY_SINGULAR,
                )
            )
        values["cycle"] = columns(trajectory, self.rpm)
        if (angles := transmission_angles(trajectory, solver)) is not None:
            values["cycle"]["transmission_angle"] = angles.round(9).tolist()
            least = values["min_transmission_angle"] = float(angles.min())
            doubt = (
                GOOD_TRANSMISSION,
                f"under {GOOD_TRANSMISSION:g}° much of the force only loads the pins",
            )
            analysis.passes(
                at_least(
                    "transmission_angle",
                    chain.output or "",
                    least,
                    f"the transmission angle falls to {least:.1f}°",
                    warn=doubt,
                )
            )
        analysis.tables["cycle"] = lambda: values["cycle"]
        if self.at_angles:
            values["at_angles"] = list(self._at_angles(analysis, trajectory, solver))

    def _at_angles(
        self, analysis: Analysis, trajectory: Trajectory, solver: Solver
    ) -> Iterator[dict[str, object]]:
        for given in self.at_angles or ():
            angle = (
                trajectory.angles[0] + (radians(given) - trajectory.angles[0] + 1e-9) % tau - 1e-9
            )
            if angle > trajectory.angles[-1] + 1e-9:
                analysis.passes(
                    Finding(
                        "at_angles",
                        trajectory.chain.input,
                        "warn",
                        f"{given:g}° is outside the stroke, and is left out",
                        given,
                        0,
                    )
                )
                continue
            state = solver.toward(
                trajectory.states[int(abs(trajectory.angles - angle).argmin())], angle
            )
            figures = {
                key: column[0]
                for key, column in columns(Trajectory(trajectory.chain, [state]), self.rpm).items()
            }
            yield figures | {
                "input_angle": given,
                "instant_centers": instant_centers(trajectory.chain, state),
            }

    def _plates(self, trajectory: Trajectory) -> Plates:
        chain = trajectory.chain
        spans = [
            abs(chain.points[one] - chain.points[other])
            for own in chain.links.values()
            for one, other in combinations(own, 2)
        ]
        usual = (
            2.5 * self.pin_diameter
            if self.pin_diameter
            else float(f"{min(max(spans) / 9, 0.8 * min(spans)):.2g}")
        )
        width = self.link_width or usual
        pin, allowances = (self.pin_diameter or 0.4 * width) / 2, self._allowances
        return Plates(
            trajectory, width / 2, pin, pin + (allowances.hole_allowance + allowances.backlash) / 2
        )

    def _add_parts(self, analysis: Analysis, plates: Plates) -> None:
        trajectory, chain = plates.trajectory, plates.trajectory.chain
        walls = [(plates.half_width - plates.hole_radius, "the edge of each link")]
        walls += [
            (plates.wall_between(link, *pair), f"the next hole in {link}")
            for link, own in plates.openings.items()
            if link != GROUND
            for pair in combinations(own, 2)
        ]
        if not analysis.has_wall(
            "holes", "links", min(walls)[0], plates.pin_radius / 2, min(walls)[1]
        ):
            return
        found = layered(plates)
        if not found:
            pins = ", ".join(sorted({point for point, _ in plates.crossings}))
            message = f"in every order of the layers, a link sweeps over one of the pins {pins}"
            analysis.passes(Finding("layers", "links", "fail", message, 0, 1))
            return
        (layering, order), step = found, self.width + self.layer_gap
        analysis.passes(
            Finding(
                "layers",
                "links",
                "pass",
                f"stacked as {', '.join(order)}, no link or pin hits another",
                len(order),
                1,
            )
        )
        for layer, name in enumerate(order):
            link = GROUND if name == TOP_PLATE else name
            origin, angle = chain.points[chain.links[link][0]], chain.drawn_angle(link)
            drawn = plates.outline(
                link, {point for point, own in layering.pins.items() if name in own}
            )
            outer, *holes = (
                each.moved(-origin).turned(rect(1, -angle)) for each in (drawn.outer, *drawn.holes)
            )
            analysis.bodies[name] = Body.plate(Outline(outer, tuple(holes)), self.width)
            at, turn = (
                complex(trajectory.place(link, origin)[0][0]),
                float(trajectory.turn(link)[0][0]),
            )
            analysis.assembly.append(
                Placement(name, at.real, at.imag, layer * step, degrees(angle + turn))
            )
        layers = {
            point: [order.index(link) for link in own] for point, own in layering.pins.items()
        }
        analysis.values["pins"] = {
            point: {
                "diameter": 2 * plates.pin_radius,
                "z": min(own) * step,
                "length": (max(own) - min(own)) * step + self.width,
            }
            for point, own in layers.items()
        }

    def _analyse(self) -> Analysis:
        analysis = Analysis()
        if not (chain := self._chain(analysis)):
            return analysis
        analysis.values |= chain.mobility()
        solver, mobility = Solver(chain), analysis.values["mobility"]
        if kind := grashof_class(chain):
            analysis.values["grashof_class"] = kind[0]
            analysis.passes(
                Finding(
                    "grashof",
                    "links",
                    "pass" if kind[1] else "warn",
                    f"by Grashof's rule this is a {kind[0]}",
                    kind[1],
                    0,
                )
            )
        drawn = solver.drawn() if mobility == 1 else None
        if not analysis.passes(_mobility(analysis.values, drawn is not None)) or not drawn:
            return analysis
        states = self._swept(analysis, solver, drawn)
        trajectory = Trajectory(
            chain,
            states
            or solver.sweep(drawn, *map(radians, analysis.values["input_limits"]))[1:-1]
            or [drawn],
        )
        plates = self._plates(trajectory)
        analysis.staging = partial(
            linkage_stage, analysis, plates, self.rpm, bool(self.stroke or not states)
        )
        if states:
            self._judge(analysis, trajectory, solver)
            self._add_parts(analysis, plates)
        return analysis

    def _fix_candidates(self, failure: Finding) -> Iterator[FixCandidates]:
        if failure.id == "stroke":
            least, most = self._analyse().values["input_limits"]
            margins = (share * (most - least) for share in (0.05, 0.15, 0.3))
            yield ({"stroke": [ceil(least + margin), floor(most - margin)]} for margin in margins)
        elif failure.id in ("holes", "layers"):
            yield [{"link_width": None, "pin_diameter": None}]
            chain = self._chain(Analysis())
            widths = [float(f"{chain.size / share:.2g}") for share in (15, 25, 50)] if chain else []
            yield ({"link_width": width, "pin_diameter": None} for width in widths)


def _mobility(values: dict[str, int], is_driven: bool) -> Finding:
    mobility, counted = values["mobility"], values["grubler_mobility"]
    message = f"the mobility is {mobility}" + (
        "" if counted == mobility else f", though Grübler's count gives {counted}"
    )
    if mobility < 1:
        message += ": it is a structure, and cannot move"
    elif mobility > 1:
        message += ": one input does not fix its motion, or it is drawn with its links in line"
    elif not is_driven:
        message += ", but the input does not drive it, or is drawn at a dead point"
    return Finding("mobility", "links", "pass" if is_driven else "fail", message, mobility, 1)
