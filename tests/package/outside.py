"""Helpers for using the project from outside its checkout."""
import os
import shutil
import subprocess

from conftest import ROOT

# The optimised code has tests of its own, on every instruction set. These builds must be quick.
UNOPTIMISED = {**os.environ, "CMAKE_BUILD_TYPE": "None", "CXXFLAGS": "-DHWY_COMPILE_ONLY_STATIC"}


def run(*command, **options):
    result = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert result.returncode == 0, result.stdout[-3000:] + result.stderr[-3000:]
    return result.stdout


def copy_of_the_project(folder):
    return shutil.copytree(ROOT, folder, ignore=shutil.ignore_patterns(
        ".git", "build", "build-*", "out", "results"))


def git_url(folder):
    """A new repository that holds the working tree, committed or not."""
    copy_of_the_project(folder)
    run("git", "init", "-q", "-b", "main", cwd=folder)
    run("git", "add", "-A", cwd=folder)
    run("git", "-c", "user.name=test", "-c", "user.email=test@example.invalid", "commit", "-qm",
        "Snapshot", cwd=folder)
    return folder.as_uri()
