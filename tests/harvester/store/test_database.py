import json
from contextlib import closing
from pathlib import Path
from random import Random
from string import ascii_lowercase
from unittest import mock

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from sqlmodel import SQLModel

from harvester import Harvester, Search
from harvester.errors import StoreError, UsageError
from harvester.resolve import stored
from harvester.resolve.people import resolve_batch
from harvester.store.backends import backend_for
from harvester.store.database import Database
from harvester.store.state import get_state, set_state
from tests.builders import namesake_records, record, run, write_records


def execute(location, statement):
    engine = backend_for(location).engine
    with engine.begin() as connection:
        result = connection.exec_driver_sql(statement)
        rows = result.all() if result.returns_rows else None
    engine.dispose()
    return rows


def test_migrations_build_the_declared_tables(location):
    with closing(Database(location)) as database, database.reading() as connection:
        context = MigrationContext.configure(connection, opts={"version_table": "harvester_version"})
        assert compare_metadata(context, SQLModel.metadata) == []


@pytest.mark.parametrize(
    ("statement", "cause"),
    [
        ("UPDATE harvester_version SET version_num = '9999'", "newer version"),
        ("DROP TABLE harvester_version", "another program"),
    ],
)
def test_newer_or_foreign_database_is_refused_untouched(location, statement, cause):
    def content():
        return execute(location, "SELECT * FROM state") if "://" in location else Path(location).read_bytes()

    Database(location).close()
    execute(location, statement)
    before = content()
    with pytest.raises(StoreError, match=cause):
        Database(location)
    assert content() == before


def test_file_that_is_no_database_is_named(tmp_path):
    path = tmp_path / "notes.txt"
    path.write_text("these are my notes, and not a store " * 20)
    with pytest.raises(StoreError, match=r"notes\.txt: the file is no store"):
        Database(str(path))


def test_database_in_another_encoding_is_refused(postgresql):
    with pytest.raises(StoreError, match="is in LATIN1; create it with ENCODING 'UTF8'"):
        Database(postgresql.new_database("ENCODING 'LATIN1'"))


@pytest.mark.parametrize("url", ["mysql://me:secret@localhost/x", "postgresql://me:secret@h@localhost/x"])
def test_wrong_url_is_refused_without_its_password(url):
    with pytest.raises(UsageError, match="postgresql://") as refusal:
        Database(url)
    assert "secret" not in str(refusal.value)


def test_failed_transaction_leaves_nothing(location):
    with closing(Database(location)) as database:
        with pytest.raises(KeyboardInterrupt), database.writing() as connection:
            set_state(connection, "half", "done")
            raise KeyboardInterrupt
        with database.reading() as connection:
            assert get_state(connection, "half") is None


def test_a_reader_keeps_its_view_while_another_writes(location):
    with closing(Database(location)) as database, database.reading() as reader:
        assert get_state(reader, "news") is None
        with database.writing() as writer:
            set_state(writer, "news", "here")
        assert get_state(reader, "news") is None


def test_records_are_kept_whole(location, tmp_path):
    given = record("a", "TiO<sub>2</sub>", [{"name": "KIM,  Minsu", "desk": 12}], grant={"number": 7})
    with Harvester() as store:
        store.import_files(write_records(tmp_path / "in.jsonl", [given]))
    stored = json.loads(execute(location, "SELECT data FROM record")[0][0])
    assert (stored["title"], stored["extra"]) == ("TiO<sub>2</sub>", {"grant": {"number": 7}})
    assert stored["authors"] == [{"name": "KIM,  Minsu", "extra": {"desk": 12}}]


def test_any_text_is_stored_and_searched_for(location, tmp_path):
    odd = "a\0b\uffff0\\N\t%s '\"{,}\U0001f600"
    endless = "".join(Random(0).choices(ascii_lowercase, k=9000))
    author = {"name": "Ada Quill", "affiliations": [endless]}
    given = [record("a", odd, [author]), record("b", endless, [endless, f"Ada {endless}"], doi=f"10.5555/{endless}")]
    given += [record("".join(map(chr, Random(0).sample(range(0x20000, 0x2A000), n))), "", []) for n in (590, 700)]
    with Harvester() as store:
        [first] = store.import_files(write_records(tmp_path / "in.jsonl", given)).runs
        assert (first.new, first.skipped) == (3, 1)
        assert store.import_files(tmp_path / "in.jsonl").runs[0].new == 0
        [ada] = store.authors("Ada Quill")
        store.decisions.hide(ada.id, note=odd)
        assert store.decisions.history()[0].note == odd
        assert store.search(Search(odd, institution=f"Orlen {odd}")).total == 0


def test_blocks_that_change_during_a_resolve_are_resolved_again(location, tmp_path):
    records = namesake_records()
    late = [write_records(tmp_path / "late.jsonl", [{**records[0], "authors": records[0]["authors"][::-1]}])]

    def change_meanwhile(batch, method):
        if late:
            with Harvester() as other:
                other.import_files(late.pop())
        return resolve_batch(batch, method)

    with Harvester() as store, mock.patch.object(stored, "resolve_batch", change_meanwhile):
        store.import_files(write_records(tmp_path / "in.jsonl", records))
        assert [found.works for found in store.authors("Wei Zhang")] == [4, 3]
        assert (store.status().waiting_blocks, late) == (0, [])


def test_reading_a_mistyped_path_warns_and_makes_no_store(tmp_path):
    done = run("status", "--db", tmp_path / "ofice.db")
    assert (done.returncode, "ofice.db" in done.stdout, "there is no store at" in done.stderr) == (0, True, True)
    assert not (tmp_path / "ofice.db").exists()
