import json
import re
import subprocess
import xml.etree.ElementTree as ElementTree

import pytest

from conftest import PROGRAM, rows


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    folder = tmp_path_factory.mktemp("run") / "it's a \"folder\""
    result = subprocess.run([PROGRAM, "reproduce", "--quick", "--out", folder], check=True,
                            capture_output=True, text=True)
    return folder, result.stdout, result.stderr


def test_the_terminal_gets_one_screen_with_the_result_first(run):
    lines = run[1].splitlines()
    assert len(lines) <= 24 and max(map(len, lines)) <= 80
    assert lines[1].startswith("The paper's method")
    assert re.search(r"not reproduced +Table III's cells sum to 87\.48% +91\.\d", run[1])


def test_each_verdict_is_announced_and_the_quick_ones_first(run):
    claims = rows((run[0] / "claims.csv").read_text())
    lines = run[2].split("\n\n")[0].splitlines()
    assert len(lines) == len(claims)
    for row in claims:
        assert any(line.startswith(f"{row['verdict'].replace('_', ' '):16}{row['statement']}")
                   and row["sampler"] in line for line in lines)
    assert "appendix" in lines[0] and claims[0]["claim"] == "table_1"


def test_a_verdict_does_not_wait_for_later_experiments(tmp_path):
    command = [PROGRAM, "reproduce", "errors", "appendix", "--full", "--out", tmp_path]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
        first = process.stderr.readline()
        process.terminate()
    assert first.startswith("reproduced") and not (tmp_path / "claims.csv").exists()


def test_the_report_keeps_our_findings_apart_from_the_papers_claims(run):
    opening, papers, ours, contents = (run[0] / "report.md").read_text().split("\n## ")[:4]
    assert "proved" in opening and "figures/overview.png" in opening
    assert "Table III" in papers and "The verdicts above are for a uniform curvature" in papers
    assert "RRT" not in papers and "Switching tests" in ours
    assert contents.startswith("Contents")
    for row in rows((run[0] / "claims.csv").read_text()):
        assert (row["whose"] == "ours") == ("RRT" in row["statement"])


def test_every_link_in_the_page_has_its_heading(run):
    page = (run[0] / "report.html").read_text()
    links, headings = re.findall('href="#([^"]*)"', page), re.findall(r'<h\d id="([^"]*)"', page)
    assert len(links) > 12 and set(links) <= set(headings) and len(set(headings)) == len(headings)


def test_the_claims(run):
    claims = {(row["claim"], row["sampler"]): row
              for row in rows((run[0] / "claims.csv").read_text())}
    for claim in ["table_1", "faulty_cells", "appendix_example", "switching_function",
                  "long_path_condition"]:
        assert claims[claim, ""]["verdict"] == "reproduced"
    assert claims["table_use", "curvature"]["verdict"] == "reproduced"
    assert claims["table_use", "radius"]["verdict"] == "not_reproduced"
    assert claims["table_3_total", "curvature"]["verdict"] == "not_reproduced"
    assert claims["corrected_table_errors", "curvature"]["verdict"] == "inconclusive"
    for table, words in [("baseline", "2"), ("original", "1"), ("corrected", "1.25")]:
        assert claims[f"numerical_words_{table}", ""]["measured"] == words
    means = {(row["sampler"], row["solver"]): float(row["over all problems"])
             for row in rows((run[0] / "tables" / "numerical_words.csv").read_text())}
    assert means["radius", "corrected"] == pytest.approx(1.84, abs=0.01)
    for row in claims.values():
        assert float(row["low"]) <= float(row["measured"]) <= float(row["high"]) and row["rule"]


def test_lim_is_safe_in_wind_only_if_it_holds_until_the_goal_is_met(run):
    found = {row["test"]: row for row in rows((run[0] / "tables/long_path_wind.csv").read_text())
             if row["sampler"] == "radius"}
    lim, four_radii = found["lim, until the goal is met"], found["4r, until the goal is met"]
    assert lim["wrong cells"] == four_radii["wrong cells"] == "0"
    assert float(lim["called long (%)"]) > float(four_radii["called long (%)"]) + 5
    assert int(found["lim, at the start alone"]["wrong cells"]) > 0


def test_every_figure_is_drawn_and_in_the_report(run):
    figures = sorted((run[0] / "figures").glob("*.svg"))
    assert len(figures) >= 13
    for figure in figures:
        assert len("".join(ElementTree.parse(figure).getroot().itertext()).split()) > 15
        assert figure.with_suffix(".png").read_bytes().startswith(b"\x89PNG")
        assert f"figures/{figure.stem}.png" in (run[0] / "report.md").read_text()
    sources = re.findall(r'(?:src|href)="(?!#)(.{5})', (run[0] / "report.html").read_text())
    assert sources == ["data:"] * len(figures)


def test_the_manifest_lists_what_was_written(run):
    manifest = json.loads((run[0] / "manifest.json").read_text())
    assert {"version", "commit", "compiler", "processor", "seed", "sizes"} <= set(manifest)
    listed = {name for each in manifest["experiments"].values() for name in each["files"]}
    listed |= set(manifest["overview"])
    assert listed == {str(file.relative_to(run[0])) for file in run[0].glob("*/*")}


def test_every_plan_flies_clear(run):
    table = run[0] / "tables" / "planning.csv"
    if not table.exists():
        pytest.skip("built without OMPL")
    assert all(row["with a plan"] == row["flown clear to the goal"]
               for row in rows(table.read_text()))


def test_by_name_on_one_thread_and_without_gnuplot(run, trochoid, tmp_path):
    result = trochoid("reproduce", "study", "hole", "--quick", "--threads", 1, env={"PATH": ""})
    assert "apt-get install gnuplot" in result.stderr
    files = list(tmp_path.glob("out/*/*"))
    assert {file.suffix for file in files} == {".csv", ".tex"}
    # The overview draws on whichever experiments ran.
    for file in set(files) - {tmp_path / "out" / "figures" / "overview.csv"}:
        assert file.read_bytes() == (run[0] / file.parent.name / file.name).read_bytes()


def test_wrong_usage(trochoid, tmp_path):
    assert "this build has table1, study" in trochoid("reproduce", "fig9", status=2).stderr
    trochoid("reproduce", "--quick", "--full", status=2)
    assert not list(tmp_path.iterdir())
