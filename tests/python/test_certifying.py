import math

import numpy as np
import pytest

import trochoid as tr

PLAIN = tr.Problem(start=(0, 0, 0.5), goal=(400, -300, 2.5), wind=(3, 4), airspeed=20, radius=50)
BEST = 33.961891088873536
AHEAD = tr.Problem(start=(0, 0, 0), goal=(10, 0, 0), airspeed=1, radius=1, altitudes=(0, 30))


@pytest.mark.parametrize("answer, reason", [
    (None, "optimal"), (tr.solve(PLAIN), "optimal"), (tr.Path("LSL", (1, 2, 3)), "invalid_path"),
    (tr.Path("LSL", (1, math.nan, 3)), "invalid_path"), (np.float64(BEST), "time_only"),
    (33, "too_fast"), (34, "too_slow"), (math.inf, "unsolved"), (math.nan, "unsolved")])
def test_every_answer_gets_its_reason_and_the_bound(answer, reason):
    certificate = tr.certify(PLAIN, answer)
    assert (certificate.reason, bool(certificate)) == (reason, reason == "optimal")
    assert BEST - 4e-7 < certificate.lower_bound <= BEST


def test_it_agrees_with_verify_on_a_solver_that_sometimes_loses():
    problems = [tr.Problem.from_row(row) for row in tr.sample(40, "close")]
    paths = [tr.solve(problem, "techy", roots="bracketed") for problem in problems]
    certified = [tr.certify(*pair).certified for pair in zip(problems, paths)]
    assert certified == [bool(tr.verify(*pair)) for pair in zip(problems, paths)]
    assert set(certified) == {True, False}


@pytest.mark.parametrize("terms, bound", [({"not_before": 12}, 12), ({"climb_rate": 2}, 15)])
def test_a_flight_is_held_to_its_terms(terms, bound):
    certificate = tr.certify(AHEAD, tr.solve(AHEAD, **terms), **terms)
    assert certificate and certificate.lower_bound == pytest.approx(bound, rel=1e-8)
    assert tr.certify(AHEAD, tr.solve(AHEAD), **terms).reason == "too_early"
    assert tr.certify(AHEAD, tr.solve(AHEAD, **terms)).reason == "slower"


def test_a_free_heading_and_a_near_miss():
    free = tr.solve(PLAIN, free_heading=True)
    assert tr.certify(PLAIN, free, free_heading=True) and not tr.certify(PLAIN, free)
    short = tr.Path("S", [9.5])
    assert tr.certify(AHEAD, short, within=0.5) and not tr.certify(AHEAD, short)


def test_a_goal_out_of_reach():
    upwind = tr.Problem(start=(0, 0, 0), goal=(-100, 0, 0), wind=(30, 0), airspeed=20, radius=50)
    assert tr.certify(upwind) == tr.Certificate(math.inf, True, "unreachable")


def test_bad_input_is_named():
    with pytest.raises(tr.ProblemError, match="climb"):
        tr.certify(AHEAD, climb_rate=-1)
    with pytest.raises(ValueError, match="L, S or R"):
        tr.certify(AHEAD, tr.Path("LXL", (1, 2, 3)))
    with pytest.raises(TypeError, match="Path"):
        tr.certify(AHEAD, True)
