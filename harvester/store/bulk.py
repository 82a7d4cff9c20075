"""Statements over many rows at once."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import islice
from operator import itemgetter
from typing import Any, TypeVar

import msgspec
from sqlalchemy import Connection, Delete, Select, Table, Update
from sqlmodel import SQLModel

from harvester.store.backends.base import Backend, Rows, quoted

VALUES_PER_STATEMENT = 5000
LARGEST_ID = 2**63 - 1
Item = TypeVar("Item")
Values = Mapping[str, Any]


def chunks(items: Iterable[Item], size: int) -> Iterator[list[Item]]:
    remaining = iter(items)
    while chunk := list(islice(remaining, size)):
        yield chunk


def to_json(value: object) -> str:
    return msgspec.json.encode(value, order="deterministic").decode()


def streamed(connection: Connection, statement: Select[*tuple[Any, ...]]) -> Iterator[Any]:
    """For more rows than memory should hold."""
    with connection.execute(statement.execution_options(yield_per=1000)) as rows:
        yield from rows


def select_in(
    connection: Connection, statement: Select[*tuple[Any, ...]], column: Any, values: Iterable[Any]
) -> list[Any]:
    """The rows of `statement` whose `column` is among `values`, however many those are."""
    among = statement.where(_backend(connection).among(column))
    parts = chunks(sorted(values), VALUES_PER_STATEMENT)
    return [row for part in parts for row in connection.execute(among, {"among": part}).all()]


def change_in(connection: Connection, statement: Update | Delete, column: Any, values: Iterable[Any]) -> None:
    among = statement.where(_backend(connection).among(column))
    for part in chunks(sorted(values), VALUES_PER_STATEMENT):
        connection.execute(among, {"among": part})


def insert_rows(connection: Connection, model: type[SQLModel], rows: Sequence[Values], on_conflict: str = "") -> None:
    """All rows name the same columns."""
    if rows:
        columns = [column for column in _table(model).columns if column.name in rows[0]]
        values = itemgetter(*(column.name for column in columns))
        _backend(connection).insert_many(connection, columns, list(map(values, rows)), on_conflict)


def insert_tuples(connection: Connection, model: type[SQLModel], rows: Rows) -> None:
    """Each row has all columns, in their order."""
    if rows:
        _backend(connection).insert_many(connection, list(_table(model).columns), rows)


def insert_missing(connection: Connection, model: type[SQLModel], rows: Sequence[Values]) -> None:
    """Rows whose primary key is taken are passed over."""
    insert_rows(connection, model, rows, "ON CONFLICT DO NOTHING")


def replace_rows(connection: Connection, model: type[SQLModel], rows: Sequence[Values]) -> None:
    """Rows whose primary key is taken take the place of the stored ones. No two of them may share one."""
    keys = ", ".join(map(quoted, _table(model).primary_key))
    settings = ", ".join(f"{name} = excluded.{name}" for name in map(quoted, _table(model).columns))
    insert_rows(connection, model, rows, f"ON CONFLICT ({keys}) DO UPDATE SET {settings}")


def update_rows(connection: Connection, key: Any, changes: Mapping[Any, Values]) -> None:
    """Sets the given columns, the same for all, in the row that has each value of the `key` column."""
    if changes:
        names = [name for name in next(iter(changes.values())) if name != key.name]
        columns = [_table(key.class_).columns[name] for name in (*names, key.name)]
        rows = [(*map(values.__getitem__, names), found_by) for found_by, values in changes.items()]
        _backend(connection).update_many(connection, columns, rows)


def _table(model: type[SQLModel]) -> Table:
    return SQLModel.metadata.tables[str(model.__tablename__)]


def _backend(connection: Connection) -> Backend:
    backend: Backend = connection.get_execution_options()["backend"]
    return backend
