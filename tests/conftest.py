import gc
import os
import signal
import subprocess
from pathlib import Path
from uuid import uuid4

import pytest
from hypothesis import settings

from harvester.tuning import use_one_thread
from tests.guarding import guard_this_process, guarded_path
from tests.postgresql import PostgresqlServer, find_binaries

SHARED = Path(__file__).resolve().parents[2] / "shared"

use_one_thread()  # Each core has a test process of its own.
gc.set_threshold(100_000, 10, 10)  # With torch loaded, each full collection is slow.
guard_this_process()
# A shell starts a background job with Ctrl-C ignored, and the commands under test would inherit that.
signal.signal(signal.SIGINT, signal.default_int_handler)
settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def offline_subprocesses():
    """Child processes get the guard against outside addresses too, even where a test gives its own PYTHONPATH."""
    start = subprocess.Popen.__init__

    def start_guarded(self, *arguments, env=None, **options):
        env = os.environ if env is None else env
        start(self, *arguments, env={**env, "PYTHONPATH": guarded_path(env)}, **options)

    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PYTHONPATH", guarded_path(os.environ))
        patch.setattr(subprocess.Popen, "__init__", start_guarded)
        yield


@pytest.fixture(autouse=True)
def private_home(tmp_path, monkeypatch):
    """Keeps the developer's own store, settings, tables and proxies out of every test."""
    for name in list(os.environ):
        if name.startswith(("HARVESTER_", "XDG_")) or name.lower().endswith("_proxy"):
            monkeypatch.delenv(name)
    monkeypatch.setenv("COLUMNS", "400")
    monkeypatch.setenv("HARVESTER_DATA_DIR", str(tmp_path / "data"))
    (settings_file := tmp_path / "harvester.toml").touch()
    monkeypatch.setenv("HARVESTER_CONFIG", str(settings_file))


@pytest.fixture(scope="session")
def shared():
    if not SHARED.is_dir():
        pytest.skip("needs the recorded replies and labelled data in ../shared")
    return SHARED


@pytest.fixture(scope="session")
def postgresql():
    if not (binaries := find_binaries()):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("needs PostgreSQL's `initdb` and `pg_ctl`")
    with PostgresqlServer(binaries) as server:
        yield server


@pytest.fixture(params=["sqlite", "postgresql"])
def new_location(request, tmp_path):
    """Gives places for stores. A test that uses it runs on both kinds of database."""
    if request.param == "sqlite":
        yield lambda: str(tmp_path / f"{uuid4().hex}.db")
        return
    server = request.getfixturevalue("postgresql")
    yield server.new_database
    server.drop_databases()


@pytest.fixture
def location(new_location, private_home, monkeypatch):
    """Of the store that `Harvester()` and the commands use."""
    monkeypatch.setenv("HARVESTER_DB", place := new_location())
    return place
