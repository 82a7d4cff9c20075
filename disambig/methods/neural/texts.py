"""Vectors of titles and venues: the shared text vectors, alone or with a local sentence-transformers model's."""

import os
from collections.abc import Callable, Sequence
from functools import lru_cache
from pathlib import Path

import numpy as np

from disambig.arrays import Floats, unit_rows
from disambig.errors import DisambigError
from disambig.features.signatures import signatures
from disambig.features.tokens import tabulate
from disambig.features.word_statistics import shipped_statistics
from disambig.features.words import words

ENCODER_VARIABLE = "HARVESTER_NEURAL_ENCODER"
STRANGERS = 500
Encoder = Callable[[Sequence[str]], Floats]
"""Gives a row of length 1 for each text, or of zeros for one that says nothing."""


def choose_encoder() -> Encoder:
    folder = os.environ.get(ENCODER_VARIABLE)
    return beside_shared(_sentence_encoder(Path(folder))) if folder else shared_vectors


def shared_vectors(texts: Sequence[str]) -> Floats:
    """A word without a vector, such as a Korean one, still matches itself."""
    statistics = shipped_statistics()
    matrix, vocabulary = tabulate(map(words, texts), statistics.telling_stem)
    vectors = statistics.vectors(vocabulary)
    lengths = np.linalg.norm(vectors, axis=1, keepdims=True)
    vectors = np.where(lengths > 0, vectors, 0.3 * signatures(vocabulary, vectors.shape[1]))
    return unit_rows(matrix @ (vectors * np.array(statistics.rarities("text", vocabulary), np.float32)[:, None]))


def stranger_vectors(encode: Encoder) -> Floats:
    """Of texts on no one's topic: words drawn by how many researchers use them."""
    rarities = shipped_statistics().tables["text"]
    chances = 10 ** -np.array(list(rarities.values()))
    drawn = np.random.default_rng(0).choice(list(rarities), (STRANGERS, 8), p=chances / chances.sum())
    return encode([" ".join(words) for words in drawn])


def beside_shared(outside: Encoder) -> Encoder:
    """Adds another model's vectors to the shared ones, in the size that the trees were fitted for.

    The direction that the strangers' texts share is taken out: it gives them away, so "someone new" seldom wins.
    """
    common = unit_rows(stranger_vectors(outside).mean(axis=0, keepdims=True))
    shrinking = signatures([str(axis) for axis in range(common.shape[1])], shared_vectors([""]).shape[1])
    mapping = shrinking - common.T @ (common @ shrinking)

    @lru_cache(maxsize=2)  # Each round asks for the same titles and venues again.
    def encode(texts: tuple[str, ...]) -> Floats:
        return unit_rows(unit_rows(outside(texts) @ mapping) + shared_vectors(texts))

    return lambda texts: encode(tuple(texts))


def _sentence_encoder(folder: Path) -> Encoder:
    if not folder.is_dir():
        raise DisambigError(f"{ENCODER_VARIABLE} names {folder}, which is no folder")
    try:
        from sentence_transformers import SentenceTransformer
    except ImportError as error:
        raise DisambigError(f"{ENCODER_VARIABLE} needs `pip install sentence-transformers`: {error}") from None
    model = SentenceTransformer(str(folder), device="cpu", local_files_only=True)

    def encode(texts: Sequence[str]) -> Floats:
        vectors = model.encode(list(texts), show_progress_bar=False)
        return unit_rows(vectors * np.array([[bool(text.strip())] for text in texts], np.float32))

    return encode
