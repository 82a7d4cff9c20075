"""Workers of a Dask cluster. They need this program installed; the user's own models are sent to them."""

import logging
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError
from contextlib import contextmanager, suppress
from functools import partial
from importlib.metadata import version
from pathlib import Path
from shutil import rmtree
from threading import Lock
from typing import Any
from uuid import uuid4

from distributed import Client, KilledWorker, WorkerPlugin, get_worker
from distributed.comm.core import CommClosedError

from harvester.errors import MethodError, UsageError
from harvester.resolve.running import ChosenMethod
from harvester.resolve.workers.base import Given, Job, Result, Workers

CONNECT_SECONDS = 10
_LOOK_SECONDS = 1
log = logging.getLogger(__name__)
# Seeds and model caches belong to a process, so a worker's threads take turns.
_ONE_AT_A_TIME = Lock()


class OwnModels(WorkerPlugin):
    """Dask sets it up on every worker, also on one that joins later."""

    def __init__(self, folder: Path) -> None:
        self.name = f"harvester-{uuid4().hex}"
        self.version = version("author-harvester")
        self.files = {p.relative_to(folder).as_posix(): p.read_bytes() for p in folder.rglob("*") if p.is_file()}

    def setup(self, worker: Any) -> None:
        self.folder = Path(worker.local_directory, self.name)
        for name, content in self.files.items():
            (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
            (self.folder / name).write_bytes(content)

    def teardown(self, worker: Any) -> None:
        rmtree(self.folder, ignore_errors=True)


class DaskCluster(Workers):
    def __init__(self, method: ChosenMethod, client: Any, models: OwnModels) -> None:
        super().__init__(method)
        self._client, self._models = client, models
        self._started = 0

    def start(self, job: Job[Given, Result], batch: Given) -> Callable[[], Result]:
        # As one callable, since Dask would search the arguments for tasks of its own.
        task = partial(_on_worker, job, batch, self.method, self._models.name)
        self._started += 1
        key = f"resolve-{self._models.name}-{self._started}"
        return partial(self._wait_for, self._client.submit(task, key=key, priority=-self._started))

    def count_others(self) -> int:
        return len(self._client.nthreads())

    def _wait_for(self, future: Any) -> Any:
        while not future.done():
            if not self.count_others():
                log.warning("the cluster at %s has no workers; waiting for one", self._client.scheduler.address)
                break
            with suppress(TimeoutError):
                future.exception(timeout=_LOOK_SECONDS)
        return future.result()


@contextmanager
def dask_cluster(method: ChosenMethod, address: str) -> Iterator[Workers]:
    try:
        client = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except ValueError as error:
        raise UsageError(f"{address!r} is no address of a Dask scheduler; write tcp://HOST:PORT") from error
    except OSError as error:
        raise MethodError(f"no Dask scheduler answers at {address}") from error
    models = OwnModels(method.models_dir)
    try:
        client.register_plugin(models)
        yield DaskCluster(method, client, models)
    except KilledWorker as error:
        raise MethodError("one batch has killed several Dask workers; they may need more memory") from error
    except (CancelledError, CommClosedError) as error:
        raise MethodError(f"lost the Dask scheduler at {address}; `resolve` goes on from here") from error
    finally:
        with suppress(Exception):  # The scheduler may be gone.
            client.unregister_worker_plugin(models.name)
        client.close()


def _on_worker(job: Job[Given, Result], batch: Given, method: ChosenMethod, plugin: str) -> Result:
    models: Any = get_worker().plugins[plugin]
    if (own := version("author-harvester")) != models.version:
        raise MethodError(f"a Dask worker has harvester {own}, and needs {models.version}")
    with _ONE_AT_A_TIME:
        return job(batch, method._replace(models_dir=models.folder))
