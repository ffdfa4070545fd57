"""Hunting for a solver's faults."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from . import _core
from ._judging import SolverFunction, _checked_tolerance, checked_answer
from ._values import Path, Problem, Roots, Table

_Path = tuple[str, Sequence[float]]


@dataclass(frozen=True)
class WrongAnswer:
    """A problem, what the solver made of it, and the best path. `cost` is the relative error."""

    problem: Problem
    path: Path | None
    time: float | None
    best: Path
    cost: float


@dataclass(frozen=True)
class Fault:
    """Wrong answers that seem to have one cause, with the plainest and the costliest of them.

    `kind` is slower, three_turns_win, invalid_path, too_fast, unsolved, crash or convention, and
    `tier` is everyday, edge, extreme or rounding. `instead` is what the solver did: other_path,
    added_circle, no_path_takes_it or no_answer. `flown` is its path, even if it gave only a time.
    If `is_common`, it may hide other faults. `finding` is what `verify` calls the example's answer,
    and `evidence` says how that was checked. Each of `needs` is a tested statement about the
    example, and `passing` has for each a problem that lacks it and that the solver gets right.
    `repeatable` is false if the example did not fail when asked again; `earlier` is then a problem
    after which it does. For mere rounding, `tolerance` clears it.
    """

    kind: str
    cell: str | None
    needs: list[str]
    on_paper_problems: int
    evidence: str
    repeatable: bool
    example: WrongAnswer
    worst: WrongAnswer
    tier: str = "everyday"
    finding: str = ""
    passing: list[Problem] = field(default_factory=list)
    earlier: Problem | None = None
    tolerance: float | None = None
    instead: str = ""
    flown: Path | None = None
    is_common: bool = False


@dataclass(frozen=True)
class Hunt:
    """What a hunt found. It prints as the report of `trochoid hunt`.

    `at_jumps` counts wrong times within the tolerance of a jump in the optimum, which are no
    faults. Passing `count` to `hunt` repeats the search exactly.
    """

    faults: list[Fault]
    at_jumps: int
    problems: int
    paper_problems: int
    count: int
    report: str

    def __str__(self) -> str:
        return self.report


def _path(path: _Path | None) -> Path | None:
    return None if path is None else Path(path[0], tuple(path[1]))


def _wrong_answer(fields: dict[str, Any]) -> WrongAnswer:
    fields.update(problem=Problem.from_row(fields["problem"]), path=_path(fields["path"]),
                  best=_path(fields["best"]))
    return WrongAnswer(**fields)


def _fault(fields: dict[str, Any]) -> Fault:
    fields.update(example=_wrong_answer(fields["example"]), worst=_wrong_answer(fields["worst"]),
                  passing=[Problem.from_row(row) for row in fields["passing"]],
                  earlier=fields["earlier"] and Problem.from_row(fields["earlier"]),
                  flown=_path(fields["flown"]))
    return Fault(**fields)


def hunt(solver: str | Table | SolverFunction, *, four_words: bool = False, still_air: bool = False,
         tolerance: float = 1e-9, seed: int = 1, count: int | None = None, roots: Roots = "newton",
         reference: Literal["direct", "exhaustive"] = "direct", everyday: bool = False,
         min_distance: float = 0, max_distance: float = math.inf, max_wind: float = 1,
         seconds: float | None = None, min_segment: float = 0) -> Hunt:
    """Searches a function, a table or a built-in solver by name for problems that it gets wrong.

    The function takes a `Problem` and returns a `Path`, a time in seconds, or None. It may be
    called from several threads. An exception that it raises is a fault of the kind `crash`. With
    `four_words`, it promises only the best of LSL, LSR, RSL and RSR. Without `count`, the solver's
    speed decides how many problems are asked. `seconds` limits the time.

    Only problems in the solver's range are asked: with `everyday`, the sizes, headings and winds
    that real vehicles meet; distances in radii; a wind as a share of the airspeed; and best paths
    with no segment under `min_segment` radii.
    """
    if not (isinstance(solver, (str, Table)) or callable(solver)):
        raise TypeError("solver is a name or a function")
    if not 0 <= seed < 2**64 or not (count is None or 1000 <= count < 2**64):
        raise ValueError("seed must be from 0 to 2**64 - 1, and count at least 1000")
    if not (seconds is None or seconds > 0):
        raise ValueError("seconds must be above zero")

    def call(numbers: Sequence[float]) -> Path | float | None:
        assert callable(solver)
        return checked_answer(solver(Problem.from_row(numbers)))

    fields = _core.hunt(
        (solver, None, False) if isinstance(solver, (str, Table))
        else (getattr(solver, "__name__", "function"), call, four_words),
        roots, seed, count or 0, still_air, _checked_tolerance(tolerance),
        "exhaustive" if solver == "direct" else reference,
        {"everyday": everyday, "min_distance": min_distance, "max_distance": max_distance,
         "max_wind": max_wind, "min_segment": min_segment}, seconds or 0)
    fields["faults"] = [_fault(fault) for fault in fields["faults"]]
    return Hunt(**fields)
