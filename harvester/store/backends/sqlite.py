"""A store in one file. In WAL mode, readers never wait for the one writer."""

import sqlite3
import time
from contextlib import closing
from pathlib import Path
from typing import Any

from sqlalchemy import URL, Column, ColumnElement, Connection, bindparam, create_engine, event
from sqlalchemy.exc import OperationalError

from harvester.errors import StoreError
from harvester.store.backends import base
from harvester.store.backends.base import Backend, Columns, Rows, quoted
from harvester.whole_files import written_whole

_CAUSES = {
    sqlite3.SQLITE_BUSY: base.LOCKED,
    sqlite3.SQLITE_FULL: base.DISK_FULL,
    sqlite3.SQLITE_CORRUPT: base.DAMAGED,
    sqlite3.SQLITE_NOTADB: "the file is no store, or is damaged",
    sqlite3.SQLITE_IOERR: "the disk is full or failing; what was committed is safe",
    sqlite3.SQLITE_CANTOPEN: "it cannot be opened as a file",
    sqlite3.SQLITE_READONLY: "the file or its folder is read-only",
}
# SQLite hears no Ctrl-C while it waits for a lock, and asks ever more seldom. So it waits briefly, many times.
_ONE_WAIT_SECONDS = 0.05


class Sqlite(Backend):
    driver_error = sqlite3.Error

    def __init__(self, location: str) -> None:
        self._path = Path(location).expanduser()
        self.location = str(self._path)
        try:
            self._path.parent.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise StoreError(f"cannot make the folder of the store {self._path}: {error.strerror}") from error
        self.engine = create_engine(
            URL.create("sqlite", database=self.location),
            connect_args={"timeout": _ONE_WAIT_SECONDS},
            execution_options={"backend": self},
            max_overflow=-1,
        )
        # The driver would begin transactions too late, and not at all for DDL.
        event.listen(self.engine, "connect", lambda driver, _: setattr(driver, "isolation_level", None))

    def begin_reading(self, connection: Connection) -> None:
        _set_up(connection)
        connection.exec_driver_sql("BEGIN")
        _when_free(connection, "PRAGMA schema_version")  # Takes the view now, which may have to wait for a recovery.

    def begin_writing(self, connection: Connection) -> bool:
        _set_up(connection)
        return _try_for(1, connection, "BEGIN IMMEDIATE")

    def explain(self, error: BaseException) -> str:
        return _CAUSES.get(_code(error), str(error))

    def among(self, column: Column[Any]) -> ColumnElement[bool]:
        return column.in_(bindparam("among", expanding=True))

    def insert_many(self, connection: Connection, columns: Columns, rows: Rows, on_conflict: str = "") -> None:
        names, marks = ", ".join(map(quoted, columns)), ", ".join("?" * len(columns))
        sql = f'INSERT INTO "{columns[0].table}" ({names}) VALUES ({marks}) {on_conflict}'
        self._execute_many(connection, sql, columns, rows)

    def update_many(self, connection: Connection, columns: Columns, rows: Rows) -> None:
        *settings, key = (f"{quoted(column)} = ?" for column in columns)
        sql = f'UPDATE "{columns[0].table}" SET {", ".join(settings)} WHERE {key}'
        self._execute_many(connection, sql, columns, rows)

    def prepare(self, connection: Connection) -> None:
        _when_free(connection, "PRAGMA journal_mode = WAL")

    def back_up_before_migration(self, stored_format: str) -> Path:
        target = self._path.with_name(f"{self._path.name}.format-{stored_format}.backup")
        with written_whole(target) as draft, closing(sqlite3.connect(self._path)) as own:
            own.execute("VACUUM INTO ?", [str(draft)])
        return target

    def _execute_many(self, connection: Connection, sql: str, columns: Columns, rows: Rows) -> None:
        connection.exec_driver_sql(sql, list(zip(*self.driver_values(columns, rows), strict=True)))


def _set_up(connection: Connection) -> None:
    if "is_set_up" not in connection.info:
        _when_free(connection, "PRAGMA synchronous = NORMAL")
        _when_free(connection, "PRAGMA cache_size = -100000")
        connection.info["is_set_up"] = True


def _when_free(connection: Connection, statement: str) -> None:
    if not _try_for(base.LOCK_WAIT_SECONDS, connection, statement):
        connection.exec_driver_sql(statement).close()  # Its error tells the cause.


def _try_for(seconds: float, connection: Connection, statement: str) -> bool:
    deadline = time.monotonic() + seconds
    while time.monotonic() < deadline:
        try:
            connection.exec_driver_sql(statement).close()
            return True
        except OperationalError as error:
            if _code(error.orig) != sqlite3.SQLITE_BUSY:
                raise
            time.sleep(0.001)
    return False


def _code(error: BaseException | None) -> int:
    """Without the part that tells finer kinds apart."""
    return getattr(error, "sqlite_errorcode", 0) & 0xFF
