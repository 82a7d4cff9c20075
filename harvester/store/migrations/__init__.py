"""Alembic migrations, applied when a store is opened. Each is `versions/r<number>_<what it does>.py`."""

from pathlib import Path

from sqlalchemy import Connection, inspect, text

from harvester.errors import StoreError

FOLDER = Path(__file__).parent


def is_current(connection: Connection, location: str) -> bool:
    """Raises `StoreError` for a database that must not be touched. Spares most commands the import of Alembic."""
    tables = inspect(connection).get_table_names()
    if not tables:
        return False
    if "harvester_version" not in tables:
        raise StoreError(f"{location} is a database of another program")
    revision = connection.scalar(text("SELECT version_num FROM harvester_version"))
    known = sorted(path.name[1:5] for path in FOLDER.glob("versions/r*.py"))
    if revision not in known:
        raise StoreError(f"the store {location} was written by a newer version of harvester; upgrade to open it")
    return bool(revision == known[-1])


def upgrade(connection: Connection) -> None:
    from alembic import command
    from alembic.config import Config

    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(FOLDER).replace("%", "%%"))
    command.upgrade(config, "head")
