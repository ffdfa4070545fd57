"""The same answer gets the same finding from verify, compare, certify, hunt and Python."""
import math
import re
import shlex
import subprocess

import pytest

import trochoid as module
from conftest import DATA, PLAIN_ROW, PROGRAM, rows

COLUMNS = "x0,y0,psi0,x1,y1,psi1,wind_x,wind_y,airspeed,radius"
LOOP = 2 * math.pi
ON_CIRCLE = f"0,0,0,{math.sin(1)},{1 - math.cos(1)},1,0,0,1,1"
BEST = (3.395513841003694, 23.253927820924567, 7.312449426945271)

# A problem, an answer as a path or a time, and its finding.
CASES = [
    (PLAIN_ROW, ("RSR", BEST), "optimal"),
    (PLAIN_ROW, sum(BEST), "optimal"),
    (PLAIN_ROW, ("RSL", (4.497464813, 24.827203738, 9.497464813)), "slower"),
    (PLAIN_ROW, 34.0, "slower"),
    (PLAIN_ROW, sum(BEST) * (1 + 8e-9), "slower"),
    (PLAIN_ROW, 33.0, "too_fast"),
    (PLAIN_ROW, ("RSR", (3.3955, 23.2539, 7.3124)), "invalid_path"),
    (f"0,0,0,0,0,{math.pi},0,0,1,1", ("LSL", (1.5 * math.pi, 2, 1.5 * math.pi)), "three_turns_win"),
    ("0,0,6,0,0,6,0,0,1,1", ("LSL", (LOOP, 0, 0)), "slower"),
    ("0,0,6,0,0,6,0,0,1,1", LOOP, "slower"),
    ("0,0,0,1e-7,0,0,0,0,1,1", ("LSL", (LOOP, 1e-7, 0)), "slower"),
    (ON_CIRCLE, ("LSL", (1 + LOOP, 0, 0)), "at_jump"),
    (ON_CIRCLE, 1 + LOOP, "at_jump"),
    (ON_CIRCLE, 1.37 + LOOP / 2, "slower"),
    ("0,0,0,1000,0,0,-19.99998,0,20,50", ("LSL", (0, 4.996e7, 0)), "invalid_path"),
    ("999999999999990,0,0,1e15,0,0,0,0,1,1", ("LSL", (0, 9, 0)), "unsettled"),
]


def findings_of(trochoid, tmp_path, problem, answer):
    """What each command and each Python function calls this answer."""
    has_path = isinstance(answer, tuple)
    header = "word,t1,t2,t3" if has_path else "time"
    cells = ",".join(map(str, [answer[0], *answer[1]])) if has_path else str(answer)
    (tmp_path / "row.csv").write_text(f"{COLUMNS},{header}\n{problem},{cells}\n")
    command = f"awk 'NR == 1 {{ print \"{header}\"; next }} {{ print \"{cells}\" }}'"

    verified = rows(trochoid("verify", "row.csv", status=None).stdout)
    certified = trochoid("certify", "row.csv", status=None).stderr
    trochoid("compare", "--external", command, "--input", "row.csv", "--worst", "worst.csv",
             status=None)
    compared = rows((tmp_path / "worst.csv").read_text())
    given = module.Path(*answer) if has_path else answer
    posed = module.Problem.from_row([float(cell) for cell in problem.split(",")])
    [report] = module.compare([lambda _: given], [list(map(float, problem.split(",")))]).reports
    found = {"verify": verified[0]["finding"] if verified else "optimal",
             "certify": re.search(r"certified \(1 (\w+)\)", certified)[1],
             "compare": compared[0]["finding"] if compared else "optimal",
             "Python's compare": " ".join(report.findings),
             "Python's certify": module.certify(posed, given).finding}
    if has_path:
        found["Python's verify"] = module.verify(posed, given).finding
    return found


@pytest.mark.parametrize("problem, answer, finding", CASES)
def test_one_answer_gets_one_finding(trochoid, tmp_path, problem, answer, finding):
    found = findings_of(trochoid, tmp_path, problem, answer)
    assert found == dict.fromkeys(found, finding)


@pytest.mark.parametrize("damage, finding", [
    (f"if ($2 == $5 && $3 == $6 && $4 == $7) $15 = {LOOP} * $11 / $10", "slower"),
    ('if ($14 == "LSR" && $16 > 9 * $11 / $10) $16 *= 1.01', "invalid_path")])
def test_the_others_find_what_the_hunt_finds(trochoid, tmp_path, damage, finding):
    awk = f"NR > 1 {{ {damage} }} {{ print $14, $15, $16, $17 }}"
    solver = (f"{shlex.quote(str(PROGRAM))} solve --input - | "
              f"awk -F, -v OFS=, -v CONVFMT=%.17g -v OFMT=%.17g {shlex.quote(awk)}")
    fault = rows(trochoid("hunt", "--external", solver, "--still-air", "--count", 8000,
                          status=1).stdout)[0]
    assert fault["finding"] == finding
    problem = ",".join(fault[column] for column in COLUMNS.split(","))
    [given] = rows(subprocess.run(solver, shell=True, text=True, capture_output=True,
                                  input=f"id,{COLUMNS}\n0,{problem}\n").stdout)
    answer = (given["word"], tuple(float(given[t]) for t in ("t1", "t2", "t3")))
    found = findings_of(trochoid, tmp_path, problem, answer)
    assert found == dict.fromkeys(found, finding)


def test_only_the_refusal_passes_in_a_headwind(trochoid):
    failed = rows(trochoid("verify", DATA / "hover.csv", status=1).stdout)
    assert [(row["line"], row["finding"]) for row in failed] == [
        (line, "invalid_path") for line in "245"]
    certified = rows(trochoid("certify", DATA / "hover.csv", status=1).stdout)
    assert [row["certified"] for row in certified] == ["no", "yes", "no", "no"]
