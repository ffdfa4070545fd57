"""The solver of docs/tutorial.md: four words, still air, and one bug left in on purpose."""
import csv
import math
import sys

ROUNDING = 1e-10


def arc(angle: float) -> float:
    """A turn from 0 to 2 pi, where a hair short of a whole turn is none."""
    angle %= math.tau
    return 0.0 if angle > math.tau - ROUNDING else angle


def shortest(x0: float, y0: float, psi0: float, x1: float, y1: float, psi1: float,
             radius: float) -> float:
    lengths = []
    for first, last in [(1, 1), (1, -1), (-1, 1), (-1, -1)]:  # 1 turns left
        # From the centre of the first turn to that of the last, in radii.
        dx = (x1 - x0) / radius - last * math.sin(psi1) + first * math.sin(psi0)
        dy = (y1 - y0) / radius + last * math.cos(psi1) - first * math.cos(psi0)
        squared = dx * dx + dy * dy - (first - last) ** 2
        if squared < 0.01:
            continue
        straight = math.sqrt(max(squared, 0))
        heading = math.atan2(dy, dx) + math.atan2(first - last, straight)
        if math.hypot(dx, dy) < ROUNDING:
            heading = psi0
        lengths.append(arc(first * (heading - psi0)) + straight + arc(last * (psi1 - heading)))
    return radius * min(lengths, default=math.inf)


if __name__ == "__main__":
    print("length")
    for row in csv.DictReader(sys.stdin):
        print(shortest(*(float(row[key]) for key in "x0 y0 psi0 x1 y1 psi1 radius".split())))
