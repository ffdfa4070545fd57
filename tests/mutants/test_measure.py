"""The plain solvers are right, so that each mutant has one cause, and the measure of them runs."""
import os
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

from conftest import PROGRAM, ROOT, rows

SCRIPT = ROOT / "scripts" / "mutants.py"


@pytest.mark.parametrize("solver, flags", [("still_air", ["--still-air"]), ("wind", [])])
def test_the_hunt_of_the_measure_clears_the_unchanged_solvers(trochoid, solver, flags):
    program = shlex.quote(str(Path(os.environ["PLAIN_SOLVERS"]) / f"plain_{solver}"))
    assert "No fault found" in trochoid("hunt", "--external", program, *flags, "--everyday",
                                        "--count", 60000).stderr


def test_mutants_are_built_hunted_and_kept(tmp_path):
    printed = subprocess.run([sys.executable, SCRIPT, PROGRAM, "--every", "40", "--out", tmp_path],
                             check=True, capture_output=True, text=True).stdout
    assert printed == (tmp_path / "development.md").read_text()
    results = rows((tmp_path / "development.csv").read_text())
    assert {row["solver"] for row in results} == {"still_air", "wind"}
    assert all(int(row["faults"]) > 0 for row in results if row["by_random"] == "True")
    assert any(row["faults"] == "1" and row["instead"] for row in results)
