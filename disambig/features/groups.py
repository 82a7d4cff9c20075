"""Groups of mentions, each summed into one row, so that weak evidence adds up."""

from functools import cached_property

import numpy as np

from disambig.arrays import Flags, Floats, Ints, Sparse, membership, or_nan, row_dots, row_numbers, unit_rows
from disambig.features.mention_table import MentionTable, sum_by_field

# Years are counted in bins of two, on a ring that is longer than a career.
YEAR_BINS = 32
STRAY_SHARE = 0.04


class Groups:
    """`labels` numbers the groups from 0. Every array has a row for each group."""

    def __init__(self, table: MentionTable, labels: Ints) -> None:
        self.table = table
        self.labels = labels
        self._members = membership(labels)
        self.size: Floats = np.diff(self._members.indptr).astype(np.float32)
        self.first: Ints = self._members.indices[self._members.indptr[:-1]]
        """Each group's first mention."""
        self.block_of: Ints = table.batch.block_of[self.first]
        self.tokens = self._sum_sparse(table.tokens)
        """How many of its mentions have each token."""
        self.forms = self._sum_sparse(membership(table.batch.names.form_of).T.tocsr())
        """How many of its mentions have each name form."""
        self.mass: Floats = self._members @ table.mass
        # A token weighs the root of its count, so the squares of a group are those of its mentions added up.
        self.norms: Floats = np.sqrt(self._members @ table.squares)
        self.topic_sums: Floats = self._members @ table.topics
        self.topic_length: Floats = np.sqrt(row_dots(self.topic_sums, self.topic_sums))
        self.topics = unit_rows(self.topic_sums)

    def __len__(self) -> int:
        return len(self.size)

    @cached_property
    def main_form(self) -> Ints:
        """The most telling form of its name, stray ones aside."""
        group, uses = row_numbers(self.forms), self.forms.data
        telling = self.table.names.rarity[self.forms.indices] * (uses >= STRAY_SHARE * self.size[group])
        order = np.lexsort((-uses, -telling, group))
        form: Ints = self.forms.indices[order[self.forms.indptr[:-1]]]
        return form

    @cached_property
    def recurrence(self) -> Floats:
        """Groups by fields: the share of its tokens that repeat an earlier one."""
        return sum_by_field(self._repeats, self.table.field_of, self.table.weights) / or_nan(self.mass)

    @cached_property
    def distinct(self) -> Floats:
        """Groups by fields: how many different tokens it has."""
        ones = np.ones_like(self.table.weights)
        counts: Floats = self._members @ self.table.counts - sum_by_field(self._repeats, self.table.field_of, ones)
        return counts

    @cached_property
    def _repeats(self) -> Sparse:
        repeats = self.tokens.copy()
        repeats.data -= 1
        return repeats

    @cached_property
    def cohesion(self) -> Floats:
        """The mean likeness of the topics of any two of its mentions."""
        return (self.topic_length**2 - self.size) / or_nan(self.size * (self.size - 1))

    @cached_property
    def likeness_to_block(self) -> Floats:
        """The summed likeness of its topics to those of all other mentions of its block."""
        return row_dots(self.topic_sums, self.table.block_topics[self.block_of] - self.topic_sums)

    @cached_property
    def works_by_year(self) -> Floats:
        years = self.table.batch.years
        known = np.flatnonzero(np.isfinite(years))
        cells = self.labels[known] * YEAR_BINS + years[known].astype(int) // 2 % YEAR_BINS
        return np.bincount(cells, minlength=YEAR_BINS * len(self)).reshape(-1, YEAR_BINS).astype(np.float32)

    @cached_property
    def year_span(self) -> tuple[Floats, Floats]:
        years = self.table.batch.years[self._members.indices]
        return np.fmin.reduceat(years, self._members.indptr[:-1]), np.fmax.reduceat(years, self._members.indptr[:-1])

    def mean(self, values: Floats) -> Floats:
        means: Floats = self._members @ values / self.size
        return means

    def any_bits(self, bits: Ints) -> Ints:
        united: Ints = np.bitwise_or.reduceat(bits[self._members.indices], self._members.indptr[:-1])
        return united

    def over_namesakes(self, values: Floats | Flags) -> Floats:
        """The sum of `values` over the groups whose names fit its own, itself included."""
        names = self.table.names
        by_form = np.bincount(self.main_form, values, len(names.rarity)).astype(np.float32)
        sums: Floats = (names.compatible @ by_form)[self.main_form]
        return sums

    def _sum_sparse(self, matrix: Sparse) -> Sparse:
        sums = self._members @ matrix
        sums.sort_indices()
        return sums
