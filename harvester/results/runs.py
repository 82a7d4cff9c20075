"""How imports, harvests and schedules stand."""

from datetime import datetime

from msgspec import Struct

from harvester.sources import Query


class Run(Struct, kw_only=True):
    """How one file of an import, or one source of a harvest, went."""

    id: int
    action: str
    """`import` or `harvest`."""
    source: str
    """The source's name, or the file's path."""
    query: str = ""
    schedule: str = ""
    """The name of the schedule that it ran for."""
    started: datetime
    finished: datetime | None = None
    """None while it runs, and for ever if it was interrupted."""
    got: int = 0
    expected: int | None = None
    """For a resumed harvest, this includes what the earlier runs got."""
    resumed_after: int | None = None
    """The records that the earlier runs of a resumed harvest got."""
    new: int = 0
    changed: int = 0
    deleted: int = 0
    """Stored records that the site has withdrawn."""
    skipped: int = 0
    """Rows that could not be read."""
    failure: str = ""
    """Why it was cut short."""
    is_quota_spent: bool = False
    """The failure will pass by itself, and the same harvest then resumes."""
    warnings: list[str] = []

    @property
    def got_in_all(self) -> int:
        return (self.resumed_after or 0) + self.got

    @property
    def complete(self) -> bool:
        return bool(self.finished) and not self.failure and not self.skipped


class Resolution(Struct):
    """What one `resolve` went through."""

    method: str
    blocks: int = 0
    mentions: int = 0
    profiles: int = 0
    """These three count what was clustered."""
    placed: int = 0
    """Mentions that were placed among the profiles that stood."""
    updated: int = 0
    """Profiles that this made or changed."""
    failure: str = ""
    """Why the method failed at the end of an import or a harvest. The blocks still wait to be resolved."""


class Report(Struct):
    """The outcome of an import or a harvest."""

    runs: list[Run]
    resolution: Resolution

    @property
    def complete(self) -> bool:
        return all(run.complete for run in self.runs) and not self.resolution.failure


class Status(Struct, kw_only=True):
    store: str
    records: dict[str, int]
    """By source."""
    works: int
    mentions: int
    profiles: int
    waiting_blocks: int
    runs: list[Run]
    """The latest, newest first."""


class Schedule(Struct, kw_only=True):
    """A named harvest that recurs by a cron line or at an interval."""

    name: str
    query: Query
    sources: list[str]
    """If empty, those that a harvest asks by default at the time of each run."""
    method: str
    cron: str
    every: str
    zone: str
    created: datetime
    next_run: datetime
    retry_at: datetime | None = None
    """When the sources whose quota was spent are asked again."""
    worker: str = ""
    """The process that runs it, or that died while it did."""
    lease_until: datetime | None = None
    """When others may take it over, unless that worker gives a sign of life."""

    @property
    def due(self) -> datetime:
        return min(self.next_run, self.retry_at or self.next_run)
