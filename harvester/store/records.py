"""Records, and the keys by which their duplicates are found."""

from collections.abc import Collection, Iterable, Mapping
from typing import NamedTuple

import msgspec
from sqlalchemy import Connection, delete
from sqlmodel import col, select

from harvester.records import Record, RecordKey
from harvester.store.bulk import change_in, insert_rows, select_in, to_json, update_rows
from harvester.store.state import new_ids
from harvester.store.tables import JoinKeyRow, RecordRow
from harvester.store.versions import keep_versions, note_repeats

decode_record = msgspec.json.Decoder(Record).decode


class Saved(NamedTuple):
    """By row id. Records that the store held already, unchanged, are in neither."""

    new: dict[int, Record]
    changed: dict[int, Record]


def save_records(connection: Connection, records: Iterable[Record], run_id: int) -> Saved:
    """Of two records with one key, the later counts."""
    incoming = {record.key: record for record in records}
    statement = select(RecordRow.source, RecordRow.source_id, RecordRow.id, RecordRow.data).add_columns(
        col(RecordRow.run_id)
    )
    changed, seen_again = {}, []
    for row in select_in(connection, statement, RecordRow.source_id, {source_id for _, source_id in incoming}):
        record = incoming.pop((row.source, row.source_id), None)
        if record and to_json(record) != row.data:
            changed[row.id] = record
        elif record and row.run_id != run_id:
            seen_again.append((record.key, row.run_id))
    note_repeats(connection, run_id, seen_again)
    keep_versions(connection, changed)
    new = dict(zip(new_ids(connection, RecordRow, len(incoming)), incoming.values(), strict=True))
    insert_rows(
        connection,
        RecordRow,
        [
            {"id": row_id, "source": record.source, "source_id": record.id, "data": to_json(record), "run_id": run_id}
            for row_id, record in new.items()
        ],
    )
    changes = {row_id: {"data": to_json(record), "run_id": run_id} for row_id, record in changed.items()}
    update_rows(connection, RecordRow.id, changes)
    return Saved(new, changed)


def find_records(connection: Connection, keys: Collection[RecordKey]) -> set[int]:
    """The row ids of those that the store holds."""
    return set(row_ids_by_key(connection, keys).values())


def row_ids_by_key(connection: Connection, keys: Collection[RecordKey]) -> dict[RecordKey, int]:
    statement = select(RecordRow.source, RecordRow.source_id, RecordRow.id)
    rows = select_in(connection, statement, RecordRow.source_id, {source_id for _, source_id in keys})
    return {key: row.id for row in rows if (key := (row.source, row.source_id)) in keys}


def delete_records(connection: Connection, row_ids: set[int]) -> set[int]:
    """Returns the records that shared a join key with them, directly or through others."""
    nearby = replace_join_keys(connection, dict.fromkeys(row_ids, ()))
    keep_versions(connection, row_ids)
    change_in(connection, delete(RecordRow), RecordRow.id, row_ids)
    return nearby - row_ids


def load_records(connection: Connection, row_ids: Iterable[int]) -> dict[int, Record]:
    rows = select_in(connection, select(RecordRow.id, RecordRow.data), RecordRow.id, row_ids)
    return {row.id: decode_record(row.data) for row in rows}


def record_ids_after(connection: Connection, row_id: int, limit: int) -> list[int]:
    statement = select(RecordRow.id).where(RecordRow.id > row_id).order_by(col(RecordRow.id)).limit(limit)
    return list(connection.scalars(statement))


def replace_join_keys(connection: Connection, keys: Mapping[int, Collection[str]]) -> set[int]:
    """Returns these records and all that shared or share a key with them, directly or through others."""
    former = _keys_of(connection, keys)
    change_in(connection, delete(JoinKeyRow), JoinKeyRow.record_id, keys)
    rows = [{"key": key, "record_id": row_id} for row_id, own in keys.items() for key in set(own)]
    insert_rows(connection, JoinKeyRow, rows)

    reached = set(keys)
    seen = frontier = former.union(*keys.values())
    while frontier:
        holders = select_in(connection, select(JoinKeyRow.record_id), JoinKeyRow.key, frontier)
        found = {row.record_id for row in holders} - reached
        reached |= found
        frontier = _keys_of(connection, found) - seen
        seen = seen | frontier
    return reached


def _keys_of(connection: Connection, row_ids: Iterable[int]) -> set[str]:
    return {row.key for row in select_in(connection, select(JoinKeyRow.key), JoinKeyRow.record_id, row_ids)}
