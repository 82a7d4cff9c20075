"""A store on a PostgreSQL server. An advisory lock lets one writer in at a time, as SQLite does."""

from typing import Any

import psycopg
from psycopg import errors
from sqlalchemy import Column, ColumnElement, Connection, any_, bindparam, cast, create_engine, make_url, select
from sqlalchemy.dialects import postgresql
from sqlalchemy.exc import ArgumentError, OperationalError
from sqlmodel import SQLModel

from harvester.errors import StoreError, UsageError
from harvester.store.backends import base
from harvester.store.backends.base import Backend, Columns, Rows, quoted

_WRITER_LOCK = int.from_bytes(b"harvest")
_CONNECTING = {"connect_timeout": "10", "client_encoding": "utf8", "keepalives_idle": "60"}
# Nearly all statements fetch rows by key. The default costs would have them scan tables, and compile their plans.
_PLANNING = "SET LOCAL jit = off; SET LOCAL random_page_cost = 1.1"
_CAUSES: dict[type[BaseException], str] = {
    errors.LockNotAvailable: base.LOCKED,
    errors.DiskFull: base.DISK_FULL,
    errors.DataCorrupted: base.DAMAGED,
}


class Postgresql(Backend):
    driver_error = psycopg.Error

    def __init__(self, location: str) -> None:
        try:
            url = make_url(location).set(drivername="postgresql")
        except (ArgumentError, ValueError):
            url = None
        if not url or "@" in f"{url.host}{url.database}":  # The message must not repeat a password.
            raise UsageError("write the store as postgresql://USER:PASSWORD@HOST:PORT/NAME, and @ in a password as %40")
        self.location = url.difference_update_query(["password", "sslpassword"]).render_as_string()
        self.engine = create_engine(
            url.set(drivername="postgresql+psycopg", query={**_CONNECTING, **url.query}),
            # A plan that was kept from when a table was empty would read all of it, later on.
            connect_args={"prepare_threshold": None},
            execution_options={"backend": self},
            pool_pre_ping=True,
            max_overflow=45,
        )

    def begin_reading(self, connection: Connection) -> None:
        connection.exec_driver_sql(f"SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY; {_PLANNING}")

    def begin_writing(self, connection: Connection) -> bool:
        try:
            connection.exec_driver_sql(
                f"SET TRANSACTION ISOLATION LEVEL READ COMMITTED; {_PLANNING}; SET LOCAL lock_timeout = '1s';"
                f"SELECT pg_advisory_xact_lock({_WRITER_LOCK}); SET LOCAL lock_timeout = '{base.LOCK_WAIT_SECONDS}s'"
            )
        except OperationalError as error:
            if not isinstance(error.orig, errors.LockNotAvailable):
                raise
            connection.rollback()
            return False
        return True

    def explain(self, error: BaseException) -> str:
        said = str(error).partition("\n")[0]
        is_lost = (getattr(error, "sqlstate", None) or "08").startswith(("08", "57P"))
        if is_lost and isinstance(error, psycopg.OperationalError):
            return f"no connection to the database ({said.removeprefix('connection failed: ')})"
        return _CAUSES.get(type(error), said)

    def among(self, column: Column[Any]) -> ColumnElement[bool]:
        """In a subquery, or the planner would weigh each value, which takes longer than looking it up."""
        array = postgresql.ARRAY(column.type, dimensions=1)
        return column == any_(cast(select(bindparam("among", type_=array)).scalar_subquery(), array))

    def insert_many(self, connection: Connection, columns: Columns, rows: Rows, on_conflict: str = "") -> None:
        target = f'"{columns[0].table}" ({", ".join(map(quoted, columns))})'
        if on_conflict:  # COPY is quicker, but knows no such clause.
            sql = f"INSERT INTO {target} SELECT * FROM {self._given(columns)} {on_conflict}"
            self._execute_with(connection, sql, columns, rows)
            return
        driver: Any = connection.connection.driver_connection
        with driver.cursor() as cursor, cursor.copy(f"COPY {target} FROM STDIN") as copy:
            for row in zip(*self.driver_values(columns, rows), strict=True):
                copy.write_row(row)

    def update_many(self, connection: Connection, columns: Columns, rows: Rows) -> None:
        *settings, key = (f"{name} = given.{name}" for name in map(quoted, columns))
        sql = f'UPDATE "{columns[0].table}" AS own SET {", ".join(settings)}'
        self._execute_with(connection, f"{sql} FROM {self._given(columns)} WHERE own.{key}", columns, rows)

    def prepare(self, connection: Connection) -> None:
        if (encoding := connection.exec_driver_sql("SHOW server_encoding").scalar()) != "UTF8":
            raise StoreError(f"the database {self.location} is in {encoding}; create it with ENCODING 'UTF8'")

    def after_filling(self, connection: Connection) -> None:
        """Until the server gets round to this by itself, it plans for empty tables."""
        connection.exec_driver_sql(f"ANALYZE {', '.join(SQLModel.metadata.tables)}")

    def _given(self, columns: Columns) -> str:
        """The rows of one statement, as a table made of an array for each column."""
        types = (column.type.compile(self.engine.dialect).partition(" COLLATE")[0] for column in columns)
        return f"unnest({', '.join(f'%b::{name}[]' for name in types)}) AS given ({', '.join(map(quoted, columns))})"

    def _execute_with(self, connection: Connection, sql: str, columns: Columns, rows: Rows) -> None:
        connection.exec_driver_sql(sql, [tuple(map(list, self.driver_values(columns, rows)))])
