"""Finding paths, and following them."""

import math
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._flights import Flight, Terms, of_one_problem, solve_flight, takes_terms, term_rows
from ._values import (WORDS, LongPath, Path, Problem, ProblemError, Roots, State, Table, as_rows,
                      checked_path, require_table_for, valid_numbers)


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


class FlightBatch(Batch):
    """A batch that had further terms. With a time to keep, `durations` has eight columns, and
    `word` is 6 where a path is none of the six words: `path` spells it. `end` has each path's last
    pose."""

    end: NDArray[np.float64]
    _letters: NDArray[np.uint8]

    def path(self, index: int) -> Path:
        """One problem's path. Raises `ProblemError` if it has none."""
        if self.status[index]:
            raise ProblemError(int(self.status[index]))
        word = self._letters[index].tobytes().rstrip(b"\0").decode()
        return Flight.of(word, self.durations[index, :len(word)].tolist(), self.end[index].tolist())


@takes_terms
def solve(problem: Problem, solver: str | Table = "direct", *, roots: Roots = "newton",
          long_path: LongPath = "4r", **terms: float | None) -> Path:
    """The fastest path. Raises `ProblemError`, naming the cause, for an invalid problem.

    `solver` may also be exhaustive, techy, shkel, corrected, switched, or what `load_table` gives.
    `roots` is for the last five. `long_path` is the test by which a table is consulted.

    The default solver takes further terms as keywords, and then returns a `Flight` of up to eight
    segments. Rates apply between the problem's altitudes.
    """
    require_table_for(long_path, (solver,))
    if terms and (further := of_one_problem(terms)).given:
        further.check_solver(solver)
        return solve_flight(problem, further)
    status, (word, durations) = _core.solve(valid_numbers(problem), solver, roots, long_path)
    if status:
        raise ProblemError(status)
    return Path(word, tuple(durations))


@takes_terms
def solve_batch(problems: ArrayLike, solver: str | Table = "direct", *,
                roots: Roots = "newton", long_path: LongPath = "4r",
                altitudes: ArrayLike | None = None, **terms: ArrayLike | None) -> Batch:
    """Solves an (n, 10) array in the order of `COLUMNS`, or a data frame with those columns.

    It runs on one thread with the GIL released. A bad row only gets its status.

    The further terms are those of `solve`, each given once for all rows or once for each. An
    infinite rate is no limit. `altitudes` is one pair, or one for each row.
    """
    require_table_for(long_path, (solver,))
    rows = as_rows(problems)
    further = Terms[ArrayLike](altitudes=altitudes, **terms)
    if not further.given:
        return Batch(*_core.solve_batch(rows, solver, roots, long_path))
    further.check_solver(solver)
    status, word, durations, time, letters, end = _core.solve_flights(
        rows, term_rows(len(rows), further))
    batch = FlightBatch(status, word, durations if further.sets_time() else durations[:, :3].copy(),
                        time)
    batch.end, batch._letters = end, letters
    return batch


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
    if isinstance(path, Flight):
        return State(*path.trajectory(problem).state_at(time, frame == "air"))
    return State(*_core.state_at(valid_numbers(problem), _flyable(path), time, frame == "air"))


def ground_length(problem: Problem, path: Path) -> float:
    """Metres flown over the ground."""
    if isinstance(path, Flight):
        return path.trajectory(problem).ground_length()
    return _core.ground_length(valid_numbers(problem), _flyable(path))


def waypoints(problem: Problem, path: Path, *, seconds: float | None = None,
              metres: float | None = None) -> NDArray[np.float64]:
    """Rows of time, x, y, z and heading, from the start to the goal.

    Give one step: `seconds`, or `metres` over the ground.
    """
    steps = [step for step in (seconds, metres) if step is not None]
    if len(steps) != 1:
        raise ValueError("give either seconds or metres")
    if isinstance(path, Flight):
        return path.trajectory(problem).waypoints(steps[0], seconds is None)
    return _core.waypoints(valid_numbers(problem), _flyable(path), steps[0], seconds is None)
