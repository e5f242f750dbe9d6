"""The figures that a cam's report gives about its follower."""

from math import degrees, pi
from typing import Any

import numpy as np

from gearcad.cams.riding import Rider, Stretch
from gearcad.geometry.curves import Floats


def _rates(rpm: float) -> tuple[float, float]:
    """What turns mm per radian into m/s, and mm per radian squared into m/s²."""
    spin = rpm * pi / 30
    return spin / 1000, spin**2 / 1000


def segment_values(stretch: Stretch, rider: Rider, rpm: float | None) -> dict[str, float]:
    values = {
        "start_angle": degrees(stretch.start),
        "end_angle": degrees(stretch.end),
        "max_pressure_angle": stretch.greatest(rider.pressure_angle),
    }
    if rpm is None:
        return values
    velocity, acceleration = _rates(rpm)
    at_ends = acceleration * stretch.lift(np.array([stretch.start, stretch.end]))[2]
    return values | {
        "max_velocity_m_s": velocity * stretch.greatest(lambda lift: abs(lift[1])),
        "max_acceleration_m_s2": acceleration * stretch.greatest(lambda lift: abs(lift[2])),
        "start_acceleration_m_s2": float(at_ends[0]),
        "end_acceleration_m_s2": float(at_ends[1]),
    }


def motion_table(stretches: list[Stretch], rpm: float | None) -> dict[str, list[float]]:
    """The follower at every whole degree of the turn."""
    angles = np.radians(np.arange(360.0))
    table: Floats = np.zeros((3, len(angles)))
    for stretch in stretches:
        inside = (angles >= stretch.start - 1e-12) & (angles <= stretch.end)
        table[:, inside] = stretch.lift(angles[inside])
    columns = {"displacement": table[0]}
    if rpm is not None:
        velocity, acceleration = _rates(rpm)
        columns |= {
            "velocity_m_s": velocity * table[1],
            "acceleration_m_s2": acceleration * table[2],
        }
    return {key: (column.round(9) + 0).tolist() for key, column in columns.items()}


def follower_values(stretches: list[Stretch], rider: Rider, rpm: float | None) -> dict[str, Any]:
    segments = [segment_values(stretch, rider, rpm) for stretch in stretches]
    values: dict[str, Any] = {
        "lift": max(stretch.greatest(lambda lift: lift[0]) for stretch in stretches),
        "prime_radius": rider.prime_radius,
        "min_convex_radius": min(map(rider.least_convex_radius, stretches)),
    }
    for key in segments[0]:
        if key.startswith("max_"):
            values[key] = max(segment[key] for segment in segments)
    if rider.is_flat:
        ahead = max(stretch.greatest(lambda lift: lift[1]) for stretch in stretches)
        behind = max(stretch.greatest(lambda lift: -lift[1]) for stretch in stretches)
        values["min_face_width"] = ahead + behind
        values["min_face_radius"] = max(ahead - rider.offset, behind + rider.offset)
    return values | {"segments": segments, "follower_motion": motion_table(stretches, rpm)}
