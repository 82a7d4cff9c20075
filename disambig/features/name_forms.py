"""The distinct names of each block, and how well any two of them agree."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from scipy import sparse

from disambig.arrays import Ints, Sparse
from disambig.blocking import Block, names_of
from disambig.errors import DisambigError
from disambig.names import Agreement, Name, agreement_matrix, compare
from disambig.works import WorkAuthor

_NATIVE_SCRIPTS = ("hangul", "han")


class Form(NamedTuple):
    """A mention's name in two scripts. Where a source gave only one, it stands for both."""

    latin: Name
    native: Name


class NameForms:
    """Forms are numbered through the batch, block by block, with like names next to each other."""

    def __init__(self, blocks: Sequence[Block], aliases: Mapping[int, Sequence[tuple[Name, Name]]]) -> None:
        self.forms: list[Form] = []
        self.matrices: list[Ints] = []
        """For each block, the `Agreement` of its forms."""
        form_of = []
        for number, block in enumerate(blocks):
            of_mentions = [_form_of(mention.author) for mention in block]
            forms = sorted(set(of_mentions), key=_order)
            numbers = {form: index for index, form in enumerate(forms, len(self.forms))}
            form_of += [numbers[form] for form in of_mentions]
            self.forms += forms
            self.matrices.append(_allow_aliases(_agreements(forms), forms, aliases.get(number, ())))
        self.form_of: Ints = np.array(form_of, np.int64)
        sizes = np.array([len(matrix) for matrix in self.matrices], np.int64)
        self.first_form: Ints = np.cumsum(sizes) - sizes
        """Each block's first form."""
        self._flat = np.concatenate([matrix.ravel() for matrix in self.matrices])
        self._column = np.arange(len(self.forms)) - np.repeat(self.first_form, sizes)
        self._row_start = np.repeat(np.cumsum(sizes**2) - sizes**2, sizes) + self._column * np.repeat(sizes, sizes)

    def agreement(self, a: Ints, b: Ints) -> Ints:
        """The `Agreement` of forms `a[i]` and `b[i]`, which must share a block."""
        grades: Ints = self._flat[self._row_start[a] + self._column[b]]
        return grades

    def compatible(self, least: int) -> Sparse:
        """Forms by forms: 1 where they agree at least so well."""
        cells = np.flatnonzero(self._flat >= least)
        rows = np.searchsorted(self._row_start, cells, "right") - 1
        columns = cells - self._row_start[rows] + rows - self._column[rows]
        return sparse.csr_array((np.ones(len(cells), np.float32), (rows, columns)), shape=(len(self.forms),) * 2)


def _form_of(author: WorkAuthor) -> Form:
    names = names_of(author)
    if not names:
        raise DisambigError(f"{author.name!r} is no person and belongs in no block")
    if len(names) == 1:
        return Form(names[0], names[0])
    latin = next((name for name in names if name.script not in _NATIVE_SCRIPTS), names[0])
    return Form(latin, next((name for name in names if name.script in _NATIVE_SCRIPTS), latin))


def _order(form: Form) -> tuple[str, ...]:
    name = form.latin
    return name.key, name.full_key, name.initials, " ".join(name.given), name.text, form.native.text


def _agreements(forms: list[Form]) -> Ints:
    if len(forms) == 1:
        return np.array([[compare(forms[0].native, forms[0].native)]], np.uint8)
    if all(form.latin is form.native for form in forms):
        return agreement_matrix([form.latin for form in forms])
    count = len(forms)
    grades = agreement_matrix([form.latin for form in forms] + [form.native for form in forms])
    best = grades.reshape(2, count, 2, count).max(axis=(0, 2))
    # Two Hangul or Han spellings settle the matter, however alike they romanise.
    scripts = np.array([form.native.script for form in forms])
    settled = (scripts[:, None] == scripts) & np.isin(scripts, _NATIVE_SCRIPTS)
    return np.where(settled, grades[count:, count:], best)


def _allow_aliases(grades: Ints, forms: list[Form], aliases: Sequence[tuple[Name, Name]]) -> Ints:
    """Lets the spellings of an old name agree with those of the new one, as weakly as an initial does."""
    for pair in aliases:
        old, new = (
            np.array([max(compare(name, part) for part in form) > Agreement.DOUBTFUL for form in forms])
            for name in pair
        )
        old, new = old & ~new, new & ~old
        allowed = np.outer(old, new) | np.outer(new, old)
        grades = np.maximum(grades, allowed * np.uint8(Agreement.INITIAL))
    return grades
