"""Each field of a batch as a sparse matrix, built when a method first asks for it."""

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from operator import attrgetter
from typing import NamedTuple

import numpy as np
from scipy import sparse

from disambig.arrays import Floats, Ints, Sparse, row_numbers
from disambig.blocking import names_of
from disambig.features import extraction
from disambig.features.orcids import Orcids
from disambig.features.tokens import TokenMatrix, tabulate
from disambig.features.word_statistics import WordStatistics, shipped_statistics
from disambig.features.words import phrase, stem
from disambig.names import Name, key_rarity
from disambig.works import Mention, Work


class Field(NamedTuple):
    """Each block has columns of its own, so no product of rows ever links two blocks."""

    matrix: Sparse
    """Mentions by columns: 1 where the mention has the column's token."""
    weights: Floats
    """Each column's rarity, as -log10 of the share of researchers who have it."""
    token_of: Ints
    vocabulary: list[str]

    def token(self, column: int) -> str:
        return self.vocabulary[int(self.token_of[column])]


class Fields:
    def __init__(self, mentions: Sequence[Mention], block_of: Ints, orcids: Orcids) -> None:
        self._mentions = mentions
        self._block_of = block_of
        self._orcids = orcids
        numbers: dict[str, int] = {}
        self._work_of = np.array([numbers.setdefault(mention.work.key, len(numbers)) for mention in mentions])
        self._works = list({mention.work.key: mention.work for mention in mentions}.values())

    @cached_property
    def statistics(self) -> WordStatistics:
        return shipped_statistics()

    @cached_property
    def work(self) -> Field:
        return self._field(self._of_works(lambda work: [work.key]))

    @cached_property
    def coauthors(self) -> Field:
        """By surname and initial."""
        return self._coauthors(attrgetter("short_key"))

    @cached_property
    def full_coauthors(self) -> Field:
        """By surname and whole first name, where that is given."""
        return self._coauthors(attrgetter("full_key"))

    @cached_property
    def institutions(self) -> Field:
        return self._weighed("institution", self._of_affiliations(extraction.institutions))

    @cached_property
    def organizations(self) -> Field:
        return self._weighed("institution", self._of_affiliations(extraction.organizations))

    @cached_property
    def affiliation_words(self) -> Field:
        return self._weighed("affiliation", self._of_affiliations(extraction.affiliation_words, stem))

    @cached_property
    def departments(self) -> Field:
        return self._weighed("affiliation", self._of_affiliations(extraction.department_words, stem))

    @cached_property
    def places(self) -> Field:
        return self._weighed("affiliation", self._of_affiliations(extraction.place_words, stem))

    @cached_property
    def emails(self) -> Field:
        return self._field(self._of_mentions(extraction.emails))

    @cached_property
    def venues(self) -> Field:
        return self._weighed("venue", self._of_works(extraction.venue))

    @cached_property
    def venue_words(self) -> Field:
        return self._weighed("venue word", self._of_works(extraction.venue_words, stem))

    @cached_property
    def whole_titles(self) -> Field:
        return self._field(self._of_works(lambda work: [phrase(work.title)]))

    @cached_property
    def titles(self) -> Field:
        return self._weighed("text", self._of_works(extraction.title_words, self.statistics.telling_stem))

    @cached_property
    def text(self) -> Field:
        """Title, keywords and abstract."""
        return self._weighed("text", self._of_works(extraction.text_words, self.statistics.telling_stem))

    @cached_property
    def institution_letters(self) -> Field:
        """Runs of four letters, which survive typos and other languages' endings."""
        return self._field(self._of_affiliations(extraction.institution_letters))

    @cached_property
    def keywords(self) -> Field:
        return self._weighed("keyword", self._of_works(lambda work: work.keywords, phrase))

    @cached_property
    def trusted_orcids(self) -> Field:
        return self._field(tabulate([orcid] for orcid in self._orcids.trusted))

    @cached_property
    def orcids(self) -> Field:
        return self._field(tabulate([orcid] for orcid in self._orcids.believed))

    @cached_property
    def site_ids(self) -> Field:
        return self._field(self._of_mentions(lambda mention: mention.author.ids))

    @cached_property
    def id_schemes(self) -> Field:
        """The sites that gave the mention an id."""
        return self._field(self._of_mentions(lambda mention: mention.author.ids, lambda token: token.partition(":")[0]))

    @cached_property
    def _author_names(self) -> list[list[Name]]:
        return [extraction.author_names(work) for work in self._works]

    @cached_property
    def _own_names(self) -> list[list[Name]]:
        return [names_of(mention.author) for mention in self._mentions]

    def _coauthors(self, key: Callable[[Name], str]) -> Field:
        matrix, vocabulary = tabulate(map(key, names) for names in (*self._own_names, *self._author_names))
        own, everyone = matrix[: len(self._mentions)], matrix[len(self._mentions) + self._work_of]
        tokens = TokenMatrix(everyone - everyone.multiply(own), vocabulary)
        return self._field(tokens, [key_rarity(token) for token in tokens.vocabulary])

    def _of_works(self, extract: Callable[[Work], Iterable[str]], canonical: Callable[[str], str] = str) -> TokenMatrix:
        matrix, vocabulary = tabulate(map(extract, self._works), canonical)
        return TokenMatrix(matrix[self._work_of], vocabulary)

    def _of_mentions(
        self, extract: Callable[[Mention], Iterable[str]], canonical: Callable[[str], str] = str
    ) -> TokenMatrix:
        return tabulate(map(extract, self._mentions), canonical)

    def _of_affiliations(
        self, extract: Callable[[Mention], Iterable[str]], canonical: Callable[[str], str] = str
    ) -> TokenMatrix:
        """For what depends on the affiliations alone, which many mentions share."""
        examples, example_of = self._by_affiliations
        matrix, vocabulary = tabulate(map(extract, examples), canonical)
        return TokenMatrix(matrix[example_of], vocabulary)

    @cached_property
    def _by_affiliations(self) -> tuple[list[Mention], Ints]:
        seen: dict[object, tuple[int, Mention]] = {}
        keys = ((mention, (mention.author.affiliations, mention.work.organizations)) for mention in self._mentions)
        numbers = [seen.setdefault(key, (len(seen), mention))[0] for mention, key in keys]
        return [mention for _, mention in seen.values()], np.array(numbers)

    def _weighed(self, table: str, tokens: TokenMatrix) -> Field:
        return self._field(tokens, self.statistics.rarities(table, tokens.vocabulary))

    def _field(self, tokens: TokenMatrix, weights: Sequence[float] | None = None) -> Field:
        matrix, vocabulary = tokens
        size = max(len(vocabulary), 1)
        columns, indices = np.unique(self._block_of[row_numbers(matrix)] * size + matrix.indices, return_inverse=True)
        local = sparse.csr_array(
            (matrix.data, indices.astype(np.int32), matrix.indptr), shape=(len(self._mentions), len(columns))
        )
        token_of = columns % size
        by_token = np.ones(size, np.float32) if weights is None else np.array(weights, np.float32)
        return Field(local, by_token[token_of], token_of, vocabulary)
