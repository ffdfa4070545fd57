"""Measures the hunt on mutants: plain solvers with one token changed, and so with one cause each.

    python3 scripts/mutants.py [--half development|held-out] [--out FOLDER] [PROGRAM]

A hash of its line and its change puts each mutant into one half. Work on the hunt with the
development half alone. It needs g++, and takes a few minutes for a half.
"""
import argparse
import csv
import io
import os
import re
import shlex
import subprocess
import sys
import tempfile
import zlib
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict, dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
SOURCES = ROOT / "tests" / "mutants"
# Each solver's flags, its sampler of random problems, and its published test cases.
SOLVERS = {"still_air": (["--still-air"], "still", "still-air.csv"),
           "wind": ([], "curvature", "wind.csv")}
CHANGES = {" + ": " - ", " - ": " + ", " < ": " > ", " > ": " < ", " / ": " * ", "sin(": "cos(",
           "cos(": "sin(", "acos(": "std::asin(", "fmin(": "fmax(", "fmax(": "fmin(", "arc(": "(",
           "1e-10": "1e-4", "rounding": "0", "2": "1.9", "4": "3.9", "52": "22", "60": "2"}
TOKEN = re.compile(r" [-+<>/] |1e-10|\b(?:a?cos|sin|fmin|fmax|arc)\(|\b(?:rounding|[24]|52|60)\b")
NOT_ARITHMETIC = re.compile(r"\s*(//|#|using |double arc\()")


@dataclass(frozen=True)
class Mutant:
    solver: str
    line: int
    column: int
    token: str
    source: str

    @property
    def half(self) -> str:
        text = f"{self.source.splitlines()[self.line - 1]} {self.solver}"
        return "held-out" if zlib.crc32(text.encode()) % 2 else "development"


@dataclass(frozen=True)
class Result:
    solver: str
    line: int
    column: int
    change: str
    by_random: bool
    by_cases: bool
    faults: int
    instead: str
    needs: str


def mutants_of(solver: str) -> Iterator[Mutant]:
    lines = (SOURCES / f"{solver}.cpp").read_text().splitlines(keepends=True)
    for number, line in enumerate(lines):
        for found in [] if NOT_ARITHMETIC.match(line) else TOKEN.finditer(line):
            if found[0] == "rounding" and "constexpr" in line:
                continue
            changed = line[:found.start()] + CHANGES[found[0]] + line[found.end():]
            source = "".join([*lines[:number], changed, *lines[number + 1:]])
            yield Mutant(solver, number + 1, found.start() + 1, found[0], source)


def compile_with(*arguments: str | Path, source: str | None = None) -> None:
    subprocess.run(["g++", "-std=c++20", "-O2", "-w", "-I", ROOT, *arguments], input=source,
                   text=True, check=True)


def measure(mutant: Mutant, program: str, folder: Path) -> Result:
    built = folder / f"{mutant.solver}-{mutant.line}-{mutant.column}"
    compile_with(folder / "main.o", "-x", "c++", "-", "-o", built, source=mutant.source)
    flags, sampler, cases = SOLVERS[mutant.solver]

    def run(*arguments: str | Path) -> subprocess.CompletedProcess[str]:
        result = subprocess.run([program, *arguments, "--external", shlex.quote(str(built)), *flags,
                                 "--threads", "1"], capture_output=True, text=True)
        if result.returncode not in (0, 1):
            sys.exit(f"{built.name}: {result.stderr}")
        return result

    by_random = run("compare", "--sampler", sampler, "--count", "10000").returncode == 1
    by_cases = run("compare", "--input", ROOT / "results" / "suite" / cases, "--everyday",
                   "--tolerance", "1e-6").returncode == 1
    faults = list(csv.DictReader(io.StringIO(run("hunt", "--everyday", "--count", "60000").stdout)))
    change = f"{mutant.token.strip()} to {CHANGES[mutant.token].strip()}"
    return Result(mutant.solver, mutant.line, mutant.column, f"from {change}", by_random, by_cases,
                  len(faults), " | ".join(fault.get("instead", "") for fault in faults),
                  " | ".join(fault["needs"] for fault in faults))


def summary_of(results: list[Result]) -> str:
    lines = ["| Solver | Mutants | Caught by 10,000 random problems | By the test cases | "
             "By the hunt | As one fault | Faults for each |", "| --- |" + 6 * " --: |"]
    for name in [*SOLVERS, "both"]:
        some = [result for result in results if name in (result.solver, "both")]
        faults = [result.faults for result in some if result.faults > 0]
        lines.append(f"| {name} | {len(some)} | {sum(result.by_random for result in some)} | "
                     f"{sum(result.by_cases for result in some)} | {len(faults)} | "
                     f"{faults.count(1)} | {sum(faults) / max(len(faults), 1):.2f} |")
    return "\n".join(lines) + "\n"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("program", nargs="?", default=str(ROOT / "build" / "trochoid"))
    parser.add_argument("--half", choices=["development", "held-out"], default="development")
    parser.add_argument("--every", type=int, default=1, metavar="N", help="take each Nth mutant")
    parser.add_argument("--out", type=Path, help="keep HALF.csv and HALF.md in this folder")
    arguments = parser.parse_args()
    mutants = [mutant for solver in SOLVERS for mutant in mutants_of(solver)
               if mutant.half == arguments.half][::arguments.every]
    with tempfile.TemporaryDirectory() as name, ThreadPoolExecutor(os.cpu_count()) as pool:
        folder = Path(name)
        compile_with("-c", SOURCES / "main.cpp", "-o", folder / "main.o")
        results = list(pool.map(lambda one: measure(one, arguments.program, folder), mutants))
    print(summary_of(results), end="")
    if arguments.out:
        table = io.StringIO()
        writer = csv.DictWriter(table, list(asdict(results[0])), lineterminator="\n")
        writer.writeheader()
        writer.writerows(map(asdict, results))
        arguments.out.mkdir(parents=True, exist_ok=True)
        (arguments.out / f"{arguments.half}.csv").write_text(table.getvalue())
        (arguments.out / f"{arguments.half}.md").write_text(summary_of(results))


if __name__ == "__main__":
    main()
