"""What RND-all (Chen et al. 2023) knows of a new work and a profile, beyond the overlaps in `pairs.py`."""

import numpy as np

from disambig.arrays import Floats, Ints, count_up, membership, paired_dots
from disambig.features.pairs import PairMeasures

MOST_POOLED = 200
# The centres of the kernels that count how many of a profile's works are so alike.
KERNELS, KERNEL_WIDTH = (0.9, 0.7, 0.5), 0.1


def pooled_likeness(pairs: PairMeasures) -> Floats:
    """Pairs by poolings of the likeness between the smaller group's topic and each work of the larger one.

    A person with several topics has no telling mean, but a new work is still close to a few earlier ones.
    """
    groups, members = pairs.groups, membership(pairs.groups.labels)
    sizes = np.diff(members.indptr)[pairs.b]
    counts = np.minimum(sizes, MOST_POOLED)
    steps: Ints = count_up(counts) * np.repeat(sizes, counts) // np.repeat(counts, counts)
    works = members.indices[np.repeat(members.indptr[pairs.b], counts) + steps]
    vectors = np.vstack([groups.topics, groups.table.topics])
    likeness = paired_dots(vectors, np.repeat(pairs.a, counts), len(groups) + works)
    starts = np.cumsum(counts) - counts
    kernels = (np.exp(-(((likeness - centre) / KERNEL_WIDTH) ** 2) / 2) for centre in KERNELS)
    pools = [np.log1p(np.add.reduceat(kernel, starts)) for kernel in kernels]
    return np.column_stack([np.maximum.reduceat(likeness, starts), np.add.reduceat(likeness, starts) / counts, *pools])


def neighbourhood(pairs: PairMeasures) -> Floats:
    """How many other groups of the block share a co-author with both: their co-authors have worked together."""
    coauthors = membership(pairs.groups.labels) @ pairs.groups.table.batch.fields.full_coauthors.matrix
    used, place = np.unique(np.r_[pairs.a, pairs.b], return_inverse=True)
    links = (coauthors[used] @ coauthors.T > 0).astype(np.float32)
    ours, theirs = np.split(place, 2)
    # A pair that shares a co-author itself meets at both its own ends.
    bridges: Floats = links[ours].multiply(links[theirs]).sum(axis=1) - 2 * pairs.shares("full_coauthors")
    return np.maximum(bridges, 0)
