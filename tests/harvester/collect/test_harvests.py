from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest

from harvester import Harvester, Query
from harvester.collect.intake import Intake
from harvester.errors import NotFoundError
from harvester.store.database import Database
from harvester.store.ledger import StoredLedger
from tests.builders import run
from tests.harvester.growing_site import Growing

KELP = Query("kelp")


def record_ids(store):
    return [row.record for row in store.mentions() if row.position == 0]


@pytest.mark.parametrize("error", ["quota", "down for repairs"])
def test_same_query_resumes_and_says_so(growing, default_store, error):
    growing.put(*range(8))
    growing.errors["growing", 6] = error
    (first,) = default_store.harvest(KELP, ["growing"]).runs
    assert (first.got, first.expected, first.is_quota_spent, first.complete) == (6, 8, error == "quota", False)
    growing.errors.clear()
    done = run("harvest", "kelp", "--source", "growing")
    assert (done.returncode, done.stderr) == (0, "growing: resuming after record 6\n")
    assert growing.asked("start") == ["0", "3", "6", "6"]
    assert record_ids(default_store) == [f"r{number}" for number in range(8)]
    assert "complete; resumed after record 6" in run("status").stdout
    assert default_store.harvest(KELP, ["growing"]).runs[0].resumed_after is None


@pytest.mark.parametrize(("query", "restart"), [(KELP, True), (Query("owls"), False)])
def test_restart_or_another_query_starts_anew(growing, default_store, query, restart):
    growing.put(*range(5))
    growing.errors["growing", 3] = "quota"
    default_store.harvest(KELP, ["growing"])
    growing.errors.clear()
    (again,) = default_store.harvest(query, ["growing"], restart=restart).runs
    assert (again.resumed_after, again.got, again.new) == (None, 5, 2)


def test_page_that_is_not_stored_leaves_no_checkpoint(growing, default_store, monkeypatch):
    add = Intake.add_within

    def add_and_break_off(self, connection, run, *items):
        add(self, connection, run, *items)
        if run.got > 3:
            raise KeyboardInterrupt

    growing.put(*range(8))
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(Intake, "add_within", add_and_break_off)
        default_store.harvest(KELP, ["growing"])
    (again,) = default_store.harvest(KELP, ["growing"]).runs
    assert (again.resumed_after, again.got, again.new) == (3, 5, 5)


def test_result_beyond_the_depth_is_incomplete_and_not_resumed(growing, default_store, monkeypatch):
    monkeypatch.setattr(Growing, "max_depth", 3)
    growing.put(*range(8))
    for _ in range(2):
        (harvested,) = default_store.harvest(KELP, ["growing"]).runs
        assert (harvested.complete, harvested.resumed_after) == (False, None)
        assert "3 of 8" in harvested.failure


def test_withdrawn_records_leave_their_works_and_profiles(growing, default_store):
    ada = {"name": "Ada Quill", "orcid": "0000-0002-1825-0097"}
    growing.put(0, 1, title="Kelp forests of the north", doi="10.5555/kelp", authors=[ada])
    growing.items[1]["authors"] = [ada, {"name": "Tobias Rennquist"}]
    growing.put(2, authors=[ada, {"name": "Maud Ferrowby"}])
    default_store.harvest(KELP, ["growing"])
    before = {found.name: found.id for found in default_store.authors()}

    growing.put(1, 2, 99, gone=True)
    report = default_store.harvest(KELP, ["growing"])
    assert (report.complete, report.runs[0].deleted) == (True, 2)
    assert [(found.id, found.works) for found in default_store.authors()] == [(before["Ada Quill"], 1)]
    profile = default_store.profile(before["Ada Quill"])
    assert ([record.id for record in profile.works[0].records], profile.coauthors) == (["r0"], [])
    with pytest.raises(NotFoundError, match="no works any more"):
        default_store.profile(before["Maud Ferrowby"])
    assert "2 deleted" in run("status").stdout


def test_removing_the_last_record_empties_the_store(growing, default_store):
    growing.put(0)
    default_store.harvest(KELP, ["growing"])
    default_store.decisions.take_back(1)
    held = default_store.status()
    assert (held.records, held.works, held.mentions, held.profiles, held.waiting_blocks) == ({}, 0, 0, 0, 0)


def test_retracted_work_is_marked(growing, default_store):
    growing.put(0, retracted=True)
    default_store.harvest(KELP, ["growing"])
    assert "[RETRACTED] Kelp survey 0" in run("show", default_store.authors()[0].id).stdout


def test_monthly_calls_are_counted_across_runs(growing, monkeypatch):
    monkeypatch.setattr(Growing, "calls_per_month", 3)
    growing.put(*range(5))
    for is_spent in (False, True):
        with Harvester() as store:
            assert store.harvest(KELP, ["growing"]).runs[0].is_quota_spent == is_spent
    assert len(growing.server.requests) == 3


def test_ledgers_of_one_store_share_details_and_budget(tmp_path):
    with closing(Database(str(tmp_path / "s.db"))) as one, closing(Database(str(tmp_path / "s.db"))) as other:
        ledgers = [StoredLedger(one), StoredLedger(other)]
        ledgers[0].keep_detail("a", "1", b"\xff<xml/>")
        assert (ledgers[1].detail("a", "1"), ledgers[1].detail("b", "1")) == (b"\xff<xml/>", None)
        with ThreadPoolExecutor(4) as pool:
            assert sum(pool.map(lambda ledger: ledger.spend_call("a", "2026-12", 7), ledgers * 10)) == 7
        assert ledgers[0].spend_call("a", "2027-01", 7)
