"""The selector's model: from a block's description to its options, the best first."""

import gzip
from pathlib import Path
from typing import NamedTuple, Self

import msgspec
import numpy as np

from disambig.arrays import Flags, Floats, Ints
from disambig.errors import DisambigError
from disambig.method import STRICTNESSES
from selector.scorers import Scorer

_FILE = "policy.json.gz"


class Option(NamedTuple):
    method: str
    strictness: int = 0

    def __str__(self) -> str:
        return f"{self.method} ({STRICTNESSES[self.strictness]})" if self.strictness else self.method


class Scaling(msgspec.Struct):
    """Brings the facts to one scale, and the word2vec vectors, if they are used, down to their main axes."""

    mean: list[float]
    spread: list[float]
    vector_mean: list[float] = []
    axes: list[list[float]] = []

    def features(self, facts: Floats, vectors: Floats | None) -> Floats:
        scaled: Floats = (facts - self.mean) / self.spread
        if vectors is None or not self.axes:
            return scaled
        return np.hstack([scaled, (vectors - self.vector_mean) @ np.array(self.axes).T])


class Policy(msgspec.Struct):
    classifier: str
    facts: list[str]
    unseen: list[str]
    """Facts that next to no block of the training had. A block that has one gets the default."""
    scaling: Scaling
    options: list[Option]
    """From the best on average to the worst; the first is the default."""
    scorers: list[Scorer | None]
    """For each option; None for the default, and for one that hardly ever beats it."""
    margin: float
    """The score from which an option is taken in place of the default."""

    @classmethod
    def load(cls, folder: Path) -> Self:
        return msgspec.json.decode(gzip.decompress((folder / _FILE).read_bytes()), type=cls)

    def save(self, folder: Path) -> None:
        (folder / _FILE).write_bytes(gzip.compress(msgspec.json.encode(self), mtime=0))

    def check_facts(self, facts: list[str]) -> None:
        if facts != self.facts:
            raise DisambigError("its model was trained by another version; train it again, or delete its folder")

    def is_unlike_training(self, facts: Floats) -> Flags:
        unlike: Flags = (facts[:, np.isin(self.facts, self.unseen)] > 0).sum(axis=1) > 0
        return unlike

    def scores(self, facts: Floats, vectors: Floats | None) -> Floats:
        """Blocks by options."""
        features = self.scaling.features(facts, vectors)
        never = np.full(len(facts), -np.inf)
        scores = np.column_stack([scorer.score(features) if scorer else never for scorer in self.scorers])
        scores[self.is_unlike_training(facts)] = -np.inf
        return scores


def rank_options(scores: Floats, margin: float) -> Ints:
    """For each block: the options that clear the margin, by score, and then all others in their usual order."""
    return np.argsort(np.where(scores > margin, -scores, np.inf), axis=1, kind="stable")
