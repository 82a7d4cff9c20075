"""All that differs between SQLite and PostgreSQL, apart from the column types in `columns.py`."""

from importlib.util import find_spec

from harvester.errors import StoreError, UsageError
from harvester.store.backends.base import Backend
from harvester.store.backends.sqlite import Sqlite

_POSTGRESQL_SCHEMES = ("postgresql", "postgres", "postgresql+psycopg")


def backend_for(location: str) -> Backend:
    scheme, is_url, _ = location.partition("://")
    if not is_url:
        return Sqlite(location)
    if scheme not in _POSTGRESQL_SCHEMES:
        raise UsageError(f"the store must be a file path or a postgresql:// URL, not a {scheme} URL")
    if not find_spec("psycopg"):
        raise StoreError("PostgreSQL needs the extra `postgres`: pip install '.[postgres]' in the project's folder")
    from harvester.store.backends.postgresql import Postgresql

    return Postgresql(location)
