"""Routes through points."""
import numpy as np
import pytest

import trochoid as tr
from conftest import DATA


def test_kayas_first_example():
    x, y, psi = np.genfromtxt(DATA / "route-kaya-1.csv", delimiter=",", skip_header=1).T
    route = tr.solve_route(np.column_stack([x, y]), headings=psi, airspeed=1, radius=1 / 3)
    assert route.time == pytest.approx(3.415578858075, abs=1e-9)


def test_legs_join_and_keep_the_climb_rate():
    first, second = tr.solve_route(
        [(0, 0), (400, 100), (300, 400)], headings=[0, None, None], altitudes=[0, 120, 120],
        wind=(3, 4), airspeed=20, radius=50, climb_rate=2).legs
    assert first.path.time == pytest.approx(60)
    assert first.problem.start == (0, 0, 0)
    assert first.problem.goal == second.problem.start
    assert tr.waypoints(*first, seconds=1)[-1, 1:4] == pytest.approx((400, 100, 120))


def test_rounded_points_get_a_warning_and_within_saves_the_loop():
    points = np.genfromtxt(DATA / "route-near-miss.csv", delimiter=",", skip_header=1)
    with pytest.warns(UserWarning, match="use within="):
        assert tr.solve_route(points, airspeed=1, radius=1).time == pytest.approx(6.650, abs=1e-3)
    route = tr.solve_route(points, airspeed=1, radius=1, within=1e-4)
    assert route.time == pytest.approx(0.7349, abs=1e-4)
    for leg, point in zip(route.legs, points[1:]):
        assert leg.problem.goal[:2] == tuple(point)
        assert tr.waypoints(*leg, seconds=1)[-1, 1:3] == pytest.approx(point, abs=1e-4)


def test_a_closed_route_through_two_points_is_a_racetrack():
    route = tr.solve_route([(0, 0), (10, 0)], airspeed=1, radius=1, closed=True)
    assert route.time == pytest.approx(16 + 2 * np.pi, abs=1e-9)
    assert route.legs[-1].problem.goal == route.legs[0].problem.start


def test_a_leg_without_a_flight_is_named():
    with pytest.raises(tr.ProblemError) as error:
        tr.solve_route([(0, 0), (50, 0), (0, 0)], wind=(2, 0), airspeed=1, radius=1)
    assert error.value.status == "wind_too_strong"
    assert "points[1] to points[2]" in error.value.__notes__[0]


@pytest.mark.parametrize("points, terms, message", [
    ([(0, 0)], {}, "at least two"), ([(0, 0, 0), (1, 1, 1)], {}, "rows of x and y"),
    ([(0, 0), (1, 1)], {"headings": [0]}, "each of 2 points"),
    ([(0, 0), (1, 1)], {"sink_rate": 1}, "needs altitudes")])
def test_bad_arguments(points, terms, message):
    with pytest.raises(ValueError, match=message):
        tr.solve_route(points, airspeed=1, radius=1, **terms)
