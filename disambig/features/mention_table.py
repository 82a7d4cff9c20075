"""All that is known of each mention of a batch, in a form that can be summed over groups."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
from scipy import sparse

from disambig.arrays import Floats, Ints, Sparse, membership, numbered, unit_rows
from disambig.features.fields import Field
from disambig.features.name_forms import Form
from disambig.features.word_vectors import sum_of_vectors
from disambig.names import Agreement, family_rarity, is_east_asian, rarity

if TYPE_CHECKING:
    from disambig.batch import Batch

TOKEN_FIELDS = (
    "coauthors",
    "full_coauthors",
    "institutions",
    "organizations",
    "affiliation_words",
    "departments",
    "places",
    "emails",
    "venues",
    "venue_words",
    "titles",
    "text",
    "keywords",
    "institution_letters",
    "work",
    "trusted_orcids",
    "orcids",
    "site_ids",
    "id_schemes",
)
FIELD_NUMBER = {name: number for number, name in enumerate(TOKEN_FIELDS)}


class MentionTable:
    """The token fields side by side in one matrix, and a few dense columns."""

    def __init__(self, batch: Batch) -> None:
        self.batch = batch
        fields: list[Field] = [getattr(batch.fields, name) for name in TOKEN_FIELDS]
        whole = sparse.hstack([field.matrix for field in fields], "csr")
        weights = np.concatenate([field.weights for field in fields])
        field_of = np.repeat(np.arange(len(fields), dtype=np.int32), [len(field.weights) for field in fields])
        # A token that one mention alone has can match nothing, and counts only in its row's totals.
        holders = np.bincount(whole.indices, minlength=len(weights))
        shared = np.flatnonzero(holders > 1)
        self.tokens: Sparse = whole[:, shared]
        self.weights: Floats = weights[shared]
        self.odds: Floats = 10**self.weights
        self.field_of: Ints = field_of[shared]
        self.holders: Floats = holders[shared].astype(np.float32)
        self.mass = sum_by_field(whole, field_of, weights)
        """Mentions by fields: the sum of the weights of its tokens."""
        self.counts = sum_by_field(whole, field_of, np.ones_like(weights))
        self.squares = sum_by_field(whole, field_of, weights**2)

        self.topics = unit_rows(
            _word_sum(batch, batch.fields.text)
            + _word_sum(batch, batch.fields.titles)
            + _word_sum(batch, batch.fields.venue_words)
        )
        """The text vector: the rarity-weighted mean of its words' vectors, or 0 if none is known."""
        self.block_topics: Floats = membership(batch.block_of) @ self.topics
        self.scripts = _scripts(batch.fields.text)
        self.kinds = np.array([1 << (work.kind == "patent") for work, _ in batch.mentions], np.uint8)
        """Bit 1 for a patent, bit 0 for all else."""
        self.team_sizes = np.log([len(work.authors) for work, _ in batch.mentions], dtype=np.float32)
        self.places = np.array([(position + 0.5) / len(work.authors) for work, position in batch.mentions], np.float32)
        self.names = NameTable(batch)


class NameTable:
    """Every array has a row for each name form."""

    def __init__(self, batch: Batch) -> None:
        forms = batch.names.forms
        self.rarity = np.array([rarity(form.native) for form in forms], np.float32)
        self.family_rarity = np.array([family_rarity(form.native) for form in forms], np.float32)
        self.east_asian = np.array([is_east_asian(form.native) for form in forms], np.float32)
        self.native = np.array([bool(form.native.native) for form in forms])
        self.full = np.array([bool(form.latin.full_key) for form in forms])
        self.spelling = numbered([_spelling(form) for form in forms])
        self.compatible: Sparse = batch.names.compatible(Agreement.DOUBTFUL + 1)
        full_names = membership(numbered([f"{form.latin.full_key} {form.latin.initials}" for form in forms]))
        self.rivals: Floats = np.diff((self.compatible @ full_names.T.tocsr()).indptr).astype(np.float32)
        """How many different names in the block it could stand for."""


def sum_by_field(tokens: Sparse, field_of: Ints, values: Floats) -> Floats:
    """Rows by fields: the sum of `values` over the row's tokens."""
    # Making a sparse matrix dense adds up the entries that fall into one cell.
    entries = tokens.data * values[tokens.indices], field_of[tokens.indices], tokens.indptr
    sums: Floats = sparse.csr_array(entries, shape=(tokens.shape[0], len(TOKEN_FIELDS))).toarray()
    return sums


def _word_sum(batch: Batch, field: Field) -> Floats:
    return sum_of_vectors(field, batch.fields.statistics.vectors(field.vocabulary))


def _scripts(text: Field) -> Ints:
    """Bit 0 for text in Latin letters, bit 1 for Korean, Chinese or Japanese text. Stray words do not count."""
    latin = np.array([token.isascii() for token in text.vocabulary], np.float32)
    latin_words, all_words = text.matrix @ latin[text.token_of], np.diff(text.matrix.indptr)
    has_latin = (latin_words >= 5) | (2 * latin_words > all_words)
    bits: Ints = (has_latin + 2 * (all_words > latin_words)).astype(np.uint8)
    return bits


def _spelling(form: Form) -> str:
    """How the person writes the name, hyphens and all, apart from the order and case that a site imposes."""
    name = form.latin
    return f"{' '.join(name.written.family)}, {' '.join(name.written.given)}"
