"""The rules that bind every method: who can never be one person."""

import numpy as np

from disambig.arrays import Ints, renumber
from disambig.batch import Batch

MOST_STRAYS = 0.2
"""The share of the smaller group that may be given up, so that a few misspelt mentions split no career."""


class Merger:
    """Grows groups of mentions, and refuses to unite two authors of one work or two incompatible names.

    A group is known by its first mention. Sets of name forms are bits of an integer, which makes each check one `&`.
    """

    def __init__(self, batch: Batch) -> None:
        names = batch.names
        clashes = [
            int.from_bytes(row.tobytes(), "little")
            for matrix in names.matrices
            for row in np.packbits(matrix == 0, axis=1, bitorder="little")
        ]
        self._block = batch.block_of.tolist()
        self._own_form = [1 << bit for bit in (names.form_of - names.first_form[batch.block_of]).tolist()]
        self._own_clashes = [clashes[form] for form in names.form_of.tolist()]
        self._own_work = [mention.work.key for mention in batch.mentions]
        self._parent = list(range(len(batch)))
        self._forms, self._clashes = self._own_form.copy(), self._own_clashes.copy()
        self._works = [{work} for work in self._own_work]

    def group_of(self, mention: int) -> int:
        parent = self._parent
        while parent[mention] != mention:
            parent[mention] = parent[parent[mention]]
            mention = parent[mention]
        return mention

    def unite(self, a: int, b: int) -> bool:
        """Unites the groups of two mentions if the rules allow it. True if they are one group afterwards."""
        a, b = sorted((self.group_of(a), self.group_of(b)))
        if a == b:
            return True
        small, large = sorted((self._works[a], self._works[b]), key=len)
        if self._block[a] != self._block[b] or self._forms[a] & self._clashes[b] or not large.isdisjoint(small):
            return False
        large |= small
        self._parent[b], self._works[a], self._works[b] = a, large, set()
        self._forms[a] |= self._forms[b]
        self._clashes[a] |= self._clashes[b]
        return True

    def unite_without_strays(self, a: int, b: int) -> bool:
        """As `unite`, but sets apart the mentions in the way, if they are few beside the smaller group."""
        if self.unite(a, b):
            return True
        a, b = self.group_of(a), self.group_of(b)
        if min(len(self._works[a]), len(self._works[b])) * MOST_STRAYS < 1 or self._block[a] != self._block[b]:
            return False
        roots = self._roots()
        sides = sorted(((np.flatnonzero(roots == x).tolist(), y) for x, y in ((a, b), (b, a))), key=lambda s: len(s[0]))
        strays = min(({m for m in own if self._own_form[m] & self._clashes[other]} for own, other in sides), key=len)
        smaller, larger = sides[0]
        strays |= {mention for mention in smaller if self._own_work[mention] in self._works[larger]}
        if len(strays) > MOST_STRAYS * len(smaller):
            return False
        members = sorted(smaller + sides[1][0])
        for mention in members:
            self._parent[mention], self._works[mention] = mention, {self._own_work[mention]}
            self._forms[mention], self._clashes[mention] = self._own_form[mention], self._own_clashes[mention]
        first, *others = (mention for mention in members if mention not in strays)
        return all(self.unite(first, other) for other in others)

    def labels(self) -> Ints:
        """Each mention's group, numbered from 0 in order of first appearance."""
        return np.unique(self._roots(), return_inverse=True)[1]

    def _roots(self) -> Ints:
        parent = np.array(self._parent)
        while not np.array_equal(above := parent[parent], parent):
            parent = above
        return parent


def enforce(batch: Batch, labels: Ints) -> Ints:
    """A method's labels, with every group that breaks a rule split. Labels never reach across blocks."""
    merger = Merger(batch)
    groups = renumber(renumber(labels) * len(batch.blocks) + batch.block_of)
    # Common spellings go first, so that a split sets the odd one apart and not the many.
    _, spelling, uses = np.unique(
        groups * len(batch.names.forms) + batch.names.form_of, return_inverse=True, return_counts=True
    )
    order = np.lexsort((-uses[spelling], groups))
    parts: dict[int, list[int]] = {}
    for mention, group in zip(order.tolist(), groups[order].tolist(), strict=True):
        firsts = parts.setdefault(group, [])
        if not any(merger.unite(first, mention) for first in firsts):
            firsts.append(mention)
    return merger.labels()
