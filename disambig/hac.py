"""Agglomerative clustering of namesakes, within the rules. A condensed matrix has one value for each pair."""

from collections.abc import Sequence
from typing import Literal

import numpy as np
from scipy.cluster.hierarchy import fcluster, linkage
from scipy.spatial.distance import squareform

from disambig.arrays import Flags, Floats, Ints, numbered
from disambig.batch import Batch
from disambig.claims import contradict
from disambig.works import Claim

Linkage = Literal["single", "average", "complete"]
# So far that no average over a group brings it under a cut.
_NEVER = 1e12


def cluster_rows(batch: Batch, rows: Ints, distances: Floats, method: Linkage, cuts: Sequence[float]) -> list[Ints]:
    """For each cut, the first row of each row's group. `distances` is condensed."""
    return [rows[found] for found in cut_tree(within_rules(batch, rows, distances), method, cuts)]


def within_rules(batch: Batch, rows: Ints, distances: Floats) -> Floats:
    """Puts the pairs that can never be one person out of reach, and those that users have tied together."""
    distances = distances.astype(np.float64)
    distances[squareform(forbidden(batch, rows), checks=False)] = _NEVER
    if batch.claims:
        ties = np.array([batch.claims.get(row, Claim()).tie for row in rows.tolist()])
        distances[squareform((ties == ties[:, None]) & (ties > 0), checks=False)] = 0
    return distances


def forbidden(batch: Batch, rows: Ints) -> Flags:
    """Rows by rows, which share a block."""
    works = numbered([batch.mentions[row].work.key for row in rows.tolist()])
    never: Flags = (batch.agreements(rows) == 0) | (works == works[:, None])
    if batch.claims:
        numbers: dict[Claim, int] = {}
        claim_of = [numbers.setdefault(batch.claims.get(row, Claim()), len(numbers)) for row in rows.tolist()]
        never |= np.array([[contradict(a, b) for b in numbers] for a in numbers])[claim_of][:, claim_of]
    return never


def cut_tree(distances: Floats, method: Linkage, cuts: Sequence[float]) -> list[Ints]:
    """For each cut, the first item of each item's group."""
    if not len(distances):
        return [np.zeros(1, np.int64) for _ in cuts]
    tree = linkage(distances, method)
    groupings = (np.unique(fcluster(tree, cut, "distance"), return_index=True, return_inverse=True) for cut in cuts)
    return [first[group_of] for _, first, group_of in groupings]
