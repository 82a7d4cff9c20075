"""Turns lists of tokens into sparse matrices."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from itertools import count
from typing import NamedTuple

import numpy as np
from scipy import sparse

from disambig.arrays import Sparse, starts_of_runs


class TokenMatrix(NamedTuple):
    matrix: Sparse
    """Items by tokens: 1 where the item has the token."""
    vocabulary: list[str]
    """Sorted, so that the order of columns does not depend on which items came together."""


def tabulate(items: Iterable[Iterable[str]], canonical: Callable[[str], str] = str) -> TokenMatrix:
    """`canonical` is called once for each distinct token, and drops those that it makes empty."""
    numbers: dict[str, int] = defaultdict(count().__next__)
    found: list[int] = []
    ends = [0]
    for tokens in items:
        found += map(numbers.__getitem__, tokens)
        ends.append(len(found))
    forms = [canonical(token) for token in numbers]
    vocabulary = sorted({"", *forms})
    column_of = {form: column for column, form in enumerate(vocabulary, -1)}
    columns = np.array([column_of[form] for form in forms], np.int32)[np.fromiter(found, np.int32, len(found))]
    row_of = np.repeat(np.arange(len(ends) - 1), np.diff(ends))
    kept = columns >= 0
    cells = np.sort(row_of[kept] << 32 | columns[kept])
    cells = cells[starts_of_runs(cells)]
    row_starts = np.searchsorted(cells, np.arange(len(ends)) << 32).astype(np.int32)
    entries = np.ones(len(cells), np.float32), (cells & 0xFFFFFFFF).astype(np.int32), row_starts
    matrix = sparse.csr_array(entries, shape=(len(ends) - 1, len(vocabulary) - 1))
    return TokenMatrix(matrix, vocabulary[1:])
