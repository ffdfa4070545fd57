"""Finding paths, and following them."""

import math
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._flights import Flight, Terms, solve_flight, term_rows
from ._values import (WORDS, Path, Problem, ProblemError, Roots, State, as_rows, checked_path,
                      valid_numbers)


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


def solve(problem: Problem, solver: str = "direct", *, roots: Roots = "newton",
          within: float | None = None, not_before: float | None = None,
          climb_rate: float | None = None, sink_rate: float | None = None,
          free_heading: bool = False, strong_wind: bool = False) -> Path:
    """The fastest path. Raises `ProblemError`, naming the cause, for an invalid problem.

    `solver` may also be exhaustive, techy, shkel or corrected. `roots` is for the last three.

    The default solver takes further terms. The path may end `within` metres of the goal, and that
    over the radius off its heading. It may not arrive sooner than `not_before` seconds, or than
    `climb_rate` and `sink_rate` (m/s) allow between the problem's altitudes, and may then have up
    to eight segments. With `free_heading` any final heading will do. With any of these, or with
    `strong_wind` alone, the wind may be as fast as the airspeed or faster.
    """
    if free_heading or strong_wind or (within, not_before, climb_rate, sink_rate) != (None,) * 4:
        terms = Terms[float](within=within, not_before=not_before, climb_rate=climb_rate,
                             sink_rate=sink_rate, free_heading=free_heading,
                             strong_wind=strong_wind)
        terms.check_solver(solver)
        return solve_flight(problem, terms)
    status, (word, durations) = _core.solve(valid_numbers(problem), solver, roots)
    if status:
        raise ProblemError(status)
    return Path(word, tuple(durations))


def solve_batch(problems: ArrayLike, solver: str = "direct", *, roots: Roots = "newton",
                within: ArrayLike | None = None, not_before: ArrayLike | None = None,
                climb_rate: ArrayLike | None = None, sink_rate: ArrayLike | None = None,
                altitudes: ArrayLike | None = None, free_heading: ArrayLike = False,
                strong_wind: bool = False) -> Batch:
    """Solves an (n, 10) array in the order of `COLUMNS`, or a data frame with those columns.

    It runs on the calling thread with the GIL released. A bad row only gets its status.

    The further terms are those of `solve`, each given once for all rows or once for each. An
    infinite rate is no limit. `altitudes` is one pair, or one for each row.
    """
    rows = as_rows(problems)
    terms = Terms[ArrayLike](within=within, not_before=not_before, climb_rate=climb_rate,
                             sink_rate=sink_rate, altitudes=altitudes, free_heading=free_heading,
                             strong_wind=strong_wind)
    if not terms.given:
        return Batch(*_core.solve_batch(rows, solver, roots))
    terms.check_solver(solver)
    status, word, durations, time, letters, end = _core.solve_flights(
        rows, term_rows(len(rows), terms))
    timed = not_before is not None or climb_rate is not None or sink_rate is not None
    batch = FlightBatch(status, word, durations if timed else durations[:, :3].copy(), time)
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
