import pytest

import trochoid as tr
from conftest import ROOT

EIGHT = ROOT / "results" / "sectors" / "8-beyond-4.csv"


def test_a_table_serves_wherever_a_solvers_name_does():
    table = tr.load_table(EIGHT)
    assert table.sectors == 8
    problems = tr.sample(300, "radius")
    batch = tr.solve_batch(problems, table, roots="bracketed", long_path="lim")
    assert batch.time == pytest.approx(tr.solve_batch(problems).time, rel=1e-9)
    assert tr.solve(tr.Problem.from_row(problems[0]), table).time == pytest.approx(batch.time[0])
    [report] = tr.compare([table], problems, roots="bracketed").reports
    assert report.solver == str(EIGHT) and report.findings == {"optimal": 300}


def test_a_wrong_table_is_caught(tmp_path):
    (tmp_path / "mine.csv").write_text(EIGHT.read_text().replace("2,2,4,inf,RSL", "2,2,4,inf,RSR"))
    table = tr.load_table(tmp_path / "mine.csv")
    assert tr.hunt(table, roots="bracketed", count=5000).faults
    assert not tr.compare([table], tr.sample(1000), roots="bracketed").reports[0].kept_promise


def test_a_bad_file_names_its_row(tmp_path):
    (tmp_path / "mine.csv").write_text(EIGHT.read_text().replace("2,2,4,", "2,2,four,"))
    with pytest.raises(ValueError, match="line 11, column 'min_distance'"):
        tr.load_table(tmp_path / "mine.csv")
