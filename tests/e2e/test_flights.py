"""Flights beyond the paper's, from the command line."""
import csv
import io
import math

import pytest

from conftest import DATA, HEADER, PLAIN_FLAGS, PLAIN_ROW, rows

UNIT = "--airspeed 1 --radius 1".split()
STEEP = ("--start 0,0,-70 --goal 100,100,-70 --degrees --altitude 100,350 --bank-angle 45 "
         "--airspeed 15").split()
ROUNDED = "--start 0,0,0 --goal 5,5,1.5708 --radius 5 --airspeed 1".split()


def as_csv(table):
    text = io.StringIO()
    writer = csv.DictWriter(text, table[0])
    writer.writeheader()
    writer.writerows(table)
    return text.getvalue()


def only_row(result):
    [row] = rows(result.stdout)
    return row


@pytest.mark.parametrize("name, status", [("storm", 1), ("free", 0), ("wait", 0)])
def test_every_case_matches_and_verifies(trochoid, name, status):
    result = trochoid("solve", "--input", DATA / f"{name}.csv", status=status)
    cases = rows((DATA / f"{name}.csv").read_text())
    for case, row in zip(cases, rows(result.stdout), strict=True):
        best = float(case["best_time"])
        if best == math.inf:
            assert row["status"] == "wind_too_strong"
        else:
            scale = best + float(case["radius"]) / float(case["airspeed"])
            assert float(row["time"]) == pytest.approx(best, abs=1e-7 * scale)
    assert "400 of 400 rows passed" in trochoid("verify", "-", stdin=result.stdout).stderr
    again = trochoid("solve", "--input", "-", stdin=result.stdout, status=status)
    assert again.stdout == result.stdout
    if name == "wait":
        assert sum(float(row["late_by"]) > 0 for row in rows(result.stdout)) == 32
        assert "later than asked on 32" in result.stderr


def test_a_gap_is_said(trochoid):
    result = trochoid("solve", "--start", "0,0,0", "--goal", "2,0,0", *UNIT, "--not-before", 5)
    assert float(only_row(result)["late_by"]) == pytest.approx(2 * math.pi - 3)
    assert "3.28319 s later than asked" in result.stderr


def test_a_steep_climb_is_warned_of_until_it_is_limited(trochoid):
    assert "--climb-rate" in trochoid("solve", *STEEP).stderr
    limited = trochoid("solve", *STEEP, "--climb-rate", 2.5, "--waypoints", 1)
    assert limited.stderr == ""
    points = rows(limited.stdout)
    assert [float(p["z"]) for p in points] == pytest.approx([100 + 2.5 * t for t in range(101)])
    assert (points[-1]["x"], points[-1]["y"]) == ("100", "100")
    many = f"{HEADER},z0,z1\na,{PLAIN_ROW},900,0\nb,{PLAIN_ROW},0,9\n"
    assert "on 1 of the rows" in trochoid("solve", "--input", "-", stdin=many).stderr
    assert "change nothing" in trochoid("solve", *PLAIN_FLAGS, "--sink-rate", 1).stderr


def test_a_near_miss_is_offered_and_taken(trochoid):
    exact = trochoid("solve", *ROUNDED)
    assert float(only_row(exact)["time"]) == pytest.approx(12.5 * math.pi, rel=1e-5)
    assert "7.85" in exact.stderr
    advice = exact.stderr.split("use ")[1].split()[:2]
    near = trochoid("solve", *ROUNDED, *advice)
    assert float(only_row(near)["time"]) == pytest.approx(2.5 * math.pi, rel=1e-5)
    assert near.stderr == trochoid("solve", *PLAIN_FLAGS).stderr == ""
    trochoid("verify", "-", stdin=near.stdout)


def test_planning_again_from_printed_waypoints_adds_no_loop(trochoid):
    points = rows(trochoid("solve", *PLAIN_FLAGS, "--waypoints", 1.3).stdout)
    starts = "x0,y0,psi0\n" + "".join(
        ",".join(f"{float(p[key]):.6f}" for key in ("x", "y", "psi")) + "\n" for p in points)
    left = [float(points[-1]["t"]) - float(point["t"]) for point in points]

    def loops(*flags):
        again = trochoid("solve", "--input", "-", *PLAIN_FLAGS[2:], *flags, stdin=starts).stdout
        return sum(abs(float(row["time"]) - time) > 0.01 for row, time in zip(rows(again), left))

    assert loops() > 0
    assert loops("--within", 0.001) == 0


def test_a_strong_wind(trochoid):
    downwind = ["--start", "0,0,0", "--goal", "30,0,0", "--wind", "2,0", *UNIT]
    assert float(only_row(trochoid("solve", *downwind))["time"]) == pytest.approx(10)
    refused = trochoid("solve", *downwind, "--solver", "techy", status=1)
    assert only_row(refused)["status"] == "wind_too_strong"
    assert "though the goal can be reached" in trochoid("verify", "-", stdin=refused.stdout).stderr
    assert "out of reach" in trochoid("solve", *downwind, "--not-before", 99, status=1).stderr
    across = trochoid("solve", "--start", "0,0,pi/2", *downwind[2:], "--course", status=1)
    assert "no heading holds this track" in across.stderr


@pytest.mark.parametrize("column, value, status", [
    ("not_before", "-1", "not_before_negative"), ("not_before", "1e14", "out_of_range"),
    ("climb_rate", "0", "climb_rate_not_positive"), ("climb_rate", "1e-14", "out_of_range"),
    ("sink_rate", "-2", "sink_rate_not_positive"), ("sink_rate", "inf", "not_finite"),
    ("within", "-1", "within_negative"), ("within", "nan", "not_finite")])
def test_bad_terms_get_a_status(trochoid, column, value, status):
    flag = "--" + column.replace("_", "-")
    by_flag = trochoid("solve", *PLAIN_FLAGS, "--altitude", "0,9", flag, value, status=1)
    assert only_row(by_flag)["status"] == status
    assert f"{flag} '{value}'" in by_flag.stderr
    content = f"{HEADER},z0,z1,{column}\na,{PLAIN_ROW},0,9,{value}\nb,{PLAIN_ROW},0,9,\n"
    by_file = trochoid("solve", "--input", "-", stdin=content, status=1)
    assert [row["status"] for row in rows(by_file.stdout)] == [status, "ok"]
    assert f"line 2, column '{column}'" in by_file.stderr
    assert "1 rightly refused" in trochoid("verify", "-", stdin=by_file.stdout).stderr


def test_the_papers_solvers_do_not_pass_over_a_term(trochoid):
    by_flag = trochoid("solve", *PLAIN_FLAGS, "--not-before", 99, "--solver", "techy", status=2)
    assert "--not-before '99': this goes beyond" in by_flag.stderr
    by_file = trochoid("solve", "--input", DATA / "free.csv", "--solver", "exhaustive", status=1)
    assert {row["status"] for row in rows(by_file.stdout)} == {"beyond_the_paper"}


@pytest.mark.parametrize("change, finding", [
    ({"not_before": "101"}, "too_early"), ({"not_before": "90"}, "slower"),
    ({"t4": "1"}, "invalid_path"), ({"time": "99"}, "wrong_time"), ({"t8": "1"}, "unreadable"),
    ({"word": "LXL"}, "unreadable"), ({"status": "wind_too_strong"}, "unsolved")])
def test_verify_catches_a_damaged_flight(trochoid, change, finding):
    row = only_row(trochoid("solve", *PLAIN_FLAGS, "--not-before", 100))
    assert len(row["word"]) > 3
    result = trochoid("verify", "-", stdin=as_csv([row | change]), status=1)
    assert only_row(result)["finding"] == finding


def test_a_flight_is_explained_and_drawn(trochoid, tmp_path):
    output = trochoid("solve", "--start", "0,0,0", "--goal", "4,1", *UNIT, "--not-before", 20,
                      "--explain", "--plot", "a.svg").stdout
    assert "# First time allowed: 20.0" in output
    trochoid("verify", "-", stdin=output)
    assert "in 20 s" in (tmp_path / "a.svg").read_text()
