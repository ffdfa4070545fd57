"""Proof that a path is the fastest of all flights."""

import numbers
from dataclasses import dataclass, field

from . import _core
from ._flights import _numbers, of_one_problem, takes_terms
from ._values import Path, Problem, ProblemError


@dataclass(frozen=True)
class Certificate:
    """No flight arrives before `lower_bound` seconds, whatever the `reason`. The reasons are those
    of `trochoid certify`, such as optimal, slower or invalid_path. `finding` is the word that
    `verify` would give. True only if it is certified."""

    lower_bound: float
    certified: bool
    reason: str
    finding: str = field(default="", compare=False)

    def __bool__(self) -> bool:
        return self.certified


def _as_given(answer: Path | float | None) -> Path | float | None:
    if isinstance(answer, (float, int, numbers.Real)) and not isinstance(answer, bool):
        return float(answer)
    if isinstance(answer, (tuple, list)):
        word, durations = answer
        return Path(word, tuple(map(float, durations)))
    if answer is not None:
        raise TypeError(f"the answer is a Path, a time in seconds or None, not {answer!r}")
    return None


@takes_terms
def certify(problem: Problem, path: Path | float | None = None,
            **terms: float | None) -> Certificate:
    """Proves a lower bound on the time of every flight, and holds `path` against it.

    Without a path, the problem is solved first, and a goal out of reach is certified as
    unreachable. A time in seconds in place of the path can only be bounded. The terms are those of
    `solve`, though any wind is taken even without `strong_wind`. Raises `ProblemError` for an
    invalid problem. Other threads run meanwhile.
    """
    further = [float(value) for value in of_one_problem(terms).numbers().values()]
    status, lower_bound, certified, reason, finding = _core.certify(
        _numbers(problem, problem.goal), further, _as_given(path))
    if status:
        raise ProblemError(status)
    return Certificate(lower_bound, certified, reason, finding)
