"""`trochoid properties`, which must pass what is right, and fail on what is broken."""
import pytest

from conftest import rows
from plugins import DIRECT, giving_paths, giving_times

NEED_PATHS = {"reaches the goal", "prefixes and suffixes are optimal"}


def checked(trochoid, *flags, status=0):
    result = trochoid("properties", "--count", 150, "--format", "csv", *flags, status=status)
    return {row["property"]: row for row in rows(result.stdout)}


def those(outcomes, verdict):
    return {name for name, row in outcomes.items() if row["verdict"] == verdict}


def test_they_hold_for_direct_however_it_comes(trochoid, tmp_path):
    assert len(those(checked(trochoid, "--solver", "direct"), "holds")) == 12
    assert those(checked(trochoid, "--plugin", DIRECT), "n/a") == {"batch agrees with single"}
    giving_times(tmp_path / "mine.so", "return best_time(p);")
    outcomes = checked(trochoid, "--plugin", "mine.so")
    assert those(outcomes, "n/a") == NEED_PATHS | {"batch agrees with single"}
    assert all(outcomes[name]["reason"] == "it gives only times" for name in NEED_PATHS)


def test_a_counterexample_is_flags_on_which_the_table_fails(trochoid, tmp_path):
    table = trochoid("table", "show", "corrected").stdout
    (tmp_path / "mine.csv").write_text(table.replace("2,3,RSR", "2,3,LSL"))
    entrant = ["--table", "mine.csv", "--roots", "bracketed"]
    failure = checked(trochoid, *entrant, status=1)["agrees with exhaustive"]
    flags = failure["flags"].lstrip("'").split()
    answer = trochoid("solve", *flags, *entrant).stdout
    assert "slower" in trochoid("verify", "-", stdin=answer, status=1).stdout


@pytest.mark.parametrize("time, broken", [
    ("0.99 * best_time(p)", "agrees with exhaustive"),
    ("0.99 * best_time(p)", "meets the proved lower bound"),
    ("1.01 * best_time(p)", "no control sequence is faster"),
    ("best_time(p) * (p[0] > 100 ? 0.9 : 1)", "invariant under translation"),
    ("best_time(p) * (p[6] || p[7] ? 1.01 : 1)", "tends to still air")])
def test_a_bare_time_can_fail_them(trochoid, tmp_path, time, broken):
    giving_times(tmp_path / "mine.so", f"return {time};")
    assert broken in those(checked(trochoid, "--plugin", "mine.so", status=1), "FAILS")


def test_the_promises(trochoid, tmp_path):
    giving_paths(tmp_path / "calm.so", "return p[6] || p[7] || best_path(p, word, seconds);")
    checked(trochoid, "--plugin", "calm.so", status=1)
    calm = checked(trochoid, "--plugin", "calm.so", "--still-air")
    assert "tends to still air" in those(calm, "n/a")
    giving_times(tmp_path / "coarse.so", "return (float) best_time(p);")
    checked(trochoid, "--plugin", "coarse.so", status=1)
    checked(trochoid, "--plugin", "coarse.so", "--still-air", "--tolerance", 1e-5)
    assert "meets the proved lower bound" in those(
        checked(trochoid, "--plugin", DIRECT, "--four-words"), "n/a")


def test_a_crash_is_a_counterexample(trochoid, tmp_path):
    giving_times(tmp_path / "mine.so", "if (p[8] > 58) abort(); return best_time(p);")
    outcome = checked(trochoid, "--plugin", "mine.so", status=1)["invariant under scaling"]
    assert "signal 6" in outcome["reason"] and "--airspeed" in outcome["flags"]


def test_it_takes_one_solver(trochoid):
    assert "needs --solver or --table" in trochoid("properties", status=2).stderr
    assert "one solver at a time" in trochoid(
        "properties", "--solver", "direct", "--table", "shkel", status=2).stderr
