"""Joins records into works, as far as users' decisions allow and wherever they demand."""

from collections import defaultdict
from collections.abc import Collection, Hashable, Iterator, Mapping, Sequence
from itertools import combinations

from sqlalchemy import Connection

from harvester.normalize.works import group_records, merge_records
from harvester.normalize.works.grouping import RecordPair
from harvester.records import Record, RecordKey
from harvester.store.anchors import WHOLE_RECORD, Anchor, in_force_around, in_force_on_records, locate
from harvester.store.verdicts import Verdicts


class Joiner:
    """`records` are as their sources gave them."""

    def __init__(self, connection: Connection, records: Mapping[RecordKey, Record]) -> None:
        self._connection, self._records = connection, records
        self._anchors = in_force_on_records(connection, records)
        self._on_records = [anchor for anchor in self._anchors if anchor.position == WHOLE_RECORD]

    def group(self, cleaned: Sequence[Record], also_apart: Collection[RecordPair] = ()) -> list[list[Record]]:
        if not self._anchors and not also_apart:
            return group_records(cleaned)
        by_decision = defaultdict(list)
        for anchor in self._on_records:
            by_decision[anchor.decision_id].append(anchor)
        pairs = [pair for anchors in by_decision.values() for pair in combinations(anchors, 2)]
        together = {(a.record, b.record) for a, b in pairs if a.tie}
        apart = {(a.record, b.record) for a, b in pairs if a.side} | set(also_apart)
        nodes = list(self._nodes())
        while True:
            groups = group_records(cleaned, together, apart)
            if not (more := set(_of_two_people(groups, nodes)) - apart):
                return groups
            apart |= more

    def _nodes(self) -> Iterator[tuple[Hashable, Anchor]]:
        """Authors of these records are known by record and position, as their mentions are about to be rebuilt."""
        own = [anchor for anchor in self._anchors if anchor.position != WHOLE_RECORD]
        for anchor in own:
            if (position := locate(anchor, self._records[anchor.record])) is not None:
                yield (anchor.record, position), anchor
        for anchor in in_force_around(self._connection, (), {anchor.tie for anchor in own}):
            if anchor.record not in self._records:
                yield anchor.mention_id, anchor


def decided_join_keys(connection: Connection, keys: Collection[RecordKey]) -> dict[RecordKey, list[str]]:
    """Records that a decision is about must be grouped at one time, like those that share a join key."""
    found = defaultdict(list)
    for anchor in in_force_on_records(connection, keys):
        if anchor.position == WHOLE_RECORD:
            found[anchor.record].append(f"decision:{anchor.decision_id}")
    return found


def _of_two_people(groups: list[list[Record]], nodes: list[tuple[Hashable, Anchor]]) -> Iterator[RecordPair]:
    """The records that cannot be copies of one work, as decisions give one of its authors to two people."""
    verdicts, decided = Verdicts(nodes), {node for node, _ in nodes}
    records = {anchor.record for _, anchor in nodes}
    for group in groups:
        if sum(record.key in records for record in group) > 1:
            earlier: dict[int, list[tuple[RecordKey, int]]] = defaultdict(list)
            for key, positions in merge_records(group).positions.items():
                for node, on_work in (((key, at), on_work) for at, on_work in enumerate(positions)):
                    if node in decided:
                        yield from ((other[0], key) for other in earlier[on_work] if verdicts.join(other, node))
                        earlier[on_work].append(node)
