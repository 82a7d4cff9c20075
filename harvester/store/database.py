"""Opens a store and hands out transactions. The database's errors become `StoreError` here."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from sqlalchemy import URL, Connection, event
from sqlalchemy.exc import DBAPIError
from sqlmodel import create_engine

from harvester.errors import StoreError
from harvester.store import migrations

LOCK_WAIT_SECONDS = 60


class Database:
    def __init__(self, location: str) -> None:
        if "://" in location:
            raise StoreError(f"the store must be a file path, not a {location.partition('://')[0]} URL")
        path = Path(location).expanduser()
        self.location = str(path)
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise StoreError(f"cannot make the folder of the store {path}: {error.strerror}") from error
        self._engine = create_engine(
            URL.create("sqlite", database=str(path)), connect_args={"timeout": LOCK_WAIT_SECONDS}
        )
        event.listen(self._engine, "connect", _configure_sqlite)
        try:
            self._migrate()
        except BaseException:
            self.close()
            raise

    def close(self) -> None:
        self._engine.dispose()

    @contextmanager
    def reading(self) -> Iterator[Connection]:
        """One consistent view, which no writer blocks."""
        with self._connection() as connection:
            connection.exec_driver_sql("BEGIN")
            yield connection

    @contextmanager
    def writing(self) -> Iterator[Connection]:
        """All or nothing, and one writer at a time: what it has read stays true until it commits."""
        with self._connection() as connection:
            connection.exec_driver_sql("BEGIN IMMEDIATE")
            yield connection
            connection.commit()

    @contextmanager
    def _connection(self) -> Iterator[Connection]:
        try:
            with self._engine.connect() as connection:
                yield connection
        except DBAPIError as error:
            raise StoreError(f"cannot use the store {self.location}: {error.orig}") from error

    def _migrate(self) -> None:
        with self.reading() as connection:
            if migrations.is_current(connection, self.location):
                return
        with self._connection() as connection:
            connection.exec_driver_sql("PRAGMA journal_mode = WAL")
        with self.writing() as connection:
            migrations.upgrade(connection)


def _configure_sqlite(connection: Any, _: object) -> None:
    connection.isolation_level = None  # The driver would begin transactions too late, and not at all for DDL.
    connection.execute("PRAGMA synchronous = NORMAL")
    connection.execute("PRAGMA cache_size = -100000")
