"""The rows of `trochoid bench`. How fast they are is no matter for a test."""
import re

from conftest import ROOT, rows


def bench(trochoid, *flags):
    return rows(trochoid("bench", "--format", "csv", "--count", 8, "--rounds", 1, *flags).stdout)


def test_direct_brings_the_rows_of_what_is_built_on_it(trochoid):
    table = bench(trochoid, "--solvers", "direct", "--workloads", "still")
    assert {(row["solver"], row["workload"]) for row in table} >= {
        ("direct-table", "still"), ("flight-free", "still"), ("flight-storm", "still"),
        ("flight-timed", "still"), ("certify", "still"), ("nearest", "planning"),
        ("nearest-scan", "planning")}
    assert all(row["median_ns"] for row in table if row["solver"].startswith("flight"))


def test_corrected_brings_its_other_root_finders_on_the_four_default_workloads(trochoid):
    table = bench(trochoid, "--solvers", "corrected", "--roots", "bracketed")
    assert {row["solver"] for row in table} - {"ompl-dubins"} == {
        "corrected", "corrected-newton", "corrected-chebyshev"}
    assert {row["workload"] for row in table} == {"curvature", "radius", "still", "close"}


def test_the_manual_quotes_the_kept_output():
    [quoted] = re.findall("^```text\n(.*?)^```", (ROOT / "docs" / "performance.md").read_text(),
                          re.S | re.M)
    kept = (ROOT / "results" / "bench.txt").read_text().splitlines()
    assert quoted and set(quoted.splitlines()) <= set(kept)
