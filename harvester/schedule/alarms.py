"""Wakes a worker when a schedule is due. The harvest itself runs in the worker's thread, where Ctrl-C reaches it."""

import logging
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from datetime import UTC
from threading import Event

from apscheduler.schedulers.background import BackgroundScheduler

from harvester.errors import StoreError
from harvester.results import Schedule

LOOK_SECONDS = 2
log = logging.getLogger(__name__)


@contextmanager
def alarms(schedules: Callable[[], Iterable[Schedule]]) -> Iterator[Event]:
    """The event is set at each schedule's time, and again and again while one is overdue."""
    due = Event()
    scheduler = BackgroundScheduler(timezone=UTC, job_defaults={"misfire_grace_time": None, "coalesce": True})

    def follow_store() -> None:
        try:
            for schedule in schedules():
                job_id = f"schedule {schedule.name}"
                scheduler.add_job(due.set, "date", run_date=schedule.due, id=job_id, replace_existing=True)
        except StoreError as error:
            log.warning("%s", error)

    follow_store()
    scheduler.add_job(follow_store, "interval", seconds=LOOK_SECONDS)
    scheduler.start()
    try:
        yield due
    finally:
        # Waiting would deadlock: `shutdown` holds the lock that `follow_store` needs to add a job.
        scheduler.shutdown(wait=False)
