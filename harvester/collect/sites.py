"""Harvests sites. A page's records, deletions and checkpoint are one transaction, so a harvest can always resume."""

import logging
from collections.abc import Callable, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from datetime import date

import httpx
from sqlalchemy import Connection

from harvester.collect.intake import Intake
from harvester.collect.queries import describe_query
from harvester.collect.site_progress import SiteProgress
from harvester.progress import Progress
from harvester.results import Run
from harvester.sources import Query, Site
from harvester.sources.events import Fetched, Outcome
from harvester.sources.harvesting import harvest_pages
from harvester.store import runs
from harvester.store.bookmarks import Bookmark, job_of_query, job_of_schedule, load_bookmarks, save_bookmark
from harvester.store.database import Database
from harvester.store.ledger import StoredLedger

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Job:
    query: Query
    sites: Sequence[Site]
    names: Mapping[str, str]
    """Of institutions, by ROR id."""
    schedule: str = ""
    restart: bool = False
    guard: Callable[[Connection], None] = lambda _: None
    """Called at the start of each transaction. If it raises, the harvest ends and that transaction stores nothing."""


class StoredHarvest:
    def __init__(self, database: Database, intake: Intake, job: Job, progress: Progress) -> None:
        self._database = database
        self._intake = intake
        self._job = job
        self._progress = progress
        self._runs: dict[str, Run] = {}
        self._sites: dict[str, SiteProgress] = {}

    def run(self, transport: httpx.BaseTransport | None = None) -> list[Run]:
        job = self._job
        since = self._start()
        resume = {source: site.bookmark.checkpoint for source, site in self._sites.items() if site.bookmark.checkpoint}
        for source in resume:
            log.info("%s: resuming after record %s", source, f"{self._runs[source].got_in_all:,}")
        ledger = StoredLedger(self._database)
        events = harvest_pages(
            job.sites, job.query, transport=transport, ledger=ledger, resume=resume, since=since, names=job.names
        )
        with closing(events):
            for event in events:
                self._commit(event)
        return list(self._runs.values())

    def _start(self) -> dict[str, date]:
        """Enters a run for each site in the history. Returns the days from which sites need to be asked."""
        job = self._job
        key = job_of_schedule(job.schedule) if job.schedule else job_of_query(job.query)
        with self._database.writing() as connection:
            job.guard(connection)
            stored = load_bookmarks(connection, key)
            for site in job.sites:
                bookmark = stored.get(site.name) or Bookmark(key, site.name)
                self._start_run(connection, SiteProgress(site, job.query, job.names, bookmark))
        return {source: site.since for source, site in self._sites.items() if site.since}

    def _start_run(self, connection: Connection, site: SiteProgress) -> None:
        job, bookmark = self._job, site.bookmark
        asked = describe_query(replace(job.query, since=site.since))
        run = runs.start_run(connection, "harvest", bookmark.source, asked, job.schedule)
        site.begin(run, job.restart)
        self._runs[run.source], self._sites[run.source] = run, site
        runs.save_run(connection, run)
        save_bookmark(connection, bookmark)

    def _commit(self, event: Fetched | Outcome) -> None:
        run, site = self._runs[event.source], self._sites[event.source]
        with self._database.writing() as connection:
            self._job.guard(connection)
            if isinstance(event, Fetched):
                site.advance(run, event)
                deleted = [(run.source, record_id) for record_id in event.deleted]
                self._intake.add_within(connection, run, [*event.records, *event.bad_rows], deleted)
            else:
                site.end(run, event)
                runs.save_run(connection, run)
            save_bookmark(connection, site.bookmark)
        self._progress(run.source, run.got_in_all, run.expected)
        for warning in run.warnings if run.finished else ():
            log.warning("%s: %s", run.source, warning)
