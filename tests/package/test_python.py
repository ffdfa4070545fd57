import email
import os
import sys
import tarfile

import pytest

from conftest import ROOT
from outside import UNOPTIMISED, git_url, run


@pytest.fixture(scope="module")
def quick_build(tmp_path_factory):
    """Both installs compile the same sources alike, so the second takes the first one's objects."""
    objects = tmp_path_factory.mktemp("objects")
    launcher = objects / "reuse"
    launcher.write_text("""#!/bin/bash
        object=${*: -3:1}
        [[ $PWD != */CMakeFiles/* ]] || exec "$@"  # CMake's own trials
        kept=${0%/*}/${object//\\//-}
        if [[ -e $kept ]]; then cp "$kept" "$object"; else "$@" && cp "$object" "$kept"; fi
        """)
    launcher.chmod(0o755)
    return {**UNOPTIMISED, "CMAKE_CXX_COMPILER_LAUNCHER": str(launcher)}


def installed(folder, environment, *arguments):
    run(sys.executable, "-m", "venv", "--system-site-packages", folder / "venv")
    python = folder / "venv" / "bin" / "python"
    run(python, "-m", "pip", "install", "--no-index", "--no-cache-dir", *arguments, cwd=folder,
        env=environment)
    return python


@pytest.fixture
def sdist(tmp_path):
    script = "import build_backend, sys; print(build_backend.build_sdist(sys.argv[1]), end='')"
    return tmp_path / run(sys.executable, "-c", script, tmp_path, cwd=ROOT,
                          env={**os.environ, "PYTHONPATH": str(ROOT / "adapters" / "python")})


def test_the_sdist_follows_its_specification(sdist):
    stem = sdist.name.removesuffix(".tar.gz")
    with tarfile.open(sdist) as archive:
        metadata = email.message_from_binary_file(archive.extractfile(f"{stem}/PKG-INFO"))
        assert archive.getmember(f"{stem}/pyproject.toml")
        for member in archive:
            assert member.name.startswith(f"{stem}/") and "__pycache__" not in member.name
            assert (member.isfile(), member.mode, member.uname) == (True, 0o644, "")
    assert stem == f"{metadata['Name']}-{metadata['Version']}"
    assert tuple(map(int, metadata["Metadata-Version"].split("."))) >= (2, 2)


def test_pip_install_from_the_sdist(sdist, quick_build, tmp_path):
    python = installed(tmp_path, quick_build, sdist)
    run(python, "-m", "pytest", "-q", "-p", "no:cacheprovider",
        ROOT / "tests" / "python" / "test_arrays.py", cwd=tmp_path)
    assert "square km within a minute" in run(python, ROOT / "examples" / "05_reach_map.py")
    assert list(tmp_path.glob("venv/**/trochoid/py.typed"))


def test_an_editable_install_from_a_git_url_follows_its_sources(quick_build, tmp_path):
    url = f"git+{git_url(tmp_path / 'remote')}#egg=trochoid"
    python = installed(tmp_path, quick_build, "-e", url)
    with open(tmp_path / "venv/src/trochoid/adapters/python/trochoid/__init__.py", "a") as source:
        source.write("EDITED = True\n")
    script = "import trochoid as tr; print(tr.solve_batch(tr.sample(3)).status, tr.EDITED)"
    assert run(python, "-c", script) == "[0 0 0] True\n"


def test_cmake_may_come_from_pip(sdist, tmp_path):
    """Such a CMake is a script that imports a package, which pip hides while it builds."""
    run(sys.executable, "-m", "venv", "--system-site-packages", tmp_path / "venv")
    programs = tmp_path / "venv" / "bin"
    [packages] = tmp_path.glob("venv/lib/*/site-packages")
    (packages / "stand_in_cmake.py").write_text(
        "import pathlib, sys\n"
        "package = pathlib.Path(sys.argv[2], 'python', 'trochoid')\n"
        "package.mkdir(parents=True, exist_ok=True)\n"
        "(package / '__init__.py').write_text('BUILT_BY = 7')\n")
    (programs / "cmake").write_text(f"#!{programs / 'python'}\nimport stand_in_cmake\n")
    (programs / "cmake").chmod(0o755)
    # No other CMake is in sight, and the environment is not activated.
    run(programs / "python", "-m", "pip", "install", "--no-index", "--no-cache-dir", sdist,
        cwd=tmp_path, env={**os.environ, "PATH": str(tmp_path)})
    assert run(programs / "python", "-c", "import trochoid; print(trochoid.BUILT_BY)",
               cwd=tmp_path) == "7\n"
