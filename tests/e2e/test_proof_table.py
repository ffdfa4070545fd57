"""What proofs/ speaks of is what the program has. This needs no Coq."""
import re

import pytest

from conftest import ROOT, rows

THEOREMS = (ROOT / "proofs" / "Theorems.v").read_text()


def proved_table(name):
    """Reads a table's definition, and refuses any line that is not a plain cell."""
    [body] = re.findall(
        rf"^Definition {name} : table := fun start goal =>\n  match start, goal with\n"
        r"(.*?)\n  end\.$", THEOREMS, re.MULTILINE | re.DOTALL)
    cells = {}
    for line in body.splitlines():
        if line == "  | _, _ => corrected start goal":
            return proved_table("corrected") | cells
        cell = re.fullmatch(r"  \| Q([1-4]), Q([1-4]) => \[([LSR; ]*)\]", line)
        assert cell, line
        cells[cell[1], cell[2]] = set(cell[3].split("; "))
    return cells


@pytest.mark.parametrize("name", ["corrected", "shkel"])
def test_the_proved_table_is_the_one_in_use(trochoid, name):
    shown = {(row["start_quadrant"], row["goal_quadrant"]): set(row["words"].split())
             for row in rows(trochoid("table", "show", name).stdout)}
    assert len(shown) == 16
    assert proved_table(name) == shown


def test_the_checker_names_its_rules():
    checker = (ROOT / "harness" / "certify" / "checker.cpp").read_text()
    statement = (ROOT / "proofs" / "CertificateStatement.v").read_text()
    named = {name for note in re.findall(r"// Coq: (.*)", checker) for name in note.split(", ")}
    rules = set(re.findall(r"^ *\| (\w+)", statement, re.MULTILINE))
    terms = set(re.findall(r"(?:Definition|Inductive|Record) (\w+)", statement))
    assert rules
    assert rules <= named <= rules | terms


def test_the_page_lists_only_theorems_that_exist():
    page = (ROOT / "docs" / "proof-of-the-table.md").read_text()
    tables = re.findall(r"^\| In \[(\w+\.v)\].*\n((?:\|.*\n)+)", page, re.MULTILINE)
    assert {name for name, _ in tables} == {path.name for path in ROOT.glob("proofs/*Theorems.v")}
    for name, table in tables:
        proved = re.findall(r"^Theorem (\w+)", (ROOT / "proofs" / name).read_text(), re.MULTILINE)
        assert set(re.findall(r"`(\w+)`", table)) <= set(proved)
