"""Weighs a proposal against the answer "someone new". This part is trained once, and serves all names."""

from pathlib import Path
from typing import Self

import numpy as np

from disambig.arrays import probability_of
from disambig.constraints import Merger
from disambig.forest import Forest
from disambig.methods.neural.proposals import Proposals

_FILE = "acceptance.txt"


class Acceptance:
    """A few small trees over a proposal's signs."""

    def __init__(self, text: str) -> None:
        """`text` is a model as LightGBM saves it."""
        self._text = text
        self._forest = Forest(text)

    @classmethod
    def load(cls, folder: Path) -> Self:
        return cls((folder / _FILE).read_text(encoding="ascii"))

    def save(self, folder: Path) -> None:
        (folder / _FILE).write_text(self._text, encoding="ascii", newline="\n")

    def apply(self, proposals: Proposals, merger: Merger, bar: float) -> None:
        """Each group follows its best proposal that clears the bar, the surest first."""
        probability = probability_of(self._forest.log_odds(proposals.signs.astype(np.float32)))
        surest = np.argsort(-probability, kind="stable")[: (probability >= bar).sum()]
        placed = set()
        for a, b in zip(proposals.a[surest].tolist(), proposals.b[surest].tolist(), strict=True):
            if a not in placed and merger.unite(a, b):
                placed.add(a)
