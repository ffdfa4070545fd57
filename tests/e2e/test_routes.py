"""The route command, and the files that it reads."""
import json
import math
import re
import shlex

import pytest

from conftest import DATA, PLAIN_FLAGS, SANITIZED, rows

UNIT = ["--airspeed", 1, "--radius", 1]
PLANE = "--airspeed 20 --radius 60 --wind 3,4".split()
PLACES = [(10.01, 120.0), (10.01, 120.01), (10.003, 120.006)]
PLACES_TIME = pytest.approx(108.665, abs=1e-3)


def total(result):
    return sum(float(leg["time"]) for leg in rows(result.stdout))


def table(header, points):
    return "".join(",".join(map(str, row)) + "\n" for row in [[header], *points])


def waypoint_list(*items):
    """From a frame, a command, a first parameter, a latitude, a longitude and an altitude."""
    return "QGC WPL 110\n" + "".join(
        f"{index}\t0\t{frame}\t{command}\t{first}\t0\t0\t0\t{lat}\t{lon}\t{altitude}\t1\n"
        for index, (frame, command, first, lat, lon, altitude) in enumerate(items))


def simple_item(command, lat=0, lon=0, altitude=100):
    return {"type": "SimpleItem", "command": command, "frame": 3, "autoContinue": True,
            "params": [0, 0, 0, None, lat, lon, altitude]}


def plan(*items, **further):
    mission = {"items": items, "plannedHomePosition": [10, 120, 400], "version": 2}
    return json.dumps({"fileType": "Plan", "version": 1, "mission": mission, **further}, indent=4)


@pytest.mark.parametrize("example, time", [(1, 3.415578858075), (2, 6.278034550309)])
def test_kayas_routes(trochoid, example, time):
    points = DATA / f"route-kaya-{example}.csv"
    result = trochoid("route", points, "--airspeed", 1, "--curvature", 3)
    legs = rows(result.stdout)
    assert sum(float(leg["time"]) for leg in legs) == pytest.approx(time, abs=1e-9)
    assert [leg["psi1"] for leg in legs[:-1]] == [leg["psi0"] for leg in legs[1:]]
    assert "not proved" in result.stderr
    trochoid("verify", "-", stdin=result.stdout)


def test_a_climbing_route_in_wind(trochoid, tmp_path):
    flags = ["route", "-", *PLAIN_FLAGS[4:], "--climb-rate", 2, "--degrees", "--compass"]
    points = "X Y alt heading\n0 0 0 90\n400 100 120 NaN\n300 400 120\n0 200 100 270\n"
    legs = trochoid(*flags, "--plot", "route.svg", stdin=points).stdout
    assert float(rows(legs)[0]["time"]) == pytest.approx(60)
    assert float(rows(legs)[0]["psi0"]) == 0
    trochoid("verify", "-", stdin=legs)
    assert "best route found" in (tmp_path / "route.svg").read_text()

    states = [{key: float(value) for key, value in point.items()}
              for point in rows(trochoid(*flags, "--waypoints", 1, stdin=points).stdout)]
    assert states[-1]["t"] == pytest.approx(sum(float(leg["time"]) for leg in rows(legs)))
    assert {(400, 100, 120), (300, 400, 120)} < {(s["x"], s["y"], s["z"]) for s in states}
    for before, after in zip(states, states[1:]):
        seconds = after["t"] - before["t"]
        assert 0 < seconds < 1 + 1e-9
        assert abs(after["psi"] - before["psi"]) < 0.4 * seconds + 1e-9
        assert after["z"] - before["z"] < 2 * seconds + 1e-9


@pytest.mark.parametrize("points, flags, status, message", [
    ("x,y\n0,0\n-79.9,40.4\n-79.91,40.41\n", "", 0, "longitudes and latitudes"),
    ("lat,y\n1,2\n3,4\n", "", 2, "missing x"),
    ("lat,z\n1,2\n3,4\n", "", 2, "missing lon"),
    ("lat,lon\n120,10\n120,10.1\n", "", 2, "line 2: the latitude 120 is not"),
    ("lat,lon\n10,nan\n10,1\n", "", 2, "line 2: the longitude nan is not"),
    ("lat,lon\n10,120\n0,0\n", "", 2, "line 3: latitude 0, longitude 0 is"),
    ("lat,lon\n0,0\n0,1.8\n", "", 2, "200.4 km from the first point"),
    ("x,y\n0,0\n5,5\n", "--format geojson", 2, "needs latitudes and longitudes"),
    ("x,y\n0,0\n5,5\n", "--within -1", 2, "--within '-1'"),
    ("x,y\n0,0\n50,0\n", "--wind 2,0 --closed", 1, "from line 3 to line 2"),
    ("QGC WPL 100\n", "", 2, "line 1: 'QGC WPL 100' is not"),
    ("QGC WPL 110\n0 1 0 16 0 0 0 0 1 2\n", "", 2, "line 2: a mission item has 12 fields"),
    ("QGC WPL 110\n0 1 0 16 0 0 0 0 N 2 3 1\n", "", 2, "line 2, field latitude, value 'N'"),
    ("QGC WPL 110\n0 1 0 1.5 0 0 0 0 1 2 3 1\n", "", 2, "field command"),
    ("QGC WPL 110\n0 1 0 16 0 0 0 0 1 2 3 1\n", "", 2, "line 2: left out home"),
    ('{"fileType": "Plan", "mission": {"items": [', "", 2, "not valid JSON"),
    ('{"type": "FeatureCollection"}', "", 2, "not a QGroundControl plan"),
    ('{"fileType": "Plan", "mission": 3}', "", 2, "'items' must be a list"),
    ('{"fileType": "Plan", "mission": {"items": [7]}}', "", 2, "item 1: 'command' must be"),
    ('{"fileType": "Plan", "mission": {"items": [{"command": 16, "frame": 3, "params": [1]}]}}',
     "", 2, "item 1: 'params' must be 7 numbers"),
    ("NAME: a\nEDGE_WEIGHT_SECTION\n0 5 0\n", "", 2, "TSPLIB file of distances"),
    ("EDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 0 0\n2 5 5\n", "--columns _,x,y", 0,
     "makes metres of them"),
    ("DIMENSION : 3\nNODE_COORD_SECTION\n1 0 0\n2 5 x\n", "", 2, "line 4, column 'y'"),
    ("DIMENSION : 3\nNODE_COORD_SECTION\n1 0 0\n2 5 5\n", "", 0, "its DIMENSION is 3"),
    ("x,y\n-79.9,40.4\n-79.91,40.41\n", "", 0, "longitudes and latitudes"),
    ("x,y,bearing\n0,0,1\n5,5,2\n", "", 0, "ignored 'bearing'"),
    ("lat,lon\n47 E,8\n47,9\n", "", 2, "line 2, column 'lat', value '47 E': E and W belong"),
    ("lat,lon\n-47 S,8\n47,9\n", "", 2, "not with a hemisphere"),
    ("lat,lon\n47-23,8\n47,9\n", "", 2, "a sign can only come first"),
    ("lat,lon\n47°61',8\n47,9\n", "", 2, "minutes under 60"),
    ("lat (DMS),lon\n47.2351,8\n47,9\n", "", 2, "where the minutes begin"),
    ("lat,lon (degrees_west)\n47,8\n47,9\n", "", 2, "the unit 'degrees_west'"),
    ("lat,lon,heading (deg magnetic)\n47,8,0\n47,9,0\n", "", 2, "the unit 'deg magnetic'"),
    ('<?xml version="1.0"?>\n<gpx version="1.1"><wpt lat="1" lon="2"/></gpx>', "", 2, "is GPX"),
    ("<kml><Placemark></Placemark></kml>", "--columns lat,lon", 2, "is KML"),
    ('<mission>\n<missionitem lat="1" lon="2"/>\n</mission>', "", 2, "is XML"),
    ("x,y\n0,0\n5,5\n", "--from-home", 2, "is no mission"),
    ("QGC WPL 110\n0 1 0 16 0 0 0 0 0 0 0 1\n", "--from-home", 2, "does not say where home is"),
    ("x,y\n0,0\n", "", 2, "at least two points"),
    ("x,y\n0,0\n1,\n2,2\n", "", 2, "line 3, column 'y'"),
    ("x,y\n0,0\ninf,1\n", "", 2, "line 3, column 'x'"),
    ("x,y\n0,0\n1,1,1\n", "", 2, "line 3: the row has 3 cells"),
    ("0 0\n5 5\n", "", 2, "--columns"),
    ("0 0\n5 5\n", "--columns x,y", 0, "1 leg in 7.07106781187 s"),
    ("x,y\n0,0\n5,5\n", "--climb-rate 0", 2, "--climb-rate '0'"),
    ("x,y\n0,0\n50,0\n0,0\n", "--wind 2,0", 1, "from line 3 to line 4"),
])
def test_route_names_what_is_wrong(trochoid, points, flags, status, message):
    result = trochoid("route", "-", *UNIT, *flags.split(), stdin=points, status=status)
    assert message in result.stderr
    assert (result.stdout == "") == (status != 0)


@pytest.mark.parametrize("name, flags, within, looping, time", [
    ("route-near-miss.csv", UNIT, 1e-4, 6.650, 0.7349),
    pytest.param("route-rounded.csv", PLAIN_FLAGS[4:], 0.1, 74.551, 33.962,
                 marks=pytest.mark.skipif(SANITIZED, reason="many close points take minutes"))])
def test_rounded_points_get_a_hint_that_saves_the_loop(trochoid, name, flags, within, looping,
                                                       time):
    exact = trochoid("route", DATA / name, *flags)
    assert total(exact) == pytest.approx(looping, abs=1e-3)
    hinted = exact.stderr.split("use --within ")[1].split()[0]
    points = rows((DATA / name).read_text())
    for miss in hinted, within:
        near = trochoid("route", DATA / name, *flags, "--within", miss)
        assert total(near) == pytest.approx(time, abs=1e-3)
        assert "beside their point" in near.stderr and "use --within" not in near.stderr
        assert [float(leg["x1"]) for leg in rows(near.stdout)] == [
            float(point["x"]) for point in points[1:]]
        trochoid("verify", "-", stdin=near.stdout)


def test_a_closed_route_round_a_circle_is_the_circle(trochoid):
    points = [(math.cos(angle), math.sin(angle)) for angle in (0.3, 2.5, 4)]
    result = trochoid("route", "-", *UNIT, "--closed", stdin=table("x,y", points))
    legs = rows(result.stdout)
    assert total(result) == pytest.approx(2 * math.pi, abs=1e-6)
    assert [legs[-1][end + "1"] for end in ("x", "y", "psi")] == [
        legs[0][end + "0"] for end in ("x", "y", "psi")]


TSPLIB = "NAME : three\nDIMENSION : 3\nEDGE_WEIGHT_TYPE : {}\nNODE_COORD_SECTION\n{}EOF\n"
CORNER = "1 0 0\n2 500 0\n3 500 400\n"


@pytest.mark.parametrize("text, flags", [
    (TSPLIB.format("EUC_2D", CORNER), ""),
    (TSPLIB.format("EUC_2D", CORNER).replace("\n", "\r\n"), "--columns _,x,y"),
    (TSPLIB.format("EUC_2D", CORNER + "DEMAND_SECTION\n1 0\n2 7\n3 7\n"), ""),
    pytest.param("EDGE_WEIGHT_SECTION\n" + 40_000 * "7\n" + "DISPLAY_DATA_SECTION\n" + CORNER, "",
                 id="display positions"),
    ("easting,northing\n500000,4000000\n500500,4000000\n500500,4000400\n", ""),
    ("x,y,lat,lon\n0,0,1,1\n500,0,2,2\n500,400,3,3\n", "")])
def test_points_in_metres(trochoid, text, flags):
    result = trochoid("route", "-", "--airspeed", 1, "--radius", 50, *flags.split(), stdin=text)
    assert total(result) == pytest.approx(908.354, abs=1e-3)


MISSION = (DATA / "mission.waypoints").read_text()
SURVEY = {"type": "ComplexItem", "complexItemType": "survey", "TransectStyleComplexItem": {
    "Items": [simple_item(16, *PLACES[1]), simple_item(206), simple_item(16, *PLACES[2])]}}
LANDING = {"type": "ComplexItem", "complexItemType": "fwLandingPattern",
           "landingApproachCoordinate": [*PLACES[1], 40], "landCoordinate": [*PLACES[2], 0]}
EARLY_ITEMS = [{"command": 16, "frame": 3, "params": [0] * 4, "coordinate": [*place, 9]}
               for place in PLACES]
FORMS = {
    "csv": (table("lat,lon", PLACES), ""),
    "long names": (table("Longitude (deg),Latitude (deg)", [p[::-1] for p in PLACES]), "--degrees"),
    "named in order": (table("", PLACES), "--columns lat,lon"),
    "called x and y": (table("lat,lon", PLACES), "--columns x=lon,y=lat"),
    "called x and y in order": (table("lat,lon", PLACES), "--columns x,y"),
    "date line": (table("lat,lon", [(10.01, 179.995), (10.01, -179.995), (10.003, 180.001)]), ""),
    "minutes": (TSPLIB.format("GEO", "1 10.006 120\n2 10.006 120.006\n3 10.0018 120.0036\n"), ""),
    "mission": (MISSION, ""),
    "mission with columns": (MISSION, "--columns _,_,_,_,_,_,_,_,y,x,z,_"),
    "edited mission": ("\ufeff# ours\n" + MISSION.replace("\t", "  ").replace("\n", "\r\n"), ""),
    "decimal commas": (MISSION.replace(".", ","), ""),
    "survey": (plan(simple_item(22, None, None), simple_item(16, *PLACES[0]), SURVEY), ""),
    "landing pattern": (plan(simple_item(22, *PLACES[0]), LANDING), ""),
    "plan with comments": (
        "/* ours */ // and more\n" + plan(*EARLY_ITEMS).replace("{", "{ // {"), ""),
    "early plan": (plan(*EARLY_ITEMS), "")}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_of_one_mission_gives_one_route(trochoid, form):
    text, flags = FORMS[form]
    assert total(trochoid("route", "-", *PLANE, *flags.split(), stdin=text)) == PLACES_TIME


SLOW = "--airspeed 20 --radius 50".split()
NORTHWARD, EASTWARD = pytest.approx(55.585, abs=1e-3), pytest.approx(38.028, abs=1e-3)


@pytest.mark.parametrize("column, value, flags, reading", [
    ("heading(deg)", 90, "", "heading in degrees, clockwise from north"),
    ("course", 90, "", "track over the ground in degrees, clockwise from north"),
    ("Yaw", "90°", "", "degrees, clockwise"),
    ("hdg (deg true)", 90, "", "degrees, clockwise"),
    ("heading", 90, "--degrees", "degrees, clockwise"),
    ("heading", 90, "--compass", "degrees, clockwise"),
    ("cog", 90, "--columns course=cog", "degrees, clockwise"),
    ("heading (rad)", "pi/2", "", "radians, clockwise"),
    ("heading", math.pi / 2, "--compass", "radians, clockwise"),
    ("psi", 0, "", "radians, counter-clockwise from east"),
    ("heading", 0, "--columns psi=heading", "radians, counter-clockwise from east")])
def test_directions_beside_latitudes(trochoid, column, value, flags, reading):
    text = table(f"lat,lon,{column}", [(47, 8, value), (47, 8.01, value)])
    result = trochoid("route", "-", *SLOW, *flags.split(), stdin=text)
    assert total(result) == EASTWARD
    assert f"read '{column}' as" in result.stderr and reading in result.stderr


@pytest.mark.parametrize("header, first, second", [
    ("Latitude (decimal degrees),Longitude (decimal degrees)", "47,8", "47.01,8"),
    ("Lat (DD),Long (DD)", "47,8", "47.01,8"),
    ("lat_dd,lon_dd", "47,8", "47.01,8"),
    ("latitude (degrees_north),longitude (degrees_east)", "47,8", "47.01,8"),
    ("latitude,longitude\ndegrees_north,degrees_east", "47,8", "47.01,8"),
    ("Lat (°N),Lon (°E),Altitude (m AGL)", "47,8,50", "47.01,8,60"),
    ("lat,lon", "47.00°,8°", "47.01°,8°"),
    ("lat;lon", "47,00°;8°", "47,01°;8°"),
    ("lat,lon", "47.00 S,8 W", "-47.01,W8"),
    ("lat,lon", "47°00.000'N,008°00.000'E", "47°00.600'N,008°00.000'E"),
    ("lat (DMS),lon (DMS)", "47° 0′ 0″ N,8°0'0\"E", "47°00'36\"N,8:00:00"),
    ("lat,lon", "N 47 00.0,E 8 00.0", "N47 0 36,E8")])
def test_places_as_maps_write_them(trochoid, header, first, second):
    assert total(trochoid("route", "-", *SLOW, stdin=f"{header}\n{first}\n{second}\n")) == NORTHWARD


def test_places_with_marks_need_no_header(trochoid):
    text = "47°00'N,8 E\n47°00.6'N,8 E\n"
    assert total(trochoid("route", "-", *SLOW, "--columns", "lat,lon", stdin=text)) == NORTHWARD


@pytest.mark.parametrize("header, more, status", [
    ("gps_lat,gps_lon", "", 2), ("GPS Latitude (deg),GPS Longitude (deg)", "", 2),
    ("lat,gpsLon", "", 2), ("latitude,longitude,X,Y", ",0,0", 0)])
def test_the_advice_on_latitudes_works(trochoid, header, more, status):
    text = f"{header}\n47,8{more}\n47.01,8{more}\n"
    message = trochoid("route", "-", *SLOW, stdin=text, status=status).stderr
    advice = shlex.split(re.search("add (--columns .*)", message)[1])
    result = trochoid("route", "-", *SLOW, *advice, stdin=text)
    assert total(result) == NORTHWARD
    if status == 0:
        assert "used x and y as metres, and left out 'latitude' and 'longitude'" in message
        assert "used the latitudes and longitudes, and left out 'X' and 'Y'" in result.stderr


@pytest.mark.parametrize("text, altitudes", [
    (waypoint_list((0, 16, 0, 10, 120, 400), (3, 22, 15, 0, 0, 50), (0, 16, 0, *PLACES[0], 450),
                   (3, 16, 0, *PLACES[1], 50), (3, 20, 0, 0, 0, 0)), ["400", "450", "450"]),
    (plan(*(simple_item(16, *place) for place in PLACES[:2]), simple_item(20)),
     ["0", "100", "100"])])
def test_from_home_flies_the_way_there_and_back(trochoid, text, altitudes):
    assert trochoid("route", "-", *PLANE, stdin=text).stderr.count("--from-home") == 2
    result = trochoid("route", "-", *PLANE, "--from-home", stdin=text)
    whole = table("lat,lon", [(10, 120), *PLACES[:2], (10, 120)])
    assert total(result) == pytest.approx(total(trochoid("route", "-", *PLANE, stdin=whole)))
    assert [leg["z0"] for leg in rows(result.stdout)] == altitudes


def test_a_missions_legs_are_certified_and_its_waypoints_have_places(trochoid):
    trochoid("certify", "-", stdin=trochoid("route", DATA / "mission.waypoints", *PLANE).stdout)
    states = rows(trochoid("route", "-", *PLANE, "--waypoints", 1000, stdin=MISSION).stdout)
    assert list(states[0]) == ["t", "x", "y", "z", "psi", "lat", "lon"]
    assert [(float(state["lat"]), float(state["lon"])) for state in states] == [
        pytest.approx(place, abs=1e-11) for place in PLACES]


def test_each_item_that_is_not_flown_as_meant_is_named(trochoid):
    result = trochoid("route", "-", *PLANE, stdin=waypoint_list(
        (0, 16, 0, 10, 120, 400), (3, 16, 5, *PLACES[0], 100), (3, 178, 0, 0, 0, 0),
        (0, 19, 30, *PLACES[1], 520), (3, 201, 0, 10.1, 120.1, 0), (1, 16, 0, 50, 50, -10),
        (10, 16, 0, *PLACES[2], 90), (3, 177, 1, 0, 0, 0), (3, 177, 2, 0, 0, 0),
        (3, 31999, 0, 10.2, 120.2, 0), (3, 20, 0, 0, 0, 0)))
    assert total(result) == PLACES_TIME
    assert [(leg["z0"], leg["z1"]) for leg in rows(result.stdout)] == [("100", "120"),
                                                                       ("120", "90")]
    for note in ["line 2: left out home", "line 3: waypoint with a hold",
                 "line 4: left out the change of speed", "line 5: loiter for a time",
                 "line 5: another altitude frame", "line 6: left out a command for the camera",
                 "line 7: left out the waypoint (command 16), since frame 1",
                 "line 8: altitude frame above terrain", "lines 9, 10: left out the jump",
                 "line 11: left out command 31999", "line 12: left out the return to launch"]:
        assert note in result.stderr


def test_what_a_plan_holds_besides_is_named(trochoid):
    scan = {"type": "ComplexItem", "complexItemType": "StructureScan"}
    text = plan({**simple_item(16, *PLACES[0]), "autoContinue": False}, SURVEY, scan,
                geoFence={"circles": [{}], "polygons": []})
    notes = trochoid("route", "-", *PLANE, stdin=text).stderr
    for note in ["item 1: the mission pauses", "item 2.2: left out a command for the camera",
                 "item 3: left out the whole 'StructureScan'", "left out the geofence"]:
        assert note in notes


def test_lengths_at_the_edge_of_the_plane_are_as_true_as_stated(trochoid):
    # A degree of the equator is 111,319.49 m, and a hundredth of one on the meridian 1,105.743 m.
    text = table("lat,lon", [(0, 0), (0, 1.79), (0.01, 1.79)])
    out, across = rows(trochoid("route", "-", *PLANE, stdin=text).stdout)
    assert float(out["x1"]) == pytest.approx(1.79 * 111319.49, abs=0.01)
    assert 1 < float(across["y1"]) / 1105.743 < 1.00017


def test_a_heading_counts_from_true_north_at_its_point(trochoid):
    text = table("lat,lon,psi", [(70, 0, ""), (70, 4, 0), (70.1, 4, 0)])
    leg = rows(trochoid("route", "-", *PLANE[:4], "--compass", stdin=text).stdout)[1]
    x0, y0, x1, y1, psi0 = (float(leg[name]) for name in ("x0", "y0", "x1", "y1", "psi0"))
    assert psi0 == pytest.approx(math.atan2(y1 - y0, x1 - x0), abs=1e-4)
    assert psi0 > math.pi / 2 + 0.06


def test_geojson_follows_the_turns(trochoid):
    result = trochoid("route", "-", *PLANE, "--format", "geojson", stdin=MISSION)
    track, *points = json.loads(result.stdout)["features"]
    assert track["properties"]["time"] == points[-1]["properties"]["t"] == PLACES_TIME
    assert [point["geometry"]["coordinates"] for point in points] == [
        [lon, lat] for lat, lon in PLACES]
    assert track["geometry"]["type"] == "LineString"
    line = track["geometry"]["coordinates"]
    assert all(point["geometry"]["coordinates"] in line for point in points)
    courses = [math.atan2(b[1] - a[1], b[0] - a[0])
               for a, b in zip(line, line[1:]) if math.dist(a, b) > 1e-6]
    assert max(abs(b - a) for a, b in zip(courses, courses[1:])) < math.radians(8)


def test_geojson_is_cut_at_the_date_line(trochoid):
    result = trochoid("route", "-", *PLANE, "--format", "geojson", stdin=FORMS["date line"][0])
    west, east = json.loads(result.stdout)["features"][0]["geometry"]["coordinates"]
    assert (west[-1][0], east[0][0], west[-1][1]) == (180, -180, east[0][1])
    assert all(lon > 179 for lon, _ in west) and all(lon < -179 for lon, _ in east)


def test_too_many_points_are_refused(trochoid):
    result = trochoid("route", "-", *UNIT, stdin="x,y\n" + "0,0\n9,9\n" * 50_001, status=2)
    assert "line 100002: a route may have at most 100,000 points" in result.stderr
