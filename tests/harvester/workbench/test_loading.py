import pytest

from harvester import Harvester
from harvester.errors import NotFoundError
from harvester.results import MentionRef
from tests.builders import record
from tests.harvester.workbench.world import NAME, doubtful_records, profile_of, store_of


@pytest.fixture
def store(tmp_path):
    with Harvester(store_of(tmp_path, doubtful_records())) as opened:
        yield opened


def bench_of(store, record_id="b0"):
    return store.workbench(profile_of(store, record_id))


def doubts(bench):
    return {bench.mentions[doubt.mention].ref.record: doubt for doubt in bench.doubtful}


def test_namesakes_are_the_names_that_could_be_the_same(store):
    bench = bench_of(store, "h0")
    assert {mention.name for mention in bench.mentions} == {NAME}
    assert [profile.summary.id for profile in bench.profiles] == [profile_of(store, "h0"), profile_of(store, "b0")]


def test_a_lone_mention_is_linked_by_its_venue(store):
    doubt = doubts(bench_of(store))["bridges"]
    (link,) = doubt.links
    assert (doubt.kind, link.profile, link.likelihood) == ("alone", profile_of(store, "h0"), 0.2)
    assert [(venue.name, venue.confidence) for venue in link.venues] == [("Heart Medicine", 2)]


def test_doubtful_mentions_that_share_a_coauthor_are_a_loose_group(store):
    bench = bench_of(store)
    assert {bench.mentions[row].ref.record for row in bench.loose_groups[0].mentions} == {"ice", "tax"}


def test_the_audit_doubts_a_mention_that_only_stands_in_a_profile(store):
    store.decisions.merge(profile_of(store, "b0"), profile_of(store, "h0"))
    bench = bench_of(store)
    doubt = doubts(bench)["h0"]
    assert doubt.kind == "audit"
    # The other works of the cardiologist do not vouch for it.
    assert [(link.likelihood, link.shared_coauthors) for link in doubt.links] == [(0, 0)]


def test_a_confirmed_mention_is_doubtful_no_more_until_that_is_undone(store):
    (decision,) = store.decisions.keep([MentionRef("bridges", 0)]).decisions
    bench = bench_of(store)
    assert "bridges" not in doubts(bench)
    assert profile_of(store, "bridges") in [profile.summary.id for profile in bench.profiles]
    assert [logged.id for logged in bench.decisions] == [decision.id]
    store.decisions.undo(decision.id)
    assert "bridges" in doubts(bench_of(store))


def test_no_link_leads_back_to_a_profile_that_rejected_the_mention(store):
    store.decisions.reject([MentionRef("b3", 0)])
    assert doubts(bench_of(store))["b3"].links == []


def test_hidden_profiles_are_left_out(store):
    hidden = profile_of(store, "h0")
    store.decisions.hide(hidden)
    bench = bench_of(store)
    assert hidden not in {mention.profile for mention in bench.mentions}
    assert doubts(bench)["bridges"].links == []
    with pytest.raises(NotFoundError, match="hidden"):
        store.workbench(hidden)


def test_the_tree_joins_all_its_leaves(store):
    bench = bench_of(store)
    assert len(bench.tree.leaves) == len(bench.profiles) + len(bench.doubtful) == len(bench.tree.joins) + 1


def test_a_name_with_one_work(tmp_path):
    with Harvester(store_of(tmp_path, [record("b0", "Alone", [NAME])])) as store:
        bench = bench_of(store)
    assert (bench.profiles, bench.tree.joins, doubts(bench)["b0"].links) == ([], [], [])
