"""Times the Python batch against the C++ batch, in turns. Usage: python-benchmark.py TROCHOID"""

import csv
import statistics
import subprocess
import sys
import timeit

import trochoid

COUNT = 20_000
PASSES = 16


def cpp_nanoseconds(program: str) -> float:
    output = subprocess.run(
        [program, "bench", "--solvers", "direct", "--workloads", "curvature", "--rounds", "3",
         "--count", str(COUNT), "--format", "csv"], check=True, capture_output=True, text=True)
    rows = csv.DictReader(output.stdout.splitlines())
    return next(float(row["ns_per_problem"]) for row in rows if row["solver"] == "direct-batch")


def python_nanoseconds() -> float:
    problems = trochoid.sample(COUNT)
    seconds = timeit.repeat(lambda: trochoid.solve_batch(problems), number=PASSES, repeat=3)
    return statistics.median(seconds) / PASSES / COUNT * 1e9


if __name__ == "__main__":
    pairs = [(python_nanoseconds(), cpp_nanoseconds(sys.argv[1])) for _ in range(9)]
    print(f"Python {statistics.median(python for python, _ in pairs):.1f} ns, "
          f"C++ {statistics.median(cpp for _, cpp in pairs):.1f} ns, "
          f"ratio {statistics.median(python / cpp for python, cpp in pairs):.2f}")
