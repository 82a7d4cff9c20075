"""Ids to walk the whole store by, in order."""

from collections.abc import Iterable

from sqlalchemy import Connection
from sqlmodel import col, select

from harvester.store.bulk import select_in
from harvester.store.tables import MentionRow, ProfileRow, WorkRow


def work_ids(connection: Connection) -> Iterable[int]:
    return connection.scalars(select(WorkRow.id).order_by(col(WorkRow.id)))


def profile_ids(connection: Connection) -> Iterable[int]:
    return connection.scalars(select(ProfileRow.id).where(ProfileRow.works > 0).order_by(col(ProfileRow.id)))


def works_of_profiles(connection: Connection, profiles: Iterable[int]) -> Iterable[int]:
    rows = select_in(connection, select(MentionRow.work_id), MentionRow.profile_id, profiles)
    return sorted({row.work_id for row in rows})
