"""The tables that scripts/prove holds the theorems to are the program's. This needs no Coq."""
import pytest

from conftest import ROOT


@pytest.mark.parametrize("name", ["corrected", "shkel"])
def test_the_proved_table_is_the_one_in_use(trochoid, name):
    proved = ROOT / "proofs" / "tables" / f"{name}.csv"
    assert trochoid("table", "show", name).stdout == proved.read_text()
