"""Weighs a proposal against the answer "someone new". This part is trained once, and serves all names."""

import numpy as np

from disambig.arrays import probability_of
from disambig.constraints import Merger
from disambig.forest import SavedForest
from disambig.methods.neural.proposals import Proposals


class Acceptance(SavedForest):
    """A few small trees over a proposal's signs."""

    FILE = "acceptance.txt"

    def apply(self, proposals: Proposals, merger: Merger, bar: float) -> None:
        """Each group follows its best proposal that clears the bar, the surest first."""
        probability = probability_of(self._forest.log_odds(proposals.signs.astype(np.float32)))
        surest = np.argsort(-probability, kind="stable")[: (probability >= bar).sum()]
        placed = set()
        for a, b in zip(proposals.a[surest].tolist(), proposals.b[surest].tolist(), strict=True):
            if a not in placed and merger.unite(a, b):
                placed.add(a)
