"""Nothing that an outside solver starts outlives its run."""
import fcntl
import os
import shlex
import signal
import subprocess
import sys

import pytest

from conftest import PROGRAM

# It holds a lock for as long as it lives, and says when it has it.
LINGER = shlex.join([sys.executable, "-S", "-c", """
import fcntl, time
lock = open("lock", "w")
fcntl.flock(lock, fcntl.LOCK_SH)
open("started", "w").close()
time.sleep(600)
open("outlived", "w").close()"""])
UNTIL_STARTED = "until [ -e started ]; do sleep 0.01; done"
WRAPPERS = ["timeout 100 {}", "setsid {}", "timeout 100 setsid {} >/dev/null 2>&1"]


def assert_all_ended(folder):
    assert (folder / "started").exists()
    with open(folder / "lock") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
    assert not (folder / "outlived").exists()


@pytest.mark.parametrize("wrapper", WRAPPERS)
@pytest.mark.parametrize("interrupt",
                         [signal.SIGINT, signal.SIGQUIT, signal.SIGTERM, signal.SIGUSR1])
def test_after_an_interrupt(tmp_path, wrapper, interrupt):
    os.mkfifo(tmp_path / "ready")
    command = f"({UNTIL_STARTED}; echo >ready) & {wrapper.format(LINGER)}; true"
    with subprocess.Popen([PROGRAM, "compare", "--external", command, "--count", "1"], cwd=tmp_path,
                          preexec_fn=lambda: signal.signal(interrupt, signal.SIG_DFL)) as run:
        (tmp_path / "ready").read_text()
        run.send_signal(interrupt)
    assert run.returncode == -interrupt
    assert_all_ended(tmp_path)


def test_after_a_timeout(trochoid, tmp_path):
    timeout = 0.25
    while not (tmp_path / "started").exists():
        trochoid("compare", "--external", f"timeout 700 {LINGER}; true", "--count", 1, "--timeout",
                 timeout, status=1)
        timeout *= 2
    assert_all_ended(tmp_path)


@pytest.mark.parametrize("wrapper", ["timeout 100 {} >/dev/null 2>&1", "setsid {}"])
def test_after_it_has_left_an_orphan(trochoid, tmp_path, wrapper):
    solve = f"{shlex.quote(str(PROGRAM))} solve --input -"
    trochoid("compare", "--external", f"{wrapper.format(LINGER)} & {UNTIL_STARTED}; {solve}",
             "--count", 1)
    assert_all_ended(tmp_path)
