"""The published test cases are current and certified, and the manual's ten lines use them."""
import math
import re

import pytest

from conftest import ROOT, SANITIZED, rows

SUITE = ROOT / "results" / "suite"
NAMES = ["still-air", "wind"]
TIMES = ["time", "other_time", "four_word_time", "other_four_word_time"]
SPANS = ["accepted", "accepted_of_four"]


def spans_in(cell):
    return [tuple(map(float, span.split(":"))) for span in cell.split()]


@pytest.mark.skipif(SANITIZED, reason="it asks the judge millions of times")
@pytest.mark.parametrize("name", NAMES)
def test_the_files_are_what_the_command_writes(trochoid, name):
    kept = rows((SUITE / f"{name}.csv").read_text())
    for old, new in zip(kept, rows(trochoid("sample", "--suite", name).stdout), strict=True):
        # Words can tie, and last digits depend on the processor.
        for column in old.keys() - {"word", "t1", "t2", "t3", *TIMES, *SPANS}:
            assert old[column] == new[column]
        for column in TIMES:
            assert float(old[column] or math.inf) == pytest.approx(
                float(new[column] or math.inf), rel=1e-5 if "other" in column else 1e-9), old["id"]
        # A span at the very edge of the tolerance may come or go.
        for column in SPANS:
            assert any(low <= float(old["time"]) <= high for low, high in spans_in(new[column]))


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
    ("exhaustive", "accepted", True), ("techy", "accepted", False),
    ("corrected", "accepted_of_four", True), ("direct", "accepted_of_four", True),
    ("shkel", "accepted_of_four", False)])
def test_the_manuals_unit_test_tells_right_from_wrong(trochoid, name, solver, column, passes):
    path = SUITE / f"{name}.csv"
    answers = rows(trochoid("solve", "--input", path, "--solver", solver, "--roots",
                            "bracketed").stdout)
    times = {tuple(map(float, list(row.values())[1:11])): float(row["time"]) for row in answers}
    code = re.search(r"```python\n(.*?)```", (ROOT / "docs" / "test-cases.md").read_text(), re.S)[1]
    code = code.replace('"still-air.csv"', repr(str(path))).replace('"accepted"', repr(column))
    scope = {"my_flight_time": lambda *problem: times[problem]}
    exec(code, scope)
    if passes:
        scope["test_the_published_cases"]()
    else:
        with pytest.raises(AssertionError):
            scope["test_the_published_cases"]()


@pytest.mark.parametrize("name", NAMES[SANITIZED:])
def test_the_spans_are_the_judges_verdicts(trochoid, tmp_path, name):
    lines, expected = [], set()
    table = rows((SUITE / f"{name}.csv").read_text())
    for row in table[::20 if SANITIZED else 1]:
        spans = spans_in(row["accepted"])
        circle = 2 * math.pi * float(row["radius"]) / float(row["airspeed"])
        times = [float(row[key]) + circles * circle for key in ("time", "four_word_time")
                 for circles in range(4)]
        times += [1.05 * times[0] + 0.06 * circle, *((low + high) / 2 for low, high in spans)]
        for time in times:
            # The spans' ends are bisected to a thirtieth of the tolerance.
            if any(0 < max(low - time, time - high) < 4e-8 * time for low, high in spans):
                continue
            label = f"{row['id']}:{time}"
            lines.append(",".join([label, *list(row.values())[1:11], repr(time)]))
            if not any(low <= time <= high for low, high in spans):
                expected.add(label)
    answers = tmp_path / "answers.csv"
    answers.write_text("\n".join([",".join([*list(table[0])[:11], "time"]), *lines]) + "\n")
    found = rows(trochoid("verify", answers, "--tolerance", "1e-6", "--reference", "direct",
                          status=1).stdout)
    excused = ("at_jump", "unsettled")
    assert {row["id"] for row in found if row["finding"] not in excused} == expected
