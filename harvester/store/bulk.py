"""Statements over many rows at once. All SQL that differs between databases is here."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import islice
from typing import Any, TypeVar

import msgspec
from sqlalchemy import Connection, Delete, Select, Update, bindparam, insert, update
from sqlalchemy.dialects import sqlite
from sqlmodel import SQLModel, col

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


def select_in(
    connection: Connection, statement: Select[*tuple[Any, ...]], column: Any, values: Iterable[Any]
) -> list[Any]:
    """The rows of `statement` whose `column` is among `values`, however many those are."""
    among = statement.where(col(column).in_(bindparam("among", expanding=True)))
    parts = chunks(sorted(values), VALUES_PER_STATEMENT)
    return [row for part in parts for row in connection.execute(among, {"among": part}).all()]


def change_in(connection: Connection, statement: Update | Delete, column: Any, values: Iterable[Any]) -> None:
    for chunk in chunks(sorted(values), VALUES_PER_STATEMENT):
        connection.execute(statement.where(col(column).in_(chunk)))


def insert_rows(connection: Connection, table: type[SQLModel], rows: Sequence[Values]) -> None:
    if rows:
        connection.execute(insert(table), rows)


def insert_tuples(connection: Connection, table: type[SQLModel], rows: Sequence[tuple[Any, ...]]) -> None:
    """For very many rows of plain values, in the order of the columns: they go straight to the driver."""
    if rows:
        marks = ", ".join("?" * len(rows[0]))
        connection.exec_driver_sql(f"INSERT INTO {table.__tablename__} VALUES ({marks})", list(rows))


def insert_missing(connection: Connection, table: type[SQLModel], rows: Sequence[Values]) -> None:
    """Rows whose primary key is taken are passed over."""
    if rows:
        connection.execute(sqlite.insert(table).on_conflict_do_nothing(), rows)


def replace_rows(connection: Connection, table: type[SQLModel], rows: Sequence[Values]) -> None:
    """Rows whose primary key is taken take the place of the stored ones."""
    if rows:
        statement = sqlite.insert(table)
        keys = statement.table.primary_key
        connection.execute(statement.on_conflict_do_update(index_elements=keys, set_=statement.excluded), rows)


def update_rows(connection: Connection, key: Any, changes: Mapping[Any, Values]) -> None:
    """Sets the given columns in the row that has each value of the `key` column."""
    if changes:
        statement = update(key.class_).where(key == bindparam("row_key"))
        connection.execute(statement, [{"row_key": value, **columns} for value, columns in changes.items()])
