"""Fixtures for running the built program as a user would."""
import csv
import io
import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]
DATA = ROOT / "tests" / "data"
PROGRAM = Path(os.environ.get("TROCHOID", ROOT / "build" / "trochoid")).resolve()
SANITIZED = "TROCHOID_SANITIZED" in os.environ


def rows(text):
    return list(csv.DictReader(io.StringIO(text, newline="")))


@pytest.fixture
def trochoid(tmp_path):
    """Runs the program in an empty folder and checks its exit status. None takes 0 and 1."""

    def run(*arguments, status=0, stdin="", env=None, timeout=600):
        result = subprocess.run(
            [PROGRAM, *map(str, arguments)], cwd=tmp_path, input=stdin, encoding="utf-8",
            capture_output=True, env={**os.environ, **(env or {})}, timeout=timeout)
        assert result.returncode in ((0, 1) if status is None else (status,)), result.stderr
        return result

    return run


HEADER = "id,x0,y0,psi0,x1,y1,psi1,wind_x,wind_y,airspeed,radius"
PLAIN_ROW = "0,0,0.5,400,-300,2.5,3,4,20,50"
PLAIN_FLAGS = "--start 0,0,0.5 --goal 400,-300,2.5 --wind 3,4 --airspeed 20 --radius 50".split()
PLAIN_TIME = pytest.approx(33.9618910888735, rel=1e-12)
