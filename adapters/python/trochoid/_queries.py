"""What planners ask: tables of flight times, and nearest neighbours."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core

Travel = Literal["to_query", "from_query"]


class Neighbour(NamedTuple):
    """The number that `add` gave a pose, and the seconds of its flight."""

    number: int
    seconds: float


def _numbers(name: str, values: Sequence[float], size: int) -> list[float]:
    numbers = [float(value) for value in values]
    if len(numbers) != size:
        raise ValueError(f"{name} takes {size} numbers, not {len(numbers)}")
    return numbers


def _conditions(wind: Sequence[float], airspeed: float, radius: float) -> list[float]:
    return [*_numbers("wind", wind, 2), float(airspeed), float(radius)]


def _poses(name: str, poses: ArrayLike) -> NDArray[np.float64]:
    rows = np.asarray(poses, dtype=np.float64)
    if rows.shape == (0,):
        return rows.reshape(0, 3)
    if rows.ndim != 2 or rows.shape[1] != 3:
        raise ValueError(f"{name} must be rows of x, y and heading, not of shape {rows.shape}")
    return rows


def _is_to_query(travel: Travel) -> bool:
    if travel not in ("to_query", "from_query"):
        raise ValueError(f"travel is 'to_query' or 'from_query', not {travel!r}")
    return travel == "to_query"


def flight_times(starts: ArrayLike, goals: ArrayLike, *, airspeed: float, radius: float,
                 wind: Sequence[float] = (0.0, 0.0)) -> NDArray[np.float64]:
    """Seconds from each start (a row of the result) to each goal (a column).

    Poses are rows of x, y and heading. It runs on the calling thread with the GIL released. Raises
    `ValueError`, naming the cause and the pose, if any pair is not a valid problem.
    """
    return _core.flight_times(_poses("starts", starts), _poses("goals", goals),
                              _conditions(wind, airspeed, radius))


class NearestPoses:
    """A set of poses that finds exact nearest neighbours by flight time.

    `travel` says whether the aircraft flies from a pose of the set to the query, or the other way.
    Answers are sorted by time, and then by number.
    """

    def __init__(self, *, airspeed: float, radius: float,
                 wind: Sequence[float] = (0.0, 0.0)) -> None:
        self._poses = _core.NearestPoses(_conditions(wind, airspeed, radius))

    def __len__(self) -> int:
        return self._poses.size()

    def add(self, pose: Sequence[float]) -> int:
        """Returns the pose's number: 0, 1, 2 and so on. No number is used twice."""
        return self._poses.add(_numbers("a pose", pose, 3))

    def remove(self, number: int) -> None:
        """Raises `KeyError` if the set holds no pose with this number."""
        if number < 0 or not self._poses.remove(number):
            raise KeyError(number)

    def nearest(self, query: Sequence[float], travel: Travel, count: int = 1) -> list[Neighbour]:
        """The `count` nearest, or all if there are fewer."""
        if count < 0:
            raise ValueError(f"count must be zero or more, not {count}")
        found = self._poses.nearest(_numbers("the query", query, 3), _is_to_query(travel),
                                    min(count, len(self)))
        return [Neighbour(*pair) for pair in found]

    def within(self, query: Sequence[float], travel: Travel, seconds: float) -> list[Neighbour]:
        """All whose flight takes `seconds` or less."""
        found = self._poses.within(_numbers("the query", query, 3), _is_to_query(travel), seconds)
        return [Neighbour(*pair) for pair in found]
