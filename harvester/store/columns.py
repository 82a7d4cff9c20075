"""Column types that behave alike in SQLite and PostgreSQL."""

from datetime import UTC, datetime
from typing import Any

from sqlalchemy import BigInteger, Column, DateTime, Dialect, Integer, MetaData, String, Table, TypeDecorator
from sqlmodel import AutoString, SQLModel

_ESCAPE = "\uffff"


class _EscapedText(TypeDecorator[str]):
    """PostgreSQL takes no NUL. Its collation C sorts by code point, as SQLite and Python do."""

    impl = String(collation="C")
    cache_ok = True

    def process_bind_param(self, value: str | None, dialect: Dialect) -> str | None:
        return value and value.replace(_ESCAPE, _ESCAPE + "1").replace("\0", _ESCAPE + "0")

    def process_result_value(self, value: str | None, dialect: Dialect) -> str | None:
        return value and value.replace(_ESCAPE + "0", "\0").replace(_ESCAPE + "1", _ESCAPE)


class Moment(TypeDecorator[datetime]):
    """Kept in UTC, since SQLite forgets the zone."""

    impl = DateTime(timezone=True)
    cache_ok = True

    def process_bind_param(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        return value and value.astimezone(UTC)

    def process_result_value(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        return value and value.replace(tzinfo=value.tzinfo or UTC).astimezone(UTC)


Text = String().with_variant(_EscapedText(), "postgresql")
# SQLite's INTEGER has 64 bits already, and only under that name does a key serve as the row id.
Whole = BigInteger().with_variant(Integer, "sqlite")


class Row(SQLModel):
    """Base of all tables. It gives their `str` and `int` fields the types above."""

    @classmethod
    def __table_cls__(cls, name: str, metadata: MetaData, *parts: Any, **options: Any) -> Table:
        types: dict[type, Any] = {AutoString: Text, Integer: Whole}
        for column in (part for part in parts if isinstance(part, Column)):
            column.type, column.autoincrement = types.get(type(column.type), column.type), False
        return Table(name, metadata, *parts, **options)
