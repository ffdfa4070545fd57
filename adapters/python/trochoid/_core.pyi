from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

class Table:
    name: str
    sectors: int

_Numbers = Sequence[float]
_Path = tuple[str, Sequence[float]]
_Matrix = NDArray[np.float64]
_Codes = NDArray[np.uint8]
_Answer = _Path | float | None
_Entrant = tuple[str | Table, Callable[[_Numbers], _Answer] | None, bool]
# The fields of a dataclass, by their names.
_Fields = dict[str, Any]

statuses: list[tuple[str, str]]
terms: list[tuple[str, float, bool, str]]
words: str
version: str

# core.cpp
def validate(problem: _Numbers, /) -> int: ...
def load_table(file: bytes, /) -> Table: ...
def solve(
    problem: _Numbers, solver: str | Table, roots: str, long_path: str, /
) -> tuple[int, _Path]: ...
def solve_batch(
    rows: _Matrix, solver: str | Table, roots: str, long_path: str, /
) -> tuple[_Codes, _Codes, _Matrix, _Matrix]: ...
def sample(sampler: str, seed: int, count: int, /) -> _Matrix: ...
def state_at(problem: _Numbers, path: _Path, time: float, air: bool, /) -> list[float]: ...
def ground_length(problem: _Numbers, path: _Path, /) -> float: ...
def waypoints(problem: _Numbers, path: _Path, step: float, by_distance: bool, /) -> _Matrix: ...

# judging.cpp
def verify(
    problem: _Numbers, path: _Path, tolerance: float, /
) -> _Fields: ...
def compare(
    entrants: list[_Entrant], rows: _Matrix, roots: str, long_path: str, reference: str,
    tolerance: float, range: _Fields, report: bytes | None, /
) -> tuple[list[_Fields], str]: ...

# hunting.cpp
def hunt(
    entrant: _Entrant, roots: str, seed: int, count: int, still_air: bool, tolerance: float,
    reference: str, range: _Fields, seconds: float, /
) -> _Fields: ...

# certifying.cpp
def certify(
    problem: _Numbers, terms: _Numbers, answer: _Answer, /
) -> tuple[int, float, bool, str, str]: ...

# flights.cpp
def solve_flight(
    problem: _Numbers, terms: _Numbers, /
) -> tuple[int, str, list[float], list[float]]: ...
def solve_flights(
    rows: _Matrix, terms: _Matrix, /
) -> tuple[_Codes, _Codes, _Matrix, _Matrix, _Codes, _Matrix]: ...

class Trajectory:
    def __init__(self, problem: _Numbers, word: str, durations: _Numbers, /) -> None: ...
    def state_at(self, time: float, air: bool, /) -> list[float]: ...
    def ground_length(self) -> float: ...
    def waypoints(self, step: float, by_distance: bool, /) -> _Matrix: ...

# routes.cpp
def solve_route(
    points: _Matrix, wind: _Numbers, airspeed: float, radius: float, climb_rate: float | None,
    sink_rate: float | None, within: float, closed: bool, /
) -> tuple[int, int, list[tuple[list[float], str, list[float], _Numbers]], float | None]: ...

# queries.cpp
def flight_times(starts: _Matrix, goals: _Matrix, conditions: _Numbers, /) -> _Matrix: ...

class NearestPoses:
    def __init__(self, conditions: _Numbers, /) -> None: ...
    def add(self, pose: _Numbers, /) -> int: ...
    def remove(self, number: int, /) -> bool: ...
    def size(self) -> int: ...
    def nearest(
        self, query: _Numbers, to_query: bool, count: int, /
    ) -> list[tuple[int, float]]: ...
    def within(
        self, query: _Numbers, to_query: bool, seconds: float, /
    ) -> list[tuple[int, float]]: ...
