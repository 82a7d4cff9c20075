"""What users ask of the store."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import Any, NamedTuple

import msgspec
from sqlalchemy import Connection, func
from sqlmodel import col, select

from harvester.errors import NotFoundError, UsageError
from harvester.records import Record
from harvester.results import MentionEntry, MentionRef, ProfileSummary, RecordRef, Status
from harvester.store.blocks import WAITING
from harvester.store.bulk import select_in
from harvester.store.records import decode_record
from harvester.store.runs import latest_runs
from harvester.store.tables import LinkRow, MentionRow, NameKeyRow, ProfileRow, RecordRow, WorkRow

_LIVE = col(ProfileRow.works) > 0
_LARGEST_ID = 2**63 - 1


class PlacedMention(NamedTuple):
    work_id: int
    position: int
    name: str
    name_key: str
    profile_id: int | None
    confidence: float | None


_PLACED = select(*(getattr(MentionRow, field) for field in PlacedMention._fields))


def largest_profiles(connection: Connection, limit: int | None) -> list[ProfileSummary]:
    statement = select(ProfileRow).where(_LIVE).order_by(col(ProfileRow.works).desc(), col(ProfileRow.id))
    return [_summary(row) for row in connection.execute(statement.limit(limit))]


def profiles_by_id(connection: Connection, ids: Iterable[int]) -> list[ProfileSummary]:
    return [_summary(row) for row in select_in(connection, select(ProfileRow), ProfileRow.id, ids)]


def profiles_under(connection: Connection, keys: Collection[str], tokens: Collection[str]) -> list[ProfileSummary]:
    """The profiles in the blocks that these name keys and link tokens lead to."""
    linked = {row.key for row in select_in(connection, select(LinkRow.key), LinkRow.token, tokens)}
    blocks = {row.block for row in select_in(connection, select(NameKeyRow.block), NameKeyRow.key, {*keys, *linked})}
    statement = select(MentionRow.profile_id).join(NameKeyRow, col(NameKeyRow.key) == MentionRow.name_key).distinct()
    rows = select_in(connection, statement, NameKeyRow.block, blocks)
    return profiles_by_id(connection, {row.profile_id for row in rows} - {None})


def profiles_with_surname(connection: Connection, surname: str) -> list[ProfileSummary]:
    """`surname` is the first word of a name key."""
    keys = select(NameKeyRow.key).where(col(NameKeyRow.key).startswith(f"{surname} ", autoescape=True))
    bearers = select(MentionRow.profile_id).where(col(MentionRow.name_key).in_(keys))
    return [_summary(row) for row in connection.execute(select(ProfileRow).where(col(ProfileRow.id).in_(bearers)))]


def profiles_spelt_with(connection: Connection, part: str) -> list[ProfileSummary]:
    statement = select(ProfileRow).where(_LIVE, col(ProfileRow.spellings).icontains(part, autoescape=True))
    return [_summary(row) for row in connection.execute(statement)]


def current_profile(connection: Connection, profile_id: int) -> ProfileSummary:
    """The profile with this id, or the one that it was merged into."""
    statement = select(ProfileRow).where(ProfileRow.id == profile_id)
    row = connection.execute(statement).first() if 0 < profile_id <= _LARGEST_ID else None
    if row is None:
        raise NotFoundError(f"there is no profile {profile_id}")
    while row.merged_into:
        row = connection.execute(select(ProfileRow).where(ProfileRow.id == row.merged_into)).one()
    if not row.works:
        raise NotFoundError(f"profile {profile_id} ({row.name}) has no works any more: its records have changed")
    return _summary(row)


def mentions_of_profile(connection: Connection, profile_id: int) -> list[PlacedMention]:
    return [PlacedMention(*row) for row in connection.execute(_PLACED.where(MentionRow.profile_id == profile_id))]


def mentions_on_works(connection: Connection, work_ids: Iterable[int]) -> list[PlacedMention]:
    return [PlacedMention(*row) for row in select_in(connection, _PLACED, MentionRow.work_id, work_ids)]


def mentions_in_blocks(connection: Connection, name_keys: Iterable[str]) -> list[PlacedMention]:
    """All mentions of the blocks that these keys are in."""
    blocks = {row.block for row in select_in(connection, select(NameKeyRow.block), NameKeyRow.key, name_keys)}
    statement = _PLACED.join(NameKeyRow, col(NameKeyRow.key) == MentionRow.name_key)
    return [PlacedMention(*row) for row in select_in(connection, statement, NameKeyRow.block, blocks)]


def mention_at(connection: Connection, wanted: MentionRef) -> PlacedMention:
    statement = select(RecordRow.source, RecordRow.data, RecordRow.work_id, RecordRow.positions)
    rows = connection.execute(statement.where(RecordRow.source_id == wanted.record)).all()
    rows = [row for row in rows if wanted.source in ("", row.source)]
    if not rows:
        raise NotFoundError(f"there is no record {wanted.record!r}" + (f" from {wanted.source}" * bool(wanted.source)))
    if len(rows) > 1:
        sources = " and ".join(sorted(row.source for row in rows))
        raise UsageError(f"the record {wanted.record!r} is in {sources}; name the source too")
    on_work = dict(enumerate(_positions(rows[0].positions, decode_record(rows[0].data))))
    for mention in mentions_on_works(connection, [rows[0].work_id]):
        if mention.position == on_work.get(wanted.position):
            return mention
    raise NotFoundError(f"the record {wanted.record!r} has no person at position {wanted.position}; the first is 0")


def records_of_works(connection: Connection, work_ids: Iterable[int]) -> dict[int, list[RecordRef]]:
    statement = select(RecordRow.work_id, RecordRow.source, RecordRow.source_id)
    records = defaultdict(list)
    for work_id, source, source_id in sorted(select_in(connection, statement, RecordRow.work_id, work_ids)):
        records[work_id].append(RecordRef(source, source_id))
    return records


def method_of_key(connection: Connection, name_key: str) -> str:
    return connection.scalar(select(NameKeyRow.method).where(NameKeyRow.key == name_key)) or ""


def mention_entries(connection: Connection) -> Iterator[MentionEntry]:
    """Every author position of every record, in the order in which the records came."""
    statement = select(RecordRow.data, RecordRow.work_id, RecordRow.positions).order_by(col(RecordRow.id))
    for rows in connection.execute(statement).partitions(2000):
        placed = mentions_on_works(connection, {row.work_id for row in rows})
        people = {(mention.work_id, mention.position): mention.profile_id for mention in placed}
        for row in rows:
            record = decode_record(row.data)
            on_work = _positions(row.positions, record)
            for position, author in enumerate(record.authors):
                person = people.get((row.work_id, on_work[position]))
                yield MentionEntry(record.source, record.id, position, author.name, row.work_id, person)


def status(connection: Connection, location: str, runs: int) -> Status:
    def count(statement: Any) -> int:
        return connection.scalar(select(func.count()).select_from(statement.subquery())) or 0

    by_source = select(RecordRow.source, func.count()).group_by(RecordRow.source).order_by(RecordRow.source)
    return Status(
        store=location,
        records=dict(connection.execute(by_source).all()),
        works=count(select(WorkRow.id)),
        mentions=count(select(MentionRow.id)),
        profiles=count(select(ProfileRow.id).where(_LIVE)),
        waiting_blocks=count(select(NameKeyRow.block).where(WAITING).distinct()),
        runs=latest_runs(connection, runs),
    )


def _positions(stored: str | None, record: Record) -> Sequence[int]:
    return msgspec.json.decode(stored, type=list[int]) if stored else range(len(record.authors))


def _summary(row: Any) -> ProfileSummary:
    columns = {field: getattr(row, field) for field in ProfileSummary.__struct_fields__}
    return ProfileSummary(**columns | {"spellings": msgspec.json.decode(row.spellings)})
