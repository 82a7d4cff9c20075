"""`kill -9` before each commit in turn, which leaves the store in every state that a kill can leave it in."""

import multiprocessing
import os
import signal
from functools import partial
from itertools import count

import pytest
from sqlalchemy import Engine, event

from disambig.clustering import plan_batches
from harvester import Harvester, Query
from harvester.collect import files
from harvester.resolve import stored
from tests.builders import grouping, namesake_records, record, write_records
from tests.harvester.store.next_format import add_next_format, has_next_format


def is_killed(job, location, commit):
    commits = count(1)

    def doomed():
        event.listen(Engine, "commit", lambda _: next(commits) == commit and os.kill(os.getpid(), signal.SIGKILL))
        outcome(job, location)

    process = multiprocessing.get_context("fork").Process(target=doomed)
    process.start()
    process.join(120)
    assert process.exitcode in (0, -signal.SIGKILL)
    return process.exitcode != 0


def outcome(job, location):
    with Harvester(location) as store:
        job(store)
        held = store.status()
        return held.records, held.works, held.profiles, held.waiting_blocks, grouping(store.mentions())


def survivals(job, new_location, prepare=lambda store: None):
    """How many records each kill left. Running again must end as a clean run does."""

    def prepared():
        outcome(prepare, location := new_location())
        return location

    clean, left = outcome(job, prepared()), []
    while is_killed(job, location := prepared(), commit=len(left) + 1):
        left.append(sum(outcome(lambda store: None, location)[0].values()))
        assert outcome(job, location) == clean
    return left


@pytest.fixture
def records(tmp_path, monkeypatch):
    monkeypatch.setattr(files, "BATCH_RECORDS", 4)
    monkeypatch.setattr(stored, "plan_batches", partial(plan_batches, limit=12))
    copy = {**namesake_records("Zhang Wei")[0], "id": "copy"}
    return write_records(tmp_path / "in.jsonl", [*namesake_records(), record("x", "Glazes", ["Wen Zhang"]), copy])


def test_import(new_location, records):
    left = survivals(lambda store: store.import_files(records), new_location)
    assert (sorted(set(left)), sorted(left)) == ([0, 4, 8, 9], left)


def test_resolve(new_location, records):
    def merge_all(store):
        store.import_files(records)
        store.decisions.merge(*(found.id for found in store.authors("Wei Zhang")))

    assert survivals(lambda store: store.resolve(everything=True), new_location, merge_all) >= [9] * 4


def test_harvest(new_location, growing):
    def harvest(store):
        assert store.harvest(Query("kelp"), ["growing"]).complete
        store.resolve(everything=True)

    growing.put(*range(5))
    assert set(survivals(harvest, new_location)) == {0, 3, 5}


def test_making_and_migrating_a_store(new_location, records, tmp_path, monkeypatch):
    location = new_location()
    assert is_killed(lambda store: None, location, commit=1)
    before = outcome(lambda store: store.import_files(records), location)
    add_next_format(tmp_path, monkeypatch)
    assert is_killed(lambda store: None, location, commit=1)
    assert outcome(lambda store: None, location) == before
    assert has_next_format(location)
