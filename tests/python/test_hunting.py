import math

import pytest

import trochoid as tr


def wind_ratio(problem):
    return math.hypot(*problem.wind) / problem.airspeed


def test_finds_a_thin_fault_in_a_function():
    def late_in_a_faint_wind(problem):
        return tr.solve(problem).time * (1.01 if 0 < wind_ratio(problem) < 1e-4 else 1)

    found = tr.hunt(late_in_a_faint_wind, count=3000)
    [fault] = found.faults
    assert (fault.kind, fault.repeatable, fault.on_paper_problems) == ("slower", True, 0)
    assert fault.needs == ["wind under 0.0001 of the airspeed"]
    assert fault.example.path is None
    assert fault.example.time == late_in_a_faint_wind(fault.example.problem)
    assert fault.example.best == tr.solve(fault.example.problem)
    assert (fault.tier, fault.finding) == ("extreme", "slower")
    assert [wind_ratio(problem) >= 1e-4 for problem in fault.passing] == [True]
    assert tr.hunt(late_in_a_faint_wind, count=1000, everyday=True).faults == []
    assert "1 fault in late_in_a_faint_wind" in str(found)
    assert tr.hunt(late_in_a_faint_wind, count=1000, still_air=True).faults == []


def test_an_exception_is_a_crash():
    def fragile(problem):
        if wind_ratio(problem) > 0.999:
            raise ZeroDivisionError("no ground speed")
        return tr.solve(problem)

    [fault] = tr.hunt(fragile, count=2000).faults
    assert fault.kind == "crash" and "no ground speed" in fault.evidence


def test_an_interrupt_ends_the_hunt():
    def interrupted(problem):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        tr.hunt(interrupted, count=1000)


def test_takes_a_built_in_solver_by_name():
    found = tr.hunt("shkel", roots="bracketed", count=30_000)
    assert [fault.cell for fault in found.faults] == ["a12", "a21", "a34", "a43"]


@pytest.mark.parametrize("options", [{"count": 5}, {"seed": -1}, {"tolerance": 0},
                                     {"seconds": 0}, {"max_wind": 2}])
def test_refuses_bad_options(options):
    with pytest.raises(ValueError):
        tr.hunt("direct", **options)
