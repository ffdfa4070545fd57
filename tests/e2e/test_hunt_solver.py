"""hunt --solver and hunt --external."""
import os
import re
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
    assert starts <= 40 and f" in {starts} starts" in result.stderr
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
def test_a_crash_does_not_hide_other_faults(hunt, tmp_path):
    result = hunt(f"echo >> starts; awk -F, '{NEAR_AIRSPEED} {{ exit 3 }} 1' > in.csv && "
                  f"{SHKEL} < in.csv", "--four-words", count=60_000)
    found = rows(result.stdout)
    assert [(row["cell"], row["best_word"]) for row in found[:-1]] == CELLS
    assert found[-1]["kind"] == "crash" and "wind over 0.9999" in found[-1]["needs"]
    assert "exited with status 3" in result.stderr
    assert len((tmp_path / "starts").read_text()) <= 40


@full_size
def test_finds_the_problem_on_which_it_hangs(hunt):
    result = hunt(f"cat > in.csv; awk -F, '{NEAR_AIRSPEED} {{ exit 1 }}' in.csv || sleep 60; "
                  f"{DIRECT} < in.csv", "--timeout", 0.5, count=2000)
    [row] = rows(result.stdout)
    assert row["kind"] == "hang"
    assert float(row["wind_x"]) ** 2 + float(row["wind_y"]) ** 2 > (
        0.9999 * float(row["airspeed"]) ** 2)


@pytest.mark.parametrize("flags, message", [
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
