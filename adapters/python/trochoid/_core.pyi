from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import NDArray

_Numbers = Sequence[float]
_Path = tuple[str, Sequence[float]]
_Matrix = NDArray[np.float64]
_Entrant = tuple[str, Callable[[_Numbers], _Path | None] | None, bool]
_Report = tuple[str, dict[str, int], bool, float, float, list[tuple[_Numbers, str]], str]

statuses: list[tuple[str, str]]
words: str
version: str

def validate(problem: _Numbers, /) -> int: ...
def solve(problem: _Numbers, solver: str, bracketed: bool, /) -> tuple[int, _Path]: ...
def solve_batch(
    rows: _Matrix, solver: str, bracketed: bool, /
) -> tuple[NDArray[np.uint8], NDArray[np.uint8], _Matrix, _Matrix]: ...
def sample(sampler: str, seed: int, count: int, /) -> _Matrix: ...
def state_at(problem: _Numbers, path: _Path, time: float, air: bool, /) -> list[float]: ...
def ground_length(problem: _Numbers, path: _Path, /) -> float: ...
def waypoints(problem: _Numbers, path: _Path, step: float, by_distance: bool, /) -> _Matrix: ...
def verify(
    problem: _Numbers, path: _Path, tolerance: float, /
) -> tuple[str, float, float, float]: ...
def compare(
    entrants: list[_Entrant], rows: _Matrix, bracketed: bool, reference: str, tolerance: float, /
) -> tuple[list[_Report], str]: ...
