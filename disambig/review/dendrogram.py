"""Choi et al.'s dendrogram, drawn over groups: average linkage on the distances of `rules`."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.cluster.hierarchy import linkage
from scipy.spatial.distance import squareform

from disambig.arrays import Floats
from disambig.batch import Batch
from disambig.hac import forbidden
from disambig.methods.rules import RuleSettings
from disambig.methods.rules.terms import BlockTerms, distances

# The cost is quadratic in the mentions, so an even sample stands for a large group.
SAMPLE = 20


class Join(NamedTuple):
    """Leaves are numbered from 0, and the joins go on from there in their order."""

    left: int
    right: int
    distance: float


def dendrogram(batch: Batch, leaves: Sequence[Sequence[int]], settings: RuleSettings) -> list[Join]:
    """The nearest first. Each leaf is some rows of one block, and counts as one whatever its size."""
    if len(leaves) < 2:
        return []
    tree = linkage(squareform(_leaf_distances(batch, leaves, settings), checks=False), "average")
    return [Join(int(left), int(right), distance) for left, right, distance, _ in tree.tolist()]


def _leaf_distances(batch: Batch, leaves: Sequence[Sequence[int]], settings: RuleSettings) -> Floats:
    """The mean over their pairs of mentions. A pair that cannot be one person is as far apart as can be."""
    samples = [leaf[:: -(-len(leaf) // SAMPLE)] for leaf in leaves]
    rows, sizes = np.concatenate(samples), np.array([len(sample) for sample in samples])
    apart = squareform(distances(BlockTerms(batch, rows).similarity(settings.weights)))
    apart[forbidden(batch, rows)] = 1
    starts = np.cumsum(sizes) - sizes
    means: Floats = np.add.reduceat(np.add.reduceat(apart, starts), starts, axis=1) / np.outer(sizes, sizes)
    return means
