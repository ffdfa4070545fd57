"""Tables of format 2, in every command."""
import json
import shlex

import pytest

from conftest import ROOT, SANITIZED, rows

KEPT = ROOT / "results" / "sectors"
EIGHT = (KEPT / "8-beyond-4.csv").read_text()
HEADER = "start_sector,goal_sector,min_distance,max_distance,words\n"


def entries(table):
    return sum(len(row["words"].split()) for row in rows(table))


@pytest.mark.parametrize("flags, count", [
    (["--sectors", 4], 36), (["--sectors", 8], 100), (["--distances", "0,4"], 82)])
def test_derive_gives_a_witness_for_every_entry(trochoid, tmp_path, flags, count):
    table = trochoid("table", "derive", *flags, "--witnesses", "w.csv").stdout
    assert table.startswith(HEADER) and entries(table) == count
    assert trochoid("table", "show", "-", stdin=table).stdout == table
    witnesses = rows((tmp_path / "w.csv").read_text())
    solved = rows(trochoid("solve", "--input", "w.csv", "--solver", "exhaustive").stdout)
    assert [row["best_word"] for row in witnesses] == [row["word"] for row in solved]
    assert len({row["id"] for row in witnesses}) == count


@pytest.mark.skipif(SANITIZED, reason="the same search runs on smaller tables")
@pytest.mark.parametrize("name, flags", [
    ("8-beyond-4", "--sectors 8"), ("16-beyond-4", "--sectors 16"),
    ("16-any-distance", "--sectors 16 --distances 0,1,2,3,4,inf")])
def test_the_kept_tables_are_the_derived_ones_and_were_checked(trochoid, name, flags):
    assert trochoid("table", "derive", *flags.split()).stdout == (KEPT / f"{name}.csv").read_text()
    checked = 0
    for folder in KEPT.glob("checked-*"):
        [shard] = folder.glob("*.json")
        merged = rows(trochoid("merge", shard, "--format", "csv").stdout)
        checked += sum(int(row["problems"]) for row in merged if row["solver"] == f"{name}.csv")
        now = json.loads(trochoid("compare", "--table", KEPT / f"{name}.csv", "--names",
                                  f"{name}.csv", "--count", 1, "--shard", "0/1").stdout)
        key = f"table of {name}.csv"
        assert now["settings"][key] == json.loads(shard.read_text())["settings"][key]
    assert checked >= 100_000_000


def test_hunt_finds_the_word_that_a_row_lacks(trochoid, tmp_path):
    table = trochoid("table", "derive", "--sectors", 10, "--distances", "1,4,inf").stdout
    assert "evidence, not a proof" in trochoid("hunt", "--table", "-", stdin=table).stderr
    lines = table.splitlines(keepends=True)
    near = next(i for i, line in enumerate(lines) if line.startswith("10,") and "LRL" in line)
    lines[near] = lines[near].replace("LRL", "")
    (tmp_path / "mine.csv").write_text("".join(lines).replace("2,2,4,inf,RSL", "2,2,4,inf,RSR"))

    result = trochoid("hunt", "--table", "mine.csv", "--plot", "worst.svg", status=1)
    cell = "a10_" + lines[near].split(",")[1]
    assert [row["id"] for row in rows(result.stdout)] == [
        "a2_2-from-4-RSL-still", "a2_2-from-4-RSL-wind", f"{cell}-from-1-LRL-still"]
    [report] = rows(trochoid("compare", "--input", "-", "--table", "mine.csv", "--roots",
                             "bracketed", "--format", "csv", stdin=result.stdout, status=1).stdout)
    assert int(report["slower"]) + 3 - int(report["solved"]) == 3
    replay = next(line for line in result.stderr.splitlines() if "trochoid solve" in line)
    assert "Cell a2_2 from 4 to inf radii of the solver's table lists: RSR" in trochoid(
        *shlex.split(replay)[1:]).stdout


@pytest.mark.parametrize("word", ["LSL", "LSR", "RSL", "RSR", "LRL", "RLR"])
def test_hunt_misses_no_word_that_is_taken_from_the_near_rows(trochoid, tmp_path, word):
    table = trochoid("table", "derive", "--distances", "0,4").stdout
    cells = [f"a{row['start_sector']}{row['goal_sector']}" for row in rows(table)
             if word in row["words"]]
    (tmp_path / "mine.csv").write_text(table.replace(word, ""))
    found = trochoid("hunt", "--table", "mine.csv", status=1).stdout
    assert [row["id"] for row in rows(found)] == [f"{cell}-{word}-still" for cell in cells]
    [report] = rows(trochoid("compare", "--input", "-", "--table", "mine.csv", "--roots",
                             "bracketed", "--format", "csv", stdin=found, status=1).stdout)
    assert int(report["slower"]) == int(report["solved"]) and int(report["problems"]) == len(cells)


def test_where_no_row_applies_every_word_is_tried(trochoid):
    flags = ["--table", KEPT / "8-beyond-4.csv", "--roots", "bracketed"]
    assert trochoid("compare", *flags, "--sampler", "all", "--count", 500).stdout.count(
        "kept its promise (optimal)") == 5
    assert "11 of 11" in trochoid("properties", *flags, "--count", 100).stderr
    assert "8-beyond-4.csv" in trochoid("bench", *flags, "--count", 8, "--rounds", 1).stdout


def test_long_is_the_threshold_of_the_test(trochoid, tmp_path):
    (tmp_path / "t.csv").write_text(HEADER + "1,1,0,long,LSL\n1,1,long,inf,RSR\n")
    problem = "--start 0,0,0.1 --goal 3,0,6.2 --airspeed 1 --radius 1 --table t.csv".split()
    assert [rows(trochoid("solve", *problem, "--long-path", test).stdout)[0]["word"]
            for test in ("4r", "lim")] == ["LSL", "RSR"]


@pytest.mark.parametrize("old, new, message", [
    ("3,5,4,inf,RSR\n", "",
     "makes it a table of 8 sectors, and every cell needs a row; it has none for 3,5"),
    ("8,8,4,inf,LSR\n", "8,8,4,inf,LSR\n8,8,2,5,LSL\n",
     "line 66: cell 8,8 is already on line 65, and the two bands overlap"),
    ("8,8,4,inf,LSR\n", "8,8,4,inf,LSR\n8,8,long,inf,LSL\n", "overlap"),
    ("8,8,", "8,9,", "line 65 makes it a table of 9 sectors"),
    ("8,8,", "8,65,", "line 65, column 'goal_sector', value '65'"),
    ("8,8,", "8,7.5,", "a whole number"),
    ("8,8,4,inf", "8,8,4,4", "line 65, column 'max_distance', value '4': a band must end beyond"),
    ("8,8,4,inf", "8,8,-1,inf", "column 'min_distance', value '-1'"),
    ("8,8,4,inf", "8,8,4,", "column 'max_distance'"),
    ("8,8,4,inf,LSR", "8,8,4,inf,SLS", "'SLS' is not one of LSL LSR RSL RSR LRL RLR"),
    ("max_distance", "limit", "missing max_distance"),
    (EIGHT, HEADER, "has no rows"),
], ids=lambda text: text[:20])
def test_a_bad_table_is_refused(trochoid, old, new, message):
    assert message in trochoid("table", "show", "-", stdin=EIGHT.replace(old, new), status=2).stderr


@pytest.mark.parametrize("flags", [["--sectors", 65], ["--sectors", 0], ["--distances", "4"],
                                   ["--distances", "4,2"], ["--distances", "0,far"]])
def test_derive_refuses_a_bad_shape(trochoid, flags):
    assert flags[0] in trochoid("table", "derive", *flags, status=2).stderr
