"""The test for a long path."""
import pytest

import trochoid as tr

# Only under Shkel and Lumelsky's test is this long, and its cell lacks RSL, the best of four words.
MISFILED = (0, 0, 0.01, 1.6, 0, 3.8, 0, 0, 1, 1)


@pytest.mark.parametrize("long_path, word", [("4r", "RSL"), ("lim", "RSL"), ("shkel", "RSR")])
def test_it_decides_whether_the_table_is_consulted(long_path, word):
    problem = tr.Problem.from_row(MISFILED)
    assert tr.solve(problem, "corrected", long_path=long_path).word == word
    assert tr.solve_batch([MISFILED], "corrected", long_path=long_path).path(0).word == word
    report = tr.compare(["corrected"], [MISFILED], long_path=long_path).reports[0]
    assert report.verdicts["table_omits_word"] == (long_path == "shkel")


def test_it_is_never_ignored():
    with pytest.raises(ValueError, match="needs the solver corrected or shkel"):
        tr.solve(tr.Problem.from_row(MISFILED), long_path="lim")
    with pytest.raises(ValueError, match="needs the solver corrected or shkel"):
        tr.compare(["switched"], [MISFILED], long_path="lim")
    with pytest.raises(ValueError, match="there are 4r, shkel, lim"):
        tr.solve_batch([MISFILED], "corrected", long_path="5r")
