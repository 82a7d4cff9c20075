"""The public API over a store. The command line calls nothing else."""

from collections.abc import Callable, Collection, Iterator, Sequence
from functools import cached_property
from os import fspath
from pathlib import Path
from typing import TYPE_CHECKING, Self

from harvester.arguments import one_or_many, refuse_lists
from harvester.collect.choosing import choose_sites, institution_names
from harvester.collect.files import import_file
from harvester.collect.intake import Intake
from harvester.collect.queries import checked_query
from harvester.errors import MethodError
from harvester.export.entries import author_entries, work_entries
from harvester.export.writing import AUTHOR_FORMATS, WORK_FORMATS, Output
from harvester.outputs import write_safely
from harvester.progress import Progress, no_progress
from harvester.reader import Reader
from harvester.registry import AUTO
from harvester.results import (
    MentionEntry,
    Report,
    Resolution,
    Run,
    Selection,
    Status,
    WorkEntry,
)
from harvester.settings import Settings
from harvester.sources import Query
from harvester.store import queries, totals
from harvester.store.authorships import mention_entries
from harvester.store.blocks import touch_all_keys
from harvester.store.copying import copy_store
from harvester.store.database import Database
from harvester.toolkit import FilePath

if TYPE_CHECKING:
    import httpx

    from harvester.collect.sites import Job
    from harvester.decide import Decisions
    from harvester.schedule import Schedules

_EVERYTHING = Selection()


class Harvester(Reader):
    """A store, which is created or migrated on opening, and all that can be done with it.

    with Harvester("office.db") as store:
        store.import_files("records.jsonl")
        for found in store.authors("Junhyeok Jang"):
            print(store.profile(found.id))
    """

    def __init__(
        self, db: FilePath | None = None, *, settings: Settings | None = None, progress: Progress = no_progress
    ) -> None:
        super().__init__(settings, progress=progress)
        if db:
            self.settings = self.settings.model_copy(update={"db": fspath(db)})
        self._database = Database(self.settings.store_location)

    @property
    def location(self) -> str:
        """The file's path, or the URL without its password."""
        return self._database.location

    @cached_property
    def schedules(self) -> "Schedules":
        """The recurring harvests."""
        from harvester.schedule import Schedules
        from harvester.schedule.running import Runner

        return Schedules(Runner(self._database, self._registry, self.settings.data_dir, self._harvest))

    @cached_property
    def decisions(self) -> "Decisions":
        """Corrections of profiles and works, their history, and undo."""
        from harvester.decide import Decisions

        return Decisions(self._database, self.settings.user, self._intake, self._settle)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._database.close()

    def import_files(self, *paths: FilePath, method: str = AUTO, jobs: int = 1) -> Report:
        """Reads the files and updates the profiles. A file that fails is told of in the report, and stops no other."""
        refuse_lists(paths, "import_files", "paths")
        self._registry.method(method)
        intake = self._intake()
        runs = [import_file(intake, Path(path), self._registry.sources.values(), self._progress) for path in paths]
        return self._resolved(runs, method, jobs)

    def harvest(
        self,
        query: Query,
        sources: str | Sequence[str] = (),
        *,
        restart: bool = False,
        method: str = AUTO,
        jobs: int = 1,
        transport: "httpx.BaseTransport | None" = None,
    ) -> Report:
        """Asks the named sources, or the default ones, and updates the profiles. A failure stops no other source.

        A query that was left unfinished resumes, unless `restart` is set.
        """
        from harvester.collect.sites import Job

        query = checked_query(query)
        self._registry.method(method)
        names = institution_names(query, self.settings.data_dir)
        sites = choose_sites(self._registry, [*one_or_many(sources)], query, names)
        return self._harvest(Job(query, sites, names, restart=restart), method, jobs, transport)

    def resolve(
        self, *, everything: bool = False, method: str = AUTO, jobs: int = 1, scheduler: str = ""
    ) -> Resolution:
        """Brings the blocks that have changed up to date, or clusters all of them again. Profiles keep their ids.

        The work is spread over `jobs` processes, or over the Dask cluster whose scheduler has this address.
        """
        from harvester.resolve.stored import resolve_waiting
        from harvester.resolve.workers import open_workers

        with open_workers(self._method(method), jobs, scheduler) as workers:
            self._intake()
            if everything:
                with self._database.writing() as connection:
                    touch_all_keys(connection)
            return resolve_waiting(self._database, workers, self._progress)

    def train_from_store(
        self, *, methods: str | Sequence[str] = (), seed: int = 0, output: FilePath | None = None
    ) -> dict[str, Path]:
        """As `train`, on the store's decisions and ORCIDs. A model is kept only if it does better on other names."""
        from harvester.learn.improving import improve
        from harvester.learn.own_labels import labels_of_store

        specs, folder = self._named_or_ready(methods), Path(output or self.settings.models_dir)
        with self._database.reading() as connection:
            labelled = labels_of_store(connection)
        return improve(specs, self._method(AUTO), labelled, folder, seed, strict=bool(methods))

    def mentions(self) -> Iterator[MentionEntry]:
        """Every author position of every record."""
        with self._database.reading() as connection:
            yield from mention_entries(connection)

    def export_authors(self, output: Output, selection: Selection = _EVERYTHING, *, format: str = "") -> int:
        """Writes `csv` or `jsonl` to a file or a text stream. Returns the number of profiles."""
        with self._database.reading() as connection:
            entries = author_entries(connection, selection, self._normalizer)
            return write_safely(entries, output, AUTHOR_FORMATS, format, self.location)

    def export_works(
        self,
        output: Output,
        selection: Selection = _EVERYTHING,
        *,
        format: str = "",
        edit: Callable[[WorkEntry], WorkEntry] | None = None,
    ) -> int:
        """Writes `csv`, `jsonl`, `bibtex`, `ris` or `csl-json`, each work as `edit` leaves it. Returns their number."""
        with self._database.reading() as connection:
            entries = work_entries(connection, selection, self._normalizer)
            return write_safely(map(edit, entries) if edit else entries, output, WORK_FORMATS, format, self.location)

    def status(self, *, runs: int = 10) -> Status:
        with self._database.reading() as connection:
            return queries.status(connection, self._database.location, runs)

    def count_runs(self) -> int:
        """How many there are, of which `status` gives the latest."""
        with self._database.reading() as connection:
            return totals.count_runs(connection)

    def copy_to(self, target: FilePath) -> str:
        """Copies all, ids and decisions included, into a new file or an empty PostgreSQL database.

        The store may be in use meanwhile. Returns the location of the copy.
        """
        return copy_store(self._database, fspath(target), self._progress)

    def _harvest(self, job: "Job", method: str, jobs: int, transport: "httpx.BaseTransport | None" = None) -> Report:
        from harvester.collect.sites import StoredHarvest

        runs = StoredHarvest(self._database, self._intake(), job, self._progress).run(transport)
        return self._resolved(runs, method, jobs)

    def _resolved(self, runs: list[Run], method: str, jobs: int) -> Report:
        """The records are stored by now, so a method's failure must not hide how that went."""
        try:
            return Report(runs, self.resolve(method=method, jobs=jobs))
        except MethodError as error:
            return Report(runs, Resolution(self._registry.method(method).name, failure=str(error)))

    def _settle(self, name_keys: Collection[str]) -> None:
        from harvester.resolve.stored import resolve_waiting
        from harvester.resolve.workers import Workers

        resolve_waiting(self._database, Workers(self._method(AUTO)), self._progress, name_keys)

    def _intake(self) -> Intake:
        """Also brings the stored works up to date with the tables."""
        intake = Intake(self._database, self._normalizer)
        intake.renormalize_if_outdated(self._progress)
        return intake
