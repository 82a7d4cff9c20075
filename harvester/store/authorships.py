"""From an author position on a record to its mention, and back."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import msgspec
from sqlalchemy import Connection
from sqlmodel import col, select

from harvester.errors import NotFoundError, UsageError
from harvester.records import Record
from harvester.results import MentionEntry, MentionRef, RecordRef
from harvester.store.bulk import select_in
from harvester.store.queries import PlacedMention, mentions_on_works
from harvester.store.records import decode_record
from harvester.store.tables import RecordRow

_RECORDS = select(RecordRow.data, RecordRow.work_id, RecordRow.positions)


class Authorship(NamedTuple):
    record: Record
    position: int
    work_id: int
    mention: PlacedMention | None
    """None for what is no person."""

    @property
    def ref(self) -> MentionRef:
        return MentionRef(self.record.id, self.position, self.record.source)


def authorships_of_records(connection: Connection, source_ids: Iterable[str]) -> list[Authorship]:
    return list(_authorships(connection, select_in(connection, _RECORDS, RecordRow.source_id, source_ids)))


def authorships_of_mentions(connection: Connection, mentions: Iterable[PlacedMention]) -> dict[int, list[Authorship]]:
    """By mention id: one for each record of its work that names the author."""
    work_of = {mention.id: mention.work_id for mention in mentions}
    rows = select_in(connection, _RECORDS.order_by(col(RecordRow.id)), RecordRow.work_id, set(work_of.values()))
    found = defaultdict(list)
    for authorship in _authorships(connection, rows):
        if authorship.mention and authorship.mention.id in work_of:
            found[authorship.mention.id].append(authorship)
    return found


def mention_refs(
    connection: Connection, mentions: Sequence[PlacedMention], records: Mapping[int, list[RecordRef]]
) -> dict[int, MentionRef]:
    """By mention id; `records` is by work id. Only where a work has several need they be read."""
    placed = select(RecordRow.work_id).where(col(RecordRow.positions).is_not(None))
    works = {mention.work_id for mention in mentions}
    unclear = {row.work_id for row in select_in(connection, placed, RecordRow.work_id, works)}
    unclear |= {work for work in works if len(records[work]) > 1}
    refs = {m.id: MentionRef(records[m.work_id][0].id, m.position, records[m.work_id][0].source) for m in mentions}
    read = authorships_of_mentions(connection, [mention for mention in mentions if mention.work_id in unclear])
    return refs | {mention: authorships[0].ref for mention, authorships in read.items()}


def records_on_work(connection: Connection, work_id: int) -> list[Record]:
    statement = select(RecordRow.data).where(RecordRow.work_id == work_id).order_by(col(RecordRow.id))
    return list(map(decode_record, connection.scalars(statement)))


def record_named(connection: Connection, source_id: str, source: str = "") -> Record:
    return decode_record(_row_named(connection, source_id, source).data)


def work_of_record(connection: Connection, source_id: str, source: str) -> int:
    return _row_named(connection, source_id, source).work_id or 0


def _row_named(connection: Connection, source_id: str, source: str) -> Any:
    statement = select(RecordRow.source, RecordRow.data, RecordRow.work_id).where(RecordRow.source_id == source_id)
    rows = [row for row in connection.execute(statement) if source in ("", row.source)]
    if not rows:
        raise NotFoundError(f"there is no record {source_id!r}" + (f" from {source}" * bool(source)))
    if len(rows) > 1:
        sources = " and ".join(sorted(row.source for row in rows))
        raise UsageError(f"the record {source_id!r} is in {sources}; name the source too")
    return rows[0]


def mention_at(connection: Connection, wanted: MentionRef) -> PlacedMention:
    key = record_named(connection, wanted.record, wanted.source).key
    for record, position, _, mention in authorships_of_records(connection, [wanted.record]):
        if mention and (record.key, position) == (key, wanted.position):
            return mention
    raise NotFoundError(f"the record {wanted.record!r} has no person at position {wanted.position}; the first is 0")


def mention_entries(connection: Connection) -> Iterator[MentionEntry]:
    """Every author position of every record, in the order in which the records came."""
    for rows in connection.execute(_RECORDS.order_by(col(RecordRow.id))).partitions(2000):
        for record, position, work_id, mention in _authorships(connection, rows):
            person = mention.profile_id if mention else None
            yield MentionEntry(record.source, record.id, position, record.authors[position].name, work_id, person)


def _authorships(connection: Connection, rows: Sequence[Any]) -> Iterator[Authorship]:
    mentions = {(m.work_id, m.position): m for m in mentions_on_works(connection, {row.work_id for row in rows})}
    for row in rows:
        record = decode_record(row.data)
        on_work = msgspec.json.decode(row.positions) if row.positions else range(len(record.authors))
        for position, place in enumerate(on_work):
            yield Authorship(record, position, row.work_id, mentions.get((row.work_id, place)))
