"""Learns the word statistics from works. It uses no labels."""

import gzip
import json
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from math import log10
from pathlib import Path

import numpy as np
from gensim.models import LsiModel
from scipy import sparse
from sklearn.preprocessing import normalize

from disambig.arrays import Floats
from disambig.blocking import name_of
from disambig.features import extraction
from disambig.features.tokens import tabulate
from disambig.features.word_statistics import UNSEEN_RARITY, WordStatistics
from disambig.features.words import phrase, stem
from disambig.works import Mention, Work

LEAST_USERS = 4
VECTOR_SIZE = 128
WORKS_PER_COLLECTION = 20_000

Extract = Callable[[Mention], Iterable[str]]
_OF_FIRST_AUTHORS: dict[str, Extract] = {
    "text": lambda mention: map(stem, set(extraction.text_words(mention.work))),
    "keyword": lambda mention: map(phrase, mention.work.keywords),
    "venue": lambda mention: extraction.venue(mention.work),
    "venue word": lambda mention: map(stem, extraction.venue_words(mention.work)),
}
_OF_ALL_AUTHORS: dict[str, Extract] = {
    "institution": extraction.institutions,
    "affiliation": lambda mention: map(stem, extraction.affiliation_words(mention)),
}


def train_word_statistics(collections: Sequence[Sequence[Work]], folder: Path, seed: int) -> None:
    """Each collection counts alike, so that the largest does not set what is common."""
    firsts = [[Mention(work, 0) for work in works if work.authors] for works in collections]
    everyone = [[Mention(work, i) for work in works for i in range(len(work.authors))] for works in collections]
    tables = {name: _rarities(firsts, extract) for name, extract in _OF_FIRST_AUTHORS.items()}
    tables |= {name: _rarities(everyone, extract) for name, extract in _OF_ALL_AUTHORS.items()}
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "rarities.json.gz").write_bytes(gzip.compress(json.dumps(tables, sort_keys=True).encode(), mtime=0))
    _train_vectors(collections, WordStatistics(folder, tables), seed)


def _rarities(collections: Sequence[Sequence[Mention]], extract: Extract) -> dict[str, float]:
    """Counts names and not works, so that one prolific author's pet word stays rare."""
    shares: dict[str, float] = defaultdict(float)
    users: dict[str, int] = defaultdict(int)
    counted = 0
    for mentions in collections:
        tokens_of: dict[str, set[str]] = defaultdict(set)
        for mention in mentions:
            if (tokens := set(extract(mention)) - {""}) and (name := name_of(mention.author)):
                tokens_of[name.full_key or name.short_key] |= tokens
        counted += bool(tokens_of)
        for tokens in tokens_of.values():
            for token in tokens:
                shares[token] += 1 / len(tokens_of)
                users[token] += 1
    rarities = {token: -log10(share / counted) for token, share in shares.items() if users[token] >= LEAST_USERS}
    return {token: max(round(rarity, 2), 0.01) for token, rarity in rarities.items() if rarity < UNSEEN_RARITY}


def _train_vectors(collections: Sequence[Sequence[Work]], statistics: WordStatistics, seed: int) -> None:
    """Latent semantic analysis. On texts as few and short as these it tells topics apart far better than word2vec."""
    random = np.random.default_rng(seed)
    samples = [[works[i] for i in random.permutation(len(works))[:WORKS_PER_COLLECTION]] for works in collections]
    texts = (extraction.text_words(work) + extraction.venue_words(work) for works in samples for work in works)
    matrix, vocabulary = tabulate(texts, statistics.telling_stem)
    kept = np.flatnonzero(matrix.sum(axis=0) >= LEAST_USERS)
    tokens = [vocabulary[column] for column in kept]
    matrix = normalize(matrix[:, kept] @ sparse.diags_array(statistics.rarities("text", tokens)))
    # Large collections and frequent words are damped, or they would take up all the dimensions.
    sizes = [len(works) for works in samples]
    matrix = sparse.diags_array(np.repeat(sizes, sizes) ** -0.3) @ matrix
    matrix = matrix @ sparse.diags_array(matrix.power(2).sum(axis=0) ** -0.25)
    model = LsiModel(sparse.csc_matrix(matrix.T), VECTOR_SIZE, dict(enumerate(tokens)), power_iters=4, random_seed=seed)
    vectors = _damped(model.projection.u[:, :VECTOR_SIZE])
    vectors = _damped(vectors - vectors.mean(axis=0))
    quantised = (vectors * 127 / np.abs(vectors).max()).round().astype(np.int8)
    np.savez_compressed(statistics.folder / "vectors.npz", tokens=tokens, vectors=quantised)


def _damped(vectors: Floats) -> Floats:
    """Halfway to unit length: a word that was seldom seen says less, but not next to nothing."""
    damped: Floats = vectors / np.sqrt(np.maximum(np.linalg.norm(vectors, axis=1, keepdims=True), 1e-12))
    return damped
