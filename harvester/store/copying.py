"""Copies a store into another, of either kind, row by row: ids, decisions and history included."""

from contextlib import closing
from pathlib import Path

from sqlalchemy import Connection, Table, delete, func, select
from sqlmodel import SQLModel

from harvester.errors import StoreError, UsageError
from harvester.progress import Progress
from harvester.store import decision_tables, harvest_tables, index_tables, tables  # noqa: F401 (they declare tables)
from harvester.store.bulk import chunks, streamed
from harvester.store.database import Database
from harvester.whole_files import written_whole

ROWS_AT_ONCE = 5000


def copy_store(source: Database, location: str, progress: Progress) -> str:
    """The source may be in use: it is copied as it was at one moment. Returns where the copy is."""
    if "://" in location or (path := Path(location).expanduser()).exists():
        return _copy(source, location, progress)
    try:
        with written_whole(path) as draft:
            _copy(source, str(draft), progress)
    except OSError as error:
        raise StoreError(f"cannot write {path}: {error.strerror}") from error
    return str(path)


def _copy(source: Database, location: str, progress: Progress) -> str:
    with closing(Database(location)) as target, source.reading() as reader, target.writing() as writer:
        every_table = SQLModel.metadata.sorted_tables
        if target.location == source.location or any(_count(writer, t) for t in every_table if t.name != "state"):
            raise UsageError(f"{target.location} holds a store already; copy into an empty one")
        done, total = 0, sum(_count(reader, table) for table in every_table)
        for table in every_table:
            writer.execute(delete(table))
            for rows in chunks(streamed(reader, select(table)), ROWS_AT_ONCE):
                target.backend.insert_many(writer, list(table.columns), rows)
                progress("copying", done := done + len(rows), total)
        target.backend.after_filling(writer)
    return target.location


def _count(connection: Connection, table: Table) -> int:
    return connection.scalar(select(func.count()).select_from(table)) or 0
