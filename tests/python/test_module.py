"""The Python package. tests/package runs this against a fresh `pip install`."""
import dataclasses
import math
import sys
import threading

import numpy as np
import pytest

import trochoid as tr
from conftest import DATA, PLAIN_TIME, ROOT

PLAIN = tr.Problem(start=(0, 0, 0.5), goal=(400, -300, 2.5), wind=(3, 4), airspeed=20, radius=50)


def test_one_path_and_its_states():
    path = tr.solve(PLAIN)
    assert (path.word, path.time) == ("RSR", PLAIN_TIME)
    assert tr.solve(PLAIN, "corrected", roots="bracketed").time == PLAIN_TIME
    assert tr.solve(PLAIN, "techy", roots="chebyshev").time == pytest.approx(tr.solve(PLAIN).time)
    with pytest.raises(ValueError, match="'chebyshev', not 'secant'"):
        tr.solve(PLAIN, roots="secant")
    assert tr.state_at(PLAIN, path, path.time)[1:3] == pytest.approx((400, -300))
    assert tr.state_at(PLAIN, path, path.time, "air").x == pytest.approx(400 - 3 * path.time)
    assert tr.ground_length(PLAIN, path) == pytest.approx(654.995328)
    points = tr.waypoints(dataclasses.replace(PLAIN, altitudes=(9, 7)), path, metres=100)
    assert points.shape == (8, 5)
    assert points[-1, 1:4].tolist() == [400, -300, 7]
    assert len(tr.waypoints(PLAIN, path, seconds=2)) == 18


def test_a_batch_matches_the_known_times_in_any_layout():
    known = np.loadtxt(DATA / "random.csv", delimiter=",", skiprows=1, usecols=[*range(1, 11), 12])
    batch = tr.solve_batch(np.asfortranarray(known)[:, :10])
    assert batch.time == pytest.approx(known[:, 10], rel=1e-9)
    assert batch.path(5) == tr.solve(tr.Problem.from_row(known[5, :10]))
    assert tr.solve_batch(np.empty((0, 10))).time.shape == (0,)


def test_a_bad_row_fails_alone():
    problems = tr.sample(3)
    problems[1, 0] = math.nan
    batch = tr.solve_batch(problems)
    assert [tr.STATUSES[code] for code in batch.status] == ["ok", "not_finite", "ok"]
    assert batch.time[1] == math.inf
    with pytest.raises(tr.ProblemError, match="not_finite"):
        batch.path(1)


def test_a_batch_releases_the_gil():
    problems = tr.sample(500)
    order = []
    started = threading.Event()

    def work():
        started.set()
        tr.solve_batch(problems, "techy")
        order.append("batch")

    # Now a thread gives up the lock only by choice.
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    worker = threading.Thread(target=work)
    worker.start()
    started.wait()
    order.append("main")
    worker.join()
    sys.setswitchinterval(interval)
    assert order == ["main", "batch"]


@pytest.mark.parametrize("call, message", [
    (lambda: tr.solve(dataclasses.replace(PLAIN, wind=(20, 0))), "wind_too_strong: the wind must"),
    (lambda: tr.solve(PLAIN, "best"), "there are exhaustive"),
    (lambda: tr.solve(PLAIN, roots="brent"), "newton"),
    (lambda: dataclasses.replace(PLAIN, wind=(1, 2, 3)), "wind takes 2 numbers"),
    (lambda: tr.solve_batch(np.zeros((4, 9))), r"got \(4, 9\)"),
    (lambda: tr.waypoints(PLAIN, tr.solve(PLAIN)), "either seconds or metres"),
    (lambda: tr.waypoints(PLAIN, tr.solve(PLAIN), seconds=-1), "positive"),
    (lambda: tr.ground_length(PLAIN, tr.Path("LSL", (math.nan, 0, 0))), "finite"),
    (lambda: tr.verify(PLAIN, tr.Path("SSS", (1, 1, 1))), "not 'SSS'"),
    (lambda: tr.compare(["direct"], np.zeros((1, 10))), "problem 0: the turn radius"),
])
def test_errors_name_the_cause(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_verify():
    assert tr.verify(PLAIN, tr.solve(PLAIN))
    assert tr.verify(PLAIN, tr.Path("RSR", (3, 23, 7))).verdict == "invalid_path"
    slow = tr.verify(PLAIN, tr.Path("RSL", (4.497464813, 24.827203738, 9.497464813)))
    assert not slow and slow.best_time == PLAIN_TIME


def test_compare_catches_a_function_that_ignores_the_wind():
    def windless(problem):
        return tr.solve(dataclasses.replace(problem, wind=(0, 0)))

    comparison = tr.compare([windless, tr.solve, "direct", lambda _: None], tr.sample(2500))
    assert [report.kept_promise for report in comparison.reports] == [False, True, True, False]
    assert comparison.reports[0].verdicts["invalid_path"] == 2500
    assert comparison.reports[0].worst[0] == (tr.Problem.from_row(tr.sample(1)[0]), "invalid_path")
    assert "windless BROKE" in str(comparison)


def test_compare_raises_what_the_function_raises():
    with pytest.raises(ZeroDivisionError):
        tr.compare([lambda _: 1 / 0], tr.sample(5000))


def test_the_manuals_example_runs(capsys):
    exec((ROOT / "docs" / "python.md").read_text().split("```python")[1].split("```")[0], {})
    assert "mine kept its promise" in capsys.readouterr().out
