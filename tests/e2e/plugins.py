"""Plugins for the tests, compiled from C."""
import subprocess

from conftest import PROGRAM

DIRECT = PROGRAM.parent / "libtrochoid_direct.so"

PRELUDE = f"""
#include <dlfcn.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
static void *ours(const char *name) {{ return dlsym(dlopen("{DIRECT}", RTLD_NOW), name); }}
static double best_time(const double *p) {{
  static double (*solve)(const double *);
  if (!solve) solve = ours("trochoid_time");
  return solve(p);
}}
static int best_path(const double *p, char *word, double *seconds) {{
  static int (*solve)(const double *, char *, double *);
  if (!solve) solve = ours("trochoid_path");
  return solve(p, word, seconds);
}}
"""


def compiled(file, source):
    subprocess.run(["cc", "-shared", "-fPIC", "-x", "c", "-", "-o", file, "-lm"], text=True,
                   input=PRELUDE + source, check=True)
    return file


def giving_times(file, body):
    return compiled(file, f"double trochoid_time(const double *p) {{ {body} }}")


def giving_paths(file, body):
    return compiled(
        file, f"int trochoid_path(const double *p, char *word, double *seconds) {{ {body} }}")
