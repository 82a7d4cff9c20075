"""Compares pairs of groups, all pairs at once."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from disambig.arrays import Flags, Floats, Ints, count_up, or_nan
from disambig.constraints import MOST_STRAYS
from disambig.features.groups import Groups
from disambig.features.mention_table import FIELD_NUMBER
from disambig.names import Agreement

# No one can tell whether 장준혁 would have written Junhyeok or Jun-hyuk.
_SPELLING_ACROSS_SCRIPTS = 0.75


class NameMeasures(NamedTuple):
    """Over all pairs of their mentions."""

    strays: Floats
    """How many mentions of one side must go before no names are incompatible."""
    doubtful: Floats
    """The share that are doubtful or worse."""
    mean: Floats
    best: Ints
    same_spelling: Floats
    """The share, among the pairs of two full names or of two sets of initials."""


class PairMeasures:
    """`a[i]` is compared with `b[i]`, the larger. A field's measure is NaN where either group lacks the field."""

    def __init__(self, groups: Groups, a: Ints, b: Ints) -> None:
        self.groups, self.a, self.b = groups, a, b
        tokens, table = groups.tokens, groups.table
        # Only the smaller group's tokens are walked, so a large profile costs no more than a small one.
        lengths = np.diff(tokens.indptr)[a]
        entries = np.repeat(tokens.indptr[a], lengths) + count_up(lengths)
        uses_b = tokens[np.repeat(b, lengths), tokens.indices[entries]] if len(entries) else np.zeros(0, np.float32)
        shared = np.flatnonzero(uses_b)
        self._uses_a, self._uses_b = tokens.data[entries[shared]], uses_b[shared]
        self._token = tokens.indices[entries[shared]]
        self._weight = table.weights[self._token]
        self._cell = table.field_of[self._token] * len(a) + np.repeat(np.arange(len(a)), lengths)[shared]

    def cosine(self, field: str) -> Floats:
        values: Floats = self._cosines[FIELD_NUMBER[field]]
        return values

    def overlap(self, field: str) -> Floats:
        """The summed rarity of the shared tokens."""
        values: Floats = self._overlaps[FIELD_NUMBER[field]]
        return values

    def coverage(self, field: str) -> Floats:
        """The share of the smaller group's tokens that the larger has too."""
        values: Floats = self._coverages[FIELD_NUMBER[field]]
        return values

    def strongest(self, field: str) -> Floats:
        """About the rarity of the rarest shared token."""
        values: Floats = self._strongest[FIELD_NUMBER[field]]
        return values

    def surplus(self, field: str) -> Floats:
        """As `overlap`, less what two groups of so many tokens would share by chance."""
        values: Floats = self._surpluses[FIELD_NUMBER[field]]
        return values

    def outsiders(self, field: str) -> Floats:
        """How many other mentions of the block have the shared tokens too."""
        values: Floats = self._outsiders[FIELD_NUMBER[field]]
        return values

    def shares(self, field: str) -> Flags:
        return self.overlap(field) > 0

    def differs(self, field: str) -> Flags:
        """Both have the field, and share none of it."""
        flags: Flags = self.overlap(field) == 0
        return flags

    @cached_property
    def year_gap(self) -> Floats:
        """From the end of the earlier group to the start of the later; negative where they overlap."""
        first, last = self.groups.year_span
        gap: Floats = np.maximum(first[self.a], first[self.b]) - np.minimum(last[self.a], last[self.b])
        return gap

    @cached_property
    def strays(self) -> Floats:
        """How many mentions stand in the way of a merge, by their names or by being on one work."""
        return self.names.strays + np.nan_to_num(self.overlap("work"))

    @cached_property
    def allowed(self) -> Flags:
        """Whether they can be one person, if need be without a few strays."""
        return self.strays <= MOST_STRAYS * self.groups.size[self.a]

    @cached_property
    def names(self) -> NameMeasures:
        groups, forms, table = self.groups, self.groups.forms, self.groups.table.names
        count_a, count_b = np.diff(forms.indptr)[self.a], np.diff(forms.indptr)[self.b]
        lengths = count_a * count_b
        step_a, step_b = np.divmod(count_up(lengths), np.repeat(count_b, lengths))
        entry_a = np.repeat(forms.indptr[self.a], lengths) + step_a
        entry_b = np.repeat(forms.indptr[self.b], lengths) + step_b
        form_a, form_b = forms.indices[entry_a], forms.indices[entry_b]
        grades = groups.table.batch.names.agreement(form_a, form_b)
        alike = table.spelling[form_a] == table.spelling[form_b]
        alike |= table.native[form_a] & table.native[form_b] & (grades == Agreement.SAME)
        spelling = np.maximum(alike, (grades == Agreement.TRANSLITERATED) * _SPELLING_ACROSS_SCRIPTS)

        starts = np.cumsum(lengths) - lengths
        pairs = forms.data[entry_a] * forms.data[entry_b]
        total = groups.size[self.a] * groups.size[self.b]
        comparable = pairs * (table.full[form_a] == table.full[form_b])
        clashes = np.flatnonzero(grades == 0)
        pair = np.searchsorted(starts, clashes, "right") - 1
        return NameMeasures(
            strays=np.minimum(self._count(pair, entry_a[clashes]), self._count(pair, entry_b[clashes])),
            doubtful=np.add.reduceat((grades <= Agreement.DOUBTFUL) * pairs, starts) / total,
            mean=np.add.reduceat(grades * pairs, starts) / total,
            best=np.maximum.reduceat(grades, starts),
            same_spelling=np.add.reduceat(spelling * comparable, starts) / or_nan(np.add.reduceat(comparable, starts)),
        )

    def _count(self, pair: Ints, entry: Ints) -> Floats:
        """For each pair, the mentions that have any of these entries of `groups.forms`."""
        forms = self.groups.forms
        pair, entry = np.divmod(np.unique(pair * forms.nnz + entry), forms.nnz)
        return np.bincount(pair, forms.data[entry], len(self.a)).astype(np.float32)

    @cached_property
    def _norms(self) -> Floats:
        """Fields by pairs, like all that follows."""
        groups, a, b = self.groups, self.a, self.b
        products = np.ascontiguousarray(or_nan(groups.norms[a] * groups.norms[b]).T)
        # Texts in two scripts, or a patent's classes and a paper's keywords, share nothing whoever wrote them.
        scripts, kinds = groups.any_bits(groups.table.scripts), groups.any_bits(groups.table.kinds)
        other_script, other_kind = (scripts[a] & scripts[b]) == 0, (kinds[a] & kinds[b]) == 0
        for field in ("titles", "text", "keywords"):
            products[FIELD_NUMBER[field], other_script] = np.nan
        products[FIELD_NUMBER["keywords"], other_kind] = np.nan
        return products

    @cached_property
    def _cosines(self) -> Floats:
        return self._sum(np.sqrt(self._uses_a * self._uses_b) * self._weight**2) / self._norms

    @cached_property
    def _overlaps(self) -> Floats:
        return self._sum(self._weight)

    @cached_property
    def _coverages(self) -> Floats:
        return self._sum(self._weight * self._uses_a) / self.groups.mass[self.a].T

    @cached_property
    def _strongest(self) -> Floats:
        return np.log10(1 + self._sum(self.groups.table.odds[self._token]))

    @cached_property
    def _surpluses(self) -> Floats:
        counts = self.groups.distinct
        chance = np.log10(np.maximum(counts[self.a] * counts[self.b], 1)).T.ravel()
        return self._sum(np.maximum(self._weight - chance[self._cell], 0))

    @cached_property
    def _outsiders(self) -> Floats:
        others = self.groups.table.holders[self._token] - self._uses_a - self._uses_b
        return self._sum(self._weight * others) / or_nan(self._overlaps)

    def _sum(self, values: Floats) -> Floats:
        sums: Floats = np.bincount(self._cell, values, self._norms.size).astype(np.float32).reshape(self._norms.shape)
        sums += self._zero_or_nan
        return sums

    @cached_property
    def _zero_or_nan(self) -> Floats:
        return 0 * self._norms
