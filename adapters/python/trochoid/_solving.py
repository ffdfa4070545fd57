"""Finding paths, and following them."""

import math
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._values import (WORDS, Path, Problem, ProblemError, Roots, State, as_rows, checked_path,
                      is_bracketed, valid_numbers)


class Batch(NamedTuple):
    """One entry for each problem. `status` indexes `STATUSES`, where 0 is ok, and `word` indexes
    `WORDS`. A problem without a path has an infinite time and zero durations."""

    status: NDArray[np.uint8]
    word: NDArray[np.uint8]
    durations: NDArray[np.float64]
    time: NDArray[np.float64]

    def path(self, index: int) -> Path:
        """One problem's path. Raises `ProblemError` if it has none."""
        if self.status[index]:
            raise ProblemError(int(self.status[index]))
        return Path(WORDS[self.word[index]], tuple(self.durations[index].tolist()))


def solve(problem: Problem, solver: str = "direct", *, roots: Roots = "newton") -> Path:
    """The fastest path. Raises `ProblemError`, naming the cause, for an invalid problem.

    `solver` may also be exhaustive, techy, shkel or corrected. `roots` is for the last three.
    """
    status, (word, durations) = _core.solve(valid_numbers(problem), solver, is_bracketed(roots))
    if status:
        raise ProblemError(status)
    return Path(word, tuple(durations))


def solve_batch(problems: ArrayLike, solver: str = "direct", *, roots: Roots = "newton") -> Batch:
    """Solves an (n, 10) array in the order of `COLUMNS`, or a data frame with those columns.

    It runs on the calling thread with the GIL released. A bad row only gets its status.
    """
    return Batch(*_core.solve_batch(as_rows(problems), solver, is_bracketed(roots)))


def _flyable(path: Path) -> Path:
    path = checked_path(path)
    if not all(0 <= seconds < math.inf for seconds in path.durations):
        raise ValueError(f"durations must be finite and not negative: {path.durations}")
    return path


def state_at(problem: Problem, path: Path, time: float,
             frame: Literal["ground", "air"] = "ground") -> State:
    """The state `time` seconds into the path, clamped to its ends."""
    if frame not in ("ground", "air"):
        raise ValueError(f"frame is 'ground' or 'air', not {frame!r}")
    if math.isnan(time):
        raise ValueError("time is not a number")
    return State(*_core.state_at(valid_numbers(problem), _flyable(path), time, frame == "air"))


def ground_length(problem: Problem, path: Path) -> float:
    """Metres flown over the ground."""
    return _core.ground_length(valid_numbers(problem), _flyable(path))


def waypoints(problem: Problem, path: Path, *, seconds: float | None = None,
              metres: float | None = None) -> NDArray[np.float64]:
    """Rows of time, x, y, z and heading, from the start to the goal.

    Give one step: `seconds`, or `metres` over the ground.
    """
    steps = [step for step in (seconds, metres) if step is not None]
    if len(steps) != 1:
        raise ValueError("give either seconds or metres")
    return _core.waypoints(valid_numbers(problem), _flyable(path), steps[0], seconds is None)
