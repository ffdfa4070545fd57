"""The further terms and --columns, where a file or an answer could mislead."""
import math
from xml.etree import ElementTree

import pytest

from conftest import HEADER, PLAIN_FLAGS, PLAIN_ROW, rows

UNIT = "--airspeed 1 --radius 1 --wind 0,0".split()
CLIMBER = "--airspeed 20 --radius 50 --climb-rate 2 --sink-rate 2".split()


@pytest.mark.parametrize("goal, altitude, not_before, time, late_by", [
    (1000, 10, "", 50, None), (1000, -10, "", 50, None), (1000, 0, "", 50, None),
    (1000, 200, "", 100, 0), (1000, 10, 30, 50, 20), (1000, 10, 3, 50, 45),
    # The climb takes 12 s, and no flight to this goal lasts between 5.3 s and a circle more.
    (100, 24, "", 5 + 5 * math.pi, 5 * math.pi - 7)])
def test_only_a_time_that_was_asked_can_be_missed(trochoid, goal, altitude, not_before, time,
                                                  late_by):
    content = f"x0,y0,psi0,x1,y1,psi1,z0,z1,not_before\n0,0,0,{goal},0,0,0,{altitude},{not_before}"
    result = trochoid("solve", "--input", "-", *CLIMBER, stdin=content)
    [row] = rows(result.stdout)
    assert float(row["time"]) == pytest.approx(time)
    assert (float(row["late_by"]) if row["late_by"] else None) == pytest.approx(late_by)
    assert ("later than asked" in result.stderr) == bool(late_by)


def test_the_legs_of_an_easy_climb_are_not_late(trochoid):
    points = "x,y,z\n0,0,0\n1000,0,10\n2000,500,20\n2000,1500,5\n"
    legs = rows(trochoid("route", "-", *CLIMBER, stdin=points).stdout)
    assert [leg["late_by"] for leg in legs] == ["", "", ""]


CLIMB = ("start_x;start_y;start_z;start_theta;end_x;end_y;end_z;end_theta;airspeed;climb;"
         "turn_radius\n0;0;0;0;300;0;100;0;15;2;40\n")


def test_a_climb_column_is_read_once_it_is_named(trochoid):
    def solve(*flags):
        result = trochoid("solve", "--input", "-", "--wind", "0,0", *flags, stdin=CLIMB)
        return float(rows(result.stdout)[0]["time"]), result.stderr

    assert "column 'climb' is ignored" in solve()[1]
    assert solve("--columns", "climb_rate=climb") == (pytest.approx(50), "")
    assert solve("--climb-rate", 1) == (pytest.approx(100), "")


@pytest.mark.parametrize("command", ["solve --input", "certify"])
@pytest.mark.parametrize("column, term", [
    ("maxClimb (m/s)", "climb_rate"), ("climb_rate_max", "climb_rate"), ("vz_max", "climb_rate"),
    ("descent rate", "sink_rate"), ("arrival_time", "not_before"), ("goal_tolerance", "within"),
    ("remark", None)])
def test_a_column_that_may_be_a_term_is_not_ignored_in_silence(trochoid, command, column, term):
    result = trochoid(*command.split(), "-", stdin=f"{HEADER},{column}\na,{PLAIN_ROW},2\n")
    assert (f"column '{column}' is ignored; if it is {term}," in result.stderr) == bool(term)
    assert ("ignored" in result.stderr) == bool(term)


@pytest.mark.parametrize("header, names", [
    ("x1,y1,theta1,x2,y2,c", "psi1=c"), ("x1,y1,theta1,x2,y2,c", "psi2=c"),
    ("x1,y1,a,x2,y2,theta2", "psi1=a"), ("x1,y1,a,x2,y2,theta2", "psi0=a"),
    ("x1,y1,a,x2,y2,c", "psi0=a,psi1=c"), ("x1,y1,a,x2,y2,c", "psi1=a,psi2=c"),
    ("x1,y1,theta1,x2,b,theta2", "y1=b"), ("a,y1,theta1,x2,y2,theta2", "x0=a"),
    ("x1,y1,theta1,x2,y2,c", "course1=c")])
def test_columns_takes_either_numbering_where_a_file_counts_from_one(trochoid, header, names):
    result = trochoid("solve", "--input", "-", *UNIT, "--columns", names,
                      stdin=f"{header}\n1,2,3,4,5,0.5\n")
    [row] = rows(result.stdout)
    assert [row[name] for name in HEADER.split(",")[1:7]] == ["1", "2", "3", "4", "5", "0.5"]


def test_only_a_solver_that_takes_requests_is_given_them(trochoid):
    result = trochoid("solve", *PLAIN_FLAGS, "--within", 1, "--solver", "switched", status=2)
    assert "--within '1': this goes beyond" in result.stderr
    # A rate on a level flight asks for nothing.
    trochoid("solve", *PLAIN_FLAGS, "--climb-rate", 1, "--solver", "switched")


@pytest.mark.parametrize("name, shown", [
    ("a&#xZZ;b &#x41; &#65; &amp;", None), ("a]]>b <![CDATA[", None), ("a\uffffb", "a\ufffdb")])
def test_any_id_stays_text_in_an_svg(trochoid, tmp_path, name, shown):
    trochoid("solve", "--input", "-", "--plot", "a.svg", stdin=f"{HEADER}\n{name},{PLAIN_ROW}")
    assert (shown or name) in "".join(ElementTree.parse(tmp_path / "a.svg").getroot().itertext())
