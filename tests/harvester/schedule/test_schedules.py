import json
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from threading import Event

import pytest
from sqlalchemy import update

from harvester import Harvester, Query
from harvester.errors import NotFoundError, UsageError
from harvester.schedule import lease
from harvester.store.harvest_tables import ScheduleRow
from harvester.store.runs import now
from tests.builders import run

KELP = Query("kelp")
LAST_MONTH = now() - timedelta(days=30)


@pytest.fixture
def schedules(growing, default_store):
    default_store.schedules.add("kelp", KELP, ["growing"], every="1d")
    return default_store.schedules


@pytest.fixture
def change(default_store):
    """Stands in for the passing of time."""

    def set_columns(**columns):
        with default_store._database.writing() as connection:
            connection.execute(update(ScheduleRow).values(**columns))

    return set_columns


def runs_of(reports):
    return [(item.source, item.got, item.new, item.changed) for report in reports for item in report.runs]


def test_missed_runs_make_one_that_asks_for_what_is_new(growing, schedules, change):
    growing.put(*range(4), changed=LAST_MONTH.date())
    (first,) = schedules.run_due()
    assert (runs_of([first]), schedules.run_due()) == ([("growing", 4, 4, 0)], [])
    growing.put(4)
    growing.put(0, title="Kelp survey, corrected")
    change(next_run=LAST_MONTH)
    assert (runs_of(schedules.run_due()), schedules.run_due()) == ([("growing", 2, 1, 1)], [])
    assert growing.asked("since") == [None, None, str(first.runs[0].started.date() - timedelta(days=3))]


def test_source_that_failed_is_asked_for_everything_again(growing, default_store, change):
    default_store.schedules.add("both", KELP, ["growing", "second"], every="1d")
    growing.put(0, changed=LAST_MONTH.date())
    growing.errors["second", 0] = "down for repairs"
    done = run("schedule", "run", "--once")
    assert (done.returncode, "down for repairs" in done.stderr) == (3, True)
    assert any("schedule both, second" in row and "repairs" in row for row in run("status").stdout.splitlines())
    growing.errors.clear()
    change(next_run=LAST_MONTH)
    assert runs_of(default_store.schedules.run_due()) == [("growing", 0, 0, 0), ("second", 1, 1, 0)]


def test_spent_quota_resumes_before_the_next_regular_run(growing, default_store, change):
    schedules = default_store.schedules
    schedules.add("both", KELP, ["growing", "second"], every="1w")
    growing.put(*range(5))
    growing.errors["second", 3] = "quota"
    schedules.run_due()
    (waiting,) = schedules.list()
    assert now() < waiting.retry_at < waiting.next_run
    growing.errors.clear()
    change(retry_at=LAST_MONTH)
    assert runs_of(schedules.run_due()) == [("second", 2, 2, 0)]
    assert [(item.retry_at, item.next_run) for item in schedules.list()] == [(None, waiting.next_run)]


def test_schedule_that_cannot_start_gets_a_history_row(schedules, default_store, change):
    change(sources='["uninstalled"]')
    assert not schedules.run_due()[0].complete
    assert "no source to search named 'uninstalled'" in default_store.status().runs[0].failure
    assert schedules.run_due() == []


def test_heartbeat_keeps_a_second_worker_out(growing, schedules, change, monkeypatch):
    monkeypatch.setattr(lease, "HEARTBEAT_SECONDS", 0.05)
    growing.put(0)
    growing.stall_at = 0
    with ThreadPoolExecutor() as pool, Harvester() as other:
        first = pool.submit(schedules.run_due)
        assert growing.is_stalled.wait(30)
        change(lease_until=LAST_MONTH)
        while schedules.list()[0].lease_until < now() and not first.done():
            growing.may_go_on.wait(0.02)
        assert other.schedules.run_due() == []
        growing.may_go_on.set()
        assert runs_of(first.result()) == [("growing", 1, 1, 0)]


def test_worker_whose_lease_ran_out_stores_nothing_more(growing, schedules, default_store, change, monkeypatch):
    monkeypatch.setattr(lease, "HEARTBEAT_SECONDS", 600)
    growing.put(0)
    growing.stall_at = 0
    with ThreadPoolExecutor() as pool, Harvester() as other:
        first = pool.submit(schedules.run_due)
        assert growing.is_stalled.wait(30)
        change(lease_until=LAST_MONTH)
        assert runs_of(other.schedules.run_due()) == [("growing", 1, 1, 0)]
        growing.put(1)
        growing.may_go_on.set()
        assert first.result() == []
    assert default_store.status().records == {"growing": 1}


def test_worker_in_a_thread_ends_when_asked(growing, schedules):
    growing.put(0)
    stop, reports = Event(), []
    schedules.run_forever(stop, on_report=lambda report: (reports.append(report), stop.set()))
    assert runs_of(reports) == [("growing", 1, 1, 0)]


def test_removed_schedule_is_forgotten(growing, schedules):
    schedules.run_due()
    with pytest.raises(UsageError, match="already"):
        schedules.add("kelp", KELP, ["growing"], every="1d")
    schedules.remove("kelp")
    with pytest.raises(NotFoundError, match="no schedule named 'kelp'"):
        schedules.remove("kelp")
    with pytest.raises(UsageError, match="growing cannot search by author"):
        schedules.add("kelp", Query(author="Ada Quill"), ["growing"], every="1d")
    schedules.add("kelp", KELP, ["growing"], every="1d")
    schedules.run_due()
    assert growing.asked("since") == [None, None]


def test_add_list_remove(growing):
    timing = ["--cron", "0 3 * * 1", "--zone", "Asia/Seoul"]
    assert run("schedule", "add", "주간", "kelp", "--doi", "10.5555/A", "--source", "growing", *timing).returncode == 0
    (listed,) = json.loads(run("schedule", "list", "--json").stdout)
    assert (listed["name"], listed["query"]["dois"], listed["next_run"][10:]) == ("주간", ["10.5555/a"], "T18:00:00Z")
    assert "03:00 Asia/Seoul" in run("schedule", "list").stdout
    assert [run("schedule", "remove", "주간").returncode for _ in range(2)] == [0, 1]
