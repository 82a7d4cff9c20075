"""Allocation likelihood: how like a mention is to the works of a group, on average."""

from collections.abc import Sequence

import numpy as np

from disambig.arrays import Floats, Ints
from disambig.review.ties import Ties, jaccard

COAUTHOR_WEIGHT, VENUE_WEIGHT = 0.8, 0.2
LIKE_VENUES = 0.1
ROWS_AT_ONCE = 500


def work_similarity(ties: Ties, a: Ints, b: Ints) -> Floats:
    """Rows `a` by rows `b`."""
    like_venues = ties.venue_similarity[np.ix_(ties.venue_of[a], ties.venue_of[b])] > LIKE_VENUES
    similarity: Floats = COAUTHOR_WEIGHT * jaccard(ties.coauthors[a], ties.coauthors[b]) + VENUE_WEIGHT * like_venues
    return similarity


def allocation_likelihood(ties: Ties, groups: Sequence[Sequence[int]]) -> Floats:
    """All mentions by `groups`, none of which is empty. A member is held against the rest of its group."""
    likelihood = np.zeros((len(ties.batch), len(groups)), np.float32)
    if not groups:
        return likelihood
    members, sizes = np.concatenate(groups), np.array([len(group) for group in groups])
    starts = np.cumsum(sizes) - sizes
    for start in range(0, len(likelihood), ROWS_AT_ONCE):
        rows = np.arange(start, min(start + ROWS_AT_ONCE, len(likelihood)))
        others = rows[:, None] != members
        sums = np.add.reduceat(work_similarity(ties, rows, members) * others, starts, axis=1)
        likelihood[rows] = sums / np.maximum(np.add.reduceat(others, starts, axis=1, dtype=np.int32), 1)
    return likelihood
