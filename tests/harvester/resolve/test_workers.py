"""Real processes, and a real Dask scheduler with two workers on loopback."""

import json
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from functools import partial
from importlib.resources import files
from types import SimpleNamespace

import pytest
from distributed import Client

from disambig.clustering import plan_batches
from harvester import Harvester
from harvester.errors import MethodError, UsageError
from harvester.resolve import stored
from harvester.resolve.workers import Workers, dask_cluster
from tests.builders import grouping, run, write_records
from tests.made_up import made_up_world
from tests.postgresql import free_port
from tests.waiting import wait_until

ON_LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]


@contextmanager
def dask(*arguments):
    with subprocess.Popen([sys.executable, "-m", "dask", *arguments, *ON_LOOPBACK], stderr=subprocess.DEVNULL) as own:
        try:
            yield own
        finally:
            own.kill()


@pytest.fixture
def cluster(tmp_path):
    address = f"tcp://127.0.0.1:{(port := free_port())}"
    with ExitStack() as running:
        scheduler = running.enter_context(dask("scheduler", "--port", str(port)))
        options = ["--no-nanny", "--nthreads", "1", "--local-directory", str(tmp_path)]

        def add_worker():
            return running.enter_context(dask("worker", address, *options))

        workers = [add_worker(), add_worker()]
        with Client(address, timeout=90, set_as_default=False) as client:
            client.wait_for_workers(2, timeout=90)
        yield SimpleNamespace(address=address, scheduler=scheduler, workers=workers, add_worker=add_worker)


@pytest.fixture
def resolved(tmp_path, monkeypatch):
    """Resolves a copy of one store, in many small batches, and gives all that came of it."""
    with Harvester(tmp_path / "store.db") as store:
        store.import_files(write_records(tmp_path / "in.jsonl", made_up_world(common=True)[0]), method="rules")
    monkeypatch.setattr(stored, "plan_batches", partial(plan_batches, limit=40))

    def resolve(when_under_way=lambda: None, **options):
        batches = []

        def progress(task, done, total):
            batches.append(done)
            if len(batches) == 3:
                when_under_way()

        with Harvester(shutil.copy(tmp_path / "store.db", tmp_path / "copy.db"), progress=progress) as store:
            store.resolve(everything=True, **options)
            assert len(batches) > 10
            return list(store.mentions()), [store.profile(found.id) for found in store.authors("Wei Zhang")]

    return resolve


def test_processes_give_the_serial_run_s_profiles(resolved):
    assert resolved(jobs=2) == resolved()


def test_a_cluster_gives_the_serial_run_s_profiles_whatever_befalls_it(cluster, resolved, tmp_path, caplog):
    serial = resolved()
    assert resolved(scheduler=cluster.address) == serial
    assert resolved(cluster.workers[0].kill, scheduler=cluster.address) == serial
    assert cluster.workers[0].wait() < 0
    assert "Resolved" in run("resolve", "--all", "--scheduler", cluster.address, "--db", tmp_path / "copy.db").stdout

    # The user's own model reaches the workers, though their disk does not have it.
    model = tmp_path / "data" / "models" / "rules"
    model.mkdir(parents=True)
    shipped = json.loads((files("disambig.models") / "rules" / "settings.json").read_text())
    (model / "settings.json").write_text(json.dumps(shipped | {"cut": 1.0}))
    strict = resolved(method="rules")
    assert resolved(partial(shutil.rmtree, model), method="rules", scheduler=cluster.address) == strict
    assert strict != resolved(method="rules")

    def lose_the_last_worker():
        cluster.workers[1].kill()
        wait_until(lambda: "has no workers; waiting for one" in caplog.text)
        cluster.add_worker()

    with ThreadPoolExecutor() as pool:
        assert resolved(partial(pool.submit, lose_the_last_worker), scheduler=cluster.address) == serial
    assert "has no workers" in caplog.text

    with pytest.raises(MethodError, match="lost the Dask scheduler"):
        resolved(cluster.scheduler.kill, scheduler=cluster.address)


def test_a_wrong_scheduler_is_named_and_changes_nothing(monkeypatch):
    monkeypatch.setattr(dask_cluster, "CONNECT_SECONDS", 1)
    with Harvester() as store:
        with pytest.raises(MethodError, match=r"no Dask scheduler answers at tcp://127\.0\.0\.1"):
            store.resolve(everything=True, scheduler=f"tcp://127.0.0.1:{free_port()}")
        with pytest.raises(UsageError, match="no address"):
            store.resolve(scheduler="nonsense://127.0.0.1:1")
        with pytest.raises(UsageError, match="either"):
            store.resolve(scheduler="tcp://127.0.0.1:1", jobs=2)


def test_few_batches_are_drawn_ahead():
    class Two(Workers):
        def count_others(self):
            return 2

    batches = iter(range(100))
    assert next(Two(None).map(lambda batch, method: -batch, batches)) == (0, 0)
    assert next(batches) == 5


def test_blocks_that_are_listed_in_slices_give_the_same_people(resolved, monkeypatch):
    whole, _ = resolved()
    monkeypatch.setattr(stored, "BLOCKS_AT_ONCE", 7)
    assert grouping(resolved()[0]) == grouping(whole)
