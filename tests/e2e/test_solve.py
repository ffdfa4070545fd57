import math
import xml.etree.ElementTree as ElementTree

import pytest

from conftest import DATA, HEADER, PLAIN_FLAGS, PLAIN_ROW, PLAIN_TIME, rows

POSES = "--start 0,0,0.5 --goal 400,-300,2.5 --airspeed 20"
COMMANDS = "solve route sample verify compare merge hunt table bench reproduce".split()


def solved(trochoid, flags):
    [row] = rows(trochoid("solve", *flags.split()).stdout)
    return row


@pytest.mark.parametrize("command", ["", *COMMANDS])
def test_help_has_an_example(trochoid, command):
    assert "\n  trochoid " in trochoid(*command.split(), "--help").stdout


def test_version_and_no_command(trochoid):
    assert trochoid("--version").stdout.startswith("trochoid 1.")
    assert "solve" in trochoid(status=2).stderr
    assert "fly" in trochoid("fly", status=2).stderr


@pytest.mark.parametrize("solver", ["exhaustive", "techy", "shkel", "corrected", "direct"])
def test_one_problem(trochoid, solver):
    [row] = rows(trochoid("solve", *PLAIN_FLAGS, "--solver", solver).stdout)
    assert (row["solver"], row["status"], row["word"]) == (solver, "ok", "RSR")
    assert float(row["time"]) == PLAIN_TIME


@pytest.mark.parametrize("terms", [
    "--wind 3,4 --turn-rate 0.4",
    "--wind 3,4 --curvature 0.02",
    f"--wind 3,4 --bank-angle {math.atan(400 / 50 / 9.80665)}",
    "--wind 3,4 --radius 50 --turn-rate 0.4",
    f"--radius 50 --wind-speed 5 --wind-to {math.atan2(4, 3)}",
    f"--radius 50 --wind-speed 5 --wind-from {math.atan2(-4, -3)}",
    "--radius +5E1 --wind 3,4 --wind-speed 5",
])
def test_other_terms_state_the_same_problem(trochoid, terms):
    assert float(solved(trochoid, f"{POSES} {terms}")["time"]) == PLAIN_TIME


def test_degrees_cover_every_angle(trochoid):
    start, goal, rate, wind = map(math.degrees, (0.5, 2.5, 0.4, math.atan2(4, 3)))
    row = solved(trochoid, f"--degrees --start 0,0,{start} --goal 400,-300,{goal} --airspeed 20 "
                           f"--turn-rate {rate} --wind-speed 5 --wind-to {wind}")
    assert float(row["time"]) == PLAIN_TIME


def test_course_crabs_along_a_runway(trochoid):
    row = solved(trochoid, "--course --start 0,0,0 --goal 1600,0,0 --wind 0,12 --airspeed 20 "
                           "--radius 50")
    assert float(row["psi0"]) == pytest.approx(-math.asin(0.6))
    assert float(row["time"]) == pytest.approx(100)


@pytest.mark.parametrize("terms, message", [
    ("--radius 50 --turn-rate 0.3", "--turn-rate '0.3': it contradicts radius"),
    ("--radius 50 --wind 3,4 --wind-speed 6", "contradicts the wind vector"),
    ("--radius 50 --wind-speed 5 --wind-to 1 --wind-from 1", "contradicts wind_to"),
    ("--radius 50 --wind-speed 5", "missing --wind-to or --wind-from"),
    ("--radius 50 --wind 3,4,1", "vertical wind"),
    ("--radius 50m", "'50m' is not a number"),
    ("--radius 50,5", "a point for decimals"),
    ("", "missing --radius"),
    ("--radius 50 --columns x0", "missing --input"),
    ("--radius 50 --degrees --wind-speed 1 --wind-to -pi", "is in radians"),
    ("--radius 50 --solver best", "there are exhaustive, techy"),
    ("--radius 50 --starts 0", "--starts"),
    ("--radius 50 --waypoints 0", "positive"),
    ("--radius 50 --waypoints 1e-9", "more than 10000000 waypoints"),
    ("--radius 50 --waypoints 5ft", "metres as 50m"),
    ("--radius 50 --plot x.jpg", ".svg, .png or .pdf"),
])
def test_wrong_usage_is_refused(trochoid, terms, message):
    result = trochoid("solve", *POSES.split(), *terms.split(), status=2)
    assert message in result.stderr
    assert result.stdout == ""


@pytest.mark.parametrize("terms, status, message", [
    ("--radius nan", "not_finite", "--radius 'nan'"),
    ("--radius 0", "radius_not_positive", "greater than zero"),
    ("--radius 50 --wind 12,16", "wind_too_strong", "out of reach"),
    ("--radius 50 --wind 12,16 --solver techy", "wind_too_strong", "--wind '12,16'"),
    ("--bank-angle 30", "out_of_range", "--degrees"),
])
def test_an_invalid_problem_gets_a_status(trochoid, terms, status, message):
    result = trochoid("solve", *POSES.split(), *terms.split(), "--explain", status=1)
    assert rows(result.stdout)[0]["status"] == status
    assert message in result.stderr
    assert "nan" not in result.stdout


def test_explain_shows_the_trace_and_is_still_a_solution_file(trochoid):
    output = trochoid("solve", *PLAIN_FLAGS, "--explain").stdout
    for fact in ["Transition points", "227.676", "Cell a13", "52.699389", "48.545596", "38.822133"]:
        assert fact in output
    trochoid("verify", "-", stdin=output)


@pytest.mark.parametrize("start, goal, wind", [
    ("0,-200,0", "0,-180,3.141592653589793", "5,0"), ("200,0,pi/2", "180,0,-pi/2", "0,5"),
    ("0,-200,-pi/2", "0,-180,101pi/2", "-5,0"), ("0,0,pi/4", "-20,20,5pi/4", "3,3")])
def test_rounding_makes_no_transition_point(trochoid, start, goal, wind):
    output = trochoid("solve", "--start", start, "--goal", goal, "--wind", wind, "--airspeed", 20,
                      "--turn-rate", 0.2832, "--explain").stdout
    assert "Transition points: none" in output


@pytest.mark.parametrize("step, count", [("2", 18), ("2s", 18), ("100m", 8)])
def test_waypoints(trochoid, step, count):
    points = rows(trochoid("solve", *PLAIN_FLAGS, "--altitude", "9,7", "--waypoints", step).stdout)
    assert len(points) == count
    assert [points[0][key] for key in ("t", "x", "y", "z", "psi")] == ["0", "0", "0", "9", "0.5"]
    assert [points[-1][key] for key in "xyz"] == ["400", "-300", "7"]


@pytest.mark.parametrize("name, start", [("a b's \"c\".png", b"\x89PNG"), ("|x.pdf", b"%PDF")])
def test_plot_takes_any_file_name(trochoid, tmp_path, name, start):
    trochoid("solve", *PLAIN_FLAGS, "--plot", name)
    assert (tmp_path / name).read_bytes().startswith(start)
    assert [file.name for file in tmp_path.iterdir()] == [name]


def test_an_id_stays_text_in_a_plot(trochoid, tmp_path):
    name = "=a_b^c, \"d\" `echo x` @e \\n <f>&Ж 1,2+3@4"
    quoted = name.replace('"', '""')
    trochoid("solve", "--input", "-", "--plot", "a.svg", stdin=f'{HEADER}\n"{quoted}",{PLAIN_ROW}')
    assert name in "".join(ElementTree.parse(tmp_path / "a.svg").getroot().itertext())


def test_a_plot_of_no_flight_at_all(trochoid, tmp_path):
    solved(trochoid, "--start 1,2,3 --goal 1,2,3 --airspeed 1 --radius 1 --plot a.svg")
    assert "start and goal" in (tmp_path / "a.svg").read_text()


def test_a_seed_gives_the_same_problems_everywhere(trochoid):
    assert trochoid("sample", "--count", 2, "--seed", 7).stdout == (
        DATA / "format-1" / "problems.csv").read_text()


def test_streams_in_order_with_any_thread_count(trochoid):
    problems = trochoid("sample", "--count", "2e4", "--sampler", "radius", "--threads", 3).stdout
    assert problems == trochoid("sample", "--count", 20000, "--sampler", "radius").stdout
    one, five = (trochoid("solve", "--input", "-", "--threads", n, stdin=problems) for n in (1, 5))
    assert one.stdout == five.stdout
    assert [line.rsplit(",", 7)[0] for line in one.stdout.splitlines()] == problems.splitlines()


def test_bench_shows_every_solver(trochoid):
    table = rows(trochoid("bench", "--format", "csv", "--count", 64, "--rounds", 1,
                          "--workloads", "close").stdout)
    assert list(table[0])[:3] == ["solver", "workload", "ns_per_problem"]
    assert {row["solver"] for row in table} >= {
        "exhaustive", "techy", "shkel", "corrected", "direct", "direct-batch"}
    assert all(float(row["ns_per_problem"]) > 0 for row in table)
