"""How rare each word, venue and institution is, and what each word means, as learned from the train parts."""

from __future__ import annotations

import gzip
import json
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Self

import numpy as np

from disambig.features.words import stem
from disambig.models import SHIPPED

if TYPE_CHECKING:
    from disambig.arrays import Floats

UNSEEN_RARITY = 4.0
# No Korean or Chinese text was there to count, and most pairs of their characters are far from rare.
CHARACTER_PAIR_RARITY = 2.0
# A word in more than one text in six says nothing about its author.
LEAST_TELLING_RARITY = 0.8


@dataclass(frozen=True)
class WordStatistics:
    folder: Path
    tables: dict[str, dict[str, float]]
    """For each kind of token, -log10 of the share of researchers who use it. Rare tokens are left out."""

    @classmethod
    def load(cls, folder: Path) -> Self:
        return cls(folder, json.loads(gzip.decompress((folder / "rarities.json.gz").read_bytes())))

    def rarities(self, table: str, tokens: Sequence[str]) -> list[float]:
        known = self.tables[table]
        return [known.get(token) or self._guess_rarity(token) for token in tokens]

    def telling_stem(self, word: str) -> str:
        """Empty for a word that nearly everyone uses."""
        token = stem(word)
        return "" if token in self._stop_words else token

    def vectors(self, tokens: Sequence[str]) -> Floats:
        """A row for each token; zeros for those without a vector."""
        row_of, matrix = self._vectors
        return matrix[[row_of.get(token, -1) for token in tokens]]

    def _guess_rarity(self, token: str) -> float:
        if len(token) != 2 or token.isascii():
            return UNSEEN_RARITY
        return LEAST_TELLING_RARITY / 2 if token in self._stop_words else CHARACTER_PAIR_RARITY

    @cached_property
    def _stop_words(self) -> set[str]:
        lines = (Path(__file__).parent / "tables" / "stop_words.tsv").read_text(encoding="utf-8").splitlines()
        listed = {stem(word) for line in lines if not line.startswith("#") for word in line.split("\t")[1].split()}
        return listed | {token for token, rarity in self.tables["text"].items() if rarity < LEAST_TELLING_RARITY}

    @cached_property
    def _vectors(self) -> tuple[dict[str, int], Floats]:
        with np.load(self.folder / "vectors.npz") as saved:
            tokens, matrix = saved["tokens"].tolist(), saved["vectors"].astype(np.float32) / 127
        return {token: row for row, token in enumerate(tokens)}, np.vstack([matrix, np.zeros_like(matrix[:1])])


@cache
def shipped_statistics() -> WordStatistics:
    return WordStatistics.load(SHIPPED / "words")
