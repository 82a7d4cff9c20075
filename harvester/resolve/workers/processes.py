"""Workers on this computer. joblib's executor, unlike Python's own, does not run the user's script again in each."""

from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor
from contextlib import contextmanager
from os import getpid

from joblib.externals.loky import ProcessPoolExecutor

from harvester.errors import MethodError
from harvester.resolve.running import ChosenMethod
from harvester.resolve.workers.base import Given, Job, Result, Workers
from harvester.tuning import become_worker


class Processes(Workers):
    def __init__(self, method: ChosenMethod, jobs: int) -> None:
        super().__init__(method)
        self._jobs = jobs
        self.executor = ProcessPoolExecutor(jobs, initializer=become_worker, initargs=(getpid(),))

    def start(self, job: Job[Given, Result], batch: Given) -> Callable[[], Result]:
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
