"""Undoing out of order, and undoing what a decision drew after it."""

from harvester import Harvester, MentionRef, Query, demo
from tests.waiting import wait_until


def test_a_merge_that_a_later_decision_holds_is_parted_when_that_is_undone(office, caplog):
    before = office.rows()
    office.decide.merge(office.id("b0"), office.id("h0"))
    office.decide.keep(office.refs("h1"))
    office.decide.undo(1)
    assert len(office.people()) == 1
    work = "“Diuretic therapy and renal function in heart failure patient…” (h1:1)"
    assert f"not all mentions of decision 1 went back: decision 2 ({work}: by Wei Zhang" in caplog.text
    caplog.clear()
    office.decide.undo(2)
    assert (office.rows(), caplog.text) == (before, "")


def test_a_split_that_a_later_decision_holds_is_joined_when_that_is_undone(office, caplog):
    before = office.rows()
    office.decide.split(office.id("b0"), office.refs("b3"))
    office.decide.distinct(office.id("b0"), office.id("b3"))
    office.decide.undo(1)
    assert "went back: decision 2" in caplog.text
    office.decide.undo(2)
    assert office.rows() == before


def test_a_profile_that_a_move_drew_in_comes_back_with_its_id():
    rejected = MentionRef("10.5555/demo.2021.03", 0)
    with Harvester() as store:
        store.import_files(*demo.replies())
        namesake = store.authors("장준혁")[1].id
        store.decisions.reject([rejected])
        before, own = list(store.mentions()), store.evidence(rejected).profile
        store.decisions.move([MentionRef("W0000000005", 1)], namesake)
        assert store.evidence(rejected).profile == namesake != own
        store.decisions.undo(2)
        assert list(store.mentions()) == before


def test_a_schedule_asks_again_for_what_was_taken_back(growing, default_store, caplog):
    growing.put(0, 1)
    default_store.schedules.add("kelp", Query("kelp"), ["growing"], every="1s")
    (first,) = default_store.schedules.run_due()
    default_store.decisions.take_back(first.runs[0].id)
    assert "schedule kelp will ask growing for all its records again" in caplog.text
    wait_until(default_store.schedules.run_due)
    assert growing.asked("since") == [None, None]


def test_a_harvest_does_not_resume_after_what_was_taken_back(growing, default_store):
    growing.put(*range(5))
    growing.errors["growing", 3] = "quota"
    default_store.decisions.take_back(default_store.harvest(Query("kelp"), ["growing"]).runs[0].id)
    growing.errors.clear()
    default_store.harvest(Query("kelp"), ["growing"])
    assert default_store.status().records == {"growing": 5}
