"""The tables in proofs/Theorems.v are the program's. This needs no Coq."""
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
