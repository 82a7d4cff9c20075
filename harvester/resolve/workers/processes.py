"""Workers on this computer. joblib's executor, unlike Python's own, does not run the user's script again in each."""

import os
import signal
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor
from contextlib import contextmanager
from multiprocessing import resource_tracker

from joblib.externals.loky import ProcessPoolExecutor

from harvester.errors import MethodError
from harvester.resolve.running import ChosenMethod
from harvester.resolve.workers.base import Given, Job, Result, Workers
from harvester.tuning import become_worker


class Processes(Workers):
    def __init__(self, method: ChosenMethod, jobs: int) -> None:
        super().__init__(method)
        self._jobs = jobs
        self.executor = ProcessPoolExecutor(jobs, initializer=become_worker, initargs=(os.getpid(),))

    def start(self, job: Job[Given, Result], batch: Given) -> Callable[[], Result]:
        with _ctrl_c_held():
            wait: Callable[[], Result] = self.executor.submit(job, batch, self.method).result
        return wait

    def count_others(self) -> int:
        return self._jobs


@contextmanager
def processes(method: ChosenMethod, jobs: int) -> Iterator[Workers]:
    workers = Processes(method, jobs)
    try:
        yield workers
    except BrokenExecutor as error:
        raise MethodError("a worker process died, perhaps for lack of memory; try fewer jobs") from error
    finally:
        workers.executor.shutdown(kill_workers=True)


@contextmanager
def _ctrl_c_held() -> Iterator[None]:
    """A new worker inherits the hold, so Ctrl-C cannot reach it before it has learned to ignore it."""
    if os.name != "posix":
        yield
        return
    resource_tracker.ensure_running()  # If it started along with a worker, it would lift the hold.
    former = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, former)
