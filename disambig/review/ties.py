"""The co-authors and venues of some namesakes, and how they are tied to each other."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cached_property

import numpy as np

from disambig.arrays import Floats, Ints, Sparse
from disambig.batch import Batch
from disambig.blocking import names_of
from disambig.features.extraction import author_names
from disambig.features.tokens import tabulate
from disambig.names import Name
from disambig.works import Mention

# A venue where more than one researcher in 300 publishes takes all topics.
BROAD_VENUE_RARITY = 2.5
# Among so few works, one co-author would make any two small venues alike.
LEAST_COMMON_AUTHORS = 2
NO_VENUE = -1


class Ties:
    """Of a batch of one block. Co-authors and venues are numbered from 0."""

    def __init__(self, batch: Batch) -> None:
        self.batch = batch
        names = [_coauthor_names(mention) for mention in batch.mentions]
        key_of = _coauthor_keys({name for own in names for name in own})
        self.coauthors, keys = tabulate([key_of[name] for name in own] for own in names)
        """Mentions by co-authors."""
        fullest = {key_of[name]: name.text for name in sorted(key_of, key=lambda name: (bool(name.full_key), name))}
        self.coauthor_names = [fullest[key] for key in keys]
        self.teams = _row_sets(self.coauthors)
        """The co-authors of each mention."""

    @cached_property
    def rows_with(self) -> list[frozenset[int]]:
        """The mentions of each co-author."""
        return _row_sets(self.coauthors.T.tocsr())

    @cached_property
    def partners(self) -> list[frozenset[int]]:
        """For each co-author, those who share a work with them, and they themselves."""
        return _row_sets((self.coauthors.T @ self.coauthors).tocsr())

    @cached_property
    def venue_of(self) -> Ints:
        matrix = self.batch.fields.venues.matrix
        venues = np.full(len(self.batch), NO_VENUE)
        venues[np.diff(matrix.indptr) > 0] = matrix.indices
        return venues

    @cached_property
    def venue_names(self) -> dict[int, str]:
        return dict(zip(self.venue_of.tolist(), (mention.work.venue for mention in self.batch.mentions), strict=True))

    @cached_property
    def venue_similarity(self) -> Floats:
        """The overlap of the co-authors who publish in two venues. `NO_VENUE` finds a last row and column of zeros."""
        authors = ((self.batch.fields.venues.matrix.T @ self.coauthors) > 0).astype(np.float32)
        similarity = jaccard(authors, authors) * ((authors @ authors.T).toarray() >= LEAST_COMMON_AUTHORS)
        np.fill_diagonal(similarity, 1)
        return np.pad(similarity, (0, 1))

    def is_broad(self, venue: int) -> bool:
        return bool(self.batch.fields.venues.weights[venue] < BROAD_VENUE_RARITY)

    def coauthors_of(self, rows: Iterable[int]) -> set[int]:
        return {coauthor for row in rows for coauthor in self.teams[row]}


def jaccard(a: Sparse, b: Sparse) -> Floats:
    """Rows of `a` by rows of `b`: the share of their columns that both have."""
    shared = (a @ b.T).toarray()
    overlap: Floats = shared / np.maximum(a.sum(axis=1)[:, None] + b.sum(axis=1) - shared, 1)
    return overlap


def _coauthor_names(mention: Mention) -> Sequence[Name]:
    own = names_of(mention.author)
    return [name for name in author_names(mention.work) if name not in own]


def _coauthor_keys(names: set[Name]) -> dict[Name, str]:
    """By whole first name, lest Jun Wang pass for Jian Wang. Initials stand for the one full name that they fit."""
    full_keys = defaultdict(set)
    for name in names:
        if name.full_key:
            full_keys[name.short_key].add(name.full_key)
    only = {short: min(full) for short, full in full_keys.items() if len(full) == 1}
    return {name: name.full_key or only.get(name.short_key, name.short_key) for name in names}


def _row_sets(matrix: Sparse) -> list[frozenset[int]]:
    columns, ends = matrix.indices.tolist(), matrix.indptr.tolist()
    return [frozenset(columns[ends[row] : ends[row + 1]]) for row in range(matrix.shape[0])]
