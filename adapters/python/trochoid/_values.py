"""Problems and paths, and their conversion for the compiled module."""

import functools
import operator
import os
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._core import Table as Table

#: The columns of an array of problems.
COLUMNS = ("x0", "y0", "psi0", "x1", "y1", "psi1", "wind_x", "wind_y", "airspeed", "radius")
#: What the codes in a `Batch` stand for.
WORDS = tuple(_core.words.split())
STATUSES = tuple(name for name, _ in _core.statuses)

Roots = Literal["newton", "bracketed", "chebyshev"]
LongPath = Literal["4r", "shkel", "lim"]


def load_table(file: str | os.PathLike[str]) -> Table:
    """Reads a decision table of either format, which then serves wherever a solver's name does.

    Raises `ValueError`, naming the row, for a bad one.
    """
    return _core.load_table(os.fsencode(file))


def require_table_for(long_path: LongPath, solvers: Sequence[object]) -> None:
    """Refuses a test for a long path that none of the solvers would apply."""
    if long_path != "4r" and not any(
            isinstance(solver, Table) or solver in ("corrected", "shkel") for solver in solvers):
        raise ValueError(f"long_path={long_path!r} needs the solver corrected or shkel, or a table")


class ProblemError(ValueError):
    """A problem has no solution. `status` names the cause, as in `STATUSES`."""

    def __init__(self, code: int) -> None:
        super().__init__(code)
        self.status, self._description = _core.statuses[code]

    def __str__(self) -> str:
        return f"{self.status}: {self._description}"


@dataclass(frozen=True, kw_only=True)
class Problem:
    """Poses are (x, y, heading). The altitudes, at the start and the goal, only label waypoints,
    unless `solve` is given a climb or sink rate."""

    start: Sequence[float]
    goal: Sequence[float]
    airspeed: float
    radius: float
    wind: Sequence[float] = (0.0, 0.0)
    altitudes: Sequence[float] = (0.0, 0.0)

    def __post_init__(self) -> None:
        for field, size in (("start", 3), ("goal", 3), ("wind", 2), ("altitudes", 2)):
            values = tuple(map(float, getattr(self, field)))
            if len(values) != size:
                raise ValueError(f"{field} takes {size} numbers, not {len(values)}")
            object.__setattr__(self, field, values)

    @staticmethod
    def from_row(row: Sequence[float]) -> "Problem":
        """From ten numbers in the order of `COLUMNS`, or twelve with the altitudes."""
        if len(row) not in (10, 12):
            raise ValueError(f"a row has 10 or 12 numbers, not {len(row)}")
        return Problem(start=row[0:3], goal=row[3:6], wind=row[6:8], airspeed=float(row[8]),
                       radius=float(row[9]), altitudes=row[10:] if len(row) == 12 else (0, 0))


class Path(NamedTuple):
    """A word such as "LSR", and the seconds spent in each of its three segments."""

    word: str
    durations: Sequence[float]

    @property
    def time(self) -> float:
        """Seconds from start to goal."""
        # From Python 3.12, `sum` rounds otherwise than C++ does, and times would differ by a bit.
        return functools.reduce(operator.add, self.durations, 0.0)


class State(NamedTuple):
    """A moment of a flight. The heading is continuous along a path."""

    time: float
    x: float
    y: float
    z: float
    heading: float


def valid_numbers(problem: Problem) -> tuple[float, ...]:
    numbers = (*problem.start, *problem.goal, *problem.wind, float(problem.airspeed),
               float(problem.radius), *problem.altitudes)
    if code := _core.validate(numbers):
        raise ProblemError(code)
    return numbers


def as_rows(problems: ArrayLike) -> NDArray[np.float64]:
    # A data frame's columns are taken by name, so that their order cannot be misread.
    names = getattr(problems, "columns", None)
    if names is not None:
        if missing := [name for name in COLUMNS if name not in names]:
            raise ValueError(f"missing columns {', '.join(missing)}")
        problems = getattr(problems, "loc")[:, list(COLUMNS)]
    rows = np.ascontiguousarray(problems, dtype=np.float64)
    if rows.ndim != 2 or rows.shape[1] != len(COLUMNS):
        raise ValueError(f"problems need the shape (n, 10), with columns {', '.join(COLUMNS)}; "
                         f"got {rows.shape}")
    return rows


def checked_path(path: Path) -> Path:
    word, durations = path
    if word not in WORDS:
        raise ValueError(f"a path's word is one of {', '.join(WORDS)}, not {word!r}")
    if len(durations) != 3:
        raise ValueError(f"a path has 3 durations, not {len(durations)}")
    return Path(word, tuple(map(float, durations)))
