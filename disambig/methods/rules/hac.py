"""From similarities to distances to groups. Matrices are condensed: one value for each pair."""

import numpy as np
from scipy.cluster.hierarchy import fcluster, linkage

from disambig.arrays import Flags, Floats, Ints
from disambig.methods.rules.settings import MAX_SIMILARITY, Linkage

# So far that no average over a group brings it under a cut.
_NEVER = 1e12


def distances(similarity: Floats, forbidden: Flags) -> Floats:
    """The paper's `sim2diss`."""
    result: Floats = 1 - np.clip(similarity, 0, MAX_SIMILARITY, dtype=np.float64) / MAX_SIMILARITY
    result[forbidden] = _NEVER
    return result


def cut_tree(condensed: Floats, method: Linkage, cut: float) -> Ints:
    """For each item, the first item of its group."""
    if not len(condensed):
        return np.zeros(1, np.int64)
    groups = fcluster(linkage(condensed, method), cut, "distance")
    _, first, inverse = np.unique(groups, return_index=True, return_inverse=True)
    return first[inverse]
