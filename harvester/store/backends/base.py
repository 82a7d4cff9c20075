"""What the store asks of a kind of database."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from sqlalchemy import Column, ColumnElement, Connection, Engine

LOCK_WAIT_SECONDS = 60
DAMAGED = "it is damaged; restore a backup"
DISK_FULL = "the disk is full; what was committed is safe, so make room and run the command again"
LOCKED = "another process holds it locked; try again when that has finished"
Columns = Sequence[Column[Any]]
Rows = Sequence[Sequence[Any]]


class Backend(ABC):
    """One database. Each of its connections carries it as the execution option `backend`."""

    location: str
    """For people to read: it holds no password."""
    engine: Engine
    driver_error: type[Exception]

    @abstractmethod
    def begin_reading(self, connection: Connection) -> None: ...

    @abstractmethod
    def begin_writing(self, connection: Connection) -> bool:
        """False if another writer has not finished within a second."""

    @abstractmethod
    def explain(self, error: BaseException) -> str:
        """A driver's error, as one line."""

    @abstractmethod
    def among(self, column: Column[Any]) -> ColumnElement[bool]:
        """Whether the column is in the list that is bound as `among`."""

    @abstractmethod
    def insert_many(self, connection: Connection, columns: Columns, rows: Rows, on_conflict: str = "") -> None: ...

    @abstractmethod
    def update_many(self, connection: Connection, columns: Columns, rows: Rows) -> None:
        """The last column finds the row, and the others are set."""

    @abstractmethod
    def prepare(self, connection: Connection) -> None:
        """Called outside a transaction, before the tables are made or migrated."""

    def after_filling(self, connection: Connection) -> None:  # noqa: B027 (SQLite has nothing to do)
        """Called when very many rows have come."""

    def back_up_before_migration(self, stored_format: str) -> Path | None:
        return None

    def driver_values(self, columns: Columns, rows: Rows) -> list[Sequence[Any]]:
        """Column by column, converted as SQLAlchemy would. Bulk writes bypass it, as it costs more than they do."""
        dialect = self.engine.dialect
        converters = (column.type.dialect_impl(dialect).bind_processor(dialect) for column in columns)
        by_column = zip(converters, zip(*rows, strict=True), strict=True)
        return [list(map(convert, values)) if convert else values for convert, values in by_column]


def quoted(column: Column[Any]) -> str:
    return f'"{column.name}"'
