"""Every `sh` block in the docs runs as written. `bash` blocks build, install or run for long."""
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from conftest import PROGRAM, ROOT

PAGES = [ROOT / "README.md", ROOT / "CHANGELOG.md", *sorted(ROOT.glob("docs/*.md"))]


def commands(page):
    blocks = re.findall(r"^```sh\n(.*?)^```", page.read_text(), re.S | re.M)
    lines = "".join(blocks).replace("\\\n", " ").splitlines()
    return [line for line in lines if not line.startswith("#")]


@pytest.mark.parametrize("page", filter(commands, PAGES), ids=lambda page: page.name)
def test_the_commands_run(page, tmp_path):
    for folder in ("examples", "tests", "results"):
        (tmp_path / folder).symlink_to(ROOT / folder)
    (tmp_path / "build").symlink_to(PROGRAM.parent)
    path = f"{PROGRAM.parent}:{Path(sys.executable).parent}:{os.environ['PATH']}"
    printed = ""
    for command in commands(page):
        result = subprocess.run(["bash", "-o", "pipefail", "-c", command], cwd=tmp_path, text=True,
                                env={**os.environ, "PATH": path}, capture_output=True)
        assert result.returncode == command.endswith("# exits 1"), command + "\n" + result.stderr
        printed += result.stdout + result.stderr
    if page.name == "README.md":
        blocks = "".join(re.findall(r"^```sh\n(.*?)^```", page.read_text(), re.S | re.M))
        samples = re.findall(r"^# (.+)", blocks, re.M)
        assert len(samples) > 4 and [line for line in samples if line not in printed] == []
    if page.name == "tutorial.md":
        printed += (tmp_path / "report" / "report.md").read_text()
        quoted = "".join(re.findall(r"^```text\n(.*?)^```", page.read_text(), re.S | re.M))
        # Which example a hunt ends on depends on the last digits of the C library's sine.
        steady = set(re.findall(r"^(?! +example| +it gives).+", quoted, re.M))
        assert len(steady) > 4 and steady <= set(printed.splitlines())


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_links_lead_somewhere(page):
    for file, anchor in re.findall(r"\]\((?!https?:)([^)#]+)#?([^)]*)\)", page.read_text()):
        target = page.parent / file
        assert target.exists(), file
        if anchor:
            assert f"# {anchor.replace('-', ' ')}\n" in target.read_text().lower().replace(",", "")
