"""A shared library as a solver, in every command that takes one."""
import ctypes
import json
import math

import pytest

from conftest import PLAIN_FLAGS, PLAIN_ROW, PLAIN_TIME, SANITIZED, rows
from plugins import DIRECT, compiled, giving_paths, giving_times

# One problem of the sampler `curvature` in twenty.
RARELY = "p[0] > 900"


def compared(trochoid, *flags, status=0):
    result = trochoid("compare", "--count", 300, "--format", "csv", *flags, status=status)
    return rows(result.stdout)


def rare_ones(trochoid, count=300):
    return sum(float(row["x0"]) > 900 for row in rows(trochoid("sample", "--count", count).stdout))


@pytest.mark.skipif(SANITIZED, reason="Python is not built with the sanitizers")
def test_direct_is_a_library_that_any_language_can_call():
    library = ctypes.CDLL(str(DIRECT))
    library.trochoid_time.restype = ctypes.c_double
    problem = (ctypes.c_double * 10)(*map(float, PLAIN_ROW.split(",")))
    word, seconds = ctypes.create_string_buffer(4), (ctypes.c_double * 3)()
    assert library.trochoid_time(problem) == PLAIN_TIME
    assert library.trochoid_path(problem, word, seconds) == 0
    assert (word.value, sum(seconds)) == (b"RSR", PLAIN_TIME)
    problem[9] = -1
    assert library.trochoid_time(problem) == math.inf
    assert library.trochoid_path(problem, word, seconds) != 0 and word.value == b""


def test_it_is_named_after_its_file_and_joins_the_registry(trochoid, tmp_path):
    giving_times(tmp_path / "mine.so", "return best_time(p);")
    giving_times(tmp_path / "direct.so", "return 2 * best_time(p);")
    table = compared(trochoid, "--plugin", "direct.so", "--plugin", "mine.so",
                     "--solvers", "mine,direct", status=1)
    assert [(row["solver"], row["kept_promise"], row["without_path"]) for row in table] == [
        ("mine", "yes", "300"), ("direct", "yes", "0"), ("direct-2", "no", "300")]


def test_names_follow_the_command_line(trochoid, tmp_path):
    giving_times(tmp_path / "slow.so", "return 2 * best_time(p);")
    for names, expected in [("bad,good", ["good", "bad"]), ("bad", ["direct", "bad"])]:
        table = compared(trochoid, "--plugin", "slow.so", "--solvers", "direct", "--names", names,
                         status=1)
        assert [row["solver"] for row in table] == expected and table[1]["kept_promise"] == "no"
    for names in ("a,b,c", "a,a", "direct"):
        assert "--names" in trochoid("compare", "--plugin", "slow.so", "--solvers", "direct",
                                     "--names", names, status=2).stderr


def test_what_cannot_be_loaded_is_named(trochoid, tmp_path):
    (tmp_path / "text.so").write_text("no library" * 20)
    compiled(tmp_path / "other.so", "double my_time(const double *p) { return 1; }")
    compiled(tmp_path / "unlinked.so",
             "double missing(void); double trochoid_time(const double *p) { return missing(); }")
    for file, cause in [("absent.so", "no plugin file"), ("text.so", "ELF"),
                        ("other.so", "neither trochoid_path nor trochoid_time"),
                        ("unlinked.so", "missing")]:
        for command in (["solve", *PLAIN_FLAGS], ["compare", "--report", "out"], ["hunt"],
                        ["bench"], ["properties"], ["explore", "--no-browser"]):
            result = trochoid(*command, "--plugin", file, status=2)
            assert file in result.stderr and cause in result.stderr and not result.stdout
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize("mishap, column, words", [
    ('fputs("lost it\\n", stderr); abort();', "crashed", "lost it"),
    ("exit(0);", "crashed", "ended its process"),
    ("for (;;) pause();", "hung", "timed out")])
def test_a_crash_or_a_hang_is_its_own_problems_finding(trochoid, tmp_path, mishap, column, words):
    giving_times(tmp_path / "mine.so", f"if ({RARELY}) {{ {mishap} }} return best_time(p);")
    [row] = rows(trochoid("compare", "--plugin", "mine.so", "--count", 60, "--timeout", 1,
                          "--format", "csv", status=1).stdout)
    assert int(row[column]) == rare_ones(trochoid, 60) == 60 - int(row["solved"]) > 0
    assert words in row["failure"]


def test_one_that_always_crashes_does_not_end_the_run(trochoid, tmp_path):
    giving_times(tmp_path / "mine.so", "abort();")
    direct, mine = compared(trochoid, "--solvers", "direct", "--plugin", "mine.so", status=1)
    assert direct["solved"] == "300" and "answered no problem" in mine["failure"]


def test_it_may_keep_state_and_print(trochoid, tmp_path):
    giving_times(tmp_path / "mine.so", """
        static double copy[10];
        memcpy(copy, p, sizeof copy); puts("thinking"); usleep(20);
        return getchar() == EOF ? best_time(copy) : 0;""")
    [row] = compared(trochoid, "--plugin", "mine.so", "--threads", 4)
    assert row["solved"] == "300"


@pytest.mark.parametrize("body, finding", [
    ("return 7;", "unsolved"),
    ('best_path(p, word, seconds); memcpy(word, "SSSS", 4); return 0;', "unreadable"),
    ("best_path(p, word, seconds); seconds[1] = NAN; return 0;", "unreadable"),
    ("best_path(p, word, seconds); seconds[1] += 1; return 0;", "invalid_path")])
def test_wrong_paths(trochoid, tmp_path, body, finding):
    giving_paths(tmp_path / "mine.so", body)
    result = trochoid("compare", "--plugin", "mine.so", "--count", 5, status=1)
    assert f"  {finding}" in result.stdout


def test_a_time_that_is_no_number_says_that_there_is_no_path(trochoid, tmp_path):
    giving_times(tmp_path / "mine.so", "return p[0] > 0 ? NAN : INFINITY;")
    assert "no path was returned: 9" in trochoid(
        "compare", "--plugin", "mine.so", "--count", 9, status=1).stdout


def test_solve(trochoid, tmp_path):
    problems = trochoid("sample", "--count", 300).stdout
    theirs = trochoid("solve", "--input", "-", "--plugin", DIRECT, stdin=problems).stdout
    assert "300 of 300 certified" in trochoid("certify", "-", stdin=theirs).stderr
    assert trochoid("solve", *PLAIN_FLAGS, "--plugin", DIRECT, "--waypoints", "5s").stdout == (
        trochoid("solve", *PLAIN_FLAGS, "--waypoints", "5s").stdout)

    giving_times(tmp_path / "mine.so", f"if ({RARELY}) abort(); return best_time(p);")
    [row] = rows(trochoid("solve", *PLAIN_FLAGS, "--plugin", "mine.so").stdout)
    assert (row["solver"], row["word"], float(row["time"])) == ("mine", "", PLAIN_TIME)
    result = trochoid("solve", "--input", "-", "--plugin", "mine.so", stdin=problems, status=1)
    assert sum(row["status"] != "ok" for row in rows(result.stdout)) == rare_ones(trochoid)
    assert "signal 6" in result.stderr
    assert "only times" in trochoid(
        "solve", *PLAIN_FLAGS, "--plugin", "mine.so", "--waypoints", "5s", status=2).stderr


def test_hunt(trochoid, tmp_path):
    trochoid("hunt", "--plugin", DIRECT, "--count", 3000)
    giving_paths(tmp_path / "mine.so",
                 "best_path(p, word, seconds); return strcmp(word, \"LRL\") == 0;")
    result = trochoid("hunt", "--plugin", "mine.so", "--count", 6000, status=1)
    assert {row["best_word"] for row in rows(result.stdout)} == {"LRL"}
    assert "explore faults.csv --plugin mine.so" in result.stderr


def test_bench_leaves_out_the_problems_on_which_it_crashes(trochoid, tmp_path):
    giving_times(tmp_path / "mine.so", f"if ({RARELY}) abort(); return best_time(p);")
    result = trochoid("bench", "--plugin", "mine.so", "--workloads", "curvature", "--count", 300,
                      "--rounds", 2, "--format", "csv", status=1)
    table = {row["solver"]: row for row in rows(result.stdout)}
    sound = str(300 - rare_ones(trochoid))
    assert table["mine"]["problems"] == table["direct"]["problems"] == sound
    assert table["mine"]["vs_direct"] and table["mine"]["median_ns"] and "--start" in result.stderr


def test_bench_writes_the_json_of_google_benchmark(trochoid, tmp_path):
    giving_times(tmp_path / 'a"b.so', "usleep(100); return best_time(p);")
    output = json.loads(trochoid(
        "bench", "--plugin", 'a"b.so', "--table", "corrected", "--roots", "bracketed",
        "--workloads", "still", "--count", 8, "--rounds", 3, "--format", "json").stdout)
    assert output["context"]["num_cpus"] > 0
    runs = [run for run in output["benchmarks"] if run["run_name"] == 'a"b/still']
    assert [run.get("aggregate_name") for run in runs][:5] == [None, None, None, "mean", "median"]
    # It sleeps that long, so this is no test of speed.
    assert all(run["real_time"] > 100_000 and run["time_unit"] == "ns" for run in runs[:5])
    assert "corrected/still_median" in {run["name"] for run in output["benchmarks"]}


def test_shards_of_another_plugin_do_not_join(trochoid, tmp_path):
    for shard, factor in enumerate((1, 2)):
        giving_times(tmp_path / "mine.so", f"return {factor} * best_time(p);")
        trochoid("compare", "--plugin", "mine.so", "--count", 9, "--shard", f"{shard}/2",
                 "--out", ".")
    assert "plugin mine" in trochoid("merge", *tmp_path.glob("*.json"), status=2).stderr
