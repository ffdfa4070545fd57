"""The published test cases are current and certified, and the manual's ten lines use them."""
import math
import re

import pytest

from conftest import ROOT, SANITIZED, rows

SUITE = ROOT / "results" / "suite"
NAMES = ["still-air", "wind"]
TIMES = ["time", "other_time", "four_word_time", "other_four_word_time"]


@pytest.mark.parametrize("name", NAMES[SANITIZED:])
def test_the_files_are_what_the_command_writes(trochoid, name):
    kept = rows((SUITE / f"{name}.csv").read_text())
    for old, new in zip(kept, rows(trochoid("sample", "--suite", name).stdout), strict=True):
        # Words can tie, and last digits depend on the processor.
        for column in old.keys() - {"word", "t1", "t2", "t3", *TIMES}:
            assert old[column] == new[column]
        for column in TIMES:
            assert float(old[column] or math.inf) == pytest.approx(
                float(new[column] or math.inf), rel=1e-5 if "other" in column else 1e-9), old["id"]


def test_every_path_is_certified_and_everyday_rows_come_first(trochoid):
    tables = [rows((SUITE / f"{name}.csv").read_text()) for name in NAMES]
    assert sum(map(len, tables)) <= 5000
    manual = (ROOT / "docs" / "test-cases.md").read_text()
    for name, table in zip(NAMES, tables):
        assert f"{len(table)} of {len(table)} certified" in trochoid(
            "certify", SUITE / f"{name}.csv").stderr
        assert [row["tier"] for row in table] == sorted(row["tier"] for row in table)
        assert all(f"`{row['tag']}`" in manual for row in table)


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("solver, column, passes", [
    ("exhaustive", "time", True), ("techy", "time", False), ("corrected", "four_word_time", True),
    ("shkel", "four_word_time", False)])
def test_the_manuals_unit_test_tells_right_from_wrong(trochoid, name, solver, column, passes):
    path = SUITE / f"{name}.csv"
    answers = rows(trochoid("solve", "--input", path, "--solver", solver, "--roots",
                            "bracketed").stdout)
    times = {tuple(map(float, list(row.values())[1:11])): float(row["time"]) for row in answers}
    code = re.search(r"```python\n(.*?)```", (ROOT / "docs" / "test-cases.md").read_text(), re.S)[1]
    code = code.replace('"still-air.csv"', repr(str(path))).replace('time"]', f'{column}"]')
    scope = {"my_flight_time": lambda *problem: times[problem]}
    exec(code, scope)
    if passes:
        scope["test_the_published_cases"]()
    else:
        with pytest.raises(AssertionError):
            scope["test_the_published_cases"]()
