"""Arrays on their way between NumPy and the compiled module."""
from pathlib import Path

import numpy as np
import pytest

import trochoid as tr
from trochoid import _core


def test_the_module_never_loads_numpys_binary_interface():
    # That is what differs between NumPy's versions, so this holds for those not installed here.
    assert b"_ARRAY_API" not in Path(_core.__file__).read_bytes()


def test_each_row_of_a_batch_is_its_own_problems():
    problems = tr.sample(300)
    batch = tr.solve_batch(problems)
    paths = [tr.solve(tr.Problem.from_row(row)) for row in problems]
    assert batch.time == pytest.approx([path.time for path in paths], rel=1e-9)
    assert [tr.WORDS[code] for code in batch.word] == [path.word for path in paths]
    assert batch.durations.sum(axis=1) == pytest.approx(batch.time)
    assert [array.strides for array in batch] == [(1,), (1,), (24, 8), (8,)]
    assert all(array.flags.owndata and array.flags.writeable for array in (problems, *batch))


def misaligned(rows):
    return np.frombuffer(b"\0" + rows.tobytes(), offset=1).reshape(rows.shape)


@pytest.mark.parametrize("lay_out", [
    np.asfortranarray, misaligned, np.ndarray.tolist, lambda rows: rows.astype(">f8"),
    lambda rows: rows.astype(np.int32), lambda rows: np.repeat(rows, 2, axis=0)[::2]])
def test_the_layout_and_type_of_the_input_do_not_matter(lay_out):
    problems = np.round(tr.sample(5))
    expected = tr.solve_batch(problems).time.tolist()
    assert len(set(expected)) == 5
    assert _core.solve_batch(lay_out(problems), "direct", "newton")[3].tolist() == expected


def test_a_wrong_shape_is_refused():
    with pytest.raises(ValueError, match=r"\(n, 10\); got \(20,\)"):
        _core.solve_batch(np.zeros(20), "direct", "newton")


@pytest.mark.parametrize("spoil", [
    lambda array: np.lib.stride_tricks.as_strided(array, strides=[0] * array.ndim),
    lambda array: array[1:], lambda array: array.astype(np.float32)])
def test_an_array_that_is_not_laid_out_as_asked_is_an_error(monkeypatch, spoil):
    problems = tr.sample(4)
    zeros = np.zeros
    monkeypatch.setattr(np, "zeros", lambda *arguments: spoil(zeros(*arguments)))
    with pytest.raises(RuntimeError, match="did not lay an array out"):
        tr.solve_batch(problems)
