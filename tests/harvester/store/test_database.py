import json
import sqlite3
from contextlib import closing

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from sqlmodel import SQLModel

from harvester import Harvester
from harvester.errors import StoreError
from harvester.store import decision_tables, harvest_tables  # noqa: F401 (they declare tables)
from harvester.store.database import Database
from harvester.store.state import get_state, set_state
from tests.builders import namesake_records, record, write_records


def query(path, statement):
    with closing(sqlite3.connect(path)) as connection, connection:
        return connection.execute(statement).fetchall()


def test_migrations_build_the_declared_tables(tmp_path):
    with closing(Database(str(tmp_path / "s.db"))) as database, database.reading() as connection:
        context = MigrationContext.configure(connection, opts={"version_table": "harvester_version"})
        assert compare_metadata(context, SQLModel.metadata) == []
    assert query(tmp_path / "s.db", "PRAGMA journal_mode") == [("wal",)]


@pytest.mark.parametrize(
    ("statement", "cause"),
    [
        ("UPDATE harvester_version SET version_num = '9999'", "newer version"),
        ("DROP TABLE harvester_version", "another"),
    ],
)
def test_newer_or_foreign_database_is_refused_untouched(tmp_path, statement, cause):
    path = tmp_path / "s.db"
    Database(str(path)).close()
    query(path, statement)
    before = path.read_bytes()
    with pytest.raises(StoreError, match=cause):
        Database(str(path))
    assert path.read_bytes() == before


def test_file_that_is_no_database_is_named(tmp_path):
    path = tmp_path / "notes.txt"
    path.write_text("these are my notes, and not a store " * 20)
    with pytest.raises(StoreError, match=r"notes\.txt: the file is no store"):
        Database(str(path))


def test_failed_transaction_leaves_nothing(tmp_path):
    with closing(Database(str(tmp_path / "s.db"))) as database:
        with pytest.raises(KeyboardInterrupt), database.writing() as connection:
            set_state(connection, "half", "done")
            raise KeyboardInterrupt
        with database.reading() as connection:
            assert get_state(connection, "half") is None


def test_records_are_kept_whole(tmp_path):
    given = record("a", "TiO<sub>2</sub>", [{"name": "KIM,  Minsu", "desk": 12}], grant={"number": 7})
    with Harvester(tmp_path / "s.db") as store:
        store.import_files(write_records(tmp_path / "in.jsonl", [given]))
    stored = json.loads(query(tmp_path / "s.db", "SELECT data FROM record")[0][0])
    assert (stored["title"], stored["extra"]) == ("TiO<sub>2</sub>", {"grant": {"number": 7}})
    assert stored["authors"] == [{"name": "KIM,  Minsu", "extra": {"desk": 12}}]


def test_blocks_that_change_during_a_resolve_are_resolved_again(tmp_path):
    records = namesake_records()
    late = [write_records(tmp_path / "late.jsonl", [{**records[0], "authors": records[0]["authors"][::-1]}])]

    def interfere(task, done, total):
        if task == "resolving" and late:
            with Harvester(tmp_path / "s.db") as other:
                other.import_files(late.pop())

    with Harvester(tmp_path / "s.db", progress=interfere) as store:
        store.import_files(write_records(tmp_path / "in.jsonl", records))
        assert [found.works for found in store.authors("Wei Zhang")] == [4, 3]
        assert store.status().waiting_blocks == 0
