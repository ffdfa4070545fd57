"""Hunting for a solver's faults."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from . import _core
from ._judging import SolverFunction, _checked_tolerance, checked_answer
from ._values import Path, Problem, Roots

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

    `kind` is slower, three_turns_win, invalid_path, too_fast, unsolved or crash. `needs` says what
    the problems have in common, and `evidence` how the example was checked. `repeatable` is false
    if the solver, asked the example again, did not repeat its fault.
    """

    kind: str
    cell: str | None
    needs: list[str]
    on_paper_problems: int
    evidence: str
    repeatable: bool
    example: WrongAnswer
    worst: WrongAnswer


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


def _wrong_answer(numbers: Sequence[float], path: _Path | None, time: float | None, best: _Path,
                  cost: float) -> WrongAnswer:
    given = None if path is None else Path(path[0], tuple(path[1]))
    return WrongAnswer(Problem.from_row(numbers), given, time, Path(best[0], tuple(best[1])), cost)


def hunt(solver: str | SolverFunction, *, four_words: bool = False, still_air: bool = False,
         tolerance: float = 1e-9, seed: int = 1, count: int | None = None, roots: Roots = "newton",
         reference: Literal["direct", "exhaustive"] = "direct") -> Hunt:
    """Searches a function, or a built-in solver given by name, for problems that it gets wrong.

    The function takes a `Problem` and returns a `Path`, a time in seconds, or None. It may be
    called from several threads. An exception that it raises is a fault of the kind `crash`. With
    `four_words`, it promises only the best of LSL, LSR, RSL and RSR. Without `count`, the solver's
    speed decides how many problems are searched.
    """
    if not (isinstance(solver, str) or callable(solver)):
        raise TypeError("solver is a name or a function")
    if not 0 <= seed < 2**64 or not (count is None or 1000 <= count < 2**64):
        raise ValueError("seed must be from 0 to 2**64 - 1, and count at least 1000")
    stops: list[BaseException] = []

    def call(numbers: Sequence[float]) -> Path | float | None:
        if stops or isinstance(solver, str):
            return None
        try:
            answer = solver(Problem.from_row(numbers))
        except (KeyboardInterrupt, SystemExit) as stop:
            stops.append(stop)
            return None
        return checked_answer(answer)

    faults, at_jumps, problems, paper_problems, searched, report = _core.hunt(
        (solver, None, False) if isinstance(solver, str)
        else (getattr(solver, "__name__", "function"), call, four_words),
        roots, seed, count or 0, still_air, _checked_tolerance(tolerance),
        "exhaustive" if solver == "direct" else reference)
    if stops:
        raise stops[0]
    return Hunt([Fault(kind, cell, needs, on_paper, evidence, repeatable, _wrong_answer(*example),
                       _wrong_answer(*worst))
                 for kind, cell, needs, on_paper, evidence, repeatable, example, worst in faults],
                at_jumps, problems, paper_problems, searched, report)
