"""A real Ctrl-C ends every long call, and is never taken for a solver's crash."""
import signal
import subprocess
import sys
import threading

import numpy as np
import pytest

import trochoid as tr

# Each call would run for minutes at least, so that only an interrupt can end it. The verdict is the
# same whenever that arrives.
SCRIPT = """
import os, signal, threading, time
import numpy as np
import trochoid as tr

def right(problem):
    return tr.solve(problem)

def careless(problem):
    try:
        time.sleep(0.01)
    except BaseException:
        pass
    return tr.solve(problem)

def stuck(problem):
    while True:
        pass

problems = np.tile(tr.sample(1000), (500, 1))
signal.signal(signal.SIGINT, signal.default_int_handler)
try:
    threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
    {}
except KeyboardInterrupt:
    print(tr.compare([right], problems[:10]).reports[0].kept_promise)
"""


@pytest.mark.parametrize("call", [
    "tr.compare([right] * 50, problems)",
    "tr.compare([careless], problems)",
    "tr.compare([stuck], problems)",
    "tr.compare(['techy', 'shkel', 'corrected'], problems)",
    "tr.hunt(right, count=5_000_000)",
    "tr.hunt(stuck)",
    "tr.hunt('techy', count=5_000_000)",
    "tr.solve_batch(problems, 'techy')",
    "tr.solve_route(np.random.default_rng(1).uniform(0, 3, (100_000, 2)), airspeed=1, radius=1)",
])
def test_ctrl_c_raises_keyboard_interrupt(call):
    result = subprocess.run([sys.executable, "-c", SCRIPT.format(call)], capture_output=True,
                            text=True, timeout=600)
    assert (result.stdout, result.stderr, result.returncode) == ("True\n", "", 0)


WITH_A_CHILD = """
import signal, subprocess
import trochoid as tr

def by_a_child(problem):
    subprocess.run(["sh", "-c", "kill -INT 0"], check=True)

signal.signal(signal.SIGINT, signal.default_int_handler)
for _ in range(20):
    try:
        tr.compare([by_a_child], tr.sample(1))
    except KeyboardInterrupt:
        print("interrupted")
"""


def test_ctrl_c_outranks_the_death_of_a_solvers_child():
    """As a terminal does, the child interrupts its whole process group, which is a new one."""
    result = subprocess.run([sys.executable, "-c", WITH_A_CHILD], capture_output=True, text=True,
                            start_new_session=True)
    assert (result.stdout, result.stderr) == (20 * "interrupted\n", "")


IN_A_DAEMON = """
import threading, time
import numpy as np
import trochoid as tr

def raising(problem):
    raise ValueError

def work():
    while True:
        begun.set()
        {}

problems = np.tile(tr.sample(1000), (100, 1))
begun = threading.Event()
threading.Thread(target=work, daemon=True).start()
begun.wait()
time.sleep(0.1)
"""


@pytest.mark.parametrize("call", [
    "tr.hunt(tr.solve)", "tr.hunt(raising)", "tr.hunt('techy')", "tr.compare([tr.solve], problems)",
    "tr.compare([lambda _: time.sleep(0.001)], problems)", "tr.compare(['direct'], problems)",
    "tr.solve_batch(problems)", "tr.solve_batch(problems, 'techy')",
    "tr.certify(tr.Problem.from_row(problems[0]))"])
def test_python_exits_cleanly_while_a_daemon_thread_is_in_a_call(call):
    result = subprocess.run([sys.executable, "-c", IN_A_DAEMON.format(call)], capture_output=True,
                            text=True, timeout=600)
    assert (result.stderr, result.returncode) == ("", 0)


def test_what_any_signal_handler_raises_is_no_crash():
    def give_up(*_):
        raise TimeoutError

    def signalling(problem):
        if first.acquire(blocking=False):
            signal.raise_signal(signal.SIGUSR1)
        return tr.solve(problem)

    first = threading.Lock()
    before = signal.signal(signal.SIGUSR1, give_up)
    try:
        with pytest.raises(TimeoutError):
            tr.hunt(signalling, count=100_000)
    finally:
        signal.signal(signal.SIGUSR1, before)


def test_long_calls_run_on_other_threads_too():
    found = []
    thread = threading.Thread(target=lambda: found.append(tr.compare([tr.solve], tr.sample(50))))
    thread.start()
    thread.join()
    assert found[0].reports[0].verdicts["optimal"] == 50


def test_a_table_in_pieces_keeps_its_rows_and_their_numbers():
    starts, goals = tr.sample(300)[:, :3], tr.sample(10_000, seed=2)[:, 3:6]
    times = tr.flight_times(starts, goals, airspeed=20, radius=50)
    for i in (0, 167, 168, 299):
        problem = tr.Problem(start=starts[i], goal=goals[-1], airspeed=20, radius=50)
        assert times[i, -1] == pytest.approx(tr.solve(problem, "exhaustive").time)
    starts[299, 0] = np.nan
    with pytest.raises(ValueError, match="start 299"):
        tr.flight_times(starts, goals, airspeed=20, radius=50)
