"""Cuts text into tokens, and lists of tokens into sparse matrices."""

import re
import string
from collections import defaultdict
from collections.abc import Callable, Iterable
from itertools import count
from typing import NamedTuple

import numpy as np
from anyascii import anyascii
from scipy import sparse

from disambig.arrays import Sparse, starts_of_runs

STEM_LETTERS = 7
# Bytes translate several times as fast as text.
_LOWER_WORDS = bytes.maketrans(
    (string.ascii_uppercase + string.punctuation).encode(),
    string.ascii_lowercase.encode() + b" " * len(string.punctuation),
)
_NOT_ASCII = re.compile(r"[^\x00-\x7f]+")
_UNSPACED = re.compile(r"[\u3040-\u30ff\u3400-\u9fff\uac00-\ud7a3]+")


class TokenMatrix(NamedTuple):
    matrix: Sparse
    """Items by tokens: 1 where the item has the token."""
    vocabulary: list[str]
    """Sorted, so that the order of columns does not depend on which items came together."""


def words(text: str) -> list[str]:
    """Lower-case ASCII words. Korean, Chinese and Japanese give character pairs, as spaces do not mark their words."""
    pairs = []
    if not text.isascii():
        pairs = [run[start : start + 2] for run in _UNSPACED.findall(text) for start in range(max(len(run) - 1, 1))]
        text = _NOT_ASCII.sub(lambda run: anyascii(run[0]), _UNSPACED.sub(" ", text))
    return text.encode().translate(_LOWER_WORDS).decode().split() + pairs


def stem(word: str) -> str:
    """Cutting words short stems every language a little. Empty for what says nothing: numbers and single letters."""
    if len(word) < 2 or word.isdigit():
        return ""
    return (word.removesuffix("s") if len(word) > 3 else word)[:STEM_LETTERS]


def phrase(text: str) -> str:
    """A whole text as one token, whatever its case and punctuation."""
    return " ".join(words(text))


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
