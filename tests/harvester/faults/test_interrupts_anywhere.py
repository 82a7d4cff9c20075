"""Ctrl-C at the moments that a real signal meets only by chance."""

import gc
import subprocess
import sys
import time
from contextlib import closing
from itertools import count
from threading import Event

import pytest

from harvester import Harvester, Query
from harvester.errors import NotFoundError, StoreError
from harvester.schedule.heartbeat import heartbeat
from harvester.store.database import Database
from harvester.store.state import get_state, set_state
from tests.waiting import wait_until


def interrupted_at(call, work):
    """Whether the work made that many calls. If so, it must have ended in the interrupt, unless a finaliser got it."""
    calls, in_finalisers = count(), []

    def strike(frame, event, argument):
        if event == "call" and next(calls) == call:
            raise KeyboardInterrupt

    former = sys.getprofile(), sys.unraisablehook
    try:
        sys.unraisablehook = in_finalisers.append
        sys.setprofile(strike)
        work()
    except KeyboardInterrupt:
        return True
    finally:
        sys.setprofile(former[0])
        sys.unraisablehook = former[1]
    assert in_finalisers or next(calls) <= call
    return bool(in_finalisers)


def fail_in_clean_up(*_):
    try:
        raise KeyboardInterrupt
    finally:
        raise ValueError("the clean-up failed")


def test_interrupt_at_each_call_of_a_transaction_comes_out_and_leaves_the_store_usable(location, request):
    def take_turn():
        with database.writing():
            pass

    gc.disable()  # A collection would add the calls of other tests' finalisers, and hide a leaked connection.
    request.addfinalizer(gc.enable)
    with closing(Database(location)) as database:
        for call in count():
            take_turn()
            if not interrupted_at(call, take_turn):
                break
    assert call > 100


def test_clean_up_after_ctrl_c_keeps_its_own_errors_and_may_write(location):
    with closing(Database(location)) as database:
        try:
            raise KeyboardInterrupt
        except KeyboardInterrupt:
            with pytest.raises(NotFoundError), database.reading():
                raise NotFoundError from None
            with database.writing() as connection:
                set_state(connection, "farewell", "said")
        with database.reading() as connection:
            assert get_state(connection, "farewell") == "said"


def test_neither_clean_up_nor_heartbeat_waits_out_another_writer(location, caplog):
    caplog.set_level("INFO", "harvester")
    with closing(Database(location)) as database, database.writing():
        caplog.clear()
        try:
            with heartbeat(database, 0.01, print):
                time.sleep(0.1)
                raise KeyboardInterrupt
        except KeyboardInterrupt:
            with pytest.raises(StoreError, match="another process"), database.writing():
                pass
    assert caplog.messages == []


def test_heartbeat_outlasts_a_failed_beat(tmp_path, caplog):
    with closing(Database(str(tmp_path / "store.db"))) as database, heartbeat(database, 0.01, lambda _: 1 / 0):
        wait_until(lambda: caplog.messages.count("division by zero") > 1)


@pytest.fixture
def due_store(growing):
    growing.put(1)
    with Harvester() as store:
        store.schedules.add("kelp", Query("kelp"), ["growing"], every="1d")
        yield store


def test_worker_stops_though_the_harvest_fails_in_its_clean_up(due_store, monkeypatch):
    monkeypatch.setattr("harvester.schedule.running.choose_sites", fail_in_clean_up)
    stop = Event()
    with pytest.raises(KeyboardInterrupt):
        due_store.schedules.run_forever(stop, on_report=lambda _: stop.set())


def test_worker_stops_though_it_cannot_give_up_its_lease(due_store, monkeypatch):
    def lose_connection(_):
        stop.set()
        raise StoreError("no connection to the database")

    def interrupt(*_):
        raise KeyboardInterrupt

    stop = Event()
    monkeypatch.setattr("harvester.schedule.running.choose_sites", interrupt)
    monkeypatch.setattr("harvester.schedule.lease.Lease._release", lose_connection)
    with pytest.raises(KeyboardInterrupt):
        due_store.schedules.run_forever(stop)


COMMAND_WITH = """
import runpy, signal, time
import harvester.schedule.schedules

class Finalised:
    def __del__(self):
        signal.raise_signal(signal.SIGINT)

def lost_in_a_finaliser(*_):
    Finalised()
    time.sleep(300)

def masked_by_an_error(*_):
    try:
        signal.raise_signal(signal.SIGINT)
    finally:
        raise harvester.errors.StoreError("the clean-up failed")

def within_exec(*_):
    exec("signal.raise_signal(signal.SIGTERM)")

def swallowed(*_):
    try:
        signal.raise_signal(signal.SIGTERM)
    except BaseException:
        return []

harvester.schedule.schedules.Schedules.list = {}
runpy.run_module("harvester")
"""


@pytest.mark.parametrize(
    ("fate", "command", "status", "last_line"),
    [
        ("lost_in_a_finaliser", "list", 130, "Stopped. What was committed is kept."),
        ("masked_by_an_error", "list", 130, "Stopped. What was committed is kept."),
        ("within_exec", "run", 0, "Stopped."),
        ("swallowed", "run", 0, "Stopped."),
    ],
)
def test_one_signal_is_enough(fate, command, status, last_line, tmp_path):
    Harvester().close()
    (tmp_path / "troubled.py").write_text(COMMAND_WITH.format(fate))
    program = [sys.executable, "-m", "troubled", "schedule", command]
    done = subprocess.run(program, cwd=tmp_path, capture_output=True, text=True, timeout=60)
    said = [line for line in done.stderr.splitlines() if "Watching" not in line]
    assert (done.returncode, said) == (status, [last_line])
