"""The terms of the similarity, each for all pairs of some mentions at once."""

from collections.abc import Mapping
from functools import cached_property
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray
from rapidfuzz.distance import JaroWinkler
from rapidfuzz.process import cdist
from scipy import sparse
from scipy.spatial.distance import squareform

from disambig.arrays import Flags, Floats, Ints
from disambig.batch import Batch
from disambig.features.fields import Field
from disambig.methods.rules.settings import MAX_SIMILARITY
from disambig.names import Agreement, rarity

YEAR_SPAN = 5
# The paper names no threshold for "the same affiliation". Its table 4 gives unlike affiliations nothing at all.
SAME_AFFILIATION = 0.95
LIKE_AFFILIATION = 0.8
# Names that fewer than one researcher in a hundred million bear are all equally rare.
FULL_RARITY = 8.0
Value = TypeVar("Value", bound=np.generic)


class BlockTerms:
    """Each term is a method that gives a square matrix. The first eight are the paper's."""

    def __init__(self, batch: Batch, rows: Ints) -> None:
        self.rows = rows
        self._batch = batch

    def similarity(self, weights: Mapping[str, float]) -> Floats:
        """Condensed."""
        total = np.zeros(len(self.rows) * (len(self.rows) - 1) // 2, np.float32)
        for name, weight in weights.items() if len(total) else ():
            if weight:
                total += np.float32(weight) * self.condensed(name)
        return total

    def condensed(self, term: str) -> Floats:
        values: Floats = squareform(getattr(self, term)(), checks=False)
        return values.astype(np.float32, copy=False)

    def same_title(self) -> Flags:
        return self._share(self._batch.fields.whole_titles)

    def same_affiliation(self) -> Flags:
        likeness, string_of = self._affiliations
        return self._share(self._batch.fields.institutions) | _spread(likeness >= SAME_AFFILIATION, string_of)

    def same_coauthors(self) -> Flags:
        shared = self._shared_coauthors
        counts = shared.diagonal()
        same: Flags = (shared > 0) & (shared == counts) & (shared == counts[:, None])
        return same

    def affiliation(self) -> Floats:
        return _spread(*self._affiliations)

    def year(self) -> Floats:
        years = self._batch.years[self.rows]
        # The paper prints `-(difference / span) - 1`; its worked example fits this.
        closeness: Floats = np.fmax(1 - np.abs(years - years[:, None]) / YEAR_SPAN, 0)
        return closeness

    def coauthor_count(self) -> Floats:
        count: Floats = (1 - np.exp(-self._shared_coauthors)) / 2
        return count

    def coauthor_ratio(self) -> Floats:
        counts = np.maximum(self._shared_coauthors.diagonal(), 1)
        ratio: Floats = self._shared_coauthors / np.maximum(counts, counts[:, None]) / 2
        return ratio

    def venue(self) -> Flags:
        return self._share(self._batch.fields.venues)

    def name(self) -> Floats:
        """How well the two names agree."""
        return self._grades / np.float32(max(Agreement))

    def rare_name(self) -> Floats:
        """How rare the commoner of the two names is."""
        forms, form_of = np.unique(self._batch.names.form_of[self.rows], return_inverse=True)
        rarities = np.array([rarity(self._batch.names.forms[form].native) for form in forms], np.float32)
        scaled = np.minimum(rarities / FULL_RARITY, 1)[form_of]
        commoner: Floats = np.minimum(scaled, scaled[:, None])
        return commoner * (self._grades > Agreement.DOUBTFUL)

    def same_identifier(self) -> Flags:
        fields = self._batch.fields
        return self._share(fields.trusted_orcids) | self._share(fields.emails)

    @cached_property
    def _grades(self) -> Ints:
        return self._batch.agreements(self.rows)

    @cached_property
    def _affiliations(self) -> tuple[Floats, Ints]:
        """The Jaro-Winkler similarity of the distinct first affiliations, and each mention's place among them."""
        own = (self._batch.mentions[row].author.affiliations for row in self.rows)
        strings, string_of = np.unique([items[0].cleaned if items else "" for items in own], return_inverse=True)
        texts = strings.tolist()
        likeness = cdist(texts, texts, scorer=JaroWinkler.similarity, score_cutoff=LIKE_AFFILIATION, dtype=np.float32)
        return likeness * (strings != ""), string_of

    @cached_property
    def _shared_coauthors(self) -> Floats:
        return self._count_shared(self._batch.fields.coauthors)

    def _share(self, field: Field) -> Flags:
        return self._count_shared(field) > 0

    def _count_shared(self, field: Field) -> Floats:
        own = field.matrix[self.rows]
        # Numbering the columns anew spares a tiny block the cost of the whole batch's width.
        columns, indices = np.unique(own.indices, return_inverse=True)
        narrow = sparse.csr_array((own.data, indices, own.indptr), shape=(len(self.rows), len(columns)))
        counts: Floats = (narrow @ narrow.T).toarray()
        return counts


def distances(similarity: Floats) -> Floats:
    """The paper's `sim2diss`."""
    result: Floats = 1 - np.clip(similarity, 0, MAX_SIMILARITY, dtype=np.float64) / MAX_SIMILARITY
    return result


def _spread(matrix: NDArray[Value], place_of: Ints) -> NDArray[Value]:
    """From a matrix of distinct values to one of the mentions that have them."""
    return matrix[place_of][:, place_of]
