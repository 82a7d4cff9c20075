"""From an author position on a record to its mention, and back."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

import msgspec
from msgspec.structs import astuple
from sqlalchemy import ColumnElement, Connection, case, exists
from sqlalchemy.orm import aliased
from sqlmodel import col, select

from harvester.errors import NotFoundError, UsageError
from harvester.records import Record
from harvester.results import MentionEntry, MentionRef, RecordRef
from harvester.store.bulk import chunks, select_in, streamed
from harvester.store.queries import PlacedMention, mentions_on_works
from harvester.store.records import decode_record
from harvester.store.tables import MentionRow, RecordRow

_RECORDS = select(RecordRow.data, RecordRow.work_id, RecordRow.positions)
_OTHER = aliased(RecordRow)
# A work's only record names all its authors; one of several may stop short of them.
_DATA_IF_NEEDED = case(
    (exists().where(col(_OTHER.work_id) == RecordRow.work_id, col(_OTHER.id) != RecordRow.id), RecordRow.data)
)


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


def refs_on_records(
    connection: Connection, mentions: ColumnElement[bool]
) -> tuple[dict[int, list[RecordRef]], dict[int, MentionRef]]:
    """By mention id: its work's records, and its place on the first of them that names the author."""
    statement = (
        select(MentionRow.id, MentionRow.position, RecordRow.source, RecordRow.source_id)
        .add_columns(col(RecordRow.positions), _DATA_IF_NEEDED)
        .join(RecordRow, col(RecordRow.work_id) == MentionRow.work_id)
    )
    records, refs = defaultdict(list), {}
    for mention, place, source, record, positions, data in connection.execute(
        statement.where(mentions).order_by(col(RecordRow.id))
    ).all():
        records[mention].append(RecordRef(source, record))
        if mention not in refs and (position := _position_on_record(place, positions, data)) is not None:
            refs[mention] = MentionRef(record, position, source)
    return {mention: sorted(own, key=astuple) for mention, own in records.items()}, refs


def _position_on_record(place: int, positions: str | None, data: str | None) -> int | None:
    if positions:
        on_work: list[int] = msgspec.json.decode(positions)
        return on_work.index(place) if place in on_work else None
    return place if data is None or place < len(decode_record(data).authors) else None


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
    for rows in chunks(streamed(connection, _RECORDS.order_by(col(RecordRow.id))), 2000):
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
