"""The rules that bind every method: who can never be one person."""

from collections import defaultdict
from collections.abc import Iterable
from copy import copy
from typing import Self

import numpy as np

from disambig.arrays import Ints, renumber
from disambig.batch import Batch
from disambig.claims import combined, contradict

MOST_STRAYS = 0.2
"""The share of the smaller group that may be given up, so that a few misspelt mentions split no career."""


class Merger:
    """Grows groups of mentions. It starts with those that users have tied, and refuses to unite two authors of one
    work, two incompatible names, or what users have set apart.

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
        self._own_claim = batch.claims
        self._parent = list(range(len(batch)))
        self._forms, self._clashes = self._own_form.copy(), self._own_clashes.copy()
        self._works = [{work} for work in self._own_work]
        self._claims = dict(batch.claims)
        self._tie(batch.claims)

    def copy(self) -> Self:
        twin = copy(self)
        twin._parent, twin._forms, twin._clashes = self._parent.copy(), self._forms.copy(), self._clashes.copy()
        twin._works, twin._claims = [works.copy() for works in self._works], self._claims.copy()
        return twin

    def group_of(self, mention: int) -> int:
        parent = self._parent
        while parent[mention] != mention:
            parent[mention] = parent[parent[mention]]
            mention = parent[mention]
        return mention

    def unite(self, a: int, b: int) -> bool:
        """Unites the groups of two mentions if the rules allow it. True if they are one group afterwards."""
        a, b = self.group_of(a), self.group_of(b)
        if a == b:
            return True
        if self._block[a] != self._block[b] or not self._works[a].isdisjoint(self._works[b]):
            return False
        if self._forms[a] & self._clashes[b] or self.are_set_apart(a, b):
            return False
        self._join(a, b)
        return True

    def are_set_apart(self, a: int, b: int) -> bool:
        """Whether decisions keep these two groups apart."""
        return a in self._claims and b in self._claims and contradict(self._claims[a], self._claims[b])

    def unite_without_strays(self, a: int, b: int) -> bool:
        """As `unite`, but sets apart the mentions in the way, if they are few beside the smaller group."""
        if self.unite(a, b):
            return True
        a, b = self.group_of(a), self.group_of(b)
        if min(len(self._works[a]), len(self._works[b])) * MOST_STRAYS < 1 or self._block[a] != self._block[b]:
            return False
        if self.are_set_apart(a, b):
            return False
        roots = self._roots()
        sides = sorted(((np.flatnonzero(roots == x).tolist(), y) for x, y in ((a, b), (b, a))), key=lambda s: len(s[0]))
        in_the_way = ({m for m in own if self._own_form[m] & self._clashes[other]} for own, other in sides)
        strays = min(in_the_way, key=lambda some: (not self._own_claim.keys().isdisjoint(some), len(some)))
        smaller, larger = sides[0]
        strays |= {mention for mention in smaller if self._own_work[mention] in self._works[larger]}
        if len(strays) > MOST_STRAYS * len(smaller) or not self._own_claim.keys().isdisjoint(strays):
            return False
        members = sorted(smaller + sides[1][0])
        self._dissolve(members)
        first, *others = (mention for mention in members if mention not in strays)
        return all(self.unite(first, other) for other in others)

    def labels(self) -> Ints:
        """Each mention's group, numbered from 0 in order of first appearance."""
        return np.unique(self._roots(), return_inverse=True)[1]

    def _join(self, a: int, b: int) -> None:
        a, b = sorted((a, b))
        small, large = sorted((self._works[a], self._works[b]), key=len)
        large |= small
        self._parent[b], self._works[a], self._works[b] = a, large, set()
        self._forms[a] |= self._forms[b]
        self._clashes[a] |= self._clashes[b]
        if claim := self._claims.pop(b, None):
            self._claims[a] = combined(self._claims.get(a, claim), claim)

    def _tie(self, mentions: Iterable[int]) -> None:
        ties = defaultdict(list)
        for mention in mentions:
            if (claim := self._own_claim.get(mention)) and claim.tie:
                ties[self._block[mention], claim.tie].append(mention)
        for first, *others in ties.values():
            for other in others:
                self._join(first, other)

    def _dissolve(self, members: list[int]) -> None:
        for mention in members:
            self._parent[mention], self._works[mention] = mention, {self._own_work[mention]}
            self._forms[mention], self._clashes[mention] = self._own_form[mention], self._own_clashes[mention]
            self._claims.pop(mention, None)
        self._claims |= {mention: self._own_claim[mention] for mention in members if mention in self._own_claim}
        self._tie(members)

    def _roots(self) -> Ints:
        parent = np.array(self._parent)
        while not np.array_equal(above := parent[parent], parent):
            parent = above
        return parent


def enforce(batch: Batch, labels: Ints) -> Ints:
    """A method's labels, with every group that breaks a rule split, and what users have tied joined.

    Labels never reach across blocks.
    """
    return merger_of(batch, labels).labels()


def merger_of(batch: Batch, labels: Ints) -> Merger:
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
    return merger
