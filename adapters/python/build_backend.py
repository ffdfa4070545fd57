"""Builds the package for pip, with CMake.

Debian 12 packages no CMake backend for pip, and with none to download, `pip install` also works on
a machine that cannot reach a package index.
"""

import base64
import hashlib
import io
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import time
import tomllib
import zipfile
from pathlib import Path

SOURCES = ["CMakeLists.txt", "LICENSE", "README.md", "pyproject.toml", "docs/python.md",
           "adapters", "cmake", "comparison", "harness", "plots", "report", "solvers"]


def _version() -> str:
    found = re.search(r"project\(Trochoid VERSION (\S+)", Path("CMakeLists.txt").read_text())
    assert found is not None
    return found[1]


def _metadata() -> bytes:
    project = tomllib.loads(Path("pyproject.toml").read_text())["project"]
    lines = ["Metadata-Version: 2.2", f"Name: {project['name']}", f"Version: {_version()}",
             f"Summary: {project['description']}", f"License: {project['license']['text']}",
             f"Requires-Python: {project['requires-python']}",
             *(f"Requires-Dist: {needed}" for needed in project["dependencies"])]
    return "\n".join([*lines, ""]).encode()


def _tools_environment() -> dict[str, str]:
    """CMake and Ninja from pip are Python scripts, and pip hides their packages during a build."""
    environment = dict(os.environ)
    if "pip-build-env-" in environment.get("PYTHONPATH", ""):
        for name in ("PYTHONPATH", "PYTHONNOUSERSITE"):
            environment.pop(name, None)
    # They are in the virtual environment, which need not have been activated.
    environment["PATH"] = os.pathsep.join([*os.get_exec_path(), str(Path(sys.executable).parent)])
    return environment


def _compile(build: Path) -> Path:
    """Returns the folder that holds the importable package."""
    environment = _tools_environment()
    cmake = shutil.which("cmake", path=environment["PATH"])
    if cmake is None:
        raise SystemExit("trochoid needs CMake, and there is none on the PATH.")
    switched_off = [f"-DTROCHOID_{part}=OFF" for part in ("HARNESS", "PROGRAM", "OMPL", "INSTALL")]
    try:
        subprocess.run([cmake, "-B", build, "-DTROCHOID_PYTHON=ON", *switched_off,
                        f"-DPython_EXECUTABLE={sys.executable}", "-DCMAKE_UNITY_BUILD=ON",
                        "-DCMAKE_UNITY_BUILD_BATCH_SIZE=16"], check=True, env=environment)
    except (OSError, subprocess.CalledProcessError) as error:
        raise SystemExit(f"{cmake} failed; see above. trochoid needs a C++20 compiler and a few "
                         "libraries. docs/python.md lists Debian's packages.") from error
    jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(os.cpu_count() or 1)
    subprocess.run([cmake, "--build", build, "--parallel", jobs], check=True, env=environment)
    return build / "python"


def _record_line(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(content)}\n"


def _write_wheel(wheel_directory: str, files: dict[str, bytes]) -> str:
    python = f"cp{sys.version_info.major}{sys.version_info.minor}"
    tag = f"{python}-{python}{sys.abiflags}-{re.sub('[-.]', '_', sysconfig.get_platform())}"
    info = f"trochoid-{_version()}.dist-info"
    files[f"{info}/METADATA"] = _metadata()
    files[f"{info}/LICENSE"] = Path("LICENSE").read_bytes()
    files[f"{info}/WHEEL"] = (
        f"Wheel-Version: 1.0\nGenerator: trochoid\nRoot-Is-Purelib: false\nTag: {tag}\n".encode())
    record = "".join(_record_line(*file) for file in files.items()) + f"{info}/RECORD,,\n"
    files[f"{info}/RECORD"] = record.encode()

    wheel = f"trochoid-{_version()}-{tag}.whl"
    with zipfile.ZipFile(Path(wheel_directory, wheel), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return wheel


def build_wheel(wheel_directory: str, config_settings: object = None,
                metadata_directory: str | None = None) -> str:
    with tempfile.TemporaryDirectory() as build:
        package = sorted((_compile(Path(build)) / "trochoid").iterdir())
        return _write_wheel(wheel_directory,
                            {f"trochoid/{file.name}": file.read_bytes() for file in package})


def build_editable(wheel_directory: str, config_settings: object = None,
                   metadata_directory: str | None = None) -> str:
    """The build stays in the checkout, and its package links to the Python sources."""
    folder = _compile(Path(f"build-{sys.implementation.cache_tag}").resolve())
    return _write_wheel(wheel_directory, {"trochoid.pth": os.fsencode(folder) + b"\n"})


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    files = {"PKG-INFO": _metadata()}
    for source in map(Path, SOURCES):
        for file in sorted([source, *source.rglob("*")]):
            if file.is_file() and "__pycache__" not in file.parts:
                files[file.as_posix()] = file.read_bytes()

    stem = f"trochoid-{_version()}"
    modified = int(os.environ.get("SOURCE_DATE_EPOCH") or time.time())
    with tarfile.open(Path(sdist_directory, f"{stem}.tar.gz"), "w:gz",
                      format=tarfile.PAX_FORMAT) as archive:
        for name, content in files.items():
            # A new entry has no owner's name, and is readable by all.
            entry = tarfile.TarInfo(f"{stem}/{name}")
            entry.size, entry.mtime = len(content), modified
            archive.addfile(entry, io.BytesIO(content))
    return f"{stem}.tar.gz"
