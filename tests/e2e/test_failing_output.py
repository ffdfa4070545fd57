"""Whatever goes wrong while writing, earlier results stay whole."""
import os
import resource
import signal
import subprocess
import time

import pytest

from conftest import HEADER, PLAIN_FLAGS, PLAIN_ROW, PROGRAM

PROBLEMS = f"{HEADER}\na,{PLAIN_ROW}\n"


def contents(folder):
    return {str(file.relative_to(folder)): file.read_bytes()
            for file in folder.rglob("*") if file.is_file()}


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


@pytest.mark.parametrize("command", [
    ["sample", "--count", "5"], ["solve", *PLAIN_FLAGS], ["table", "show", "shkel"], ["--help"],
    ["compare", "--count", "5"]])
def test_a_full_disk(command):
    with open("/dev/full", "w") as full:
        result = subprocess.run([PROGRAM, *command], stdout=full, stderr=subprocess.PIPE, text=True)
    assert result.returncode == 2
    assert "cannot write standard output: No space left" in result.stderr


def test_a_write_that_fails_halfway_keeps_the_old_file(tmp_path):
    (tmp_path / "p.csv").write_text("earlier")
    result = subprocess.run(
        [PROGRAM, "sample", "--count", "9999", "-o", "p.csv"], cwd=tmp_path, capture_output=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (5000, 5000)))
    assert result.returncode == 2
    assert b"cannot write p.csv" in result.stderr
    assert contents(tmp_path) == {"p.csv": b"earlier"}


@pytest.mark.parametrize("command", [
    ["sample", "--count", "1", "-o"], ["reproduce", "--out"], ["solve", *PLAIN_FLAGS, "--plot"],
    ["compare", "--count", "1e12", "--worst"], ["compare", "--count", "1e12", "--out"]])
def test_an_unwritable_folder_is_refused_before_the_work(trochoid, tmp_path, command):
    # Permissions do not stop root, but a file in the way stops everyone.
    (tmp_path / "file").write_text("")
    assert "file/x.svg" in trochoid(*command, "file/x.svg", status=2, timeout=60).stderr


def test_a_closed_pipe_ends_quietly():
    process = subprocess.Popen([PROGRAM, "sample", "--count", "1e12"],
                               stdout=subprocess.PIPE, stderr=subprocess.PIPE)
    process.stdout.readline()
    process.stdout.close()
    assert process.wait(60) == -signal.SIGPIPE
    assert process.stderr.read() == b""


@pytest.mark.parametrize("interrupt", [signal.SIGINT, signal.SIGTERM])
@pytest.mark.parametrize("command", [
    "solve --input - -o claims.csv", "reproduce errors --full --out ."])
def test_an_interrupt_leaves_no_trace(tmp_path, command, interrupt):
    (tmp_path / "claims.csv").write_text("earlier")
    process = subprocess.Popen([PROGRAM, *command.split()], cwd=tmp_path, stdin=subprocess.PIPE,
                               preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
    if "--input" in command:
        process.stdin.write((PROBLEMS * 20000).encode())
        process.stdin.flush()
    wait_until(lambda: list(tmp_path.glob(".trochoid-*")))
    process.send_signal(interrupt)
    assert process.wait(60) == -interrupt
    assert contents(tmp_path) == {"claims.csv": b"earlier"}
    assert not list(tmp_path.glob(".trochoid-*"))


@pytest.mark.parametrize("command", [
    "solve --input p.svg -o ./p.svg", "solve --input p.svg -o link", "solve --input p.svg -o hard",
    "solve --input p.svg >> p.svg", "solve --input - -o p.svg < p.svg",
    "solve --input p.svg --plot p.svg", "compare --input p.svg --worst p.svg"])
def test_an_output_never_overwrites_its_input(tmp_path, command):
    (tmp_path / "p.svg").write_text(PROBLEMS)
    (tmp_path / "link").symlink_to("p.svg")
    os.link(tmp_path / "p.svg", tmp_path / "hard")
    result = subprocess.run(["sh", "-c", f'"$0" {command}', PROGRAM],
                            cwd=tmp_path, capture_output=True, text=True)
    assert result.returncode == 2
    assert "is the input" in result.stderr
    assert (tmp_path / "p.svg").read_text() == PROBLEMS


def test_a_missing_input_is_named(trochoid):
    assert "cannot read no such.csv" in trochoid("solve", "--input", "no such.csv", status=2).stderr
