"""Group quality, and the loose groups that doubtful mentions form."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np
from scipy.sparse.csgraph import connected_components

from disambig.review.likelihood import COAUTHOR_WEIGHT, LIKE_VENUES, VENUE_WEIGHT
from disambig.review.ties import NO_VENUE, Ties


def group_quality(ties: Ties, rows: Sequence[int]) -> float:
    """From 0 to 1: how densely the co-authors of these mentions know each other, and their venues are alike."""
    coauthors = ties.coauthors_of(rows)
    acquainted = sum(len(ties.partners[coauthor] & coauthors) for coauthor in coauthors)
    venues = sorted(set(ties.venue_of[list(rows)].tolist()) - {NO_VENUE})
    alike = int((ties.venue_similarity[np.ix_(venues, venues)] > LIKE_VENUES).sum())
    return COAUTHOR_WEIGHT * _density(acquainted, len(coauthors)) + VENUE_WEIGHT * _density(alike, len(venues))


def loose_groups(ties: Ties, rows: Sequence[int]) -> list[list[int]]:
    """The mentions that chains of shared co-authors join, the largest group first."""
    own = ties.coauthors[np.array(rows, np.int64)]
    groups = defaultdict(list)
    for row, label in zip(rows, connected_components(own @ own.T, directed=False)[1].tolist(), strict=True):
        groups[label].append(row)
    return sorted(groups.values(), key=len, reverse=True)


def _density(ordered_pairs: int, nodes: int) -> float:
    """The pairs include each node with itself. One node is as dense as can be, and none is no evidence."""
    return (ordered_pairs - nodes) / (nodes * nodes - nodes) if nodes > 1 else float(nodes)
