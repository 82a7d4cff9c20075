"""Relational vectors: word2vec on random walks from mention to mention, by co-author, organisation and venue."""

from itertools import cycle, islice

import numpy as np
from gensim.models import Word2Vec

from disambig.arrays import Flags, Floats, Ints, Sparse, unit_rows
from disambig.batch import Batch
from disambig.features.fields import Field

WALKS_PER_MENTION = 5
WALK_LENGTH = 20
# The meta-path, and the chance that each step is taken: venues' words are the noisiest.
META_PATH = (("coauthors", 1.0), ("affiliation_words", 1.0), ("venue_words", 0.1))
LEAST_STEPS = 20_000
_WORD2VEC = {"vector_size": 32, "sg": 1, "window": 4, "negative": 4, "min_count": 1, "sample": 0, "workers": 1}


class Relation:
    """Steps from a mention to one of its tokens, the rarer the likelier, and on to another holder of that token."""

    def __init__(self, field: Field, rows: Ints) -> None:
        own = field.matrix[rows]
        columns, holders = np.unique(own.indices, return_counts=True)
        shared = columns[holders > 1]
        self._tokens: Sparse = own[:, shared]
        self._holders = self._tokens.tocsc()
        self._summed = np.r_[0, np.cumsum(field.weights[shared][self._tokens.indices].astype(np.float64) ** 4)]

    def step(self, here: Ints, random: np.random.Generator) -> Ints:
        """Those that have no such token stay."""
        start, stop = self._tokens.indptr[here], self._tokens.indptr[here + 1]
        moving = np.flatnonzero(stop > start)
        start, stop, there = start[moving], stop[moving], here.copy()
        drawn = random.uniform(self._summed[start], self._summed[stop])
        token = self._tokens.indices[np.clip(np.searchsorted(self._summed, drawn, "right") - 1, start, stop - 1)]
        ends = self._holders.indptr
        there[moving] = self._holders.indices[random.integers(ends[token], ends[token + 1])]
        return there


def walk(batch: Batch, rows: Ints, never: Flags) -> list[list[int]]:
    """Walks over places in `rows`. None visits a mention that cannot be the person whom it started from."""
    random = np.random.default_rng(0)
    relations = [(Relation(getattr(batch.fields, field), rows), chance) for field, chance in META_PATH]
    here = start = random.permutation(np.tile(np.arange(len(rows)), WALKS_PER_MENTION))
    visited = [start]
    for relation, chance in islice(cycle(relations), WALK_LENGTH * len(relations) // 2):
        there = relation.step(here, random)
        moves = (there != here) & (random.random(len(here)) < chance) & ((there == start) | ~never[start, there])
        here = np.where(moves, there, here)
        visited.append(np.where(moves, there, -1))
    paths = ([place for place in path if place >= 0] for path in np.transpose(visited).tolist())
    return [path for path in paths if len(path) > 1]


def relational_vectors(batch: Batch, rows: Ints, never: Flags) -> Floats:
    """Zeros for a mention without neighbours."""
    vectors = np.zeros((len(rows), _WORD2VEC["vector_size"]), np.float32)
    if paths := walk(batch, rows, never):
        # A small block needs more passes before its vectors settle.
        epochs = int(np.clip(LEAST_STEPS // sum(map(len, paths)), 3, 30))
        learned = Word2Vec(paths, epochs=epochs, seed=0, **_WORD2VEC).wv
        vectors[learned.index_to_key] = learned.vectors
    return unit_rows(vectors)
