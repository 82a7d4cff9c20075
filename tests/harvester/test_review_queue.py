from contextlib import closing

import pytest

from harvester import Harvester
from harvester.results import MentionRef
from harvester.store.authorships import mention_at
from harvester.store.database import Database
from harvester.store.moving import move_mentions
from tests.builders import BATTERY_LAB, namesake_records, record, write_records


@pytest.fixture
def store(tmp_path, location):
    """The cardiologist's h0 sits in the chemist's profile, as if a method had erred."""
    with Harvester() as store:
        store.import_files(write_records(tmp_path / "in.jsonl", namesake_records()))
        with closing(Database(store.location)) as database, database.writing() as connection:
            intruder = mention_at(connection, MentionRef("h0", 1))
            move_mentions(connection, {intruder.id: store.authors("Wei Zhang")[0].id})
        store.resolve()
        yield store


def suspects(store):
    return [(suspect.record, suspect.position) for suspect in store.review_queue().suspects]


def test_queue_holds_the_audit_once_refreshed(store):
    waiting = store.review_queue()
    assert (waiting.suspects, waiting.blocks_waiting) == ([], 5)
    assert store.refresh_review_queue() == 0
    queue, audit = store.review_queue(), store.audit()
    assert suspects(store) == [("h0", 1)]
    assert (queue.suspects, queue.pairs, queue.blocks_waiting) == (audit.suspects, audit.pairs, 0)
    assert [{pair.a.works, pair.b.works} for pair in queue.pairs] == [{5, 2}]
    beyond = store.review_queue(offset=1)
    assert (beyond.suspects, beyond.total_suspects) == ([], 1)


def test_changed_block_shows_nothing_until_it_is_audited_again(store, tmp_path):
    store.refresh_review_queue()
    names = ["Wei Zhang", "Ingrid Solvangen"]
    store.import_files(write_records(tmp_path / "in.jsonl", [record("b9", "Sodium cathodes", names, BATTERY_LAB)]))
    assert (suspects(store), store.review_queue().blocks_waiting) == ([], 2)
    store.refresh_review_queue()
    assert suspects(store) == [("h0", 1)]


def test_decided_block_goes_first_and_loses_its_confirmed_mention(store):
    store.decisions.keep([MentionRef("h0", 1)])
    assert store.refresh_review_queue(seconds=0) == 4
    store.refresh_review_queue()
    assert ("h0", 1) in [(suspect.record, suspect.position) for suspect in store.audit().suspects]
    assert ("h0", 1) not in suspects(store)


def test_hidden_profile_leaves_the_queue_and_comes_back(store):
    hiding = store.decisions.hide(store.authors("Wei Zhang")[0].id)
    store.refresh_review_queue()
    assert suspects(store) == []
    store.decisions.undo(hiding.decisions[0].id)
    store.refresh_review_queue()
    assert suspects(store) == [("h0", 1)]
