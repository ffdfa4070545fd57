import json
import os
import shlex
import shutil
import subprocess

import pytest

from conftest import DATA, HEADER, PROGRAM, rows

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
    # These keep Open MPI 4 off the network. Version 5 refuses them.
    is_4 = ") 4." in subprocess.check_output(["mpirun", "--version"], text=True)
    local = "--mca oob_tcp_if_include lo --mca plm isolated".split() if is_4 else []
    subprocess.run(["mpirun", *as_root, "--oversubscribe", "--host", "localhost:3", *local, "-n",
                    "3", PROGRAM, *RUN, "--out", "shards"], cwd=tmp_path, check=True, timeout=300)
    assert len(list(tmp_path.glob("shards/*"))) == 3
    assert counts(merged(trochoid, tmp_path)) == counts(trochoid(*RUN, "--format", "csv", status=1))


def slurm(**variables):
    return {f"SLURM_{name}": str(value) for name, value in variables.items()}


def array_task(task, *tasks, step=1, **others):
    """What the batch script of one task in `sbatch --array=TASKS` sees."""
    return slurm(**{"PROCID": 0, "NTASKS": 1, **others}, ARRAY_TASK_ID=task,
                 ARRAY_TASK_COUNT=len(tasks), ARRAY_TASK_MIN=min(tasks), ARRAY_TASK_MAX=max(tasks),
                 ARRAY_TASK_STEP=step)


def shard_names(tmp_path):
    return sorted(file.name for file in tmp_path.glob("shards/*"))


@pytest.mark.parametrize("env, flags, name", [
    (slurm(PROCID=0, NTASKS=8, STEP_NUM_TASKS=4), [], "shard-0-of-4.json"),
    (slurm(PROCID=1, NTASKS=4), [], "shard-1-of-4.json"),
    ({"PMI_RANK": "2", "PMI_SIZE": "5", **slurm(PROCID=0, STEP_NUM_TASKS=2)}, [],
     "shard-2-of-5.json"),
    (array_task(3, 1, 2, 3), ["--out", "shards"], "shard-2-of-3.json"),
    (array_task(20, 10, 20, 30, step=10), ["--out", "shards"], "shard-1-of-3.json"),
    (array_task(1, 0, 1, 2, PROCID=1, STEP_NUM_TASKS=2), ["--out", "shards"], "shard-3-of-6.json"),
    (array_task(17, 17), ["--shard", "17/50", "--out", "shards"], "shard-17-of-50.json"),
])
def test_takes_its_share_from_the_launcher(trochoid, tmp_path, env, flags, name):
    trochoid(*RUN, *flags, env=env)
    assert shard_names(tmp_path) == [name]


@pytest.mark.parametrize("env", [
    pytest.param(slurm(PROCID=0, NTASKS=4), id="batch script or salloc"),
    pytest.param(slurm(PROCID=0, NTASKS=4, STEP_NUM_TASKS=1), id="srun -n 1"),
    pytest.param(slurm(PROCID=0, NTASKS=4, STEP_NUM_TASKS=4, PTY_PORT=1), id="srun --pty"),
    pytest.param(array_task(2, 1, 2, 3), id="seed sweep"),
])
def test_a_lone_process_does_the_whole_run(trochoid, tmp_path, env):
    result = trochoid(*RUN, "--format", "csv", env=env, status=1)
    assert [row["problems"] for row in rows(result.stdout)] == ["5003", "5003"]
    assert not shard_names(tmp_path)
    assert ("unset SLURM_PTY_PORT" in result.stderr) == ("SLURM_PTY_PORT" in env)


@pytest.mark.parametrize("first, again, step", [(0, [3], 1), (0, [0], 1), (1, [2, 5], 3),
                                                (1, [1, 2], 1), (0, [0, 1, 4], 1)])
def test_any_tasks_of_an_array_can_be_submitted_again(trochoid, tmp_path, first, again, step):
    tasks = range(first, first + 5)
    for task in set(tasks) - set(again):
        trochoid(*RUN, "--out", "shards", env=array_task(task, *tasks))
    advice = trochoid("merge", *tmp_path.glob("shards/*"), status=2).stderr
    assert advice.endswith(f"sbatch --array={','.join(map(str, again))}\n")
    for task in again:
        trochoid(*RUN, "--out", "shards", env=array_task(task, *again, step=step))
    assert shard_names(tmp_path) == [f"shard-{index}-of-5.json" for index in range(5)]
    assert counts(merged(trochoid, tmp_path)) == counts(trochoid(*RUN, "--format", "csv", status=1))


@pytest.mark.parametrize("env", [array_task(17, 17), array_task(17, 17, 42, step=25),
                                 array_task(0, 0, 17, 42)])
def test_part_of_an_array_is_refused_if_nothing_tells_its_size(trochoid, tmp_path, env):
    assert "give --shard I/N" in trochoid(*RUN, "--out", "shards", env=env, status=2).stderr
    assert not shard_names(tmp_path)


def test_an_array_task_must_fit_the_run_in_its_folder(trochoid):
    trochoid(*RUN, "--out", "shards", env=array_task(0, 0, 1, 2))
    for flags, env, message in [
            ([], array_task(3, 3), "does not fit a run of 3 shards"),
            ([], array_task(1, 1, STEP_NUM_TASKS=2), "began with 1 processes for each array task"),
            (["--seed", 2], array_task(1, 0, 1, 2), "from another run: its seed is '1', not '2'")]:
        assert message in trochoid(*RUN, *flags, "--out", "shards", env=env, status=2).stderr


def test_merge_prints_a_command_that_runs_the_missing_shard(trochoid, tmp_path):
    command = f"# it's $HOME\n{shlex.quote(str(PROGRAM))} solve --input - --solver techy --starts 1"
    run = ["compare", "--solvers", "direct,shkel", "--external", command, "--four-words",
           "--count", "3e2", "--roots", "bracketed", "--sampler", "radius"]
    trochoid(*run, "--shard", "0/2", "--out", "my shards")
    advice = trochoid("merge", "my shards/shard-0-of-2.json", status=2).stderr
    subprocess.run(advice.split("began:\n")[1], shell=True, check=True, cwd=tmp_path,
                   env={**os.environ, "PATH": f"{PROGRAM.parent}:{os.environ['PATH']}"})
    result = trochoid("merge", *tmp_path.glob("my shards/*"), "--format", "csv", status=1)
    assert [row["problems"] for row in rows(result.stdout)] == ["300"] * 3


def test_shards_of_a_file_without_problems_do_not_pass(trochoid, tmp_path):
    (tmp_path / "empty.csv").write_text(HEADER + "\n")
    for shard in ["0/2", "1/2"]:
        trochoid("compare", "--input", "empty.csv", "--shard", shard, "--out", "shards")
    assert "no problems" in trochoid("merge", *tmp_path.glob("shards/*"), status=2).stderr


def test_a_run_that_version_1_0_began_can_be_finished(trochoid, tmp_path):
    (tmp_path / "shards").mkdir()
    shutil.copy(DATA / "format-1" / "shard-0-of-2.json", tmp_path / "shards")
    assert "--shard 1/2 --out" in trochoid("merge", *tmp_path.glob("shards/*"), status=2).stderr
    run = ["compare", "--solvers", "shkel", "--input", DATA / "table-misses.csv", "--out", "shards"]
    assert "skipped" in trochoid(*run, "--shard", "0/2").stderr
    trochoid(*run, env=array_task(1, 1))
    assert counts(merged(trochoid, tmp_path))[0]["table_omits_word"] == "24"


@pytest.mark.parametrize("version, status", [("1.99.3", 1), ("10.0.0", 2)])
def test_shards_must_share_only_their_major_version(trochoid, version, status):
    other = json.loads((DATA / "format-1" / "shard-1-of-2.json").read_text())
    other["settings"]["version"] = version
    result = trochoid("merge", DATA / "format-1" / "shard-0-of-2.json", "-",
                      stdin=json.dumps(other), status=status)
    assert ("its version is" in result.stderr) == (status == 2)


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


@pytest.mark.parametrize("kind", ["compare", "certify"])
def test_shards_of_format_2_give_what_their_own_release_gave(trochoid, tmp_path, kind):
    stored = DATA / "format-2"
    merged = trochoid("merge", *stored.glob(f"{kind}/*"), "--format", "csv", "--worst", "worst.csv",
                      status=1)
    worst = (tmp_path / "worst.csv").read_text()
    for now, name in [(merged.stdout, kind), (worst, f"{kind}-worst")]:
        then = rows((stored / f"{name}.csv").read_text())
        assert then and [{key: row[key] for key in then[0]} for row in rows(now)] == then
