"""Schedules and their leases. Each change of a lease is one conditional UPDATE, which any database makes atomic."""

from datetime import datetime

import msgspec
from msgspec.structs import asdict
from sqlalchemy import Connection, delete, or_, update
from sqlmodel import col, select

from harvester.errors import NotFoundError, UsageError
from harvester.results import Schedule
from harvester.store.bookmarks import delete_bookmarks, job_of_schedule
from harvester.store.bulk import insert_rows, to_json
from harvester.store.harvest_tables import ScheduleRow

_JSON_COLUMNS = ("query", "sources")


def add_schedule(connection: Connection, schedule: Schedule) -> None:
    if connection.scalar(select(ScheduleRow.name).where(ScheduleRow.name == schedule.name)):
        raise UsageError(f"there is a schedule named {schedule.name!r} already; remove it, or choose another name")
    encoded = {column: to_json(getattr(schedule, column)) for column in _JSON_COLUMNS}
    insert_rows(connection, ScheduleRow, [asdict(schedule) | encoded])


def remove_schedule(connection: Connection, name: str) -> None:
    if not connection.execute(delete(ScheduleRow).filter_by(name=name)).rowcount:
        raise NotFoundError(f"there is no schedule named {name!r}")
    delete_bookmarks(connection, job_of_schedule(name))


def load_schedules(connection: Connection) -> dict[str, Schedule]:
    """By name."""
    schedules = {}
    for row in connection.execute(select(ScheduleRow).order_by(ScheduleRow.name)):
        decoded = {column: msgspec.json.decode(getattr(row, column)) for column in _JSON_COLUMNS}
        schedules[row.name] = msgspec.convert({**row._mapping, **decoded}, Schedule)
    return schedules


def take_lease(connection: Connection, name: str, worker: str, now: datetime, until: datetime, dead: str) -> bool:
    """Succeeds if the schedule is due, and its lease is free, has run out or is held by the `dead` worker."""
    is_due = or_(col(ScheduleRow.next_run) <= now, col(ScheduleRow.retry_at) <= now)
    is_free = or_(col(ScheduleRow.worker).in_(["", dead]), col(ScheduleRow.lease_until) < now)
    statement = update(ScheduleRow).filter_by(name=name).where(is_due, is_free)
    return connection.execute(statement.values(worker=worker, lease_until=until)).rowcount == 1


def change_if_held(connection: Connection, name: str, holder: str, **columns: object) -> bool:
    statement = update(ScheduleRow).filter_by(name=name, worker=holder)
    return connection.execute(statement.values(**columns)).rowcount == 1
