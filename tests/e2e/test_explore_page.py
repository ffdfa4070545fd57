"""The page of `trochoid explore`, in Chromium, with real drags, keys and touches."""
import math
import shlex
import subprocess
from urllib.parse import parse_qs, urlsplit

import pytest
from selenium.webdriver.common.keys import Keys

from browsing import Page, start_chromium
from conftest import HEADER, PLAIN_FLAGS, PLAIN_ROW, PROGRAM, ROOT, rows
from exploring import CRASH, MARKUP, eventually, exploring, timing_solver


@pytest.fixture(scope="module")
def chromium():
    with start_chromium() as driver:
        yield driver


@pytest.fixture
def driver(chromium):
    yield chromium
    chromium.get("about:blank")
    # A refusal of a bad value is logged too, and comes from the network.
    assert [entry for entry in chromium.get_log("browser") if entry["source"] != "network"] == []


@pytest.fixture(scope="module")
def address():
    with exploring(*PLAIN_FLAGS) as explorer:
        yield explorer.address


def in_address(page, name):
    return parse_qs(urlsplit(page.driver.current_url).fragment).get(name, [""])[0]


def span(page, pane="plane"):
    return float((in_address(page, pane) or "nan").split(",")[-1])


def test_drags_change_the_problem_and_the_copied_command_solves_it(driver, address, trochoid):
    page = Page(driver, address)
    assert page.text("#best") == "RSR in 33.96189 s"
    cell = page.text("[aria-current] b")
    (x0, _), (x1, _) = page.centre("#start"), page.centre("#goal")
    page.drag("#goal", -40, -200)
    assert float(page.field("x1")) == pytest.approx(400 - 40 * 400 / (x1 - x0), abs=2)
    assert float(page.field("y1")) == pytest.approx(-300 + 200 * 400 / (x1 - x0), abs=2)
    assert page.text("[aria-current] b") != cell

    (x, y), (nose_x, nose_y) = page.centre("#start"), page.centre("#start-heading")
    page.drag("#start-heading", round(x - nose_x), round(y + 60 - nose_y))
    assert float(page.field("psi0")) == pytest.approx(-math.pi / 2, abs=0.05)
    page.drag("#wind", -120, 0)
    assert -20 < float(page.field("wind_x")) < -18

    page.command("Browser.grantPermissions",
                 permissions=["clipboardReadWrite", "clipboardSanitizedWrite"])
    page.click("#copy")
    eventually(lambda: page.text("#notice").startswith("Copied"))
    command = driver.execute_script("return navigator.clipboard.readText()")
    [row] = rows(trochoid(*shlex.split(command)[1:]).stdout)
    assert page.text("#best") == f"{row['word']} in {float(row['time']):#.7g} s"


def test_the_keyboard_and_bad_values(driver, address):
    page = Page(driver, address)
    page["#goal"].send_keys(Keys.SHIFT, Keys.RIGHT, Keys.RIGHT)
    page["#goal-heading"].send_keys(Keys.LEFT)
    page.settle()
    assert float(page.field("x1")) > 430 and page.field("psi1") == "2.52"
    page.type("radius", "-5")
    assert "greater than zero" in page["[name=radius] + .error"].text
    page.type("radius", "50")
    page.type("psi1", "free")
    assert page.text("[name=radius] + .error") == "" and "does not apply" in page.text("#decision")


def test_zooming_keeps_the_goal_in_place_and_a_lost_goal_is_found(driver, address):
    page = Page(driver, address, width=1100, height=560)
    wide, goal = eventually(lambda: in_address(page, "plane") and span(page)), page.centre("#goal")
    page.command("Input.dispatchMouseEvent", type="mouseWheel", x=goal[0] + 5, y=goal[1], deltaX=0,
                 deltaY=-2000)
    page["#plane canvas"].send_keys("+")
    page.click("#plane .in")
    eventually(lambda: span(page) == pytest.approx(wide / 4096))
    assert page.centre("#goal") == pytest.approx(goal, abs=0.1)
    assert not page["#start"].is_displayed()
    page.type("x1", "9")
    assert page["#start"].is_displayed() and page["#goal"].is_displayed()


def test_the_counterexample_survives_a_reload_and_is_saved(driver, address, tmp_path):
    page = Page(driver, address, width=1100, height=560)
    page.click("#counterexample")
    eventually(lambda: in_address(page, "solver") == "shkel" and in_address(page, "x1") == "4.01")
    page = Page(driver, driver.current_url, width=1100, height=560)
    assert (page.text("#best"), page.text("#cause")) == ("LSR in 7.698116 s", "slower")
    assert page.text("[aria-current]") == "a12RSL RSR" and "slower" in page.text("#legend")

    page.command("Browser.setDownloadBehavior", behavior="allow", downloadPath=str(tmp_path))
    page.click("#save")
    eventually((tmp_path / "trochoid.png").exists)
    picture = (tmp_path / "trochoid.png").read_bytes()
    assert picture.startswith(b"\x89PNG") and len(picture) > 20_000

    page.click("#solver [value=corrected]")
    assert (page.text("#cause"), page.text("#legend")) == ("optimal", "no loss in view")
    page.drag("#both-headings", 0, 60)
    assert float(page.field("psi1")) < 3.1


def test_a_file_of_faults_and_one_that_is_1e_8_wide(driver, tmp_path):
    (tmp_path / "faults.csv").write_text(
        f"{HEADER}\n{MARKUP},{PLAIN_ROW}\ncrash,0,9,0,777,0,0,0,0,20,50\nbad,{PLAIN_ROW}x\n")
    solver = timing_solver(f"if (x1 == 777) {CRASH}; t += (x1 - 400) ^ 2 < 0.5e-8 ^ 2")
    with exploring(tmp_path / "faults.csv", "--external", solver) as explorer:
        page = Page(driver, explorer.address, width=380, height=400, settle=False)
        eventually(lambda: page.text("#cause") == "slower")
        assert page.text("#row-id") == MARKUP
        page["#find"].click()
        eventually(lambda: span(page) < 2e-7 and "slower" in page.text("#legend"))
        # The strip has the colour of a loss, and is as wide as it should be.
        half = 0.5e-8 / span(page) * page["#plane"].size["height"]
        eventually(lambda: [page.colour("plane", round(share * half), 90)[1] < 150
                            for share in (-1.4, -0.6, 0.6, 1.4)] == [False, True, True, False])

        page["#next"].click()
        eventually(lambda: page.text("#cause") == "crash")
        assert MARKUP in page.text("#description")
        page["#next"].click()
        eventually(lambda: page.text("[name=radius] + .error"))
        assert "line 4" in page.text("#notice") and not page["#next"].is_enabled()
        assert not page["#best"].is_displayed() and not page["#copy"].is_enabled()
        assert driver.execute_script("return document.images.length") == 1


def test_a_solver_that_hangs_freezes_nothing(driver):
    with exploring(*PLAIN_FLAGS, "--external", "sleep 300", "--timeout", 300) as explorer:
        page = Page(driver, explorer.address, settle=False)
        eventually(lambda: page.text("#best") == "RSR in 33.96189 s")
        page["#choices [value=word] + span"].click()
        page["#goal"].send_keys(Keys.SHIFT, Keys.UP)
        eventually(lambda: "33.96189" not in page.text("#best") and "LSL" in page.text("#legend"))
    page["#goal"].send_keys(Keys.UP)
    eventually(lambda: "has stopped" in page.text("#notice"))


def test_a_phone_has_no_sideways_scroll_and_takes_touches(driver, address):
    page = Page(driver, address, width=360, height=740, phone=True)
    assert driver.execute_script("return document.documentElement.scrollWidth") == 360
    x, y = page.centre("#goal")
    page.touch([(x, y)], [(x - 20, y)], [(x - 40, y)])
    assert float(page.field("x1")) < 350 and page.field("y1") == "-300"
    eventually(lambda: in_address(page, "x1") == page.field("x1"))
    before = span(page)
    x, y = page.centre("#plane")
    page.touch(*([(x - 90, y + 90 - gap), (x - 90, y + 90 + gap)] for gap in (20, 30, 40)))
    eventually(lambda: span(page) == pytest.approx(before / 2, rel=0.05))


def test_the_page_has_the_reports_colours(driver, address):
    Page(driver, address)
    script = "load 'style.gp'; set print '-'; do for [i = 1:6] { print word[i], ' ', colour[i] }"
    listed = subprocess.run(["gnuplot", "-e", f"format = 'none'; {script}"], cwd=ROOT / "plots",
                            capture_output=True, text=True, check=True).stdout
    colours = dict(line.split() for line in listed.splitlines())
    assert len(colours) == 6 and colours == driver.execute_async_script(
        "const [words, done] = arguments;"
        "import('./look.js').then(({lineOf}) =>"
        "  done(Object.fromEntries(words.map((word) => [word, lineOf(word).colour]))))",
        list(colours))


def test_the_file_that_the_browser_is_given_leads_to_the_page(driver, tmp_path):
    opened = tmp_path / "opened"
    with exploring(browser=f"echo %s > {opened}") as explorer:
        url = eventually(lambda: opened.exists() and opened.read_text())
        page = Page(driver, url.strip(), settle=False)
        eventually(lambda: driver.current_url.startswith(explorer.address))
        page.settle()
        assert " s" in page.text("#best")


def test_a_whole_map_costs_a_slow_starter_few_starts(driver, tmp_path):
    """It takes about 15. With pieces that shrink to fit the page's patience, it takes thousands."""
    starts = tmp_path / "starts"
    solver = f"echo >> {starts}; sleep 0.2; exec {shlex.quote(str(PROGRAM))} solve --input -"
    with exploring(*PLAIN_FLAGS, "--external", solver) as explorer:
        page = Page(driver, explorer.address)
        assert page.text("#cause") == "optimal"
    assert len(starts.read_text()) < 200


@pytest.mark.parametrize("sectors, lit", [(8, "a22"), (64, "a11_11")])
def test_a_finer_table_has_its_cell_lit(driver, tmp_path, sectors, lit):
    cells = [f"{1 + i // sectors},{1 + i % sectors},0,inf,RSL\n" for i in range(sectors ** 2)]
    table = tmp_path / "fine.csv"
    table.write_text("start_sector,goal_sector,min_distance,max_distance,words\n" + "".join(cells))
    problem = "--start 0,0,1 --goal 3,0,1 --airspeed 1 --radius 1".split()
    with exploring(*problem, "--table", table, "--roots", "bracketed") as explorer:
        page = Page(driver, explorer.address)
        assert page.text("#decision") == f"Cell {lit} from 0 to inf radii, so it tries RSL."
        [cell] = driver.find_elements("css selector", "#cells [aria-current]")
        grid = driver.find_element("id", "cells").rect
        assert cell.get_attribute("title") == f"{lit}: RSL" and cell.rect["height"] >= 2
        for place, size in (("x", "width"), ("y", "height")):
            share = (cell.rect[place] - grid[place]) / grid[size]
            assert share == pytest.approx(1 / math.tau, abs=1 / sectors)
