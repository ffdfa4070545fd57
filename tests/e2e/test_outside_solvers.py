"""compare --external, with solvers as they come: slow to start, without paths, and failing."""
import shlex
import signal
import subprocess
import sys

import pytest

from conftest import DATA, HEADER, PLAIN_ROW, PROGRAM, rows

SOLVE = f"{shlex.quote(str(PROGRAM))} solve --input -"
COUNT = 1500

# Looks its answers up, so that it can fail on chosen problems in each way that programs do.
STAND_IN = """
import os, signal, sys
fault, output, bad = sys.argv[1], sys.argv[2], set(map(int, sys.argv[3:]))
known = {line.split(",")[1]: line.split(",") for line in open("answers.csv")}
lines = sys.stdin if output != "at the end" else sys.stdin.readlines()
held = []
for line in lines:
    name, x0 = line.split(",")[:2]
    if name != "id" and int(known[x0][0]) in bad:
        if fault == "skip":
            continue
        os.kill(os.getpid(), signal.SIGKILL)
    held.append(known[x0][-1] if fault == "skip" else f"{name},{known[x0][-1]}")
    if output != "at the end":
        print(held.pop(), end="", flush=output == "flushed")
print(*held, sep="", end="")
"""


def compare(trochoid, command, *flags, count=COUNT, status=0):
    result = trochoid("compare", "--external", command, "--count", count, "--format", "csv", *flags,
                      status=status, env={"PYTHONUNBUFFERED": ""})
    return rows(result.stdout)[-1]


@pytest.fixture
def failing(trochoid, tmp_path):
    """Compares the stand-in, and returns its report and the problems that were blamed."""
    problems = trochoid("sample", "--count", COUNT).stdout
    (tmp_path / "answers.csv").write_text(trochoid("solve", "--input", "-", stdin=problems).stdout)
    (tmp_path / "solver.py").write_text(STAND_IN)

    def run(fault, output, bad, *flags):
        command = shlex.join([sys.executable, "-S", "solver.py", fault, output, *map(str, bad)])
        # So long that no start is cut short on a busy machine.
        flags = flags if "--timeout" in flags else (*flags, "--timeout", 600)
        report = compare(trochoid, f"echo >>starts; {command}", "--worst", "worst.csv", *flags,
                         status=1)
        assert int(report["starts"]) == len((tmp_path / "starts").read_text())
        return report, [(int(row["id"]), row["cause"])
                        for row in rows((tmp_path / "worst.csv").read_text())]

    return run


@pytest.mark.parametrize("fault, output, most_starts", [
    ("crash", "flushed", 16), ("crash", "buffered", 50), ("crash", "at the end", 60),
    ("skip", "buffered", 60)])
def test_finds_the_problems_that_it_fails_on_and_judges_the_rest(failing, fault, output,
                                                                 most_starts):
    bad = [0, 700, 701, COUNT - 1]
    report, blamed = failing(fault, output, bad)
    assert blamed == [(index, "crashed") for index in bad]
    assert (report["solved"], report["invalid"], report["slower"]) == (str(COUNT - 4), "0", "0")
    assert int(report["starts"]) <= most_starts


@pytest.mark.parametrize("command, timeout, starts", [("exit 3", 20, 9), ("sleep 600", 0.2, 3),
                                                      (f"{SOLVE}; exit 3", 20, 9)])
def test_one_that_always_fails_is_soon_given_up(trochoid, command, timeout, starts):
    report = compare(trochoid, command, "--timeout", timeout, count=20_000, status=1)
    assert (report["solved"], report["starts"]) == ("0", str(starts))
    assert report["failure"].startswith("it answered no problem")


def test_a_failure_that_does_not_come_again_is_still_reported(trochoid):
    report = compare(trochoid, f"mkdir once 2>/dev/null && exit 3; {SOLVE}", status=1)
    assert (report["solved"], report["crashed"]) == (str(COUNT), "0")
    assert "status 3; none of those problems makes it fail alone" in report["failure"]


@pytest.mark.parametrize("limit", ["-le 1001", "-gt 2"])
def test_one_that_cannot_take_large_batches_or_a_single_row_is_not_blamed(trochoid, limit):
    command = f"cat >batch; [ $(wc -l <batch) {limit} ] && {SOLVE} <batch"
    assert compare(trochoid, command, count=4001)["solved"] == "4001"


def test_start_up_is_reported_apart(trochoid):
    assert float(compare(trochoid, f"sleep 0.1; {SOLVE}", count=10)["startup_seconds"]) >= 0.1


@pytest.mark.parametrize("factor, too_fast, slower", [(1, 0, 0), (0.999999, 300, 0),
                                                      (1.000001, 0, 300), (-1, 300, 0)])
def test_bare_times_may_be_too_short_or_too_long(trochoid, factor, too_fast, slower):
    awk = one_column("time", f"$NF * {factor}")
    report = compare(trochoid, f"{SOLVE} | {awk}", count=300, status=int(factor != 1))
    assert [int(report[name]) for name in ["without_path", "too_fast", "invalid", "slower"]] == [
        300, too_fast, too_fast, slower]


def one_column(name, expression):
    return f"""awk -F, 'NR == 1 {{ print "{name}"; next }} {{ printf "%.17g\\n", {expression} }}'"""


def test_a_length_through_the_air_is_an_answer(trochoid):
    report = compare(trochoid, f"{SOLVE} | {one_column('length', '$NF * $10')}", count=100)
    assert (report["solved"], report["without_path"]) == ("100", "100")


@pytest.mark.parametrize("column, status", [("ground_length", 0), ("length", 1)])
def test_a_length_over_the_ground_must_say_so(trochoid, column, status):
    downwind = HEADER + "".join(f"\np{x},0,0,0,{x},0,0,5,0,20,50" for x in (100, 200, 300))
    result = trochoid("compare", "--external", one_column(column, "$5"), "--input", "-",
                      stdin=downwind, status=status)
    assert ("name its column ground_length" in result.stdout) == (column == "length")


def test_an_infinite_time_says_that_there_is_no_path(trochoid):
    report = compare(trochoid, "sed '1s/.*/time/; 2,$s/.*/inf/'", count=20, status=1)
    assert (report["solved"], report["crashed"], report["failure"]) == ("0", "0", "")


@pytest.mark.parametrize("name", ["free", "wait", "storm"])
def test_further_terms_are_posed_and_judged(trochoid, name):
    result = trochoid("compare", "--external", SOLVE, "--solvers", "direct,techy",
                      "--format", "csv", "--input", DATA / f"{name}.csv")
    assert [(row["solved"], row["not_asked"], row["kept_promise"])
            for row in rows(result.stdout)] == [
        ("400", "0", "yes"), ("0", "400", "yes"), ("400", "0", "yes")]
    alone = trochoid("compare", "--solvers", "techy", "--input", DATA / f"{name}.csv", status=1)
    assert "none of these solvers takes them" in alone.stderr


def test_a_solver_that_ignores_a_term_is_too_early_and_its_worst_cases_keep_the_term(trochoid,
                                                                                     tmp_path):
    run = ["compare", "--external", f"cut -d, -f1-11 | {SOLVE}", "--input", "p.csv"]
    (tmp_path / "p.csv").write_text(f"{HEADER}\na,{PLAIN_ROW}\nb,{PLAIN_ROW}\n")
    for shard in ["0/2", "1/2"]:
        trochoid(*run, "--not-before", 100, "--shard", shard, "--out", "shards")
    trochoid("merge", *tmp_path.glob("shards/*"), "--worst", "worst.csv", status=1)
    assert [(row["not_before"], row["finding"])
            for row in rows((tmp_path / "worst.csv").read_text())] == [("100", "too_early")] * 2


def test_a_range_leaves_out_what_was_never_promised(trochoid):
    run = ["compare", "--external", f"{SOLVE} --solver techy --roots bracketed", "--sampler",
           "radius", "--count", 300]
    trochoid(*run, status=1)
    kept = trochoid(*run, "--min-distance", 10)
    assert "problems outside the range were left out" in kept.stderr
    assert "within the range" in trochoid(*run, "--min-distance", 1e6, status=2).stderr


@pytest.mark.parametrize("damage, solved, invalid", [
    ("1", 40, 0), ("$1 != 7", 39, 0), ("$1 == 7 && $2 == 2 { $3 += 0.01 } 1", 40, 1)])
def test_waypoints_are_an_answer(trochoid, damage, solved, invalid):
    report = compare(trochoid, f"{SOLVE} --waypoints 2 | awk -F, -v OFS=, '{damage}'", count=40,
                     status=int(damage != "1"))
    assert (int(report["solved"]), int(report["invalid"])) == (solved, invalid)


@pytest.mark.parametrize("change", [
    "sed '1s/,t,/,time,/'", "sed '1s/.*/ID,Time (s),X (m),Y (m),alt,Yaw (rad)/'", "tr , ';'",
    "sed '1s/psi/heading/; s/$/\\r/'", "{ printf '\\357\\273\\277'; cat; }", "iconv -t UTF-16",
    "sed '1s/psi/psi (deg)/' | awk -F, -v OFS=, -v CONVFMT=%.17g -v OFMT=%.17g "
    "'NR > 1 { $6 *= 45 / atan2(1, 1) } 1'"])
def test_waypoints_are_read_like_any_other_file(trochoid, change):
    report = compare(trochoid, f"{SOLVE} --waypoints 2 | {change}", count=40)
    assert (report["solved"], report["without_path"]) == ("40", "0")


@pytest.mark.parametrize("solver, status", [("direct", 0), ("techy --roots bracketed", 1)])
def test_waypoints_without_times_show_a_slower_path(trochoid, solver, status):
    command = f"{SOLVE} --solver {solver} --waypoints 50m | cut -d, -f1,3-"
    text = trochoid("compare", "--external", command, "--sampler", "radius", "--count", 40,
                    status=status).stdout
    assert "waypoints without times, judged as the fastest flight through them: 40" in text
    assert ("three_turns_win" in text) == (status == 1) and "invalid_path" not in text


def test_a_time_beside_a_position_is_no_waypoint(trochoid):
    command = f"{SOLVE} | cut -d, -f1,5-7,18 | sed '1s/.*/id,x,y,psi,time/'"
    assert compare(trochoid, command, count=40)["without_path"] == "40"


@pytest.mark.parametrize("columns, message", [("2-", "waypoints need a column id"),
                                              ("1-4", "It needs id, x, y and psi")])
def test_waypoints_that_lack_a_column_are_told_which(trochoid, columns, message):
    command = f"{SOLVE} --waypoints 9 | sed '1s/,t,/,time,/' | cut -d, -f{columns}"
    assert message in compare(trochoid, command, count=20, status=1)["failure"]


@pytest.mark.parametrize("answers", ["", "| cut -d, -f14-17", "--waypoints 9"])
def test_a_stray_line_is_quoted(trochoid, answers):
    command = f"{SOLVE} {answers} | sed '2a searching for roots...'"
    result = trochoid("compare", "--external", command, "--count", 20, status=1)
    assert "line 3 is no answer, and belongs on standard error: 'searching for roots...'" in (
        result.stdout)


def test_still_air_suits_a_solver_that_ignores_the_wind(trochoid):
    dubins = f"awk -F, -v OFS=, 'NR > 1 {{ $8 = $9 = 0 }} 1' | {SOLVE}"
    assert compare(trochoid, dubins, count=100, status=1)["invalid"] == "100"
    assert compare(trochoid, dubins, "--still-air", count=100)["solved"] == "100"


def test_a_command_in_brackets_stays_whole(trochoid):
    report = compare(trochoid, f"[ a,b = a,b ] && {SOLVE} && [ c,d = c,d ]", count=10)
    assert (report["solver"], report["solved"]) == ("external", "10")


@pytest.mark.parametrize("command, status", [(SOLVE, 0), (f"{SOLVE}; exit 3", 1)])
def test_the_status_is_known_with_sigchld_ignored(command, status):
    result = subprocess.run([PROGRAM, "compare", "--external", command, "--count", "10"],
                            preexec_fn=lambda: signal.signal(signal.SIGCHLD, signal.SIG_IGN),
                            capture_output=True, text=True)
    assert (result.returncode, "exited with status 3" in result.stdout) == (status, status == 1)


def test_crashes_are_findings_that_shards_keep(trochoid, tmp_path):
    (tmp_path / "p.csv").write_text(HEADER + "".join(
        f"\np{x},{x},0,0.5,400,-300,2.5,3,4,20,50" for x in range(10)))
    for shard in ["0/2", "1/2"]:
        trochoid("compare", "--external", f"awk -F, '$2 != 7' | {SOLVE}", "--input", "p.csv",
                 "--shard", shard, "--out", "shards")
    text = trochoid("merge", *tmp_path.glob("shards/*"), status=1).stdout
    assert "first on problem p7: " in text and "--start 7,0,0.5 --goal" in text
