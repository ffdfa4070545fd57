"""hunt and table."""
import math
import shlex

import pytest

from conftest import DATA, rows

FAULTS = {("a12", "LSR"), ("a21", "LSR"), ("a34", "RSL"), ("a43", "RSL")}


@pytest.mark.parametrize("distance, seed", [(4, 1), (4, 2), (100, 1), (100, 3)])
def test_finds_exactly_the_known_fault(trochoid, distance, seed):
    result = trochoid("hunt", "--table", "shkel", "--min-distance", distance, "--seed", seed,
                      status=1)
    found = rows(result.stdout)
    assert {(row["cell"], row["best_word"]) for row in found} == FAULTS
    assert sum(row["wind_x"] != "0" or row["wind_y"] != "0" for row in found) == 4
    assert all(math.hypot(float(row["x1"]), float(row["y1"])) >= distance for row in found)
    assert max(len(row[name]) for row in found for name in ("psi0", "psi1", "x1", "y1")) <= 11
    reports = rows(trochoid("compare", "--input", "-", "--solvers", "shkel,corrected", "--format",
                            "csv", stdin=result.stdout, status=1).stdout)
    assert [report["table_omits_word"] for report in reports] == ["8", "0"]


def test_the_replay_command_shows_the_cost(trochoid, tmp_path):
    name = "Ann's $table.csv"
    (tmp_path / name).write_text(trochoid("table", "show", "shkel").stdout)
    result = trochoid("hunt", "--table", name, "--plot", "worst.svg", status=1)
    replay = next(line for line in result.stderr.splitlines() if "trochoid solve" in line)
    output = trochoid(*shlex.split(replay)[1:]).stdout
    first = rows(result.stdout)[0]
    assert float(output.rsplit(",", 1)[1]) == pytest.approx(
        float(first["best_time"]) + float(first["cost"]))
    assert "<svg" in (tmp_path / "worst.svg").read_text()


def test_finding_nothing_is_not_called_a_proof(trochoid):
    result = trochoid("hunt", "--table", "corrected")
    assert rows(result.stdout) == []
    assert "No counterexample in " in result.stderr and "not a proof" in result.stderr


def test_the_original_test_for_a_long_path_fails_the_corrected_table(trochoid):
    result = trochoid("hunt", "--table", "corrected", "--long-path", "shkel", status=1)
    found = rows(result.stdout)
    assert {"LRL", "RLR"} <= {row["best_word"] for row in found}
    assert {row["id"].rsplit("-", 1)[1] for row in found} == {"still", "wind"}

    def times(*flags):
        solved = trochoid("solve", "--input", "-", *flags, stdin=result.stdout).stdout
        return [float(row["time"]) for row in rows(solved)]

    assert times() == pytest.approx([float(row["best_time"]) for row in found])
    assert times("--solver", "corrected", "--long-path", "shkel") == pytest.approx(
        [float(row["best_time"]) + float(row["cost"]) for row in found])
    replay = next(line for line in result.stderr.splitlines() if "trochoid solve" in line)
    assert f"Cell {found[0]['cell']} of" in trochoid(*shlex.split(replay)[1:]).stdout


def test_lim_holds_down_to_its_threshold(trochoid):
    result = trochoid("hunt", "--table", "corrected", "--long-path", "lim")
    assert rows(result.stdout) == [] and "did not hold" not in result.stderr
    assert "the 60 words" in result.stderr and "the threshold of lim" in result.stderr
    assert "proved right for goals that stay long by lim" in result.stderr


def test_compare_blames_the_table_under_its_own_test(trochoid):
    def omitted(test, status):
        result = trochoid("compare", "--solvers", "corrected", "--long-path", test, "--roots",
                          "bracketed", "--sampler", "radius", "--count", 5000, "--format", "csv",
                          status=status)
        return int(rows(result.stdout)[0]["table_omits_word"])

    assert omitted("shkel", 1) > 0 and omitted("lim", 0) == 0


@pytest.mark.parametrize("command", [
    ["hunt", "--solver", "corrected"],
    ["compare", "--solvers", "techy,switched"],
    ["solve", "--start", "0,0,0", "--goal", "3,0,0", "--airspeed", 1, "--radius", 1]])
def test_a_long_path_test_is_not_ignored_in_silence(trochoid, command):
    assert "--table" in trochoid(*command, "--long-path", "lim", status=2).stderr


def test_derive_gives_table_one_with_witnesses(trochoid, tmp_path):
    derived = trochoid("table", "derive", "--witnesses", "w.csv").stdout
    assert derived == (DATA / "format-1" / "table.csv").read_text()
    assert derived == trochoid("table", "show", "corrected").stdout
    witnesses = rows((tmp_path / "w.csv").read_text())
    solutions = rows(trochoid("solve", "--input", "w.csv", "--solver", "exhaustive").stdout)
    assert len(witnesses) == 36
    assert [row["best_word"] for row in witnesses] == [row["word"] for row in solutions]


@pytest.mark.parametrize("old, new, message", [
    ("4,4,LSR\n", "", "has none for a44"),
    ("4,4,", "1,1,", "line 17: cell a11 is already on line 2"),
    ("4,4,", "4,5,", "line 17, column 'goal_quadrant', value '5'"),
    ("4,4,LSR", "4,4,LRL", "'LRL' is not one of LSL LSR RSL RSR"),
    ("4,4,LSR", "4,4,LSR,RSL", "separate words by spaces"),
    ("words", "paths", "missing words; found columns"),
])
def test_a_bad_table_is_refused(trochoid, old, new, message):
    table = trochoid("table", "show", "corrected").stdout.replace(old, new)
    assert message in trochoid("hunt", "--table", "-", stdin=table, status=2).stderr


def test_an_unknown_table_or_distance(trochoid):
    assert "shkel and corrected" in trochoid("hunt", "--table", "skel", status=2).stderr
    trochoid("hunt", "--table", "shkel", "--min-distance", 2, status=2)
