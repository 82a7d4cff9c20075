"""Word vectors from word2vec and FastText, as learned from the train parts."""

from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Literal

import numpy as np
from scipy import sparse

from disambig.arrays import Floats
from disambig.features.fields import Field
from disambig.models import SHIPPED

SHORTEST_PIECE, LONGEST_PIECE = 3, 5


class WordVectors:
    """FastText also has vectors for pieces of words, which give one to a word that it never saw."""

    def __init__(self, path: Path) -> None:
        with np.load(path) as saved:
            self._row_of = {token: row for row, token in enumerate(saved["tokens"].tolist())}
            self._words = np.pad(saved["vectors"], ((0, 1), (0, 0)))
            self._pieces = saved.get("pieces")

    @property
    def size(self) -> int:
        return int(self._words.shape[1])

    def of_tokens(self, tokens: Sequence[str]) -> Floats:
        rows = np.array([self._row_of.get(token, -1) for token in tokens], np.int64)
        vectors: Floats = self._words[rows].astype(np.float32)
        if self._pieces is not None:
            from gensim.models.fasttext import ft_ngram_hashes

            for place in np.flatnonzero(rows < 0).tolist():
                pieces = ft_ngram_hashes(tokens[place], SHORTEST_PIECE, LONGEST_PIECE, len(self._pieces))
                vectors[place] = self._pieces[pieces].mean(axis=0)
        return vectors / 127

    def of_field(self, field: Field) -> Floats:
        """For each mention, the sum of its tokens' vectors, weighted by rarity."""
        return sum_of_vectors(field, self.of_tokens(field.vocabulary))


def sum_of_vectors(field: Field, by_token: Floats) -> Floats:
    matrix = field.matrix
    entries = field.weights[matrix.indices], field.token_of[matrix.indices], matrix.indptr
    sums: Floats = sparse.csr_array(entries, shape=(matrix.shape[0], len(field.vocabulary))) @ by_token
    return sums


@cache
def shipped_vectors(kind: Literal["word2vec", "fasttext"]) -> WordVectors:
    return WordVectors(SHIPPED / "words" / f"{kind}.npz")
