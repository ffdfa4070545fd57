"""Flights through points in a given order."""

import warnings
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._flights import Flight
from ._values import Problem, ProblemError


class Leg(NamedTuple):
    """From one point to the next. `waypoints(*leg, seconds=1)` and its like take it."""

    problem: Problem
    path: Flight


class Route(NamedTuple):
    """The best route found. It is not proved to be the best there is."""

    legs: Sequence[Leg]

    @property
    def time(self) -> float:
        """Seconds from the first point to the last."""
        return sum(leg.path.time for leg in self.legs)


def solve_route(points: ArrayLike, *, airspeed: float, radius: float,
                wind: Sequence[float] = (0.0, 0.0), headings: Sequence[float | None] | None = None,
                altitudes: ArrayLike | None = None, climb_rate: float | None = None,
                sink_rate: float | None = None, within: float = 0.0,
                closed: bool = False) -> Route:
    """A fast flight through rows of x and y.

    `headings` and `altitudes` have a value for each point, and a heading of None or NaN is chosen
    for it. Each leg may end `within` metres of its point. Without that, a warning says so if
    rounded points seem to cost a loop. A `closed` route returns to its first point, on the heading
    with which it left. Raises `ProblemError`, with a note that names the leg, if one has no flight.
    """
    positions = np.asarray(points, dtype=np.float64)
    if positions.ndim != 2 or positions.shape[1] != 2:
        raise ValueError(f"points must be rows of x and y, not of shape {positions.shape}")
    if len(wind) != 2:
        raise ValueError(f"wind takes 2 numbers, not {len(wind)}")
    if altitudes is None and (climb_rate is not None or sink_rate is not None):
        raise ValueError("a climb or sink rate needs altitudes")
    count = len(positions)
    columns = {
        "headings": np.full(count, np.nan) if headings is None else np.array(headings, float),
        "altitudes": np.zeros(count) if altitudes is None else np.array(altitudes, float)}
    for name, column in columns.items():
        if column.shape != (count,):
            raise ValueError(f"{name} needs a value for each of {count} points; got {column.shape}")

    status, failed_leg, legs, suggestion = _core.solve_route(
        np.column_stack([positions, *columns.values()]), wind, airspeed, radius, climb_rate,
        sink_rate, within, bool(closed))
    if suggestion:
        warnings.warn(f"a route that misses its points by under {suggestion:g} m "
                      f"{'exists' if status else 'is much faster'}; if the points are rounded or "
                      f"measured, use within={suggestion:g} or more", stacklevel=2)
    if status:
        error = ProblemError(status)
        goal = (failed_leg + 1) % count
        error.add_note(f"on the leg from points[{failed_leg}] to points[{goal}]")
        raise error
    return Route([Leg(Problem.from_row(numbers), Flight.of(word, durations, end))
                  for numbers, word, durations, end in legs])
