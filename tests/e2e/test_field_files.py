"""Problem files as NumPy, MATLAB, R and other planners write them."""
import math
import re

import pytest

from conftest import DATA, HEADER, PLAIN_FLAGS, PLAIN_ROW, PLAIN_TIME, rows

STILL_TIME = pytest.approx(8.27251932495, rel=1e-11)
POSES = "0,0,0.5,400,-300,2.5"
POSE_NAMES = "x0,y0,psi0,x1,y1,psi1"
REST = "--wind 3,4 --airspeed 20 --radius 50"
NAMES = HEADER.removeprefix("id,")


def spaced(text):
    return text.replace(",", " ")


@pytest.fixture
def solve(trochoid):
    return lambda content, flags="", **options: trochoid(
        "solve", "--input", "-", *flags.split(), stdin=content, **options)


def times(result):
    return [float(row["time"]) for row in rows(result.stdout)]


@pytest.mark.parametrize("name, flags, time", [
    ("savetxt.txt", "", PLAIN_TIME),
    ("no-header.txt", f"--columns {POSE_NAMES} {REST}", PLAIN_TIME),
    ("other-names.csv", "--wind 3,4", PLAIN_TIME),
    ("no-wind.csv", "", STILL_TIME),
    ("plain-dubins.txt", "--wind 0,0 --airspeed 1", STILL_TIME),
    ("unknown-wind.csv", "--columns wind_x=gust_e,wind_y=gust_n", PLAIN_TIME),
])
def test_samples(solve, name, flags, time):
    assert times(solve((DATA / "files" / name).read_text(), flags)) == [time]


QUOTED_NAMES = " ".join(f'"{name}"' for name in NAMES.split(","))
TWICE = {
    "aligned": (f"  {spaced(NAMES)}\n" + 2 * f"   {PLAIN_ROW.replace(',', '  	 ')}  \n", ""),
    "MATLAB comment": (f"% {spaced(NAMES)}\n" + 2 * f"{spaced(PLAIN_ROW)}\n", ""),
    "header with commas": (f"# {NAMES}\n" + 2 * f"{spaced(PLAIN_ROW)}\n", ""),
    "header with spaces": (f"# {spaced(NAMES)}\n" + 2 * f"{PLAIN_ROW}\n", ""),
    "R": (f'{QUOTED_NAMES}\n"a b" {spaced(PLAIN_ROW)}\n"2" {spaced(PLAIN_ROW)}\n', ""),
    "R unquoted": (f"{spaced(NAMES)}\n1 {spaced(PLAIN_ROW)}\n2 {spaced(PLAIN_ROW)}\n", ""),
    "units apart": (spaced(NAMES).replace("x1", "x1 (km)") + "\n"
                    + 2 * f"{spaced(PLAIN_ROW).replace('400', '0.4')}\n", ""),
    "no header": (2 * f"{PLAIN_ROW}\n", f"--columns {NAMES}"),
    "no header, decimal commas": (2 * "0;0;0,5;400;-300;2,5\n", f"--columns {POSE_NAMES} {REST}"),
    "title, a column to skip": ("Run 7\n" + 2 * f"9,{POSES}\n", f"--columns _,{POSE_NAMES} {REST}"),
    "header replaced": ("a,b,c,d (km),e,f\n" + 2 * "0,0,0.5,0.4,-300,2.5\n",
                        f"--columns {POSE_NAMES} {REST}"),
    "numbered from one": ("x1,y1,theta1,x2,y2,theta2\n" + 2 * f"{POSES}\n", REST),
    "short names": ("sx,sy,syaw,gx,gy,gyaw,wx,wy,v,rho\n" + 2 * f"{PLAIN_ROW}\n", ""),
    "long names": ("x_start,y_start,heading_start,x_goal,y_goal,goal_yaw_deg,max_kappa\n"
                   + 2 * f"0,0,0.5,400,-300,{math.degrees(2.5)},0.02\n",
                   "--wind 3,4 --airspeed 20"),
    "our names outrank others": (f"{NAMES},speed,r,start_x,wx,alt0\n"
                                 + 2 * f"{PLAIN_ROW},1,2,3,4,5\n", ""),
    "renamed outranks ours": (f"{NAMES},tight (km)\n" + 2 * f"{PLAIN_ROW}0,0.05\n",
                              "--columns radius=tight"),
    "flags agree": (f"{NAMES}\n" + 2 * f"{PLAIN_ROW}\n", "--wind 3,4 --turn-rate 0.4"),
    "goal by flag": ("x0,y0,psi0\n" + 2 * "0,0,0.5\n", f"--goal 400,-300,2.5 {REST}"),
}


@pytest.mark.parametrize("form", TWICE)
def test_forms(solve, form):
    result = solve(*TWICE[form])
    assert times(result) == [PLAIN_TIME] * 2
    assert result.stdout.startswith(f"{NAMES},solver,status,word,t1,t2,t3,time\n")


@pytest.mark.parametrize("content, flags, message", [
    ((DATA / "files" / "unknown-wind.csv").read_text(), "",
     "'gust_e' could be .* --columns wind_x="),
    (f"{POSE_NAMES},a,b\n{POSES},3,4\n", "--airspeed 20 --radius 50", "'a' could be the wind"),
    (f"{POSE_NAMES},Wind\n{POSES},calm\n", "--airspeed 20 --radius 50", "'Wind' could be"),
    (f"{POSE_NAMES},wx\n{POSES},3\n", "--airspeed 20 --radius 50", "missing wind_y"),
    (f"{NAMES}\n{PLAIN_ROW}\n", "--radius 60", "2, column 'radius'.* contradicts --radius '60'"),
    (f"{NAMES}\n{PLAIN_ROW}\n", "--turn-rate 1", "line 2, --turn-rate '1': it contradicts radius"),
    (f"{NAMES}\n{PLAIN_ROW}\n", "--wind 0,0", "column 'wind_x'.* contradicts --wind '0,0'"),
    (f"{NAMES}\n{PLAIN_ROW}\n", "--goal 400,-300", "column 'psi1'.* contradicts --goal"),
    (f"{POSE_NAMES},kmax\n{POSES},1\n", REST, "contradicts radius.*--radius '50'"),
    (f"{POSES}\n", REST, "name its columns in order with --columns"),
    (f"{PLAIN_ROW}\n", f"--columns {POSE_NAMES} {REST}", "line 1: the row has 10 cells, and 6"),
    (f"{POSES}\n", "--columns x0,y0,nose", "'nose' is no column of ours"),
    (f"{POSES}\n", "--columns x0,y0=b", "either name every column"),
    (f"{NAMES}\n{PLAIN_ROW}\n", "--columns wind_x=gust", "'gust', which is not there"),
    (f"{POSE_NAMES},v,speed\n{POSES},1,2\n", "--radius 50", "repeats column 7"),
    (f"lat0,lon0,psi0,lat1,lon1,psi1\n{POSES}\n", REST, "Project them to metres"),
])
def test_what_could_be_misread_is_refused(solve, content, flags, message):
    result = solve(content, flags, status=2)
    assert re.search(message, result.stderr)
    assert result.stdout == ""


def test_a_late_contradiction_leaves_no_file(solve, tmp_path):
    content = f"{NAMES}\n" + 12000 * f"{PLAIN_ROW}\n" + f"{PLAIN_ROW}0\n"
    assert "line 12002" in solve(content, "--radius 50 -o out.csv", status=2).stderr
    assert list(tmp_path.iterdir()) == []


def test_still_air_is_said(solve):
    result = solve("id,note,x0,y0,psi0,x1,y1,psi1,best_time\n7,near,0,0,0,5,0,3,8.3\n",
                   "--airspeed 1 --radius 1")
    assert times(result) == [STILL_TIME]
    assert "the air is still" in result.stderr


def test_a_bad_first_row_is_not_taken_for_a_header(solve):
    result = solve(f"7,,,,,\n{POSES}\n", f"--columns {POSE_NAMES} {REST}", status=1)
    assert [row["status"] for row in rows(result.stdout)] == ["missing_value", "ok"]


def test_a_spare_cell_is_no_row_name(solve):
    result = solve(f"{spaced(NAMES)}\n1 {spaced(PLAIN_ROW)}\n", status=1)
    assert rows(result.stdout)[0]["status"] == "malformed_row"


@pytest.mark.parametrize("text, turns", [
    ("pi", 1), ("pi/2", 0.5), ("-3pi/4", -0.75), ("2*PI/3", 2 / 3), ("-π", -1), ("0.5pi", 0.5),
    ("pi*1.5", 1.5)])
def test_multiples_of_pi(trochoid, solve, text, turns):
    by_flag = trochoid("solve", "--start", f"0,0,{text}", "--goal", "1,1,0", *REST.split())
    by_file = solve(f"0 0 {text} 1 1 0\n", f"--columns {POSE_NAMES} {REST}")
    assert by_flag.stdout == by_file.stdout
    assert float(rows(by_file.stdout)[0]["psi0"]) == pytest.approx(turns * math.pi, rel=1e-15)


@pytest.mark.parametrize("row, flags, status", [
    ("0,0,pi/0,1,1,0", "", "malformed_number"), ("0,0,pi2,1,1,0", "", "malformed_number"),
    ("0,0,--pi,1,1,0", "", "malformed_number"), ("pi,0,0,1,1,0", "", "malformed_number"),
    ("0,0,pi,1,1,0", "--degrees", "ambiguous_number")])
def test_pi_where_it_makes_no_sense(solve, row, flags, status):
    result = solve(f"{POSE_NAMES}\n{row}\n", f"{REST} {flags}", status=1)
    assert rows(result.stdout)[0]["status"] == status


def test_compass_turns_every_direction_and_nothing_else(trochoid, solve):
    start, goal, wind = (90 - math.degrees(a) for a in (0.5, 2.5, math.atan2(-4, -3)))
    bank = math.degrees(math.atan(8 / 9.80665))
    flags = (f"--compass --degrees --start 0,0,{start} --goal 400,-300,{goal} --wind-speed 5 "
             f"--wind-from {wind} --airspeed 20 --bank-angle {bank}")
    by_flags = trochoid("solve", *flags.split())
    by_file = solve(f"{POSE_NAMES},wind_speed,wind_from,bank_angle\n"
                    f"0,0,{start},400,-300,{goal},5,{wind},{bank}\n",
                    "--compass --degrees --airspeed 20")
    assert times(by_flags) == times(by_file) == [PLAIN_TIME]
    assert float(rows(by_file.stdout)[0]["psi0"]) == pytest.approx(0.5)


def test_waypoints_of_many_rows(trochoid, solve):
    alone = rows(trochoid("solve", *PLAIN_FLAGS, "--waypoints", 10).stdout)
    result = solve(f"{HEADER}\n=a,{PLAIN_ROW}\nbad,\nc,{PLAIN_ROW}\n", "--waypoints 10", status=1)
    assert rows(result.stdout) == [{"id": i, **point} for i in ("'=a", "c") for point in alone]
    assert "line 3" in result.stderr
    numbered = rows(solve(f"{NAMES}\n{PLAIN_ROW}\n{PLAIN_ROW}\n", "--waypoints 100").stdout)
    assert [point["id"] for point in numbered] == ["1", "1", "2", "2"]
    assert rows(solve(f"{HEADER}\na,{PLAIN_ROW}\n", "--waypoints 10").stdout) == alone


def test_every_command_takes_the_flags(trochoid):
    file = DATA / "files" / "plain-dubins.txt"
    assert "1 of 1 rows passed" in trochoid("verify", file, "--airspeed", 1).stderr
    wrong = file.read_text().replace("8.27", "8.37")
    assert "slower" in trochoid("verify", "-", "--airspeed", 1, stdin=wrong, status=1).stdout
    report = trochoid("compare", "--input", file, "--airspeed", 1, "--format", "csv")
    assert rows(report.stdout)[0]["solved"] == "1"
