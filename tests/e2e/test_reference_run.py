"""The committed run in results/ is still what the code produces."""
import json

from conftest import ROOT, rows

RESULTS = ROOT / "results"


def test_everything_but_the_timings_is_identical(trochoid, tmp_path):
    manifest = json.loads((RESULTS / "manifest.json").read_text())
    assert manifest["sizes"]["name"] == "default"
    untimed = {name: each for name, each in manifest["experiments"].items() if not each["timed"]}
    # Images depend on gnuplot's version and the fonts, so their data is compared instead.
    trochoid("reproduce", *untimed, "--seed", manifest["seed"], env={"PATH": ""}, timeout=1500)

    files = [name for each in untimed.values() for name in each["files"]
             if name.endswith((".csv", ".tex"))]
    assert len(files) > 30
    assert [name for name in files
            if (tmp_path / "out" / name).read_bytes() != (RESULTS / name).read_bytes()] == []
    claims = {claim for each in untimed.values() for claim in each["claims"]}
    assert rows((tmp_path / "out" / "claims.csv").read_text()) == [
        row for row in rows((RESULTS / "claims.csv").read_text()) if row["claim"] in claims]


def test_it_is_small():
    assert sum(file.stat().st_size for file in RESULTS.rglob("*")) < 10_000_000
