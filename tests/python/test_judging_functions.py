import numpy as np
import pytest

import trochoid as tr


def test_compare_takes_functions_that_give_only_a_time():
    def scaled(factor):
        return lambda problem: np.float64(factor) * tr.solve(problem).time

    functions = [scaled(1), scaled(0.999), scaled(1.001)]
    exact, short, long = tr.compare(functions, tr.sample(50)).reports
    assert exact.kept_promise
    assert short.verdicts["invalid_path"] == 50
    assert long.worst_ratio == pytest.approx(1.001)


def test_a_function_is_not_called_again_once_it_has_raised():
    calls = []

    def interrupted(problem):
        calls.append(problem)
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        tr.compare([interrupted], tr.sample(500))
    assert len(calls) == 1


def test_a_comparison_writes_its_report(tmp_path):
    def four_words(problem):
        return tr.solve(problem, "techy", roots="bracketed")

    problems = tr.sample(60, "close")
    comparison = tr.compare(["direct", four_words], problems, report=tmp_path / "out")
    lost = comparison.reports[1].findings["three_turns_win"]
    text = (tmp_path / "out" / "report.md").read_text()
    assert f"Always optimal: direct. Wrong: four_words (on {lost})." in text
    assert (tmp_path / "out" / "figures" / "loss_maps.png").exists()
    with pytest.raises(ValueError, match="a report needs"):
        tr.compare(["direct"], problems, min_distance=100, report=tmp_path / "none")
