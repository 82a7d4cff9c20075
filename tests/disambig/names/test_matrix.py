import numpy as np
import pytest

from disambig.names import agreement_matrix, compare, matrix, parse_name


def test_equals_compare(all_names):
    assert agreement_matrix(all_names).tolist() == [[compare(a, b) for b in all_names] for a in all_names]


@pytest.mark.parametrize("count", [0, 1, 3, 20])
def test_shape_and_type(count):
    grades = agreement_matrix([parse_name("Anna Berg")] * count)
    assert (grades.shape, grades.dtype) == ((count, count), np.uint8)


def test_few_pairs_of_a_large_block_are_compared(monkeypatch):
    syllables = ["jae", "jin", "ho", "min", "soo", "young", "hyun", "tae", "sang", "won", "dong", "hwan", "sik", "kyu"]
    names = [parse_name(f"{a}-{b} Kim") for a in syllables for b in syllables]
    calls = []
    monkeypatch.setattr(matrix, "compare", lambda a, b: calls.append((a, b)) or compare(a, b))
    agreement_matrix(names)
    assert len(names) <= len(calls) < 2 * len(names)
