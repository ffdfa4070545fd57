"""compare and verify."""
import shlex
import sys

import pytest

from conftest import DATA, HEADER, PLAIN_ROW, PROGRAM, ROOT, rows

MISSES = DATA / "table-misses.csv"
SOLVE = f"{shlex.quote(str(PROGRAM))} solve --input -"


def compare(trochoid, *flags, status=0):
    output = trochoid("compare", "--format", "csv", *flags, status=status).stdout
    return {row["solver"]: row for row in rows(output)}


def test_blames_the_table_and_saves_the_worst(trochoid, tmp_path):
    reports = compare(trochoid, "--input", MISSES, "--worst", "worst.csv", status=1)
    assert [name for name, row in reports.items() if row["slower"] != "0"] == ["shkel"]
    assert reports["shkel"]["table_omits_word"] == "24"
    assert float(reports["shkel"]["rate_low"]) == pytest.approx(0.025 ** (1 / 24))
    worst = rows((tmp_path / "worst.csv").read_text())
    assert float(worst[0]["loser_time"]) / float(worst[0]["best_time"]) == float(
        reports["shkel"]["worst_ratio"])
    again = compare(trochoid, "--solvers", "shkel", "--input", "worst.csv", status=1)
    assert again["shkel"]["slower"] == "10"


def test_blames_three_turns_and_missed_roots(trochoid):
    flags = ["--solvers", "techy", "--sampler", "radius", "--count", 1000]
    fair = compare(trochoid, *flags, "--roots", "bracketed")["techy"]
    assert 180 < int(fair["three_turns_win"]) == int(fair["slower"]) < 270
    assert int(compare(trochoid, *flags, "--starts", 1, status=1)["techy"]["missed_root"]) > 0


def test_takes_a_table_file(trochoid, tmp_path):
    (tmp_path / "my table.csv").write_text(trochoid("table", "show", "shkel").stdout)
    reports = compare(trochoid, "--table", "my table.csv", "--input", MISSES, status=1)
    assert reports["my table.csv"]["table_omits_word"] == "24"


def test_the_example_external_solver(trochoid):
    command = shlex.join([sys.executable, str(ROOT / "examples" / "06_external_solver.py")])
    report = compare(trochoid, "--external", command, "--four-words", "--count", 1200)["external"]
    assert (report["solved"], report["invalid"], report["missed_root"]) == ("1200", "0", "0")


@pytest.mark.parametrize("command, message", [
    ("echo oops >&2; exit 3", "exited with status 3; its last words were 'oops'"),
    ("kill -SEGV $$", "crashed with signal 11"),
    ("no-such-solver", "not found"),
    ("yes", "printed more than"),
    ("true", "its output is empty"),
    ("echo nonsense", "found columns 'nonsense'"),
    (f"{SOLVE} | head -5", "it wrote 4 rows for 1000 problems"),
    (f"{SOLVE} | sed 2d", "rows must keep their order"),
    (f"{SOLVE} | sed s/LSR/LXR/", "column 'word', value 'LXR'"),
])
def test_an_external_solver_that_fails_gets_a_clear_report(trochoid, command, message):
    result = trochoid("compare", "--solvers", "direct", "--external", command, "--count", 1000,
                      status=1)
    assert message in result.stdout
    assert "direct kept its promise" in result.stdout


def test_an_external_solver_with_wrong_paths(trochoid):
    report = compare(trochoid, "--external", f"{SOLVE} | sed s/LSR/RSL/", "--count", 200, status=1)
    assert 30 < int(report["external"]["invalid"]) < 70


@pytest.mark.parametrize("cases", ["edge", "on-path", "table-misses"])
def test_verify_passes_direct_and_the_known_times(trochoid, cases):
    text = (DATA / f"{cases}.csv").read_text()
    solutions = trochoid("solve", "--input", "-", stdin=text).stdout
    assert trochoid("verify", "-", stdin=solutions).stdout == ""
    assert "time alone" in trochoid("verify", "-", stdin=text.replace("best_time", "time")).stderr


@pytest.mark.parametrize("answer, finding", [
    ("ok,RSR,3.3955,23.2539,7.3124,33.9618", "invalid_path"),
    ("ok,RSR,-1,23,7,29", "invalid_path"),
    ("ok,RSL,4.497464813,24.827203738,9.497464813,38.822133364", "slower"),
    ("ok,RSR,3.395513841003694,23.253927820924567,7.312449426945271,30", "wrong_time"),
    ("ok,,,,,34", "slower"),
    ("ok,,,,,33", "too_fast"),
    ("ok,,,,,nan", "unreadable"),
    ("ok,,,,,", "unreadable"),
    ("ok,RSR,1,,1,2", "unreadable"),
    ("gave_up,,,,,", "unsolved"),
])
def test_verify_names_each_failure(trochoid, answer, finding):
    text = f"{HEADER},status,word,t1,t2,t3,time\na,{PLAIN_ROW},{answer}\n"
    [row] = rows(trochoid("verify", "-", stdin=text, status=1).stdout)
    assert (row["line"], row["id"], row["finding"]) == ("2", "a", finding)


@pytest.mark.parametrize("time", [80, 150, 300])
def test_a_made_up_time_is_not_excused_at_a_jump(trochoid, time):
    text = f"{HEADER},time\na,0,0,5.7,40,3,5.3,-0.02,0.7,1,91,{time}\n"
    [row] = rows(trochoid("verify", "-", "--tolerance", 1e-3, stdin=text, status=1).stdout)
    assert row["finding"] == "slower"


def test_verify_allows_for_rounding_only_on_request(trochoid):
    text = f"{HEADER},word,t1,t2,t3\na,{PLAIN_ROW},RSR,3.39551,23.2539,7.31245\n"
    trochoid("verify", "-", stdin=text, status=1)
    trochoid("verify", "-", "--tolerance", "1e-4", stdin=text)
    trochoid("verify", "-", "--tolerance", "nan", stdin=text, status=2)


def test_verify_wants_an_invalid_problem_refused(trochoid):
    text = f"{HEADER},status,time\na,0,0,0,9,9,0,3,0,20,-50,"
    trochoid("verify", "-", stdin=text + "radius_not_positive,")
    assert "bad_problem" in trochoid("verify", "-", stdin=text + "ok,5", status=1).stdout


def test_nothing_to_judge_is_not_a_pass(trochoid):
    trochoid("verify", "-", stdin=f"{HEADER},time\n", status=2)
    trochoid("compare", "--input", "-", stdin=f"{HEADER}\n", status=2)
    assert "missing time" in trochoid("verify", MISSES, status=2).stderr
