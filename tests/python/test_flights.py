"""The further terms of solve and solve_batch."""

import csv
import dataclasses
import math
import pathlib
import pickle

import numpy as np
import pytest

import trochoid

DATA = pathlib.Path(__file__).parents[1] / "data"
PROBLEM = trochoid.Problem(start=(0, 0, 0.5), goal=(400, -300, 2.5), wind=(3, 4), airspeed=20,
                           radius=50, altitudes=(100, 350))


@pytest.mark.parametrize("name", ["storm", "free", "wait"])
def test_batches_and_single_solves_match_the_known_times(name):
    with open(DATA / f"{name}.csv") as file:
        cases = list(csv.DictReader(file))
    rows = np.array([[float(case[column].replace("free", "nan")) for column in trochoid.COLUMNS]
                     for case in cases])
    waits = [float(case.get("not_before", 0)) for case in cases]
    terms = {"storm": {"strong_wind": True}, "free": {"free_heading": True},
             "wait": {"not_before": waits}}[name]
    batch = trochoid.solve_batch(rows, **terms)
    np.testing.assert_allclose(batch.time, [float(case["best_time"]) for case in cases], rtol=1e-7)
    assert batch.durations.shape == (400, 8 if name == "wait" else 3)
    for i in np.flatnonzero(batch.status == 0):
        problem = trochoid.Problem.from_row(rows[i])
        path = trochoid.solve(problem, **({"not_before": waits[i]} if name == "wait" else terms))
        assert path == batch.path(i) and path.end == batch.path(i).end
        assert (*trochoid.WORDS, path.word)[batch.word[i]] == path.word
        end = trochoid.state_at(problem, path, path.time)
        assert math.dist((end.x, end.y), problem.goal[:2]) < 1e-6


def test_within_forgives_a_rounded_heading():
    problem = trochoid.Problem(start=(0, 0, 0), goal=(5, 5, 1.5708), airspeed=1, radius=5)
    assert trochoid.solve(problem).time == pytest.approx(39.27, abs=0.01)
    word, durations = path = trochoid.solve(problem, within=1e-3)
    assert word in trochoid.WORDS and sum(durations) == pytest.approx(7.854, abs=1e-3)
    assert math.dist(path.end[:2], (5, 5)) <= 1e-3
    batch = trochoid.solve_batch([[0, 0, 0, 5, 5, 1.5708, 0, 0, 1, 5]] * 2, within=[0, 1e-3])
    assert batch.time == pytest.approx([39.27, 7.854], abs=0.01)


def test_waypoints_keep_to_a_climb_rate():
    path = pickle.loads(pickle.dumps(trochoid.solve(PROBLEM, climb_rate=2.5)))
    assert path.time == pytest.approx(100, abs=1e-12) and len(path.word) > 3
    points = trochoid.waypoints(PROBLEM, path, seconds=0.01)
    assert np.diff(points[:, 3]) / np.diff(points[:, 0]) == pytest.approx(2.5)
    assert points[-1, 1:4] == pytest.approx([400, -300, 350])
    assert trochoid.ground_length(PROBLEM, path) == pytest.approx(
        np.hypot(*np.diff(points[:, 1:3], axis=0).T).sum(), rel=1e-5)
    row = [0, 0, 0.5, 400, -300, 2.5, 3, 4, 20, 50]
    batch = trochoid.solve_batch([row] * 3, altitudes=[(100, 350), (350, 100), (350, 100)],
                                 climb_rate=2.5, sink_rate=[5, 5, math.inf])
    assert batch.time == pytest.approx([100, 50, trochoid.solve(PROBLEM).time])


def test_waypoints_end_on_the_heading_that_was_chosen():
    path = trochoid.solve(PROBLEM, free_heading=True)
    points = trochoid.waypoints(PROBLEM, path, metres=10)
    assert points[-1, 4] == pytest.approx(points[-2, 4]) == pytest.approx(path.end[2])


def test_strong_wind_is_refused_unless_asked_for():
    downwind = trochoid.Problem(start=(0, 0, 0), goal=(500, 0, 0), wind=(30, 0), airspeed=20,
                                radius=50)
    with pytest.raises(trochoid.ProblemError, match="wind_too_strong"):
        trochoid.solve(downwind)
    path = trochoid.solve(downwind, strong_wind=True)
    assert path.time == pytest.approx(10)
    assert trochoid.ground_length(downwind, path) == pytest.approx(500)
    with pytest.raises(trochoid.ProblemError, match="wind_too_strong"):
        trochoid.solve(dataclasses.replace(downwind, goal=(-500, 0, 0)), strong_wind=True)


@pytest.mark.parametrize("term, value, status", [
    ("within", -1, "within_negative"), ("not_before", -1, "not_before_negative"),
    ("climb_rate", 0, "climb_rate_not_positive"), ("sink_rate", -2, "sink_rate_not_positive"),
    ("not_before", math.nan, "not_finite")])
def test_a_bad_term_gets_its_status(term, value, status):
    with pytest.raises(trochoid.ProblemError) as error:
        trochoid.solve(PROBLEM, **{term: value})
    assert error.value.status == status
    batch = trochoid.solve_batch(trochoid.sample(2), altitudes=(0, 0), **{term: [value, 1]})
    assert [trochoid.STATUSES[code] for code in batch.status] == [status, "ok"]


def test_terms_that_cannot_apply_are_refused():
    rows = trochoid.sample(3)
    with pytest.raises(ValueError, match="only the default solver takes within"):
        trochoid.solve(PROBLEM, "techy", within=1)
    with pytest.raises(ValueError, match="needs altitudes"):
        trochoid.solve_batch(rows, climb_rate=2)
    with pytest.raises(ValueError, match=r"not_before needs the shape .* got \(2,\)"):
        trochoid.solve_batch(rows, not_before=[1, 2])
    assert trochoid.solve_batch(rows[:0], within=1).time.shape == (0,)


def test_the_keywords_are_the_terms():
    problem = trochoid.Problem(start=(0, 0, 0), goal=(9, 0, 0), airspeed=1, radius=1)
    for function, first in [(trochoid.solve, problem), (trochoid.certify, problem),
                            (trochoid.solve_batch, trochoid.sample(1))]:
        assert "sink_rate: The fastest descent" in function.__doc__
        with pytest.raises(TypeError, match="'climb'.*climb_rate"):
            function(first, climb=None)
    with pytest.raises(TypeError, match="altitudes"):
        trochoid.solve(problem, altitudes=(0, 1))
    assert "switched" in trochoid.solve.__doc__
