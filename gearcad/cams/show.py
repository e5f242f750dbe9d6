"""A follower riding its cam, with the plots of its motion."""

from typing import TYPE_CHECKING

import numpy as np

from gearcad.assembly.diagram import title
from gearcad.assembly.draft import Analysis
from gearcad.assembly.stage import Actor, Plot, Stage, Track
from gearcad.cams.barrel import LOWER, UPPER, BarrelFollower
from gearcad.cams.follower import FlatFollower
from gearcad.cams.follower_part import FollowerPart
from gearcad.cams.guides import Oscillating
from gearcad.cams.intervals import lift_at
from gearcad.cams.kinematics import Measures
from gearcad.cams.mechanism import CamMechanism
from gearcad.geometry.curves import Floats, Points
from gearcad.geometry.outline import Circle, Outline
from gearcad.geometry.tangents import polygon

if TYPE_CHECKING:
    from gearcad.cams.cam import Cam

FINE = np.radians(np.linspace(0, 360, 1441))


def _plots(mechanism: CamMechanism, measures: Measures, angles: Floats) -> list[Plot]:
    follower, lift = mechanism.follower, lift_at(mechanism.intervals, angles)
    unit = "°" if isinstance(follower.guide, Oscillating) else "mm"
    rates = (
        ["velocity_m_s", "acceleration_m_s2"]
        if "velocity_m_s" in measures
        else ["velocity_per_rad", "acceleration_per_rad2"]
    )
    forces = [key for key in ("contact_force_n", "torque_nm") if key in measures]
    return [
        Plot(f"displacement, {unit}", lift[0]),
        *(
            Plot(title(key).replace("per rad", f"{unit} per rad"), measures[key](lift))
            for key in rates
        ),
        Plot("pressure angle, °", follower.pressure_angle(lift).round(9)),
        Plot("curvature, per mm", follower.curvature(lift).clip(-10, 10)),
        *(Plot(title(key), measures[key](lift)) for key in forces),
    ]


def _folds(points: Points, guide: Points) -> list[Points]:
    """The runs of a wall that go backwards, against the curve that it should follow."""
    backwards = (np.diff(points) / np.diff(guide)).real < 0
    runs = np.flatnonzero(np.diff(backwards, prepend=False, append=False)).reshape(-1, 2)
    return [points[max(first - 1, 0) : last + 2] for first, last in runs]


def _add_plate(
    stage: Stage, analysis: Analysis, cam: "Cam", mechanism: CamMechanism, angles: Floats
) -> None:
    follower, fine = mechanism.follower, lift_at(mechanism.intervals, FINE)
    turning = Track.turning(follower.sense * angles)
    pitch = mechanism.traced(fine, FINE, follower.radius)
    walls = [-cam._play, *([2 * follower.radius + cam._play] if cam.form == "groove" else [])]
    traces = [mechanism.traced(fine, FINE, standoff) for standoff in walls]
    if body := analysis.shown("cam"):
        stage.add_body("cam", body, turning)
    else:
        stage.actors += [
            Actor(trace, turning, "part", "cam", (-2.0 - at, -1.0 - at))
            for at, trace in enumerate(traces)
        ]
    guide = (
        follower.normal(fine) * np.exp(-1j * follower.sense * FINE)
        if isinstance(follower, FlatFollower)
        else pitch
    )
    faults = [
        *analysis.faults_of("cam"),
        *(fold for trace in traces for fold in _folds(trace, guide)),
    ]
    for jump in analysis.values["jumps"] if analysis.failures else ():
        if jump["of"] == "velocity":
            at = np.radians([jump["angle"]])
            faults.append(
                Circle(
                    follower.base_radius / 10,
                    complex(mechanism.traced(lift_at(mechanism.intervals, at), at)[0]),
                )
            )
    stage.add_faults(faults, turning)
    stage.actors += [
        Actor(Circle(follower.base_radius), stage.still, "base"),
        Actor(pitch, turning, "pitch"),
    ]
    stage.actors.append(
        Actor(
            Circle(0),
            Track.moving(follower.contact(lift_at(mechanism.intervals, angles))),
            "contact",
        )
    )


def _add_unrolled(
    stage: Stage, cam: "Cam", mechanism: CamMechanism, follower: BarrelFollower, angles: Floats
) -> None:
    radius, turns = (
        follower.base_radius,
        np.concatenate([FINE[:-1:2] + 2 * np.pi * turn for turn in (-1, 0, 1)]),
    )
    tip, rolling = (
        follower.tip(lift_at(mechanism.intervals, turns)),
        Track.moving(-follower.sense * radius * angles + 0j),
    )
    for side, end in ((LOWER, 0), (UPPER, cam.width)):
        point, _ = follower.touching(tip, radius, side)
        edge = radius * (np.arcsin(point.real / radius) + follower.sense * turns) + 1j * point.imag
        land = polygon([*edge.tolist(), complex(edge[-1].real, end), complex(edge[0].real, end)])
        stage.actors.append(Actor(Outline(land), rolling, "part", "cam", (-2, -1)))
        stage.actors += [
            Actor(fold, rolling, "fault") for fold in _folds(edge, follower.sense * turns + 0j)
        ]
    stage.window = (
        complex(-np.pi * radius, -0.2 * cam.width),
        complex(np.pi * radius, 1.4 * cam.width),
    )
    stage.caption = "The barrel's outside, unrolled."


def cam_stage(analysis: Analysis, cam: "Cam", mechanism: CamMechanism, measures: Measures) -> Stage:
    follower, degrees = mechanism.follower, np.arange(360.0)
    angles = np.radians(degrees)
    stage = Stage(degrees, "°", plots=_plots(mechanism, measures, angles))
    if isinstance(follower, BarrelFollower):
        _add_unrolled(stage, cam, mechanism, follower, angles)
    else:
        _add_plate(stage, analysis, cam, mechanism, angles)
    origins, turns = FollowerPart(mechanism, cam.follower).poses(angles)
    if isinstance(follower, BarrelFollower) and isinstance(follower.guide, Oscillating):
        origins = origins + 1j * follower.middle
    tips = Track.moving(follower.tip(lift_at(mechanism.intervals, angles))[0])
    if cam.follower.type == "roller":
        stage.actors.append(
            Actor(
                Outline(Circle(follower.radius)), tips, "part", "roller", (cam.width, 2 * cam.width)
            )
        )
    if body := analysis.bodies.get("follower"):
        z = 2 * cam.width if cam.follower.type == "roller" else 0
        stage.add_body("follower", body, Track(origins, np.angle(turns)), z)
    if isinstance(follower.guide, Oscillating) and any(
        each.id == "pivot_clearance" for each in analysis.failures
    ):
        stage.actors.append(
            Actor(
                Circle(FollowerPart(mechanism, cam.follower).half_width, follower.guide.pivot),
                stage.still,
                "fault",
            )
        )
    return stage
