"""Tables of flight times and nearest neighbours, against single solves."""
import math

import numpy as np
import pytest

import trochoid as tr
from trochoid._queries import NearestPoses, flight_times

AIR = {"wind": (4, -6), "airspeed": 20, "radius": 60}
POSES = np.random.default_rng(1).uniform(-1, 1, (50, 3)) * (800, 800, math.pi)


def seconds(start, goal):
    return tr.solve(tr.Problem(start=start, goal=goal, **AIR)).time


def test_a_table_has_a_row_for_each_start():
    starts, goals = POSES[:14:2], np.asfortranarray(POSES)
    expected = [[seconds(start, goal) for goal in goals] for start in starts]
    np.testing.assert_allclose(flight_times(starts, goals, **AIR), expected, rtol=1e-11)
    assert flight_times([], goals, **AIR).shape == (0, 50)
    assert flight_times([(0, 0, 0)], [(100, 0, 0)], airspeed=20, radius=50).tolist() == [[5]]


def test_a_table_names_what_it_refuses():
    with pytest.raises(ValueError, match="goal 1: a number is infinite"):
        flight_times(POSES, [(0, 0, 0), (0, math.nan, 0)], **AIR)
    with pytest.raises(ValueError, match=r"starts must be rows .* \(50, 2\)"):
        flight_times(POSES[:, :2], POSES, **AIR)
    with pytest.raises(ValueError, match="slower than the airspeed"):
        flight_times(POSES, POSES, wind=(30, 0), airspeed=20, radius=60)


def test_neighbours_match_a_scan_in_both_directions():
    poses, query = NearestPoses(**AIR), (10, 20, 1)
    assert poses.nearest(query, "to_query") == []
    assert [poses.add(pose) for pose in POSES] == list(range(len(poses)))
    to_query = sorted(enumerate(seconds(pose, query) for pose in POSES), key=lambda pair: pair[1])
    from_query = sorted(enumerate(seconds(query, pose) for pose in POSES), key=lambda pair: pair[1])
    assert poses.nearest(query, "to_query", 5) == to_query[:5]
    assert poses.within(query, "from_query", from_query[3][1]) == from_query[:4]
    poses.remove(to_query[0][0])
    assert poses.nearest(query, "to_query") == to_query[1:2]
    with pytest.raises(KeyError):
        poses.remove(to_query[0][0])
    with pytest.raises(ValueError, match="travel is"):
        poses.nearest(query, "to")
