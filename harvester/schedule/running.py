"""Runs one schedule that is due. It stays due until its profiles are updated, so an interrupted run is taken up."""

import logging
from collections.abc import Callable
from dataclasses import dataclass
from datetime import timedelta
from pathlib import Path
from threading import Event

from sqlalchemy import Connection

from disambig.interrupts import heeding_interrupts
from harvester.collect.choosing import choose_sites, institution_names
from harvester.collect.sites import Job
from harvester.errors import HarvesterError
from harvester.registry import Registry
from harvester.results import Report, Resolution, Run, Schedule
from harvester.schedule.lease import Lease, LeaseLost
from harvester.schedule.timing import next_run
from harvester.store.bookmarks import job_of_schedule, load_bookmarks
from harvester.store.database import Database
from harvester.store.runs import now, save_run, start_run

QUOTA_WAIT = timedelta(hours=1)
FRUITLESS_QUOTA_WAIT = timedelta(hours=6)
log = logging.getLogger(__name__)


class _Stopped(Exception):
    """The worker was asked to stop."""


@dataclass(frozen=True)
class Runner:
    database: Database
    registry: Registry
    data_dir: Path
    harvest: Callable[[Job, str, int], Report]
    """Harvests, and resolves with a method in a number of processes."""

    def run(self, seen: Schedule, jobs: int, stop: Event) -> Report | None:
        """None if another worker has the schedule, or if the run was stopped."""
        lease = Lease(self.database, seen.name)
        if not (schedule := lease.take(seen.worker)):
            return None

        def guard(connection: Connection) -> None:
            if stop.is_set():
                raise _Stopped
            lease.renew(connection)

        is_retry = schedule.next_run > now()
        try:
            with heeding_interrupts(), lease.kept_alive():
                report = self._harvest(schedule, is_retry, jobs, guard)
                self._finish(schedule, is_retry, report, lease)
                return report
        except LeaseLost:
            log.warning("schedule %s was removed or taken over by another worker, so this run ends", schedule.name)
        except _Stopped:
            log.info("schedule %s is stopped; the next run resumes it", schedule.name)
        return None

    def _harvest(self, schedule: Schedule, is_retry: bool, jobs: int, guard: Callable[[Connection], None]) -> Report:
        """A failure becomes a row of the history, and stops no other schedule."""
        try:
            with heeding_interrupts():
                self.registry.method(schedule.method)
                report = self.harvest(self._job(schedule, is_retry, guard), schedule.method, jobs)
        except (LeaseLost, _Stopped):
            raise
        except Exception as error:
            cause = str(error) if isinstance(error, HarvesterError) else f"{type(error).__name__}: {error}"
            return Report([self._failed_run(schedule, "all sources", cause)], Resolution(schedule.method))
        if report.resolution.failure:
            self._failed_run(schedule, "profiles", report.resolution.failure)
        return report

    def _job(self, schedule: Schedule, is_retry: bool, guard: Callable[[Connection], None]) -> Job:
        names = institution_names(schedule.query, self.data_dir)
        sites = choose_sites(self.registry, schedule.sources, schedule.query, names)
        if is_retry:
            with self.database.reading() as connection:
                bookmarks = load_bookmarks(connection, job_of_schedule(schedule.name))
            sites = [site for site in sites if site.name in bookmarks and bookmarks[site.name].began]
        return Job(schedule.query, sites, names, schedule.name, guard=guard)

    def _finish(self, schedule: Schedule, is_retry: bool, report: Report, lease: Lease) -> None:
        waits = [QUOTA_WAIT if run.got else FRUITLESS_QUOTA_WAIT for run in report.runs if run.is_quota_spent]
        retry_at = now() + min(waits) if waits else None
        following = schedule.next_run if is_retry else next_run(schedule, now())
        with self.database.writing() as connection:
            lease.renew(connection, next_run=following, retry_at=retry_at)

    def _failed_run(self, schedule: Schedule, source: str, cause: str) -> Run:
        with self.database.writing() as connection:
            run = start_run(connection, "harvest", source, schedule=schedule.name)
            run.finished, run.failure = now(), cause
            save_run(connection, run)
        return run
