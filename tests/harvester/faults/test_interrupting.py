"""Signals to the real command and its workers."""

import os
import signal
import subprocess
import sys
import time
from contextlib import closing, contextmanager, suppress

import psutil
import pytest

from harvester import Harvester
from harvester.store.database import Database
from tests.builders import lay_out_plugin, write_records
from tests.made_up import made_up_world
from tests.waiting import wait_until

STALLING = """
import pathlib, time
from disambig.method import Method, MethodSpec
from harvester.sources import hookimpl

class Stalling(Method):
    def cluster(self, batch):
        pathlib.Path(__file__).with_name("stalled").write_text("")
        time.sleep(300)

@hookimpl
def register_methods(register):
    register(MethodSpec("stalling", "Never ends", "stalling:Stalling"))
"""


@contextmanager
def started(*arguments, **variables):
    """In a process group of its own, as a terminal starts it."""
    command = [sys.executable, "-m", "harvester", *map(str, arguments)]
    options = {"stderr": subprocess.PIPE, "text": True, "env": os.environ | variables, "start_new_session": True}
    with subprocess.Popen(command, **options) as process:
        try:
            yield process
        finally:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)


@pytest.fixture
def stalled_import(tmp_path):
    """An import that has stored its records, and whose workers are busy."""
    lay_out_plugin(tmp_path, "stalling", STALLING)
    records = write_records(tmp_path / "in.jsonl", made_up_world(2)[0])
    with started("import", records, "--method", "stalling", "--jobs", "2", PYTHONPATH=str(tmp_path)) as process:
        wait_until((tmp_path / "stalled").exists)
        process.children = psutil.Process(process.pid).children()
        yield process
    with Harvester() as store:
        assert store.resolve().profiles == store.status().profiles > 0


def workers_of(process):
    with suppress(psutil.NoSuchProcess):
        return [child for child in psutil.Process(process.pid).children() if "LokyProcess" in " ".join(child.cmdline())]


def have_ended(processes):
    with suppress(psutil.NoSuchProcess):
        return not any(one.is_running() and one.status() != psutil.STATUS_ZOMBIE for one in processes)


def test_ctrl_c_stops_the_command_and_its_workers(stalled_import):
    os.killpg(stalled_import.pid, signal.SIGINT)
    assert stalled_import.wait(30) == 130
    assert stalled_import.stderr.read() == "Stopped. What was committed is kept.\n"
    wait_until(lambda: have_ended(stalled_import.children))


@pytest.mark.parametrize("seconds", [0, 0.1])
def test_ctrl_c_while_the_workers_start(seconds, tmp_path):
    with started("import", write_records(tmp_path / "in.jsonl", made_up_world(2)[0]), "--jobs", "2") as process:
        wait_until(lambda: workers_of(process))
        time.sleep(seconds)
        os.killpg(process.pid, signal.SIGINT)
        assert (process.wait(30), process.stderr.read()) == (130, "Stopped. What was committed is kept.\n")


def test_workers_do_not_outlive_a_killed_command(stalled_import):
    stalled_import.kill()
    wait_until(lambda: have_ended(stalled_import.children))


def test_a_killed_worker_gives_one_line(stalled_import):
    workers_of(stalled_import)[0].kill()
    assert stalled_import.wait(30) == 3
    [line] = stalled_import.stderr.read().splitlines()
    assert line.startswith("error: a worker process died, perhaps for lack of memory")


def test_ctrl_c_ends_the_wait_for_another_writer(location):
    with closing(Database(location)) as database, database.writing(), started("resolve") as process:
        assert "waiting for another process" in process.stderr.readline()
        process.send_signal(signal.SIGINT)
        assert process.wait(30) == 130
