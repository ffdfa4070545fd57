"""The server of `trochoid explore`: its numbers, its guards, its limits and its end."""
import contextlib
import math
import os
import re
import shlex
import shutil
import signal
import threading
from pathlib import Path
from urllib.parse import unquote

import pytest

from conftest import HEADER, PLAIN_FLAGS, PLAIN_ROW, PLAIN_TIME, PROGRAM, ROOT, rows
from exploring import CRASH, MARKUP, PLAIN, eventually, exploring, timing_solver

COUNTEREXAMPLE = dict(zip(PLAIN, "0 0 0.36 4.01 0 3.111 0 0 1 1".split()))
VIEW = {"left": -300, "right": 300, "bottom": -200, "top": 200}
GRID = {**PLAIN, **VIEW, "columns": 6, "rows": 4, "first": 0, "count": 24}


@pytest.fixture(scope="module")
def site():
    with exploring() as explorer:
        yield explorer


def test_it_opens_on_a_problem_with_a_cell_and_a_transition(site):
    algorithm = site.get("scene", **site.get("row", row=1)["fields"])["algorithm"]
    assert algorithm["cell"] and len(algorithm["segments"]) > 1


def test_flags_state_the_problem_or_a_part_of_it():
    with exploring(*PLAIN_FLAGS) as explorer:
        assert explorer.get("row", row=1)["fields"] == PLAIN
    with exploring("--goal", "9,8", "--turn-rate", "0.5") as explorer:
        fields = explorer.get("row", row=1)["fields"]
    assert [fields[name] for name in ("x1", "psi1", "radius", "wind_x")] == ["9", "free", "40", "0"]


def test_a_scene_says_what_solve_explains(site, trochoid):
    scene = site.get("scene", **PLAIN)
    assert (scene["best"]["word"], scene["best"]["time"]) == ("RSR", PLAIN_TIME)
    explained = trochoid("solve", *PLAIN_FLAGS, "--explain").stdout
    assert f"Cell {scene['algorithm']['cell']} " in explained
    for path in scene["words"]:
        seconds = "-" if path["time"] is None else f"{path['time']:.9f}"
        assert re.search(rf"{path['word']}( +\S+){{3}} +{seconds} ", explained)
        assert path["time"] is None or path["track"][-1] == pytest.approx([400, -300])
    drifted = [400 - 3 * scene["best"]["time"], -300 - 4 * scene["best"]["time"]]
    assert site.get("scene", **PLAIN, frame="air")["best"]["track"][-1] == pytest.approx(drifted)


@pytest.mark.parametrize("more", [
    {"solver": "shkel"}, {"psi1": "free", "psi0": "pi/4"}, {"not_before": 90, "within": 0.1},
    {"z1": 300, "climb_rate": 2}, {"wind_x": 20, "wind_y": -15}])
def test_the_command_solves_the_same_problem(site, trochoid, more):
    scene = site.get("scene", **{**PLAIN, **more})
    [row] = rows(trochoid(*shlex.split(scene["command"])[1:]).stdout)
    assert row["solver"] == more.get("solver", "direct")
    assert float(row["time"]) == pytest.approx(scene["best"]["time"], rel=1e-12)


def test_a_goal_out_of_reach_has_a_scene_and_a_map(site):
    storm = {**GRID, "wind_x": -40}
    scene = site.get("scene", **storm)
    assert scene["best"] is None and "out of reach" in scene["remarks"][-1]
    assert site.cells(**storm)[-1][1] == "no path"


def test_a_track_is_fine_where_the_view_is_small(site):
    x, y = 200 * math.cos(1), 200 * math.sin(1)
    view = {"left": x - 1e-8, "right": x + 1e-8, "bottom": y - 1e-8, "top": y + 1e-8}
    circle = site.get("scene", **PLAIN, **view)["algorithm"]["circle"]
    before, after = next(pair for pair in zip(circle, circle[1:]) if pair[1][1] < y < pair[0][1])
    middle = [(a + b) / 2 for a, b in zip(before, after)]
    assert len(circle) < 500 and math.hypot(*middle) == pytest.approx(200, abs=1e-11)


@pytest.mark.parametrize("more", [{}, {"over": "headings"}, {"not_before": 40}])
def test_each_cell_of_a_map_is_what_solve_gives(site, trochoid, more):
    across, up = ("psi0", "psi1") if "over" in more else ("x1", "y1")
    problems = [{**PLAIN, "not_before": more.get("not_before", 0), across: x, up: y}
                for y in range(150, -200, -100) for x in range(-250, 300, 100)]
    lines = [problems[0].keys(), *(problem.values() for problem in problems)]
    file = "".join(",".join(map(str, line)) + "\n" for line in lines)
    solved = rows(trochoid("solve", "--input", "-", stdin=file).stdout)
    cells = site.cells(**GRID, **more)
    assert [cell[0] for cell in cells] == pytest.approx([float(row["time"]) for row in solved])
    assert [cell[1] for cell in cells] == [
        row["word"] if len(row["word"]) == 3 else "a longer word" for row in solved]
    assert site.cells(**{**GRID, "first": 7, "count": 5}, **more) == cells[7:12]


def test_the_judge_finds_the_papers_counterexample(site):
    around = {"left": 0.3599, "right": 0.3601, "bottom": 3.1109, "top": 3.1111, "columns": 1,
              "rows": 1, "over": "headings"}
    for solver, cause in [("shkel", "slower"), ("corrected", "optimal")]:
        verdict = site.get("verdict", **COUNTEREXAMPLE, solver=solver)
        assert (verdict["cause"], verdict["fault"]) == (cause, cause == "slower")
        [cell] = site.cells(**COUNTEREXAMPLE, **around, solver=solver)
        assert cell[1:] == ("LSR", cause, cause == "slower")


def test_a_table_file_is_shown_and_judged(tmp_path, trochoid):
    table = tmp_path / "my table.csv"
    table.write_text((ROOT / "tests/data/format-1/table.csv").read_text())
    with exploring("--table", table, "--roots", "bracketed") as explorer:
        assert explorer.get("setup")["solver"] == "table"
        scene = explorer.get("scene", **COUNTEREXAMPLE, solver="table")
        verdict = explorer.get("verdict", **COUNTEREXAMPLE, solver="table")
    [row] = rows(trochoid(*shlex.split(scene["command"])[1:]).stdout)
    assert row["word"] == verdict["word"] and row["word"] in scene["algorithm"]["tries"]


@pytest.mark.parametrize("form", ["", "--waypoints 2s"])
def test_an_outside_solver_is_given_every_term_and_its_path_is_drawn(form):
    with exploring("--external", f"{shlex.quote(str(PROGRAM))} solve --input - {form}") as explorer:
        for more in [{}, {"not_before": 80}, {"psi1": "free"}]:
            verdict = explorer.get("verdict", **{**PLAIN, **more}, solver="external")
            assert verdict["cause"] == "optimal", verdict["description"]
            assert verdict["track"][-1] == pytest.approx([400, -300])


def test_a_crash_marks_only_its_own_cells():
    with exploring("--external", timing_solver(f"if (x1 == 250) {CRASH}")) as explorer:
        verdict = explorer.get("verdict", **{**PLAIN, "x1": 250}, solver="external")
        assert verdict["cause"] == "crash" and MARKUP in verdict["description"]
        cells = explorer.cells(**{**GRID, "count": 7}, solver="external")
    assert [cell[2] for cell in cells] == 5 * ["optimal"] + ["crash", "optimal"]


def test_a_solver_that_was_given_up_gets_another_chance(tmp_path):
    with exploring("--external", f"test -e {tmp_path}/mended && {timing_solver()}") as explorer:
        assert "status 1" in explorer.get("map", 500, **GRID, solver="external")["message"]
        (tmp_path / "mended").touch()
        assert explorer.get("verdict", **PLAIN, solver="external")["cause"] == "optimal"


def test_a_slow_map_comes_in_part():
    # The whole would take an hour, against the second that a request is given.
    with exploring("--solver", "techy", "--starts", 20_000, "--threads", 1) as explorer:
        whole = {**GRID, "columns": 256, "rows": 256, "count": 256 * 256}
        assert 0 < len(explorer.cells(**whole, solver="techy")) < whole["count"]


def test_a_files_bad_rows_come_with_their_faults(tmp_path):
    (tmp_path / "p.csv").write_bytes(
        f"{HEADER}\n{MARKUP},{PLAIN_ROW}\n".encode() + b"\xff,0,0,0,1,one,0,0,0,1,1\n")
    with exploring(tmp_path / "p.csv") as explorer:
        assert explorer.get("setup")["rows"] == 2
        assert explorer.get("row", row=1) == {"id": MARKUP, "fields": PLAIN, "fault": ""}
        bad = explorer.get("row", row=2)
        assert "'one'" in bad["fault"]
        assert explorer.get("scene", 400, **bad["fields"])["field"] == "y1"


@pytest.mark.parametrize("field, text, message", [
    ("x0", "", "a number is needed"), ("psi1", "north", "'north' is not a number"),
    ("radius", "0", "greater than zero"), ("airspeed", "nan", ""), ("y1", "1e300", ""),
    ("climb_rate", "-1", "")])
def test_a_bad_value_names_its_field(site, field, text, message):
    refusal = site.get("scene", 400, **{**PLAIN, field: text})
    assert refusal["field"] == field and message in refusal["message"]


@pytest.mark.parametrize("name, change, message", [
    ("map", {"columns": 300, "rows": 300, "count": 65537}, "count must be from 1 to 65536"),
    ("map", {"columns": 2049}, "columns must be from 1 to 2048"),
    ("map", {"first": 24}, "first must be from 0 to 23"),
    ("map", {"left": "nan"}, "left must be"),
    ("map", {"left": 300}, "no width"),
    ("map", {"left": -1e14}, "no map of this view"),
    ("map", {"over": "wind"}, "position or headings"),
    ("row", {"row": 2}, "row must be from 1 to 1"),
    ("verdict", {}, "needs a solver"),
    ("verdict", {"solver": "echo hello"}, "no solver here"),
    ("verdict", {"solver": "external", "external": "echo hello"}, "no solver here"),
    ("scene", {"solver": "table", "table": "README.md"}, "no solver here")])
def test_requests_have_limits_and_name_no_command_or_file(site, name, change, message):
    assert message in site.get(name, 400, **{**GRID, **change})["message"]


def test_it_answers_only_its_own_page(site):
    here = f"127.0.0.1:{site.port}"
    page = site.send(site.secret, Origin=f"http://{here}")
    assert page.status == 200 and "default-src 'self'" in page.getheader("Content-Security-Policy")
    for headers in [{"Host": f"other.invalid:{site.port}"}, {"Host": "127.0.0.1"},
                    {"Origin": "http://other.invalid"}, {"Origin": "null"}]:
        assert site.send(site.secret, **headers).status == 403
    for path in ["/", "/setup", site.secret[:-2] + "x/", site.secret + "../README.md",
                 site.secret + "tsconfig.json"]:
        response = site.send(path)
        assert response.status == 404 and site.secret.encode() not in response.body
    assert site.send(site.secret, "POST").status == 405
    assert site.send(site.secret + "?" + 5000 * "x").status == 414


def test_it_listens_on_the_loopback_alone_under_a_new_secret(site, trochoid):
    sockets = [line.split() for table in Path("/proc/net").glob("tcp*")
               for line in table.read_text().splitlines()[1:]]
    port = f":{site.port:04X}"
    listening = [row[1] for row in sockets if row[1].endswith(port) and row[3] == "0A"]
    assert listening == ["0100007F" + port]
    with exploring() as other:
        assert re.fullmatch("/[0-9a-f]{32}/", other.secret) and other.secret != site.secret
    taken = trochoid("explore", "--no-browser", "--port", site.port, status=2, timeout=60)
    assert f"port {site.port}" in taken.stderr and "in use" in taken.stderr and not taken.stdout


@pytest.mark.parametrize("arguments, message", [
    (["missing.csv"], "missing.csv"), (["-"], "has no problems"), (["--radius", "0"], "--radius"),
    (["--solver", "best"], "no solver is named"), (["--port", "70000"], "--port"),
    (["--long-path", "lim"], "--long-path needs")])
def test_bad_arguments_start_no_server(trochoid, arguments, message):
    result = trochoid("explore", "--no-browser", *arguments, status=2, stdin=HEADER + "\n",
                      timeout=60)
    assert message in result.stderr and not result.stdout


def is_alive(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except (FileNotFoundError, ProcessLookupError):
        return False


def test_a_hung_solver_holds_up_nothing_and_ends_with_ctrl_c(tmp_path):
    noted = tmp_path / "pid"
    with exploring("--timeout", 300, "--external", f"sleep 300 & echo $! > {noted}; wait") as site:
        def ask():
            with contextlib.suppress(ConnectionError):
                site.get("verdict", **PLAIN, solver="external")

        threading.Thread(target=ask, daemon=True).start()
        child = int(eventually(lambda: noted.exists() and noted.read_text()))
        assert site.get("scene", **PLAIN, solver="external")["best"]["time"] == PLAIN_TIME
        assert "busy" in site.get("verdict", 503, **PLAIN, solver="external")["message"]
        assert is_alive(child)
        site.process.send_signal(signal.SIGINT)
        site.process.wait(60)
    eventually(lambda: not is_alive(child))


@pytest.mark.parametrize("form, arguments", [
    ("{}", "URL"), ("{quoted} --new-tab", "--new-tab URL"),
    ("no-such-browser:false:{quoted} '--app=%s' 9%%", "--app=URL 9%")])
def test_the_browser_outlives_it_and_has_no_secret_in_its_arguments(tmp_path, form, arguments):
    opened, browser = tmp_path / "opened", tmp_path / "my browser"
    browser.write_text(f'#!/bin/sh\necho "$$ $*" > {opened}\nexec sleep 600')
    browser.chmod(0o755)
    with exploring(browser=form.format(browser, quoted=shlex.quote(str(browser)))) as site:
        pid, given = eventually(lambda: opened.exists() and opened.read_text()).split(" ", 1)
        url = re.search(r"file://\S+", given)[0]
        assert given == arguments.replace("URL", url) + "\n" and site.secret not in given
        page = Path(unquote(url.removeprefix("file://")))
        assert site.address in page.read_text() and page.parent.stat().st_mode & 0o077 == 0
    assert is_alive(pid) and not page.exists()
    os.kill(int(pid), signal.SIGKILL)


@pytest.mark.parametrize("part", ["bytes=0-9", "bytes=0-1,5-9", "bytes=999999-", "bytes=-5"])
def test_a_request_for_a_range_gets_the_whole(site, part):
    response = site.send(site.secret, Range=part)
    assert (response.status, response.getheader("Content-Range")) == (200, None)
    assert response.body == site.send(site.secret).body


def test_the_program_carries_the_whole_page_with_it(tmp_path):
    assert b"explorer/page" not in PROGRAM.read_bytes().replace(b"explorer/page_files", b"")
    with exploring(program=shutil.copy(PROGRAM, tmp_path)) as moved:
        for file in (ROOT / "explorer" / "page").iterdir():
            assert file.suffix == ".json" or moved.get(file.name) == file.read_bytes()
