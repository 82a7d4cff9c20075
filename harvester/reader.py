"""The part of the public API that finds, shows and judges profiles. It changes none of them."""

from harvester.profiles.details import load_profile
from harvester.profiles.search import find_profiles
from harvester.profiles.works import load_work
from harvester.registry import AUTO
from harvester.results import (
    Audit,
    Evidence,
    Explanation,
    Found,
    MentionRef,
    Profile,
    ProfileSummary,
    Queue,
    Search,
    Workbench,
    WorkDetails,
)
from harvester.store import queries
from harvester.store.authorships import work_of_record
from harvester.store.database import Database
from harvester.toolkit import Toolkit


class Reader(Toolkit):
    _database: Database

    def search(self, search: Search, *, limit: int | None = 50, offset: int = 0) -> Found:
        """One page of the profiles that fit; for an empty search, the largest. Hidden ones are never found."""
        with self._database.reading() as connection:
            return find_profiles(connection, search, self.settings.data_dir, limit, offset)

    def authors(self, name: str = "", *, limit: int | None = 50) -> list[ProfileSummary]:
        """The profiles that fit a name in any spelling or script; without a name, the largest."""
        return self.search(Search(name), limit=limit).profiles

    def profile(self, profile: int) -> Profile:
        """The id of a profile that was merged leads to the one that took it in."""
        with self._database.reading() as connection:
            return load_profile(connection, profile)

    def summary(self, profile: int) -> ProfileSummary:
        """As `profile`, without reading any work."""
        with self._database.reading() as connection:
            return queries.current_profile(connection, profile)

    def is_listed(self, profile: int) -> bool:
        """Whether the id leads to a profile that has works and is not hidden."""
        with self._database.reading() as connection:
            return queries.is_listed(connection, profile)

    def work(self, work: int) -> WorkDetails:
        with self._database.reading() as connection:
            return load_work(connection, work)

    def work_of(self, record: str, source: str = "") -> WorkDetails:
        """By the id of one of its records. The source is needed only where two sources use that id."""
        with self._database.reading() as connection:
            return load_work(connection, work_of_record(connection, record, source))

    def explain(self, a: int | MentionRef, b: int | MentionRef, *, method: str = AUTO) -> Explanation:
        """Why two profiles or mentions are one person or two; for a profile and its own mention, why it is there."""
        from harvester.profiles.explaining import explain

        with self._database.reading() as connection:
            return explain(connection, a, b, self._method(method))

    def evidence(self, mention: MentionRef, profile: int | None = None) -> Evidence:
        """Why a mention is in its profile, or how it fits another."""
        from harvester.profiles.explaining import evidence

        with self._database.reading() as connection:
            return evidence(connection, mention, profile, self._method(AUTO))

    def audit(self, profile: int | None = None, *, everything: bool = False) -> Audit:
        """Mentions that may sit in the wrong profile, and profiles that may be one person. Nothing is moved.

        With `everything`, every mention is listed with its score.
        """
        from harvester.profiles.auditing import audit

        with self._database.reading() as connection:
            return audit(connection, self._method(AUTO), profile, everything, self._progress)

    def review_queue(self, *, limit: int = 20, offset: int = 0) -> Queue:
        """What `refresh_review_queue` found in the blocks that have not changed since, less confirmed mentions."""
        from harvester.profiles.reviewing import read_queue

        with self._database.reading() as connection:
            return read_queue(connection, limit, offset)

    def refresh_review_queue(self, seconds: float | None = None) -> int:
        """Audits changed blocks for about that long, or all. Returns how many still wait, unresolved ones aside."""
        from harvester.profiles.reviewing import refresh_queue

        return refresh_queue(self._database, self._method(AUTO), seconds)

    def workbench(self, profile: int) -> Workbench:
        """A profile among its namesakes, with the measures for telling them apart."""
        from harvester.workbench import load_workbench

        with self._database.reading() as connection:
            return load_workbench(connection, profile, self._method(AUTO))
