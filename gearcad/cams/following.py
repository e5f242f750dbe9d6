"""The motion proof: the follower is run over the finished contour."""

import numpy as np

from gearcad.cams.follower import FlatFollower
from gearcad.cams.intervals import lift_at, proof_angles
from gearcad.cams.mechanism import CamMechanism
from gearcad.geometry import tolerances
from gearcad.geometry.curves import Floats, Points
from gearcad.geometry.outline import Loop
from gearcad.geometry.planar import distances_to
from gearcad.validation.grading import proof
from gearcad.validation.report import Finding


def distances(points: Points, loop: Loop) -> Floats:
    contour = loop.polyline(tolerances.MOTION_SAMPLING)
    return distances_to(points, np.append(contour, contour[0]))


def follower_proof(gaps: Floats) -> Finding:
    return proof(
        "motion_follower",
        "cam",
        float(abs(gaps).max()),
        "run over the finished contour, the follower moves as it should",
        "run over the finished contour, the follower strays from its motion by",
    )


def follow(walls: list[Loop], mechanism: CamMechanism, play: float = 0.0) -> Finding:
    """Holds the follower where the motion says it is, and measures its gap to each wall."""
    follower, angles = mechanism.follower, proof_angles(mechanism.intervals)
    lift, turns = lift_at(mechanism.intervals, angles), np.exp(-1j * follower.sense * angles)
    tips = follower.tip(lift)[0] * turns
    if isinstance(follower, FlatFollower):
        contour = walls[0].polyline(tolerances.MOTION_SAMPLING)
        faces = zip(tips, follower.heading(lift)[0] * turns, strict=True)
        return follower_proof(np.array([((contour - tip) / out).real.max() for tip, out in faces]))
    return follower_proof(
        np.array([distances(tips, wall) for wall in walls]) - follower.radius - play
    )
