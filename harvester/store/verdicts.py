"""What follows from decisions taken together, and where they contradict each other."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from disambig.works import Claim
from harvester.store.anchors import KEY_TIE, Anchor


class Conflict(NamedTuple):
    stated: frozenset[int]
    """The decisions that say two people."""
    tied: frozenset[int]
    """Those that say one."""

    def culprits(self, *besides: int) -> list[int]:
        """The decisions to name when another is refused: the latest that says two people, and that says one."""
        sides = self.stated.difference(besides), self.tied.difference(besides, self.stated)
        return [max(side) for side in sides if side]


@dataclass
class _Person:
    """Each fact with a decision that states it."""

    keys: dict[str, int] = field(default_factory=dict)
    sides: set[int] = field(default_factory=set)
    tied_by: set[int] = field(default_factory=set)


class Verdicts:
    """Nodes are mentions, under any name. Of two anchors that contradict each other, the later is left out."""

    def __init__(self, anchors: Iterable[tuple[Hashable, Anchor]] = ()) -> None:
        self._parents: dict[Hashable, Hashable] = {}
        self._people: dict[Hashable, _Person] = {}
        ordered = sorted(anchors, key=lambda pair: (pair[1].decision_id, pair[1].id))
        self.conflicts = [conflict for node, anchor in ordered if (conflict := self.add(node, anchor))]

    @classmethod
    def of(cls, anchors: Iterable[Anchor]) -> "Verdicts":
        """With mention ids as nodes."""
        return cls((anchor.mention_id, anchor) for anchor in anchors if anchor.mention_id)

    def add(self, node: Hashable, anchor: Anchor) -> Conflict | None:
        person, decision = self._people[self._root(node)], anchor.decision_id
        if anchor.side:
            if -anchor.side * decision in person.sides:
                return Conflict(frozenset([decision]), frozenset(person.tied_by))
            person.sides.add(anchor.side * decision)
        if not anchor.tie:
            return None
        if anchor.tie.startswith(KEY_TIE):
            self._people[self._root(anchor.tie)].keys.setdefault(anchor.tie.removeprefix(KEY_TIE), decision)
        if conflict := self.join(node, anchor.tie):
            return conflict._replace(tied=conflict.tied | {decision})
        self._people[self._root(node)].tied_by.add(decision)
        return None

    def join(self, a: Hashable, b: Hashable) -> Conflict | None:
        a, b = self._root(a), self._root(b)
        if a == b:
            return None
        one, other = self._people[a], self._people[b]
        stated = {abs(side) for side in one.sides if -side in other.sides}
        if one.keys and other.keys and one.keys.keys() != other.keys.keys():
            stated |= {*one.keys.values(), *other.keys.values()}
        if stated:
            return Conflict(frozenset(stated), frozenset(one.tied_by | other.tied_by))
        self._parents[a] = b
        other.keys |= one.keys
        other.sides |= one.sides
        other.tied_by |= self._people.pop(a).tied_by
        return None

    def claims(self) -> dict[int, Claim]:
        """By mention id."""
        by_root: dict[Hashable, Claim] = {}
        mentions = sorted(node for node in self._parents if isinstance(node, int))
        for mention in mentions:
            if (root := self._root(mention)) not in by_root:
                person = self._people[root]
                tie = mention if person.tied_by else 0
                by_root[root] = Claim(tie, min(person.keys, default=""), tuple(sorted(person.sides)))
        return {mention: claim for mention in mentions if (claim := by_root[self._root(mention)]) != Claim()}

    def _root(self, node: Hashable) -> Hashable:
        if node not in self._parents:
            self._parents[node], self._people[node] = node, _Person()
        while (parent := self._parents[node]) != node:
            self._parents[node] = self._parents[parent]
            node = parent
        return node
