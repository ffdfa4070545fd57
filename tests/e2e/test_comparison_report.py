"""`compare --report`, on solvers whose faults are known."""
import json
import subprocess
import xml.etree.ElementTree as ElementTree

import pytest

from conftest import DATA, PROGRAM, ROOT, rows
from plugins import giving_times

ODD_NAME = "=<b>`id` & $x_1$ #\"|"
FIGURES = {"cost_and_error", "time_lost", "timing", "loss_maps", "worst_cases"}


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    folder = tmp_path_factory.mktemp("comparison")
    giving_times(folder / "late.so",
                 "if (p[0] > 980) abort(); return best_time(p) * (p[3] > 0 ? 1.05 : 1);")
    result = subprocess.run(
        [PROGRAM, "compare", "--solvers", "techy,direct", "--roots", "bracketed",
         "--plugin", "late.so", "--names", ODD_NAME, "--sampler", "curvature,close",
         "--count", "200", "--report", "out",
         "--format", "csv"], cwd=folder, capture_output=True, text=True)
    assert result.returncode == 1, result.stderr
    return folder / "out", rows(result.stdout)


def table(folder, name):
    return rows((folder / "tables" / f"{name}.csv").read_text())


def test_it_is_laid_out_as_a_reproduction(report):
    folder = report[0]
    manifest = json.loads((folder / "manifest.json").read_text())
    listed = {name for each in manifest["experiments"].values() for name in each["files"]}
    assert listed | {"report.md", "report.html", "manifest.json"} == {
        str(file.relative_to(folder)) for file in folder.rglob("*") if file.is_file()}
    for ending in ("svg", "png", "pdf"):
        assert {file.stem for file in folder.glob(f"figures/*.{ending}")} == FIGURES
    assert manifest["settings"]["sampler"] == "curvature,close"


def test_it_opens_with_who_is_right_and_who_is_fast(report):
    opening = (report[0] / "report.md").read_text().split("\n## ")[0]
    assert ("Always optimal: direct. Always the best of four words, as promised: techy. Wrong: ="
            in opening)
    assert "Who is fast" in opening and "cost_and_error.png" in opening


def test_the_rates_are_those_of_the_run(report):
    folder, printed = report
    assert [row["sampler"] for row in printed] == 3 * ["curvature"] + 3 * ["close"]
    found = {(row["sampler"], row["solver"], row["finding"]): row
             for row in table(folder, "findings")}
    for row in printed:
        for finding, column in [("three_turns_win", "three_turns_win"), ("crash", "crashed"),
                                ("slower", "missed_root")]:
            rate = found.get((row["sampler"], row["solver"], finding), {"problems": "0"})
            assert rate["problems"] == row[column]
    none = found["close", "direct", "any fault"]
    assert (none["low"], float(none["high"])) == ("0", pytest.approx(1.83, abs=0.01))


def test_the_words_and_the_time_lost(report):
    techy, direct = table(report[0], "words")[3:5]
    assert float(techy["LRL"]) == 0 < float(direct["LRL"])
    lost = [row for row in rows((report[0] / "figures" / "time_lost.csv").read_text())
            if row["series"] == "3"]
    assert max(float(row["per cent slower"]) for row in lost) == pytest.approx(10 ** 0.5, rel=1e-3)


def test_each_solver_is_timed_against_the_first(report):
    costs = table(report[0], "costs")
    assert [bool(row["saving (%)"]) for row in costs] == 2 * [False, True, True]
    for row in costs[1:3]:
        assert float(row["low"]) <= float(row["saving (%)"]) <= float(row["high"])
        assert 0 <= float(row["p"]) <= 1 and row["with a pipe"] == "no"


def test_the_maps_the_worst_cases_and_the_properties(report):
    folder = report[0]
    assert "No loss on any of these maps: direct." in (folder / "report.md").read_text()
    # The plugin's positions in still air: it is late where the goal's x is positive.
    for line in (folder / "figures" / "loss_maps_7.csv").read_text().splitlines()[1:]:
        cells = line.split(",")[1:]
        assert set(cells[:len(cells) // 2]) == {"0"} and "0" not in cells[len(cells) // 2 + 1:]
    assert [row["finding"].split(":")[0] for row in table(folder, "worst_cases")] == [
        "three_turns_win", "crash"]
    properties = {row.pop("property"): row for row in table(folder, "properties")}
    assert list(properties["agrees with exhaustive"].values()) == ["holds", "holds", "FAILS"]


def test_a_name_stays_text(report):
    folder = report[0]
    assert "<b>" not in (folder / "report.html").read_text() + (folder / "report.md").read_text()
    assert table(folder, "summary")[2]["solver"] == "'" + ODD_NAME
    assert r"\& \$x\_1\$ \#" in (folder / "tables" / "summary.tex").read_text()
    for figure in FIGURES:
        picture = ElementTree.parse(folder / "figures" / f"{figure}.svg").getroot()
        assert ODD_NAME in "".join(picture.itertext())


def test_a_commands_time_is_said_to_include_a_pipe(trochoid, tmp_path):
    trochoid("compare", "--external", f"python3 {ROOT}/examples/08_tutorial_solver.py",
             "--still-air", "--four-words", "--input", DATA / "table-misses.csv", "--report", "out")
    assert table(tmp_path / "out", "costs")[0]["with a pipe"] == "yes"
    text = (tmp_path / "out" / "report.md").read_text()
    assert "with a pipe" in text.split("\n## ")[0] and "As a plugin it gets them" in text


def test_a_solver_that_answers_nothing_has_its_row(trochoid, tmp_path):
    trochoid("compare", "--external", "false", "--count", 20, "--report", "out", status=1)
    assert table(tmp_path / "out", "summary")[0]["kept"] == "NO"


def test_merged_shards_give_the_same_rates(trochoid, tmp_path, report):
    run = ["compare", "--solvers", "techy,direct", "--roots", "bracketed",
           "--sampler", "curvature,close", "--count", 200]
    for shard in ("0/2", "1/2"):
        trochoid(*run, "--shard", shard, "--out", "shards")
    trochoid("merge", *tmp_path.glob("shards/*"), "--report", "out")
    for name in ("findings", "words"):
        assert table(tmp_path / "out", name) == [
            row for row in table(report[0], name) if row["solver"] in ("techy", "direct")]
    assert "made from shards" in (tmp_path / "out" / "report.md").read_text()
    assert "merge" in trochoid(*run, "--shard", "0/2", "--report", "x", status=2).stderr


def test_shards_of_an_earlier_release(trochoid, tmp_path):
    trochoid("merge", *ROOT.glob("results/billion/*.json"), "--report", "out", status=None)
    assert "too old to hold the words" in (tmp_path / "out" / "report.md").read_text()
    assert table(tmp_path / "out", "findings")


def test_all_samplers(trochoid):
    printed = trochoid("compare", "--solvers", "direct", "--sampler", "all", "--count", 5).stdout
    assert printed.count("Sampler ") == 5
    assert "nowhere" in trochoid("compare", "--sampler", "still,nowhere", status=2).stderr
