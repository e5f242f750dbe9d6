"""A linkage in motion, with the paths of its points."""

import numpy as np

from gearcad.assembly.draft import Analysis
from gearcad.assembly.stage import Actor, Plot, Stage, Track
from gearcad.geometry.outline import Circle, Outline
from gearcad.linkages.chain import GROUND
from gearcad.linkages.figures import output_motion
from gearcad.linkages.plates import TOP_PLATE, Plates


def linkage_stage(analysis: Analysis, plates: Plates, rpm: float, swings: bool) -> Stage:
    trajectory, chain = plates.trajectory, plates.trajectory.chain
    count = len(trajectory.states)
    frames = (
        np.append(np.arange(count), np.arange(count - 2, 0, -1))
        if swings
        else np.arange(count - 1)[:: -1 if rpm < 0 else 1]
    )
    stage = Stage(
        np.degrees(trajectory.angles[frames]),
        "°",
        caption=f"The scrubber reads the angle of {chain.input}.",
    )
    order = [name for name in analysis.bodies if name != TOP_PLATE] or list(chain.links)
    for layer, link in enumerate(order):
        outline = (
            plates.outline(link, set(plates.pins))
            if analysis.bodies
            else Outline(plates.outline(link, set()).outer)
        )
        track = Track(trajectory.place(link, 0)[0][frames], trajectory.turn(link)[0][frames])
        stage.actors.append(Actor(outline, track, "part", link, (layer, layer + 1)))
    for point, links in chain.holders.items():
        path = trajectory.path(point)[0]
        if GROUND not in links:
            stage.actors.append(Actor(path, stage.still, "path"))
        is_hit = not analysis.bodies and any(point == pin for pin, _ in plates.crossings)
        shape = Circle(plates.pin_radius if is_hit else 0)
        stage.actors.append(
            Actor(shape, Track.moving(path[frames]), "fault" if is_hit else "point")
        )
    if motion := output_motion(trajectory):
        jet, unit = motion
        stage.plots = [
            Plot(f"{chain.output}, {unit}", jet[0][frames]),
            Plot(f"velocity, {unit} per rad", jet[1][frames]),
            Plot(f"acceleration, {unit} per rad²", jet[2][frames]),
        ]
    if angles := analysis.values.get("cycle", {}).get("transmission_angle"):
        stage.plots.append(Plot("transmission angle, °", np.array(angles)[frames]))
    return stage
