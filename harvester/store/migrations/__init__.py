"""Alembic migrations, applied when a store is opened. Each is `versions/r<number>_<what it does>.py`."""

from pathlib import Path

from sqlalchemy import Connection, inspect, text

from harvester.errors import StoreError

FOLDER = Path(__file__).parent


def latest_format() -> str:
    return max(_formats())


def stored_format(connection: Connection, location: str) -> str:
    """Empty for a new store. Raises `StoreError` for a database that must not be touched."""
    tables = inspect(connection).get_table_names()
    if not tables:
        return ""
    if "harvester_version" not in tables:
        raise StoreError(f"{location} is a database of another program")
    found = str(connection.scalar(text("SELECT version_num FROM harvester_version")))
    if found not in _formats():
        raise StoreError(f"the store {location} was written by a newer version of harvester; upgrade to open it")
    return found


def upgrade(connection: Connection) -> None:
    from alembic import command
    from alembic.config import Config

    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(FOLDER).replace("%", "%%"))
    command.upgrade(config, "head")


def _formats() -> list[str]:
    """Told by the files' names, which spares most commands the import of Alembic."""
    return [path.name[1:5] for path in FOLDER.glob("versions/r*.py")]
