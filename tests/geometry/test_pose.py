"""Poses, against scipy's rotations."""

import numpy as np
import pytest
from pytest import approx
from scipy.spatial.transform import Rotation

from gearcad.geometry.pose import Pose

POINTS = np.array([[1.0, 2, 3], [-4, 0, 5]])


@pytest.mark.parametrize("angles", [(30, 0, 0), (-90, 90, 0), (200, 35, -70), (10, 180, 0)])
def test_a_pose_turns_and_then_moves(angles):
    pose = Pose.at(7, -8, 9, *angles)
    expected = Rotation.from_euler("zxz", angles, degrees=True).apply(POINTS) + np.array([7, -8, 9])
    assert pose.moved(POINTS) == approx(expected)
    assert pose.inverse.moved(expected) == approx(POINTS)
    assert pose.angles == angles
    assert Pose.at(7, -8, 9, *Pose(pose.matrix).angles).matrix == approx(pose.matrix)


def test_a_motion_is_a_stack_of_poses():
    motion = Pose.at(angle=np.array([0.0, 90, 180])) @ Pose.at(x=10)
    assert motion.place == approx([10, 10j, -10])
    assert motion[1].moved_flat(np.array([1 + 0j])) == approx([11j])
