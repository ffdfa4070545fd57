import sys

from conftest import ROOT
from outside import git_url, run


def installed(source, folder):
    run(sys.executable, "-m", "venv", "--system-site-packages", folder / "venv")
    python = folder / "venv" / "bin" / "python"
    run(python, "-m", "pip", "install", "--no-index", "--no-cache-dir", source, cwd=folder)
    return python


def test_pip_install_from_the_checkout(tmp_path):
    python = installed(ROOT, tmp_path)
    run(python, "-m", "pytest", "-q", "-p", "no:cacheprovider",
        ROOT / "tests" / "python", cwd=tmp_path)
    assert "square km within a minute" in run(python, ROOT / "examples" / "05_reach_map.py")
    assert list(tmp_path.glob("venv/**/trochoid/py.typed"))


def test_pip_install_from_a_git_url(tmp_path):
    python = installed("git+" + git_url(tmp_path / "remote"), tmp_path)
    script = "import trochoid; print(trochoid.solve_batch(trochoid.sample(3)).status)"
    assert run(python, "-c", script) == "[0 0 0]\n"
