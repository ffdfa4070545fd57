"""trochoid certify: right answers pass, and every kind of damage is named."""
import csv
import io
import json
import math

import pytest

from conftest import DATA, HEADER, PLAIN_ROW, PLAIN_TIME, ROOT, rows

PLAIN = f"{HEADER}\na,{PLAIN_ROW}\n"
UNIT_HEADER = "x0,y0,psi0,x1,y1,psi1,wind_x,wind_y,airspeed,radius"


def as_csv(table):
    text = io.StringIO()
    writer = csv.DictWriter(text, table[0], lineterminator="\n")
    writer.writeheader()
    writer.writerows(table)
    return text.getvalue()


def certify(trochoid, text, *flags, status=0):
    return rows(trochoid("certify", "-", *flags, stdin=text, status=status).stdout)


def reasons(table):
    assert all((row["certified"] == "yes") == (row["reason"] in ("optimal", "unreachable"))
               for row in table)
    return [row["reason"] for row in table]


@pytest.mark.parametrize("name", ["storm", "free", "wait", "edge", "on-path"])
def test_every_known_case_is_certified_at_its_time(trochoid, name):
    known = rows((DATA / f"{name}.csv").read_text())
    result = trochoid("certify", DATA / f"{name}.csv")
    assert f"{len(known)} of {len(known)} certified" in result.stderr
    for case, row in zip(known, rows(result.stdout), strict=True):
        best = float(case["best_time"])
        assert row["reason"] == ("unreachable" if best == math.inf else "optimal")
        radian = float(case["radius"]) / float(case["airspeed"])
        assert float(row["lower_bound"]) == pytest.approx(best, rel=1e-7, abs=1e-7 * radian)


@pytest.mark.parametrize("name", ["storm", "free", "wait"])
def test_problems_their_solutions_and_its_own_output_give_the_same_rows(trochoid, name):
    problems = "".join((DATA / f"{name}.csv").read_text().splitlines(keepends=True)[:60])
    solutions = trochoid("solve", "--input", "-", stdin=problems, status=name == "storm").stdout
    output = trochoid("certify", "-", stdin=problems).stdout
    assert [line.rsplit(",", 3)[0] for line in output.splitlines()] == solutions.splitlines()
    assert output.splitlines()[0].endswith(",lower_bound,certified,reason")
    for again in (solutions, output):
        assert trochoid("certify", "-", stdin=again).stdout == output


@pytest.mark.parametrize("route, flags", [
    ((DATA / "route-kaya-1.csv").read_text(), "--airspeed 1 --curvature 3"),
    ("x,y,z\n0,0,0\n200,50,120\n-100,300,110\n0,0,0\n",
     "--airspeed 20 --radius 50 --wind 5,-3 --climb-rate 2 --sink-rate 3")], ids=["flat", "climbs"])
def test_the_legs_of_a_route(trochoid, route, flags):
    legs = trochoid("route", "-", *flags.split(), stdin=route).stdout
    assert reasons(certify(trochoid, legs)) == ["optimal"] * (len(route.splitlines()) - 2)


@pytest.mark.parametrize("damage, reason", [
    ({"t2": "20"}, "invalid_path"),
    ({"t1": "-1"}, "invalid_path"),
    ({"word": "LRL"}, "invalid_path"),
    ({"time": "33.96"}, "wrong_time"),
    ({"time": "33.97"}, "wrong_time"),
    ({"t3": "soon"}, "unreadable"),
    ({"t3": "nan"}, "unreadable"),
    ({"word": "LXL"}, "unreadable"),
    ({"status": "no_path"}, "unsolved"),
    ({"status": "wind_too_strong"}, "unsolved"),
    ({"word": "", "t1": "", "t2": "", "t3": ""}, "time_only"),
])
def test_a_damaged_answer_is_named_and_still_bounded(trochoid, damage, reason):
    [good] = rows(trochoid("solve", "--input", "-", stdin=PLAIN).stdout)
    result = trochoid("certify", "-", stdin=as_csv([good, {**good, **damage}, good]), status=1)
    table = rows(result.stdout)
    assert reasons(table) == ["optimal", reason, "optimal"]
    assert 0 < float(good["time"]) - float(table[1]["lower_bound"]) < 4e-7
    assert "2 of 3 certified" in result.stderr
    assert ("line 3" in result.stderr) == (reason == "unreadable")
    # What is written must not pass for a good answer when it is read again.
    assert certify(trochoid, result.stdout, status=1)[1]["certified"] == "no"


def test_paths_of_any_length_are_flown_and_kept(trochoid):
    answers = [f"SLS,4,{2 * math.pi},6,,", "SLSRS,2,0,3,0,5", "S,10,,,,"]
    text = f"{UNIT_HEADER},word,t1,t2,t3,t4,t5\n" + "".join(
        f"0,0,0,10,0,0,0,0,1,1,{answer}\n" for answer in answers)
    table = certify(trochoid, text, status=1)
    assert reasons(table) == ["slower", "optimal", "optimal"]
    assert (table[1]["word"], table[1]["t5"], table[1]["time"]) == ("SLSRS", "5", "10")
    assert reasons(certify(trochoid, text, "--not-before", 11, status=1))[1:] == ["too_early"] * 2


@pytest.mark.parametrize("column, best", [("time", 5), ("length", 10), ("ground_length", 15)])
def test_an_answer_without_a_path_is_only_bounded(trochoid, column, best):
    text = f"{UNIT_HEADER},{column}\n" + "".join(
        f"0,0,0,15,0,0,1,0,2,1,{best * factor}\n" for factor in (1, 0.999999, 1.000001))
    result = trochoid("certify", "-", stdin=text, status=1)
    table = rows(result.stdout)
    assert reasons(table) == ["time_only", "too_fast", "too_slow"]
    assert all(5 - 1e-7 < float(row["lower_bound"]) <= 5 for row in table)
    assert "can only be bounded" in result.stderr


def test_a_bad_problem_keeps_its_place(trochoid):
    text = f"{PLAIN}b,{PLAIN_ROW[:-2]}0\n=c,{PLAIN_ROW}\n"
    result = trochoid("certify", "-", stdin=text, status=1)
    table = rows(result.stdout)
    assert [(row["id"], row["reason"], bool(row["lower_bound"])) for row in table] == [
        ("a", "optimal", True), ("b", "bad_problem", False), ("'=c", "optimal", True)]
    assert "line 3" in result.stderr and "radius" in result.stderr


def test_what_it_cannot_settle_is_not_certified(trochoid):
    barely_upwind = f"{UNIT_HEADER}\n0,0,0,-5,0,0,{math.nextafter(1, 0)},0,1,1\n"
    [row] = certify(trochoid, barely_upwind, status=1)
    assert (row["status"], row["reason"]) == ("wind_too_strong", "unsettled")
    assert 1e10 < float(row["lower_bound"]) < math.inf


def test_flags_supply_what_the_file_lacks(trochoid):
    [row] = certify(trochoid, "0 0 0.5 400 -300 2.5\n", "--columns", "x0,y0,psi0,x1,y1,psi1",
                    "--wind", "3,4", "--airspeed", 20, "--radius", 50)
    assert (float(row["time"]), row["certified"]) == (PLAIN_TIME, "yes")


def test_the_original_table_fails_where_the_corrected_one_is_certified(trochoid):
    text = (DATA / "table-misses.csv").read_text()
    assert reasons(certify(trochoid, text, "--solver", "shkel", status=1)) == ["slower"] * 24
    assert reasons(certify(trochoid, text, "--solver", "corrected")) == ["optimal"] * 24


@pytest.mark.parametrize("flags, text, message", [
    ("", "", "give a FILE"),
    ("-", HEADER, "no rows"),
    ("- --solver techy", f"{HEADER},time\na,{PLAIN_ROW},3", "has answers already"),
    ("- --shard 0/2", PLAIN, "ordinary file"),
    ("- --count 5", PLAIN, "excludes"),
    ("--count 5 --wind 0,0", "", "requires"),
    ("--count 5 --shard 0/2 --worst worst.csv", "", "give --worst to merge"),
])
def test_refuses_what_it_would_have_to_ignore(trochoid, flags, text, message):
    assert message in trochoid("certify", *flags.split(), stdin=text, status=2).stderr


TECHY = ["--solver", "techy", "--roots", "bracketed"]


def test_merged_shards_of_random_problems_are_the_single_run(trochoid, tmp_path):
    run = ["certify", *TECHY, "--sampler", "all", "--count", 61]
    single = trochoid(*run, "--worst", "single.csv", status=1)
    for index in range(3):
        trochoid(*run, "--threads", index + 1, env={"PMI_RANK": str(index), "PMI_SIZE": "3"})
    merged = trochoid("merge", *tmp_path.glob("shards/*"), "--worst", "merged.csv", status=1)
    assert (merged.stdout, merged.stderr) == (single.stdout, single.stderr)
    lost = (tmp_path / "single.csv").read_text()
    assert (tmp_path / "merged.csv").read_text() == lost
    assert f"{305 - len(rows(lost))} of 305 certified" in single.stderr
    assert trochoid("certify", "single.csv", status=1).stdout == lost


def test_merged_shards_of_a_file_keep_the_rows_that_fail(trochoid, tmp_path):
    trochoid("sample", "--sampler", "close", "--count", 50, "-o", "problems.csv")
    run = ["certify", "problems.csv", *TECHY]
    lost = [row for row in rows(trochoid(*run, status=1).stdout) if row["certified"] == "no"]
    first = trochoid(*run, "--shard", "0/2").stdout
    trochoid(*run, "--shard", "1/2", "--out", "shards")
    [second] = tmp_path.glob("shards/*")
    assert "trochoid certify problems.csv" in trochoid("merge", second, status=2).stderr
    [counts] = rows(trochoid("merge", "-", second, "--format", "csv", "--worst", "lost.csv",
                             stdin=first, status=1).stdout)
    assert (counts["problems"], counts["slower"]) == ("50", str(len(lost)))
    assert rows((tmp_path / "lost.csv").read_text()) == lost


def test_shards_of_compare_and_certify_do_not_mix(trochoid):
    for index, command in enumerate(["compare", "certify"]):
        trochoid(command, "--count", 4, "--shard", f"{index}/2", "--out", ".")
    refusal = trochoid("merge", "shard-0-of-2.json", "shard-1-of-2.json", status=2).stderr
    assert "it is from 'certify', not 'compare'" in refusal


def test_the_manual_shows_what_the_kept_run_found(trochoid):
    kept = ROOT / "results" / "certified" / "shard-0-of-1.json"
    shard = json.loads(kept.read_text())
    all_certified = not any(source["uncertified"] for source in shard["reports"])
    result = trochoid("merge", kept, status=0 if all_certified else 1)
    assert shard["settings"]["solver"] == "direct" and "of 10000000 certified" in result.stderr
    manual = (ROOT / "docs" / "certificates.md").read_text()
    assert f"```text\n{result.stderr}```" in manual
    # The kept run covers every sampler that there is today.
    today = rows(trochoid("certify", "--sampler", "all", "--count", 1, "--format", "csv").stdout)
    assert shard["settings"]["sampler"].split(",") == [row["source"] for row in today[:-1]]
