"""Judging paths and solvers."""

import math
import numbers
import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._values import (LongPath, Path, Problem, Roots, Table, as_rows, checked_path,
                      require_table_for, valid_numbers)

SolverFunction = Callable[[Problem], Path | float | None]


@dataclass(frozen=True)
class Verification:
    """`finding` is the word that every command gives this path, and `verdict` the coarser optimal,
    invalid_path, three_turns_win or missed_root. The errors are how far from the goal the path
    ends, in metres and radians. True if `trochoid verify` passes it."""

    verdict: str
    position_error: float
    heading_error: float
    best_time: float
    finding: str = field(default="", compare=False)

    def __bool__(self) -> bool:
        return self.verdict == "optimal" and self.finding != "unsettled"


@dataclass(frozen=True)
class Report:
    """One solver's results: a count for each finding and for each of the coarser verdicts, and its
    ten worst problems of each verdict."""

    solver: str
    verdicts: dict[str, int]
    kept_promise: bool
    worst_ratio: float
    seconds: float
    worst: list[tuple[Problem, str]]
    findings: dict[str, int] = field(default_factory=dict, compare=False)


@dataclass(frozen=True)
class Comparison:
    """A report for each solver, in order. It prints as the table of `trochoid compare`."""

    reports: list[Report]
    table: str

    def __str__(self) -> str:
        return self.table


def _checked_tolerance(tolerance: float) -> float:
    if not 0 < tolerance < math.inf:
        raise ValueError(f"tolerance must be a number above zero, not {tolerance}")
    return tolerance


def checked_answer(answer: Path | float | None) -> Path | float | None:
    """What a solver function returned, as the compiled half takes it."""
    if isinstance(answer, bool):
        raise TypeError(f"a solver returns a Path, a time in seconds or None, not {answer}")
    if isinstance(answer, (float, int, numbers.Real)):
        return float(answer)
    return None if answer is None else checked_path(answer)


def sample(count: int, sampler: str = "curvature", *, seed: int = 1) -> NDArray[np.float64]:
    """The problems of `trochoid sample`, as an array in the order of `COLUMNS`."""
    if count < 0 or not 0 <= seed < 2**64:
        raise ValueError("count and seed must not be negative, and seed must be under 2**64")
    return _core.sample(sampler, seed, count)


def verify(problem: Problem, path: Path, *, tolerance: float = 1e-9) -> Verification:
    """Flies a path and compares it with the exhaustive solver's."""
    return Verification(
        **_core.verify(valid_numbers(problem), checked_path(path), _checked_tolerance(tolerance)))


def compare(solvers: Sequence[str | Table | SolverFunction], problems: ArrayLike, *,
            four_words: bool = False, roots: Roots = "newton", long_path: LongPath = "4r",
            reference: Literal["direct", "exhaustive"] = "direct",
            tolerance: float = 1e-9, everyday: bool = False, min_distance: float = 0,
            max_distance: float = math.inf, max_wind: float = 1,
            min_segment: float = 0,
            report: str | os.PathLike[str] | None = None) -> Comparison:
    """Judges built-in solvers by name, tables and functions on an (n, 10) array of problems.

    A function takes a `Problem` and returns a `Path`, or only its time in seconds, or None if it
    finds none. A time too short to be flown counts as an invalid path. The function may be called
    from several threads, and what it raises is raised here. With `four_words`, functions promise
    only the best of LSL, LSR, RSL and RSR. Problems outside the range that `everyday` to
    `min_segment` state, as in `hunt`, are left out. `report` is a folder for the report of
    `compare --report`, in which a function's time includes the call from C++ into Python.
    """
    if isinstance(solvers, (str, Table)) or callable(solvers):
        raise TypeError("solvers is a list of names and functions")
    require_table_for(long_path, solvers)

    def adapted(function: SolverFunction) -> Callable[[Sequence[float]], Path | float | None]:
        return lambda row: checked_answer(function(Problem.from_row(row)))

    reports, table = _core.compare(
        [(solver, None, False) if isinstance(solver, (str, Table))
         else (getattr(solver, "__name__", "function"), adapted(solver), four_words)
         for solver in solvers],
        as_rows(problems), roots, long_path, reference, _checked_tolerance(tolerance),
        {"everyday": everyday, "min_distance": min_distance, "max_distance": max_distance,
         "max_wind": max_wind, "min_segment": min_segment},
        None if report is None else os.fsencode(report))
    for fields in reports:
        fields["worst"] = [(Problem.from_row(row), verdict) for row, verdict in fields["worst"]]
    return Comparison([Report(**fields) for fields in reports], table)
