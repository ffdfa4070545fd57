import os
import shutil

import pytest

from conftest import PROGRAM, ROOT
from outside import UNOPTIMISED, git_url, run

BUILD = PROGRAM.parent
HARNESS_PACKAGES = ["fmt", "nlohmann_json", "rapidcheck", "benchmark", "CLI11", "GTest",
                    "HarnessLibraries"]
WITHOUT_THEM = [f"-DCMAKE_DISABLE_FIND_PACKAGE_{name}=ON" for name in HARNESS_PACKAGES]


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    folder = tmp_path_factory.mktemp("install")
    run("cmake", "--install", BUILD, "--prefix", folder / "first")
    return (folder / "first").rename(folder / "moved")


def reproduces_alone(program, folder):
    assert f"{ROOT}/".encode() not in program.read_bytes(), "the program must not need the checkout"
    run(program, "reproduce", "appendix", "--quick", cwd=folder)
    assert (folder / "out" / "figures" / "fig7_counterexample.png").stat().st_size > 10_000


def build_consumer(folder, get_trochoid, example, library, *options):
    shutil.copy(ROOT / "examples" / example, folder / "main.cpp")
    (folder / "CMakeLists.txt").write_text(f"""
        cmake_minimum_required(VERSION 3.22)
        project(Consumer CXX)
        {get_trochoid}
        add_executable(consumer main.cpp)
        target_link_libraries(consumer Trochoid::{library})""")
    run("cmake", "-B", "build", *options, cwd=folder, env=UNOPTIMISED)
    run("cmake", "--build", "build", "--target", "consumer", "--parallel", os.cpu_count(),
        cwd=folder)
    return run(folder / "build" / "consumer")


def test_the_installed_program(prefix, tmp_path):
    reproduces_alone(prefix / "bin" / "trochoid", tmp_path)
    [direct] = prefix.rglob("libtrochoid_direct.so")
    assert "kept its promise" in run(prefix / "bin" / "trochoid", "compare", "--plugin", direct)


def test_the_debian_package(tmp_path):
    run("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", tmp_path, cwd=tmp_path)
    [package] = tmp_path.glob("*.deb")
    depends = run("dpkg-deb", "--field", package, "Depends")
    assert all(name in depends for name in (
        "gnuplot", "libhwy1", "libcsv", "libflint", "libfmt", "libgeographiclib"))
    assert ("libflint-arb" in depends) == ("libflint-arb" in run("ldd", PROGRAM))
    run("dpkg-deb", "--extract", package, tmp_path / "root")
    reproduces_alone(tmp_path / "root" / "usr" / "bin" / "trochoid", tmp_path)


def test_find_package_needs_only_highway(prefix, tmp_path):
    assert "RSR in 33.96 s" in build_consumer(
        tmp_path, "find_package(Trochoid 1.0 REQUIRED)", "01_one_path.cpp", "solvers",
        f"-DCMAKE_PREFIX_PATH={prefix}", *WITHOUT_THEM, "-DCMAKE_DISABLE_FIND_PACKAGE_Boost=ON")


def test_the_harness_names_what_it_lacks(prefix, tmp_path):
    with pytest.raises(AssertionError, match="'harness' needs libcsv and FLINT"):
        build_consumer(tmp_path, "find_package(Trochoid REQUIRED COMPONENTS harness)",
                       "03_your_solver.cpp", "properties", f"-DCMAKE_PREFIX_PATH={prefix}",
                       "-DCMAKE_DISABLE_FIND_PACKAGE_HarnessLibraries=ON")


def test_the_examples_build_against_the_installed_package(prefix, tmp_path):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    run("cmake", "-S", "examples", "-B", "build", f"-DCMAKE_PREFIX_PATH={prefix}", cwd=tmp_path,
        env=UNOPTIMISED)
    run("cmake", "--build", "build", cwd=tmp_path)
    assert "example_03_your_solver" in run("ctest", "--test-dir", "build", cwd=tmp_path)


def test_fetch_content_gives_the_library_and_on_request_the_harness(tmp_path):
    """Fetched, the libraries compile file by file, so this also finds a missing #include."""
    fetch = f"""
        include(FetchContent)
        FetchContent_Declare(Trochoid GIT_REPOSITORY {git_url(tmp_path / "remote")} GIT_TAG main)
        FetchContent_MakeAvailable(Trochoid)"""
    assert "RSR in 33.96 s" in build_consumer(
        tmp_path, fetch, "01_one_path.cpp", "solvers", *WITHOUT_THEM)
    assert "far-table kept its promise" in build_consumer(
        tmp_path, fetch, "03_your_solver.cpp", "properties", "-DTROCHOID_HARNESS=ON",
        "-UCMAKE_DISABLE_FIND_PACKAGE_*")
