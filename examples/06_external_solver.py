#!/usr/bin/env python3
"""A solver for `trochoid compare --four-words --external`, on the standard library alone.

It reads a problem file on standard input and writes a solution file. It scans the first arc of each
turn-straight-turn word for the places where the straight points at the last turn. Two such places
close together can escape the scan, and the comparison then reports a missed root.
"""

import cmath
import csv
import math
import sys
from collections.abc import Callable, Iterator

TURN = 2 * math.pi
CELLS = 48


def roots(function: Callable[[float], float], low: float, high: float) -> Iterator[float]:
    points = [low + (high - low) * i / CELLS for i in range(CELLS + 1)]
    signs = [function(point) > 0 for point in points]
    for i in range(CELLS):
        if signs[i] != signs[i + 1]:
            left, right = points[i], points[i + 1]
            for _ in range(50):
                middle = (left + right) / 2
                beyond = (function(middle) > 0) == signs[i]
                left, right = (middle, right) if beyond else (left, middle)
            yield left


def paths(row: dict[str, float], first: int, last: int) -> Iterator[tuple[float, float, float]]:
    """Lengths in radii, for turns of +1 (left) or -1 (right). Points are complex numbers."""
    start, goal = cmath.rect(1, row["psi0"]), cmath.rect(1, row["psi1"])
    wind = complex(row["wind_x"], row["wind_y"]) / row["airspeed"]
    offset = complex(row["x1"] - row["x0"], row["y1"] - row["y0"]) / row["radius"]
    centres = offset + 1j * (last * goal - first * start)
    turn = first * (row["psi1"] - row["psi0"]) % TURN

    for net in (turn, turn + first * last * TURN):
        def straight(arc: float) -> complex:
            """The gap between the turns over the ground velocity: real when the two line up."""
            nose = start * cmath.rect(1, first * arc)
            drift = wind * (arc + abs(net - arc))
            return (centres - drift + 1j * (first - last) * nose) / (nose + wind)

        low, high = (0, min(net, TURN)) if first == last else (max(net, 0), TURN)
        for arc in roots(lambda angle: straight(angle).imag, low, high):
            if straight(arc).real >= 0:
                yield arc, straight(arc).real, abs(net - arc)


def main() -> None:
    reader = csv.DictReader(sys.stdin)
    writer = csv.writer(sys.stdout)
    writer.writerow([*(reader.fieldnames or []), "status", "word", "t1", "t2", "t3"])
    for cells in reader:
        row = {name: float(text) for name, text in cells.items() if name != "id"}
        found = [(sum(lengths), word, lengths)
                 for word, turns in {"LSL": (1, 1), "LSR": (1, -1),
                                     "RSL": (-1, 1), "RSR": (-1, -1)}.items()
                 for lengths in paths(row, *turns)]
        if not found:
            writer.writerow([*cells.values(), "no_path", "", "", "", ""])
            continue
        _, word, lengths = min(found)
        seconds = [length * row["radius"] / row["airspeed"] for length in lengths]
        writer.writerow([*cells.values(), "ok", word, *seconds])


if __name__ == "__main__":
    main()
