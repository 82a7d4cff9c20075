"""Ids to walk the whole store by, in order."""

from collections.abc import Collection, Iterable, Iterator
from itertools import groupby
from typing import Any

from sqlalchemy import Connection
from sqlmodel import col, select

from harvester.store.bulk import select_in, streamed
from harvester.store.queries import PLACED, PlacedMention
from harvester.store.tables import MentionRow, NameKeyRow, ProfileRow, WorkRow


def work_ids(connection: Connection) -> Iterable[int]:
    return _values(connection, select(WorkRow.id).order_by(col(WorkRow.id)))


def profile_ids(connection: Connection) -> Iterable[int]:
    return _values(connection, select(ProfileRow.id).where(ProfileRow.works > 0).order_by(col(ProfileRow.id)))


def works_of_profiles(connection: Connection, profiles: Iterable[int]) -> Iterable[int]:
    rows = select_in(connection, select(MentionRow.work_id), MentionRow.profile_id, profiles)
    return sorted({row.work_id for row in rows})


def name_keys(connection: Connection) -> Iterable[str]:
    return _values(connection, select(NameKeyRow.key).order_by(NameKeyRow.key))


def mentions_by_block(connection: Connection, blocks: Collection[str] | None = None) -> Iterator[list[PlacedMention]]:
    """Those that have a profile, in these blocks or in all."""
    statement = PLACED.add_columns(col(NameKeyRow.block)).join(NameKeyRow, col(NameKeyRow.key) == MentionRow.name_key)
    statement = statement.where(col(MentionRow.profile_id).is_not(None)).order_by(NameKeyRow.block)
    rows = (
        streamed(connection, statement)
        if blocks is None
        else select_in(connection, statement, NameKeyRow.block, blocks)
    )
    return ([PlacedMention(*row[:-1]) for row in own] for _, own in groupby(rows, lambda row: row.block))


def _values(connection: Connection, statement: Any) -> Iterator[Any]:
    return (value for (value,) in streamed(connection, statement))
