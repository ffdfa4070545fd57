"""The build's own logic, on stand-ins for what other systems have. Nothing large is compiled."""
import os
import re
import subprocess

import pytest

from conftest import ROOT
from outside import copy_of_the_project, run


def write(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text)
    path.chmod(0o755)
    return path


def configure(folder, commands, *options):
    write(folder / "CMakeLists.txt", f"""
        cmake_minimum_required(VERSION 3.22...3.31)
        project(Consumer CXX)
        list(APPEND CMAKE_MODULE_PATH "{ROOT}/cmake")
        {commands}""")
    return run("cmake", "-B", "build", *options, cwd=folder)


@pytest.fixture(scope="module")
def reproduced(tmp_path_factory):
    """A checkout after scripts/reproduce, and the file that lists what was compiled or linked."""
    folder = tmp_path_factory.mktemp("reproduced")
    # Takes the place of the compiler and the linker, except in CMake's own trials.
    launcher = write(folder / "pretend", """#!/bin/sh
        case $PWD in */CMakeFiles/*) exec "$@" ;; esac
        while [ "$1" != -o ]; do shift; done
        echo "$2" >>"$0.log"
        echo '#!/bin/sh' >"$2" && chmod +x "$2"
        """)
    project = copy_of_the_project(folder / "project")
    run(project / "scripts" / "reproduce",
        env={**os.environ, "TROCHOID_NO_SETUP": "1", "CMAKE_CXX_COMPILER_LAUNCHER": str(launcher),
             "CMAKE_CXX_LINKER_LAUNCHER": str(launcher)})
    return project, folder / "pretend.log"


def test_what_reproduce_builds_can_be_installed(reproduced, tmp_path):
    run("cmake", "--install", reproduced[0] / "build", "--prefix", tmp_path)
    assert list(tmp_path.glob("**/libtrochoid_properties.a"))


def test_the_tests_compile_nothing_that_reproduce_did(reproduced):
    project, log = reproduced
    before = log.read_text().splitlines()
    run("cmake", "--preset", "release", cwd=project)
    run("cmake", "--build", "--preset", "release", cwd=project)
    after = log.read_text().splitlines()[len(before):]
    assert any("solver_tests" in file for file in after)
    assert any("trochoid_solvers" in file for file in before)
    assert set(before) & set(after) == set()


def test_a_compiler_gets_only_the_flags_that_it_takes(tmp_path):
    compiler = write(tmp_path / "choosy", """#!/bin/sh
        case "$*" in *-fno-semantic-interposition*) exit 1 ;; esac
        exec c++ "$@"
        """)
    write(tmp_path / "main.cpp", "int main() {}\n")
    configure(tmp_path, "include(Targets)\nadd_executable(main)\ntrochoid_target(main)",
              f"-DCMAKE_CXX_COMPILER={compiler}")
    assert "-ffp-contract=off" in run("cmake", "--build", tmp_path / "build", "--verbose")


@pytest.mark.parametrize("version, taken", [("5.0.1", True), ("3.3.9", False)])
def test_eigens_version_is_a_minimum(tmp_path, version, taken):
    write(tmp_path / "Eigen3Config.cmake", "add_library(Eigen3::Eigen INTERFACE IMPORTED)")
    write(tmp_path / "Eigen3ConfigVersion.cmake", f"set(PACKAGE_VERSION {version})")
    arguments = tmp_path, f'add_subdirectory("{ROOT}" trochoid)', f"-DEigen3_DIR={tmp_path}"
    if taken:
        configure(*arguments)
        assert f"={tmp_path}\n" in run("grep", "^Eigen3_DIR", tmp_path / "build/CMakeCache.txt")
    else:
        with pytest.raises(AssertionError, match="needs Eigen 3.4 or later"):
            configure(*arguments)


@pytest.mark.parametrize("library, headers, chosen", [
    ("libompl.so.2.0.2", {"include": "2.0.2", "include/ompl-1.5": "1.5.2"}, "include"),
    ("libompl.so.1.7.0", {"include": "2.0.2", "include/ompl-1.7": "1.7.0"}, "include/ompl-1.7"),
    ("libompl.so.2.0.2", {"include/ompl-1.5": "1.5.2"}, None),
    ("libompl.so.2.0.2", {}, None),
    ("libompl.a", {"include": "2.0.2"}, "include"),
    ("libompl.a", {"include": "2.0.2", "include/ompl-1.5": "1.5.2"}, None)])
def test_ompl_is_paired_only_with_its_own_headers(tmp_path, library, headers, chosen):
    prefix = tmp_path / "prefix"
    write(prefix / "lib" / library, "")
    if ".so" in library:
        (prefix / "lib" / "libompl.so").symlink_to(library)
    for folder, version in headers.items():
        write(prefix / folder / "ompl" / "config.h", "".join(
            f"#define OMPL_{part}_VERSION {number}\n"
            for part, number in zip(("MAJOR", "MINOR", "PATCH"), version.split("."))))
    log = configure(tmp_path, """
        find_package(OmplLibrary)
        if(TARGET OmplLibrary::ompl)
          get_target_property(headers OmplLibrary::ompl INTERFACE_INCLUDE_DIRECTORIES)
          message(STATUS "Headers: ${headers}")
        endif()""", f"-DCMAKE_PREFIX_PATH={prefix}")
    assert re.findall("Headers: (.*)", log) == ([str(prefix / chosen)] if chosen else [])


def test_setup_names_every_old_package_and_installs_nothing(tmp_path):
    write(tmp_path / "dpkg-query", """#!/bin/sh
        case "$*" in *g++|*libfmt-dev) exit 1 ;; esac
        echo installed 99""")
    write(tmp_path / "apt-cache", """#!/bin/sh
        case $2 in g++) echo '  Candidate: 4:11.2.0-1' ;; *) echo '  Candidate: 8.1.1' ;; esac""")
    write(tmp_path / "apt-get", f"#!/bin/sh\ntouch {tmp_path}/installed")
    result = subprocess.run([ROOT / "scripts" / "setup"], capture_output=True, text=True,
                            env={"PATH": f"{tmp_path}:{os.environ['PATH']}"})
    assert result.returncode == 2 and not (tmp_path / "installed").exists()
    assert "g++: 11.2.0-1, where 12" in result.stderr
    assert "libfmt-dev: 8.1.1, where 9" in result.stderr


HTTP_USER = """
    find_package(HttpLibrary 0.11 REQUIRED)
    add_executable(main main.cpp)
    target_link_libraries(main HttpLibrary::httplib)"""


def test_cpp_httplib_is_found_as_its_own_cmake_installs_it(tmp_path):
    write(tmp_path / "httplibConfig.cmake", """
        add_library(httplib::httplib INTERFACE IMPORTED)
        target_compile_definitions(httplib::httplib INTERFACE STATUS=0)""")
    write(tmp_path / "httplibConfigVersion.cmake", "set(PACKAGE_VERSION 0.26.0)")
    write(tmp_path / "main.cpp", "int main() { return STATUS; }\n")
    configure(tmp_path, HTTP_USER, f"-Dhttplib_DIR={tmp_path}")
    assert "Built target main" in run("cmake", "--build", tmp_path / "build")


def test_cpp_httplib_brings_the_libcrypto_that_it_lists_only_as_private(tmp_path):
    write(tmp_path / "lib/pkgconfig/cpp-httplib.pc", "Name: cpp-httplib\nDescription: -\n"
          "Version: 0.18.7\nLibs.private: -lcrypto\nCflags: -DCPPHTTPLIB_OPENSSL_SUPPORT\n")
    write(tmp_path / "main.cpp", "#include <openssl/evp.h>\nint main() { return !EVP_md5(); }\n")
    configure(tmp_path, HTTP_USER, f"-DCMAKE_PREFIX_PATH={tmp_path}")
    assert "Built target main" in run("cmake", "--build", tmp_path / "build")
