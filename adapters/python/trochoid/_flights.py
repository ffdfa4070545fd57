"""The further terms of `solve` and `solve_batch`, and the longer paths that can answer them."""

import math
from collections.abc import Callable, Sequence
from typing import Generic, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._values import Path, Problem, ProblemError

_Value = TypeVar("_Value")
_Function = TypeVar("_Function", bound=Callable[..., object])

# What stands for each term where it is left out, in the order of the compiled module.
_LEFT_OUT = {"free_heading": 0.0} | {name: left_out for name, left_out, _, _ in _core.terms}
_HELP = {name: text for name, _, _, text in _core.terms} | {
    "free_heading": "If true, any final heading will do",
    "strong_wind": "If true, the wind may be as fast as the airspeed or faster, as it may with any "
                   "other term"}


def takes_terms(function: _Function) -> _Function:
    """Lists the terms at the end of a function's help."""
    function.__doc__ = (function.__doc__ or "") + "\n    Terms:" + "".join(
        f"\n        {name}: {text}." for name, text in _HELP.items())
    return function


class Terms(Generic[_Value]):
    """What is asked beyond the paper's problem: of one problem, or of each in a batch."""

    def __init__(self, **terms: _Value | None) -> None:
        for name in terms:
            if name not in _HELP and name != "altitudes":
                raise TypeError(f"unexpected keyword {name!r}; the terms are {', '.join(_HELP)}")
        self.given = {name: value for name, value in terms.items()
                      if value is not None and value is not False}

    def numbers(self) -> dict[str, _Value | float]:
        """In the order in which the compiled module takes them."""
        return {name: self.given.get(name, value) for name, value in _LEFT_OUT.items()}

    def sets_time(self) -> bool:
        return any(timed and name in self.given for name, _, timed, _ in _core.terms)

    def check_solver(self, solver: object) -> None:
        if solver != "direct":
            raise ValueError(f"only the default solver takes {', '.join(self.given)}, "
                             f"not {solver!r}")


class Flight(Path):
    """A path of three to eight segments. `end` is the pose at which it arrives: the goal, but for
    a heading that was free, or a miss that `within` allowed."""

    end: Sequence[float]

    @staticmethod
    def of(word: str, durations: Sequence[float], end: Sequence[float]) -> "Flight":
        flight = Flight(word, tuple(durations))
        flight.end = tuple(end)
        return flight

    def trajectory(self, problem: Problem) -> _core.Trajectory:
        if not all(0 <= seconds < math.inf for seconds in self.durations):
            raise ValueError(f"durations must be finite and not negative: {self.durations}")
        # A copy made by `_replace` has no end of its own.
        end = getattr(self, "end", problem.goal)
        return _core.Trajectory(_numbers(problem, end), self.word, self.durations)


def _numbers(problem: Problem, goal: Sequence[float]) -> tuple[float, ...]:
    return (*problem.start, *goal, *problem.wind, float(problem.airspeed), float(problem.radius),
            *problem.altitudes)


def of_one_problem(keywords: dict[str, float | None]) -> Terms[float]:
    if "altitudes" in keywords:
        raise TypeError("unexpected keyword 'altitudes'; a Problem holds its own")
    switches = ("free_heading", "strong_wind")
    return Terms[float](**{name: bool(value) if name in switches else value
                           for name, value in keywords.items()})


def solve_flight(problem: Problem, terms: Terms[float]) -> Flight:
    status, word, durations, end = _core.solve_flight(
        _numbers(problem, problem.goal), [float(value) for value in terms.numbers().values()])
    if status:
        raise ProblemError(status)
    return Flight.of(word, durations, end)


def term_rows(count: int, terms: Terms[ArrayLike]) -> NDArray[np.float64]:
    """For each problem, its two altitudes and its terms."""
    if "altitudes" not in terms.given and {"climb_rate", "sink_rate"} & terms.given.keys():
        raise ValueError("a climb or sink rate needs altitudes, which a batch's rows do not hold")

    def spread(name: str, value: ArrayLike, shape: tuple[int, ...]) -> NDArray[np.float64]:
        numbers = np.asarray(value, dtype=np.float64)
        if numbers.shape not in (shape, shape[1:]):
            raise ValueError(f"{name} needs the shape {shape[1:]} for all problems, or {shape}; "
                             f"got {numbers.shape}")
        return np.broadcast_to(numbers, shape)

    altitudes = spread("altitudes", terms.given.get("altitudes", (0, 0)), (count, 2))
    return np.column_stack(
        [altitudes, *(spread(name, value, (count,)) for name, value in terms.numbers().items())])
