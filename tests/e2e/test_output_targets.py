"""An output goes where its name leads: through descriptors and links, and into locked folders."""
import os
import resource
import shutil
import subprocess
import tempfile
from pathlib import Path

import pytest

from conftest import HEADER, PLAIN_ROW, PROGRAM

SAMPLE = '"$0" sample --count 1 -o'


def shell(script, folder):
    return subprocess.run(["sh", "-c", script, PROGRAM], cwd=folder, capture_output=True, text=True)


@pytest.fixture
def sample(trochoid):
    return trochoid("sample", "--count", 1).stdout


@pytest.mark.parametrize("redirect", [">", ">>"])
@pytest.mark.parametrize("name, descriptor", [
    ("/dev/stdout", 1), ("/dev/stderr", 2), ("/dev/fd/1", 1), ("/dev/fd/7", 7),
    ("/proc/self/fd/7", 7), ("/dev/../dev/fd/7", 7), ("link", 1), ("log", 1), ("log", 2)])
def test_a_redirected_log_keeps_what_came_before_and_after(
        tmp_path, sample, name, descriptor, redirect):
    (tmp_path / "link").symlink_to("/dev/stdout")
    result = shell(f"{{ echo a >&{descriptor}; {SAMPLE} {name} && echo b >&{descriptor}; }} "
                   f"{descriptor}{redirect}log", tmp_path)
    assert result.returncode == 0, result.stderr
    assert (tmp_path / "log").read_text() == f"a\n{sample}b\n"


def test_another_programs_log_is_added_to(tmp_path, sample):
    shell(f"exec 7>>log; echo a >&7; {SAMPLE} /proc/$$/fd/7; echo b >&7", tmp_path)
    assert (tmp_path / "log").read_text() == f"a\n{sample}b\n"


def test_the_worst_cases_follow_the_standings_in_a_log(tmp_path):
    shell('echo a >log; "$0" compare --count 50 --worst /dev/stdout >>log; echo b >>log', tmp_path)
    log = (tmp_path / "log").read_text()
    assert log.startswith("a\n") and log.endswith("b\n")
    assert log.index("kept its promise") < log.index("x0,y0")


@pytest.mark.parametrize("output, message", [
    ("/dev/fd/9", "cannot write /dev/fd/9"), ("/dev/stdin <other", "cannot write /dev/stdin"),
    ("/dev/stdout >>p.csv", "is the input"), ("/dev/fd/3", "/dev/fd/3"),
    ("loop", "cannot write loop"), ("astray", "cannot write astray")])
def test_what_cannot_be_written_is_refused_and_left_alone(tmp_path, output, message):
    problems = f"{HEADER}\na,{PLAIN_ROW}\n"
    for name in ("p.csv", "other"):
        (tmp_path / name).write_text(problems)
    (tmp_path / "loop").symlink_to("loop")
    (tmp_path / "astray").symlink_to("no/folder")
    result = shell(f'"$0" solve --input p.csv -o {output}', tmp_path)
    assert result.returncode == 2 and message in result.stderr
    assert (tmp_path / "p.csv").read_text() == (tmp_path / "other").read_text() == problems
    assert (tmp_path / "loop").is_symlink() and (tmp_path / "astray").is_symlink()


def test_links_are_followed_whether_or_not_their_file_exists(trochoid, tmp_path, sample):
    (tmp_path / "runs").mkdir()
    (tmp_path / "latest").symlink_to("runs/link")
    (tmp_path / "runs" / "link").symlink_to("p.csv")
    for count in (3, 1):
        trochoid("sample", "--count", count, "-o", "latest")
    assert (tmp_path / "runs" / "p.csv").read_text() == sample
    assert (tmp_path / "latest").is_symlink() and (tmp_path / "runs" / "link").is_symlink()


@pytest.fixture(scope="module")
def reachable():
    """A folder with a copy of the program, both open to any user."""
    with tempfile.TemporaryDirectory() as folder:
        os.chmod(folder, 0o755)
        os.chmod(shutil.copy(PROGRAM, folder), 0o755)
        yield Path(folder)


@pytest.mark.parametrize("earlier", ["short", "long" * 999], ids=["grows", "shrinks"])
@pytest.mark.parametrize("mode", [0o555, 0o1777], ids=["read-only", "sticky"])
def test_a_writable_file_whose_name_cannot_be_replaced(reachable, sample, mode, earlier):
    folder = Path(tempfile.mkdtemp(dir=reachable))
    file = folder / "p.csv"
    file.write_text(earlier)
    file.chmod(0o666)
    folder.chmod(mode)

    def write_sample(count):
        return subprocess.run(
            [reachable / PROGRAM.name, "sample", "--count", str(count), "-o", "p.csv"], cwd=folder,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (10_000, 10_000)),
            # Permissions do not stop root.
            user=65534 if os.geteuid() == 0 else None).returncode

    assert write_sample(1000) == 2
    assert file.read_text() == earlier
    assert write_sample(1) == 0
    assert file.read_text() == sample
    assert list(folder.iterdir()) == [file]
