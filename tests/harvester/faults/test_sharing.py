"""The scheduler, the server and the command line on one store, each in a process of its own."""

import re
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import httpx

from harvester import Harvester, Query
from harvester.schedule.alarms import LOOK_SECONDS
from tests.builders import namesake_records, run, write_records
from tests.made_up import made_up_world
from tests.waiting import wait_until


@contextmanager
def running(*arguments, may_say="waiting for another process"):
    """Gives the first line that it says. It must say nothing else until it is stopped."""
    command = [sys.executable, "-m", "harvester", *arguments]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True) as process:
        try:
            yield process.stderr.readline()
            process.terminate()
            said = process.communicate(timeout=60)[1].splitlines()
            assert [line for line in said if may_say not in line] == ["Stopped."]
        finally:
            process.kill()


def test_all_three_work_at_once(growing, default_store, tmp_path):
    store, (world, _) = default_store, made_up_world(8)
    store.import_files(write_records(tmp_path / "namesakes.jsonl", namesake_records()))
    halves = [write_records(tmp_path / f"{half}.jsonl", world[half::2]) for half in range(2)]
    chemist, renamed = store.authors("Wei Zhang")[0].id, 0
    store.schedules.add("kelp", Query("kelp"), ["growing"], every="1s")

    with running("serve", "--port", "0") as greeting, running("schedule", "run"), ThreadPoolExecutor() as pool:
        imports = [pool.submit(run, "import", half) for half in halves]
        with httpx.Client(base_url=re.search(r"http://\S+", greeting)[0], trust_env=False, timeout=90) as api:
            while renamed < 3 or not all(one.done() for one in imports):
                growing.put(renamed := renamed + 1)
                decision = {"kind": "rename", "profiles": [chemist], "name": f"Chemist {renamed}"}
                api.post("/api/decisions", json=decision).raise_for_status()
                assert api.get(f"/api/authors/{chemist}").json()["name"] == f"Chemist {renamed}"
                time.sleep(0.3)
        assert [one.result().returncode for one in imports] == [0, 0]
        wait_until(lambda: store.status().records.get("growing") == renamed and not store.status().waiting_blocks)

    assert sum(store.status().records.values()) == len(world) + 7 + renamed
    assert all(row.person for row in store.mentions())
    assert len(store.decisions.history(limit=None)) == renamed


def test_server_and_scheduler_outlast_a_restart_of_the_database(growing, postgresql):
    location, lost = postgresql.new_database(), "no connection to the database"
    with (
        Harvester(location) as store,
        running("serve", "--port", "0", "--db", location, may_say=lost) as greeting,
        running("schedule", "run", "--db", location, may_say=lost),
        httpx.Client(base_url=re.search(r"http://\S+", greeting)[0], trust_env=False, timeout=90) as api,
    ):
        wait_until(store.schedules.has_worker)
        postgresql.stop()
        try:
            refusal = api.get("/api/authors")
            time.sleep(LOOK_SECONDS + 1)
        finally:
            postgresql.start()
        assert (refusal.status_code, "made-up-password" in refusal.text) == (503, False)
        growing.put(1)
        store.schedules.add("kelp", Query("kelp"), ["growing"], every="1s")
        wait_until(lambda: api.get("/api/authors").json()["total"])
