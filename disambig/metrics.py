"""B3 and pairwise precision, recall and F1. Mentions are compared within their label block."""

from typing import NamedTuple

import numpy as np

from disambig.arrays import Flags, Floats, Ints
from disambig.labelled import UNKNOWN


class Scores(NamedTuple):
    mentions: int
    b3_precision: float
    b3_recall: float
    b3_f1: float
    pairwise_precision: float
    pairwise_recall: float
    pairwise_f1: float


class Comparison:
    """Guesses beside labels. Counts are kept for each mention, so that any facet can be scored."""

    def __init__(self, label_blocks: Ints, people: Ints, guesses: Ints) -> None:
        self.labelled = people != UNKNOWN
        self.true_size = _group_sizes(label_blocks, people)
        self._found_size = _group_sizes(label_blocks, guesses)
        self._shared = _group_sizes(label_blocks, people, guesses)
        # A pair of labelled mentions is met from both ends, but a pair with an unknown one from one end only.
        self._claims = 2 * self._found_size - _group_sizes(label_blocks, guesses, self.labelled.astype(int)) - 1

    def b3_by_mention(self) -> Floats:
        """Mentions by precision and recall; zeros for those without a label."""
        shared = self._shared * self.labelled
        return np.column_stack([shared / self._found_size, shared / self.true_size])

    def scores(self, rows: Flags | None = None) -> Scores:
        rows = self.labelled if rows is None else rows & self.labelled
        shared = self._shared[rows]
        precision, recall = (
            _ratio((shared / size[rows]).sum(), len(shared)) for size in (self._found_size, self.true_size)
        )
        right = (shared - 1).sum()
        pair_precision, pair_recall = (
            _ratio(right, self._claims[rows].sum()),
            _ratio(right, (self.true_size[rows] - 1).sum()),
        )
        b3 = precision, recall, _harmonic(precision, recall)
        return Scores(len(shared), *b3, pair_precision, pair_recall, _harmonic(pair_precision, pair_recall))


def _group_sizes(*columns: Ints) -> Ints:
    """For each row, how many rows equal it in all the columns."""
    groups = np.zeros(len(columns[0]), np.int64)
    for column in columns:
        values = np.unique(column, return_inverse=True)[1]
        groups = np.unique(groups * len(column) + values, return_inverse=True)[1]
    return np.bincount(groups)[groups]


def _ratio(part: float, whole: float) -> float:
    return float(part / whole) if whole else 1.0


def _harmonic(precision: float, recall: float) -> float:
    return 2 * precision * recall / (precision + recall) if precision + recall else 0.0
