"""hunt --solver and hunt --external."""
import os
import re
import shlex
import subprocess

import pytest

from conftest import PROGRAM, SANITIZED, rows

ON_PATH = {"PATH": f"{PROGRAM.parent}:{os.environ['PATH']}"}
DIRECT = "trochoid solve --input -"
SHKEL = DIRECT + " --solver shkel --roots bracketed"
CELLS = [("a12", "LSR"), ("a21", "LSR"), ("a34", "RSL"), ("a43", "RSL")]
NEAR_AIRSPEED = "NR > 1 && $8 * $8 + $9 * $9 > 0.9999 * $10 * $10"
FEW = 2000 if SANITIZED else 10_000

full_size = pytest.mark.skipif(SANITIZED, reason="too many problems for a sanitized build")


@pytest.fixture
def hunt(trochoid):
    def run(command, *flags, count=FEW, status=1):
        return trochoid("hunt", "--external", command, "--count", count, *flags, status=status,
                        env=ON_PATH)

    return run


def test_finds_the_four_cells_from_outside(hunt, trochoid, tmp_path):
    result = hunt("echo >> starts; " + SHKEL, "--four-words", "--plot", "worst.svg",
                  count=20_000 if SANITIZED else 60_000)
    found = rows(result.stdout)
    assert [(row["cell"], row["best_word"]) for row in found] == CELLS
    assert max(len(row[name]) for row in found for name in ("psi0", "psi1", "x1", "y1")) <= 6
    starts = len((tmp_path / "starts").read_text())
    assert starts <= 80 and f" in {starts} starts" in result.stderr
    assert result.stderr.count("in 50-digit arithmetic") == 4
    assert "<svg" in (tmp_path / "worst.svg").read_text()

    best = rows(trochoid("solve", "--input", "-", "--solver", "exhaustive",
                         stdin=result.stdout).stdout)
    assert [float(row["time"]) for row in best] == pytest.approx(
        [float(row["best_time"]) for row in found])
    replay = re.search(r"^  replay +(.*)", result.stderr, re.M)[1]
    again = subprocess.run(replay, shell=True, cwd=tmp_path, env={**os.environ, **ON_PATH},
                           capture_output=True, text=True)
    assert again.returncode == 1, again.stderr


@pytest.mark.parametrize("flags", [
    ["direct"], ["exhaustive"], ["corrected", "--four-words", "--roots", "bracketed"]])
def test_finds_nothing_in_a_right_solver(trochoid, flags):
    result = trochoid("hunt", "--count", FEW, "--solver", *flags)
    assert rows(result.stdout) == []
    assert "No fault found" in result.stderr and "not a proof" in result.stderr


def test_the_result_does_not_depend_on_the_threads(trochoid):
    one, three = (trochoid("hunt", "--solver", "shkel", "--roots", "bracketed", "--count", FEW,
                           "--threads", threads, status=1) for threads in (1, 3))
    assert (one.stdout, one.stderr) == (three.stdout, three.stderr)


def printing(column, expression, digits=17):
    return (f"{DIRECT} | awk -F, 'NR == 1 {{ print \"{column}\"; next }} "
            f"{{ printf \"%.{digits}g\\n\", {expression} }}'")


def test_takes_a_time_or_a_length(hunt):
    hunt(printing("length", "$18 * $10"), status=0)
    short = hunt(printing("time", "$18 * ($11 > 1e6 ? 0.99 : 1)"))
    assert {row["kind"] for row in rows(short.stdout)} == {"too_fast"}
    assert "a radius over" in short.stderr and "a certificate proves" in short.stderr


@full_size
def test_rounded_times_need_a_tolerance(hunt):
    assert "raise the tolerance" in hunt(printing("time", "$18", 7), count=2000).stderr
    hunt(printing("time", "$18", 7), "--tolerance", 1e-5, status=0)


def test_still_air_asks_no_wind(hunt, tmp_path):
    hunt("tee -a asked | " + DIRECT, "--still-air", count=2000, status=0)
    asked = [row for row in rows((tmp_path / "asked").read_text()) if row["id"] != "id"]
    assert len(asked) > 1500
    assert {float(row[name]) for row in asked for name in ("wind_x", "wind_y")} == {0}


@full_size
def test_a_crash_does_not_hide_other_faults(hunt):
    result = hunt(f"awk -F, '{NEAR_AIRSPEED} {{ exit 3 }} 1' > in.csv && "
                  f"{SHKEL} < in.csv", "--four-words", count=60_000)
    found = rows(result.stdout)
    assert [(row["cell"], row["best_word"]) for row in found[:-1]] == CELLS
    assert found[-1]["kind"] == "crash" and "wind over 0.9999" in found[-1]["needs"]
    assert "exited with status 3" in result.stderr
    unasked = re.search(r"Not asked.*: ([\d,]+) problems", result.stderr)
    assert unasked is None or int(unasked[1].replace(",", "")) < 15_000


@full_size
def test_finds_the_problem_on_which_it_hangs(hunt):
    result = hunt(f"cat > in.csv; awk -F, '{NEAR_AIRSPEED} {{ exit 1 }}' in.csv || sleep 60; "
                  f"{DIRECT} < in.csv", "--timeout", 0.5, count=2000)
    [row] = rows(result.stdout)
    assert row["kind"] == "hang"
    assert float(row["wind_x"]) ** 2 + float(row["wind_y"]) ** 2 > (
        0.9999 * float(row["airspeed"]) ** 2)


def misreading(change):
    return f"awk -F, -v OFS=, -v CONVFMT=%.17g 'NR > 1 {{ {change} }} 1' | {DIRECT}"


COURSE = "w = ($9 * cos($i) - $8 * sin($i)) / $10; $i -= atan2(w, sqrt(1 - w * w))"


@pytest.mark.parametrize("command, needs", [
    (misreading("$4 /= 57.29577951308232; $7 /= 57.29577951308232"), "degrees"),
    (misreading("$4 = 1.5707963267948966 - $4; $7 = 1.5707963267948966 - $7"), "compass"),
    (misreading("$4 = (90 - $4) / 57.29577951308232; $7 = (90 - $7) / 57.29577951308232"),
     "degrees; compass"),
    (misreading("$4 = -$4; $7 = -$7"), "mirrored"),
    (DIRECT + " | tr LR RL", "mirrored"),
    (printing("length", "$18 * $10 / $11"), "radii"),
    (misreading("$8 = -$8; $9 = -$9"), "wind_from"),
    (misreading(f"for (i = 4; i <= 7; i += 3) {{ {COURSE} }}"), "course")])
def test_a_mistaken_convention_is_all_that_is_said(hunt, command, needs):
    result = hunt(command)
    assert [(row["kind"], row["needs"]) for row in rows(result.stdout)] == [("convention", needs)]
    assert "Searched 32 problems" in result.stderr


@full_size
def test_a_solver_that_is_right_within_its_range_passes(hunt):
    solver = printing("time", "$18 * (($5 - $2) ^ 2 + ($6 - $3) ^ 2 < 3.9 * $11 ^ 2 || $11 > 1e6 "
                              "? 2 : 1)")
    result = hunt(solver)
    assert [row["tier"] for row in rows(result.stdout)] == ["everyday", "extreme"]
    assert "It is wrong on everyday problems" in result.stderr.split("\n\n")[0]
    assert "--everyday leaves it out" in result.stderr
    offered = shlex.split(result.stderr.split("and run\n")[1])
    assert offered == ["trochoid", "explore", "faults.csv", "--external", solver]
    hunt(solver, "--everyday", "--min-distance", 2, count=2000, status=0)


def test_a_stale_cache_is_shown_by_two_rows(hunt, tmp_path):
    solver = misreading("key = $2 $3 $4 $5 $6 $7 $10 $11; if (key == last) { $8 = x; $9 = y } "
                        "last = key; x = $8; y = $9")
    found = hunt(solver + " | cut -d, -f18", count=10_000).stdout
    earlier, example = rows(found)
    assert earlier["id"] == example["id"] + "-earlier"
    header, _, alone = found.splitlines()

    def last_time(problems):
        return float(rows(subprocess.run(solver, shell=True, input=problems, capture_output=True,
                                         text=True, env=ON_PATH).stdout)[-1]["time"])

    assert last_time(f"{header}\n{alone}\n") == pytest.approx(float(example["best_time"]))
    assert last_time(found) == float(example["given_time"])


def test_seconds_end_a_hunt_that_would_not(hunt):
    stuck = f"cat > in.csv; [ $(wc -l < in.csv) -lt 100 ] || sleep 600; {DIRECT} < in.csv"
    result = hunt(stuck, "--seconds", 3, "--timeout", 600, status=0)
    assert "for lack of time" in result.stderr


@pytest.mark.parametrize("flags, message", [
    (["--solver", "direct", "--max-wind", "2"], "from 0 to 1"),
    (["--solver", "direct", "--min-distance", "5", "--max-distance", "4"], "least distance"),
    (["--external", "sleep 600", "--seconds", "0.2"], "answered nothing within"),
    ([], "needs --solver, --external or --table"),
    (["--external", "no-such-solver"], "answered no problem"),
    (["--external", "cat", "--external", "cat"], "one --external at a time"),
    (["--solver", "direct", "--table", "shkel"], "excludes"),
    (["--solver", "direct", "--count", "1e9"], "at most 5000000"),
    (["--solver", "direct", "--plot", "worst.txt"], ".svg"),
])
def test_says_what_is_wrong_with_the_command(trochoid, flags, message):
    result = trochoid("hunt", *flags, status=2)
    assert message in result.stderr and result.stdout == ""
