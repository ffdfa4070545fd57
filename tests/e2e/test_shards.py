import os
import subprocess

import pytest

from conftest import DATA, PROGRAM, rows

RUN = "compare --solvers techy,direct --starts 1 --sampler radius --count 5003".split()


def counts(result):
    return [{**row, "ns_per_problem": None} for row in rows(result.stdout)]


def merged(trochoid, tmp_path, *flags):
    return trochoid("merge", *tmp_path.glob("shards/*"), "--format", "csv", *flags, status=1)


@pytest.mark.parametrize("run", [RUN, ["compare", "--input", DATA / "table-misses.csv"]])
def test_merging_gives_exactly_the_single_run(trochoid, tmp_path, run):
    single = trochoid(*run, "--format", "csv", "--worst", "single.csv", status=1)
    for index in range(3):
        trochoid(*run, "--shard", f"{index}/3", "--out", "shards", "--threads", index + 1)
    assert counts(merged(trochoid, tmp_path, "--worst", "merged.csv")) == counts(single)
    assert (tmp_path / "merged.csv").read_text() == (tmp_path / "single.csv").read_text()


def test_under_mpirun(trochoid, tmp_path):
    as_root = ["--allow-run-as-root"] if os.geteuid() == 0 else []
    subprocess.run(["mpirun", *as_root, "--oversubscribe", "--host", "localhost:3", "--mca",
                    "oob_tcp_if_include", "lo", "--mca", "plm", "isolated", "-n", "3", PROGRAM,
                    *RUN, "--out", "shards"], cwd=tmp_path, check=True, timeout=300)
    assert len(list(tmp_path.glob("shards/*"))) == 3
    assert counts(merged(trochoid, tmp_path)) == counts(trochoid(*RUN, "--format", "csv", status=1))


@pytest.mark.parametrize("variables, name", [
    ({"PROCID": 1, "NTASKS": 4}, "shard-1-of-4.json"),
    ({"ARRAY_TASK_ID": 3, "ARRAY_TASK_COUNT": 3, "ARRAY_TASK_MIN": 1, "PROCID": 0, "NTASKS": 1},
     "shard-2-of-3.json"),
    ({"ARRAY_TASK_ID": 1, "ARRAY_TASK_COUNT": 3, "PROCID": 1, "NTASKS": 2}, "shard-3-of-6.json"),
])
def test_takes_its_share_from_slurm(trochoid, tmp_path, variables, name):
    trochoid(*RUN, env={f"SLURM_{k}": str(v) for k, v in variables.items()})
    assert [file.name for file in tmp_path.glob("shards/*")] == [name]


def test_a_rerun_skips_finished_shards_but_not_another_runs(trochoid):
    trochoid(*RUN, "--shard", "0/2", "--out", "shards")
    assert "skipped" in trochoid(*RUN, "--shard", "0/2", "--out", "shards").stderr
    other = trochoid(*RUN, "--seed", 2, "--shard", "0/2", "--out", "shards", status=2)
    assert "another run: its seed is '1', not '2'" in other.stderr


def test_a_failed_solver_leaves_its_shard_unfinished(trochoid, tmp_path):
    trochoid("compare", "--external", "false", "--shard", "0/2", "--out", "shards", status=1)
    assert not list(tmp_path.glob("shards/*"))


@pytest.mark.parametrize("files, message", [
    ("a", "missing 1 of 2 shards: 1/2"),
    ("a b a", "shard 0/2 is repeated, in a and a"),
    ("a seed", "seed does not match a: its seed is '2', not '1'"),
    ("a third", "third does not match a: it is one of 3 shards"),
    ("a cut", "cut is not a whole shard"),
])
def test_merge_refuses_by_name(trochoid, tmp_path, files, message):
    for name, flags in {"a": "0/2", "b": "1/2", "seed": "1/2 --seed 2", "third": "1/3"}.items():
        (tmp_path / name).write_text(trochoid(*RUN, "--shard", *flags.split()).stdout)
    (tmp_path / "cut").write_text((tmp_path / "b").read_text()[:-40])
    assert message in trochoid("merge", *files.split(), status=2).stderr


@pytest.mark.parametrize("shard", ["2/2", "1", "-1/2", "a/b", "0/0"])
def test_a_bad_shard_number(trochoid, shard):
    assert "I from 0 to N - 1" in trochoid(*RUN, f"--shard={shard}", status=2).stderr


def test_files_of_format_1_still_open(trochoid):
    stored = DATA / "format-1"
    [report] = rows(trochoid("merge", *stored.glob("shard-*"), "--format", "csv", status=1).stdout)
    assert (report["problems"], report["table_omits_word"]) == ("24", "24")
    trochoid("verify", stored / "solutions.csv")
    assert len(rows(trochoid("solve", "--input", stored / "problems.csv").stdout)) == 2
    assert "4,4,LSR" in trochoid("table", "show", stored / "table.csv").stdout
