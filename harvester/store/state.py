"""Single values that the store keeps about itself."""

from sqlalchemy import Connection, delete, insert
from sqlmodel import SQLModel, col, select

from harvester.store.tables import StateRow


def get_state(connection: Connection, name: str) -> str | None:
    return connection.scalar(select(StateRow.value).where(StateRow.name == name))


def set_state(connection: Connection, name: str, value: str) -> None:
    connection.execute(delete(StateRow).where(col(StateRow.name) == name))
    connection.execute(insert(StateRow).values(name=name, value=value))


def new_ids(connection: Connection, table: type[SQLModel], count: int) -> range:
    """Ids that no row of the table has ever had. Knowing them beforehand lets related rows be written in bulk."""
    name = f"last {table.__tablename__} id"
    last = int(get_state(connection, name) or 0)
    if count:
        set_state(connection, name, str(last + count))
    return range(last + 1, last + 1 + count)
