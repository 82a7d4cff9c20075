"""The public API for schedules, which `Harvester.schedules` gives."""

import logging
from collections.abc import Callable, Iterator, Sequence
from threading import Event

from harvester.arguments import one_or_many
from harvester.collect.choosing import choose_sites, institution_names, lacking_abilities, lacking_settings
from harvester.collect.queries import checked_query
from harvester.errors import StoreError, UsageError
from harvester.registry import AUTO
from harvester.results import Report, Schedule
from harvester.schedule.alarms import alarms
from harvester.schedule.presence import is_present, present
from harvester.schedule.running import Runner
from harvester.schedule.timing import local_zone, next_run
from harvester.sources import Query
from harvester.store.runs import fail_unfinished_runs, now
from harvester.store.schedules import add_schedule, load_schedules, remove_schedule

_LONGEST_NAME = 100
_STOP_CHECK_SECONDS = 0.2
log = logging.getLogger(__name__)


class Schedules:
    """All is kept in the store, so any number of processes may change and run its schedules."""

    def __init__(self, runner: Runner) -> None:
        self._runner = runner
        self._database = runner.database

    def add(
        self,
        name: str,
        query: Query,
        sources: str | Sequence[str] = (),
        *,
        cron: str = "",
        every: str = "",
        zone: str = "",
        method: str = AUTO,
    ) -> Schedule:
        """Takes a cron line such as "0 3 * * 1", or an interval such as "6h", whose first run is due at once."""
        if not (name.strip() and name.isprintable() and len(name) <= _LONGEST_NAME):
            raise UsageError(f"a schedule's name must be one line of 1 to {_LONGEST_NAME} characters")
        created = now()
        schedule = Schedule(
            name=name.strip(),
            query=checked_query(query),
            sources=[*dict.fromkeys(one_or_many(sources))],
            method=method,
            cron=cron.strip(),
            every=every.strip(),
            zone=zone.strip() or local_zone(),
            created=created,
            next_run=created,
        )
        following = next_run(schedule, created)
        schedule.next_run = following if schedule.cron else created
        self._check_can_run(schedule)
        with self._database.writing() as connection:
            add_schedule(connection, schedule)
        return schedule

    def remove(self, name: str) -> None:
        """Its records and history stay. A run in progress ends at its next page."""
        with self._database.writing() as connection:
            remove_schedule(connection, name.strip())
            fail_unfinished_runs(connection, name.strip(), "the schedule was removed")

    def run_due(self, *, jobs: int = 1) -> list[Report]:
        """Runs each schedule that is due and that no other worker has, once."""
        return [*self._run_due(jobs, Event())]

    def run_forever(
        self, stop: Event | None = None, *, jobs: int = 1, on_report: Callable[[Report], None] = lambda _: None
    ) -> None:
        """Runs schedules as they fall due, until `KeyboardInterrupt`, or the first page after `stop` is set."""
        stop = stop or Event()
        with present(self._database), alarms(self.list) as due:
            while not stop.is_set():
                if not due.wait(_STOP_CHECK_SECONDS):
                    continue
                due.clear()
                try:
                    for report in self._run_due(jobs, stop):
                        on_report(report)
                except StoreError as error:
                    log.warning("%s; trying again", error)

    def has_worker(self) -> bool:
        """Whether any process is in `run_forever`. One that was killed still counts for a minute."""
        return is_present(self._database)

    def list(self) -> list[Schedule]:
        with self._database.reading() as connection:
            return [*load_schedules(connection).values()]

    def _run_due(self, jobs: int, stop: Event) -> Iterator[Report]:
        for schedule in sorted(self.list(), key=lambda schedule: schedule.due):
            if schedule.due <= now() and not stop.is_set() and (report := self._runner.run(schedule, jobs, stop)):
                yield report

    def _check_can_run(self, schedule: Schedule) -> None:
        registry, query = self._runner.registry, schedule.query
        registry.method(schedule.method)
        names = institution_names(query, self._runner.data_dir)
        sites = choose_sites(registry, schedule.sources, query, names)
        for site in sites:
            if lacking := lacking_abilities(site, query, names):
                raise UsageError(f"{site.name} cannot search by {' or '.join(lacking)}")
        # Only a warning, as the worker may have settings that this process has not.
        if settings := lacking_settings(sites):
            log.warning("the worker will need a key for %s", settings)
