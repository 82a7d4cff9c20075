"""Array types, and the few index tricks that stand in for loops over pairs."""

from collections.abc import Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

Ints: TypeAlias = NDArray[np.integer[Any]]
Floats: TypeAlias = NDArray[np.floating[Any]]
Flags: TypeAlias = NDArray[np.bool_]
Sparse: TypeAlias = sparse.csr_array


def renumber(labels: Ints) -> Ints:
    """The same grouping, numbered 0, 1, 2... in order of first appearance."""
    _, first, inverse = np.unique(labels, return_index=True, return_inverse=True)
    return np.argsort(np.argsort(first))[inverse]


def numbered(values: Sequence[str]) -> Ints:
    """Equal values get equal numbers, from 0 in sorted order."""
    numbers = {value: number for number, value in enumerate(sorted(set(values)))}
    return np.array([numbers[value] for value in values], np.int64)


def starts_of_runs(keys: Ints) -> Ints:
    """Where each run of equal keys begins."""
    return np.flatnonzero(np.r_[True, keys[1:] != keys[:-1]][: len(keys)])


def rank_in_runs(keys: Ints) -> Ints:
    """Each item's place, from 0, in its run of equal keys."""
    return count_up(np.diff(starts_of_runs(keys), append=len(keys)))


def count_up(lengths: Ints) -> Ints:
    """The ranges 0..length, end to end: [2, 3] gives [0, 1, 0, 1, 2]."""
    return np.arange(lengths.sum()) - np.repeat(np.cumsum(lengths) - lengths, lengths)


def membership(labels: Ints) -> Sparse:
    """Groups by items; multiplying by it sums the rows of each group."""
    items = np.arange(len(labels), dtype=np.int32)
    return sparse.csr_array((np.ones(len(labels), np.float32), (labels.astype(np.int32), items)))


def row_numbers(matrix: Sparse) -> Ints:
    """The row of each stored entry."""
    return np.repeat(np.arange(matrix.shape[0], dtype=np.int32), np.diff(matrix.indptr))


def unit_rows(vectors: Floats) -> Floats:
    """Rows of length 1; rows of zeros stay so."""
    unit: Floats = vectors / np.maximum(np.linalg.norm(vectors, axis=1, keepdims=True), np.float32(1e-9))
    return unit


def row_dots(a: Floats, b: Floats) -> Floats:
    dots: Floats = np.einsum("ij,ij->i", a, b)
    return dots


def or_nan(values: Floats) -> Floats:
    """Zeros become NaN, so that a ratio with nothing under it is unknown."""
    return np.where(values != 0, values, np.nan)


def paired_dots(vectors: Floats, a: Ints, b: Ints, at_once: int = 512) -> Floats:
    """Rows `a[i]` times rows `b[i]`, a few at a time so that the copies stay in the processor's cache."""
    parts = [row_dots(vectors[a[i : i + at_once]], vectors[b[i : i + at_once]]) for i in range(0, len(a), at_once)]
    return np.concatenate(parts) if parts else np.zeros(0, vectors.dtype)


def probability_of(log_odds: Floats) -> Floats:
    probability: Floats = 0.5 + 0.5 * np.tanh(log_odds / 2)
    return probability


def log_odds_of(probability: Floats) -> Floats:
    bounded = np.clip(probability, 1e-3, 1 - 1e-4)
    log_odds: Floats = np.log(bounded / (1 - bounded))
    return log_odds
