"""What a running harvest tells its caller."""

from dataclasses import dataclass, field

from harvester.records import Record
from harvester.sources.contract import BadRow


@dataclass(frozen=True)
class Fetched:
    """One page's records, less those that earlier pages gave."""

    source: str
    records: list[Record]
    bad_rows: list[BadRow]
    total: int | None
    """The number of hits as the site states it, whatever the limit."""
    deleted: list[str] = field(default_factory=list)
    """The ids of records that the site has withdrawn."""
    checkpoint: str = ""
    """Store it with the records. Given back as `resume`, it goes on after this page."""


@dataclass(frozen=True)
class Outcome:
    """How one site's harvest ended."""

    source: str
    got: int
    """With the records of the runs that this one resumes."""
    expected: int | None
    """The site's total or the limit, whichever is lower; None if the site stated no total."""
    failure: str = ""
    """Why the harvest was cut short; empty when it is complete."""
    warnings: tuple[str, ...] = ()
    is_quota_spent: bool = False
    """The failure will pass by itself: the same query should be resumed later."""
