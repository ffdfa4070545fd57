"""Time-optimal paths for a turn-limited aircraft in steady wind.

Metres, seconds, and radians counter-clockwise from +x. A heading is where the nose points, and the
wind is the air's velocity: where it blows to.
"""

from . import _core
from ._certifying import Certificate, certify
from ._flights import Flight
from ._hunting import Fault, Hunt, WrongAnswer, hunt
from ._judging import Comparison, Report, Verification, compare, sample, verify
from ._queries import NearestPoses, Neighbour, flight_times
from ._routes import Leg, Route, solve_route
from ._solving import Batch, FlightBatch, ground_length, solve, solve_batch, state_at, waypoints
from ._values import COLUMNS, STATUSES, WORDS, Path, Problem, ProblemError, State, Table, load_table

__version__: str = _core.version

__all__ = [
    "COLUMNS", "STATUSES", "WORDS", "Batch", "Certificate", "Comparison", "Fault", "Flight",
    "FlightBatch", "Hunt", "Leg", "NearestPoses", "Neighbour", "Path", "Problem", "ProblemError",
    "Report", "Route", "State", "Table", "Verification", "WrongAnswer", "certify", "compare",
    "flight_times", "ground_length", "hunt", "load_table", "sample", "solve", "solve_batch",
    "solve_route", "state_at", "verify", "waypoints",
]
