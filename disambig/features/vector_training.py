"""Learns the word2vec and FastText vectors from works. It uses no labels."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
from gensim.models import FastText, Word2Vec

from disambig.arrays import Floats, Ints
from disambig.features import extraction
from disambig.features.word_statistics import WordStatistics
from disambig.features.word_vectors import LONGEST_PIECE, SHORTEST_PIECE
from disambig.features.words import words
from disambig.works import Work

WORKS_PER_COLLECTION = 8000
PIECES = 10_000
# One worker, as the order in which threads run would change the result.
_SETTINGS = {"vector_size": 64, "sg": 1, "window": 8, "negative": 5, "min_count": 5, "epochs": 8, "workers": 1}


def train_word_vectors(collections: Sequence[Sequence[Work]], statistics: WordStatistics, seed: int) -> None:
    random = np.random.default_rng(seed)
    works = [works[i] for works in collections for i in random.permutation(len(works))[:WORKS_PER_COLLECTION]]
    works = [works[i] for i in random.permutation(len(works))]

    def stems(tokens: list[str]) -> list[str]:
        return list(filter(None, map(statistics.telling_stem, tokens)))

    texts = [stems(extraction.text_words(work)) for work in works]
    fasttext = FastText(texts, min_n=SHORTEST_PIECE, max_n=LONGEST_PIECE, bucket=PIECES, seed=seed, **_SETTINGS).wv
    _save(statistics.folder / "fasttext.npz", fasttext.index_to_key, fasttext.vectors, pieces=fasttext.vectors_ngrams)

    whole = [stems(_places(work)) + text for work, text in zip(works, texts, strict=True)]
    word2vec = Word2Vec(whole, seed=seed, **_SETTINGS).wv
    _save(statistics.folder / "word2vec.npz", word2vec.index_to_key, word2vec.vectors)


def _places(work: Work) -> list[str]:
    """The first affiliation and the venue."""
    affiliation = next((item.text for author in work.authors for item in author.affiliations), "")
    return words(affiliation) + extraction.venue_words(work)


def _save(path: Path, tokens: list[str], vectors: Floats, **others: Floats) -> None:
    """Centred, since all vectors lean one way, and cut to bytes."""
    centre = vectors.mean(axis=0)
    scale = 127 / np.quantile(np.abs(vectors - centre), 0.9999)

    def as_bytes(values: Floats) -> Ints:
        # Steps of four cost no accuracy, and compress far better.
        rounded: Ints = (4 * ((values - centre) * scale / 4).round().clip(-31, 31)).astype(np.int8)
        return rounded

    arrays = {name: as_bytes(values) for name, values in {"vectors": vectors, **others}.items()}
    np.savez_compressed(path, allow_pickle=False, tokens=tokens, **arrays)
