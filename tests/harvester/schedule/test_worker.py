"""The real worker, in a process of its own."""

import signal
import subprocess
import sys
from contextlib import contextmanager

import pytest

from harvester import Query
from tests.waiting import wait_until


@contextmanager
def worker():
    command = [sys.executable, "-m", "harvester", "schedule", "run"]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True) as process:
        try:
            assert "Watching" in process.stderr.readline()
            yield process
        finally:
            process.kill()


def holds(store, count):
    return store.status().records == {"growing": count}


def test_worker_killed_in_mid_harvest_ends_with_every_record_once(growing, default_store):
    store = default_store
    growing.put(*range(8), changed="2020-01-01")
    growing.stall_at = 6
    with worker():
        store.schedules.add("kelp", Query("kelp"), ["growing"], every="1s")
        wait_until(lambda: growing.is_stalled.is_set() and holds(store, 6))
    assert store.schedules.list()[0].worker

    with worker() as process:
        wait_until(lambda: holds(store, 8))
        growing.put(*range(8, 12))
        wait_until(lambda: holds(store, 12) and not store.status().waiting_blocks)
        process.terminate()
        assert process.wait(60) == 0

    assert growing.asked("start")[:4] == ["0", "3", "6", "6"]
    assert [(row.record, bool(row.person)) for row in store.mentions()] == [(f"r{i}", True) for i in range(12)]
    *later, resumed, killed = store.status(runs=1000).runs
    assert (killed.schedule, killed.new, killed.failure) == ("kelp", 6, "interrupted; the next run resumes it")
    assert (resumed.resumed_after, resumed.new, resumed.complete) == (6, 2, True)
    assert sum(run.new for run in later) == 4
    assert all("since" in run.query for run in later)


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_worker_stops_cleanly_while_a_site_is_silent(growing, default_store, stop):
    growing.put(*range(5))
    growing.stall_at = 3
    default_store.schedules.add("kelp", Query("kelp"), ["growing"], every="1d")
    with worker() as process:
        wait_until(lambda: growing.is_stalled.is_set() and holds(default_store, 3))
        process.send_signal(stop)
        assert (process.wait(30), process.stderr.read()) == (0, "Stopped.\n")
    assert default_store.schedules.list()[0].worker == ""
    assert default_store.schedules.run_due()[0].runs[0].resumed_after == 3
