"""Runs the harvests and imports that visitors ask for, one at a time."""

import logging
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from itertools import count
from queue import SimpleQueue
from threading import Lock, get_ident
from typing import Literal

from msgspec import Struct

from harvester.api import Harvester
from harvester.errors import HarvesterError, NotFoundError, UsageError
from harvester.web.uploads import without_folder

MOST_WAITING = 10
MOST_KEPT = 20
MOST_WARNINGS = 30
log = logging.getLogger(__name__)


class Step(Struct):
    name: str
    done: int
    total: int | None


class Outcome(Struct):
    summary: str
    state: Literal["done", "done in part", "failed", "stopped"] = "done"


class Job(Struct):
    id: int
    title: str
    state: Literal["waiting", "running", "done", "done in part", "failed", "stopped"] = "waiting"
    steps: list[Step] = []
    summary: str = ""
    warnings: list[str] = []
    is_stopping: bool = False

    @property
    def is_over(self) -> bool:
        return self.state not in ("waiting", "running")


Work = Callable[[Harvester], Outcome]


class _Stopped(BaseException):
    """Passes through the work as Ctrl-C does, which keeps what is stored so far."""


class Jobs:
    """Jobs are kept in memory. What lasts of them is the runs and the decisions in the store."""

    def __init__(self, store: Harvester, after_each: Callable[[], None]) -> None:
        self._store, self._after_each = store, after_each
        self._queue: SimpleQueue[tuple[Job, Work, ExitStack] | None] = SimpleQueue()
        self._jobs: list[Job] = []
        self._ids, self._lock = count(1), Lock()

    def add(self, title: str, work: Work, held: ExitStack | None = None) -> Job:
        """What is `held` is let go when the job is over, even if it never ran."""
        with self._lock:
            if sum(not job.is_over for job in self._jobs) >= MOST_WAITING:
                raise UsageError(f"{MOST_WAITING} jobs are waiting already; try again when one is done")
            job = Job(next(self._ids), title)
            self._jobs = [job, *(old for n, old in enumerate(self._jobs, 1) if n < MOST_KEPT or not old.is_over)]
            self._queue.put((job, work, held.pop_all() if held else ExitStack()))
        return job

    def latest(self) -> list[Job]:
        return self._jobs

    def by_id(self, job_id: int) -> Job:
        for job in self._jobs:
            if job.id == job_id:
                return job
        raise NotFoundError(f"there is no job {job_id}; the server forgets its jobs when it stops")

    def stop(self) -> None:
        for job in self._jobs:
            job.is_stopping = True
        self._queue.put(None)

    def run(self) -> None:
        while entry := self._queue.get():
            job, work, held = entry
            with held, _collecting_warnings(job):
                outcome = self._attempt(job, work)
            job.summary, job.state = without_folder(outcome.summary), outcome.state
            self._after_each()

    def _attempt(self, job: Job, work: Work) -> Outcome:
        def progress(name: str, done: int, total: int | None) -> None:
            if job.is_stopping:
                raise _Stopped
            job.steps = [*({step.name: step for step in job.steps} | {name: Step(name, done, total)}).values()]

        if job.is_stopping:
            return Outcome("It was stopped before it began.", "stopped")
        job.state = "running"
        try:
            with Harvester(settings=self._store.settings, progress=progress) as store:
                return work(store)
        except _Stopped:
            return Outcome("What came so far is stored. Start it again to finish it.", "stopped")
        except HarvesterError as error:
            return Outcome(str(error), "failed")
        except Exception as error:
            log.exception("%s: %r", job.title, error)
            return Outcome("Something went wrong on the server.", "failed")


@contextmanager
def _collecting_warnings(job: Job) -> Iterator[None]:
    """Skipped rows and sources that are left out are told of only in the log."""
    thread = get_ident()

    class Collector(logging.Handler):
        def emit(self, record: logging.LogRecord) -> None:
            if record.thread == thread and len(job.warnings) < MOST_WARNINGS:
                job.warnings.append(without_folder(record.getMessage()))

    collector, logger = Collector(logging.WARNING), logging.getLogger("harvester")
    logger.addHandler(collector)
    try:
        yield
    finally:
        logger.removeHandler(collector)
