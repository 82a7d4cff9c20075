"""A full disk, a locked or damaged store and a lost connection each give one clear line."""

import resource
import subprocess
import sys
from contextlib import closing

import pytest
from sqlalchemy import Engine, event, text

from harvester import Harvester
from harvester.errors import StoreError
from harvester.store.backends import base
from harvester.store.database import Database
from tests.builders import namesake_records, run, write_records
from tests.made_up import made_up_world
from tests.postgresql import free_port


@pytest.fixture
def namesakes(tmp_path):
    return write_records(tmp_path / "namesakes.jsonl", namesake_records())


@pytest.fixture
def many(tmp_path):
    return write_records(tmp_path / "many.jsonl", made_up_world(30)[0])


def the_error(done):
    [line] = done.stderr.splitlines()
    assert done.returncode == 1
    return line


def capped(*arguments, file_size=100_000):
    def cap():
        resource.setrlimit(resource.RLIMIT_FSIZE, (file_size, file_size))

    command = [sys.executable, "-B", "-m", "harvester", *map(str, arguments)]  # Capped bytecode would be cut short.
    return subprocess.run(command, preexec_fn=cap, capture_output=True, text=True, timeout=120)


def test_full_disk_loses_nothing_committed(namesakes, many):
    def fill_disk(connection):
        connection.exec_driver_sql("PRAGMA max_page_count = 1")  # SQLite then fails just as it does on a full disk.

    with Harvester() as store:
        store.import_files(namesakes)
    event.listen(Engine, "engine_connect", fill_disk)
    try:
        with Harvester() as store, pytest.raises(StoreError, match="the disk is full; what was committed is safe"):
            store.import_files(many)
    finally:
        event.remove(Engine, "engine_connect", fill_disk)
    with Harvester() as store:
        assert [found.works for found in store.authors("Wei Zhang")] == [4, 3]
        assert store.import_files(many).complete


def test_writes_that_the_system_refuses(namesakes, many, tmp_path):
    with Harvester() as store:
        store.import_files(namesakes)
    assert "the disk is full or failing" in the_error(capped("import", many))
    assert "the disk is full or failing" in the_error(capped("backup", tmp_path / "backups" / "b.db"))
    assert list((tmp_path / "backups").iterdir()) == []


def test_a_table_that_cannot_be_written_leaves_the_earlier_one(namesakes, tmp_path):
    (output := tmp_path / "out.csv").write_text("earlier")
    with Harvester() as store:  # Kept open, so that reading it makes no file.
        store.import_files(namesakes)
        for command in (("export", "mentions"), ("cluster", namesakes)):
            assert "too large" in the_error(capped(*command, "--output", output, file_size=100))
            assert output.read_text() == "earlier"
    assert not list(tmp_path.glob(".unfinished-*"))


def test_locked_store_can_be_read_and_says_why_it_cannot_be_written(location, namesakes, monkeypatch):
    monkeypatch.setattr(base, "LOCK_WAIT_SECONDS", 1)
    with closing(Database(location)) as other, other.writing(), Harvester() as store:
        assert store.authors() == []
        with pytest.raises(StoreError, match="another process holds it locked"):
            store.import_files(namesakes)


@pytest.mark.parametrize(
    "damage",
    [
        lambda whole: whole[: len(whole) // 2],
        lambda whole: whole[:8192] + b"\xa5" * (len(whole) - 8192),
        lambda whole: whole.replace(b'"title":"', b'"title"::'),
    ],
    ids=["cut", "overwritten", "in a value"],
)
def test_damaged_store(namesakes, tmp_path, damage):
    with Harvester(path := tmp_path / "store.db") as store:
        store.import_files(namesakes)
    path.write_bytes(damage(path.read_bytes()))
    assert "store.db: it is damaged; restore a backup" in the_error(run("show", "1", "--db", path))


def test_lost_connection_is_told_of_and_the_store_works_again_when_the_server_is_back(postgresql, namesakes):
    def stop_server(task, done, total):
        if task == "resolving" and not stopped:
            stopped.append(postgresql.stop())

    stopped = []
    with Harvester(postgresql.new_database(), progress=stop_server) as store:
        try:
            with pytest.raises(StoreError, match=r"^[^\n]*no connection to the database[^\n]*$"):
                store.import_files(namesakes)
        finally:
            postgresql.start()
        store.resolve()
        assert [found.works for found in store.authors("Wei Zhang")] == [4, 3]


def test_connection_that_is_lost_within_a_transaction(postgresql):
    with (
        closing(Database(postgresql.new_database())) as database,
        pytest.raises(StoreError, match="no connection to the database"),
        database.writing() as connection,
    ):
        own = connection.scalar(text("SELECT pg_backend_pid()"))
        postgresql.execute(f"SELECT pg_terminate_backend({own}, 9000)")


@pytest.mark.parametrize("secret", ["harvester:made-up-password@{}/x", "{}/x?password=made-up-password"])
def test_absent_server_gives_one_line_without_the_password(secret):
    line = the_error(run("status", "--db", "postgresql://" + secret.format(f"127.0.0.1:{free_port()}")))
    assert "no connection to the database" in line
    assert "made-up-password" not in line
