"""The store's tables. A change here needs a migration in `migrations/versions`."""

from datetime import datetime
from enum import IntEnum

from sqlalchemy import Index, UniqueConstraint, text
from sqlmodel import Field

from harvester.store.columns import Moment, Row

_WAITS = text("revision != resolved_revision")


class RecordRow(Row, table=True):
    """The only thing that cannot be rebuilt: an item as its source gave it."""

    __tablename__ = "record"
    __table_args__ = (UniqueConstraint("source_id", "source", name="uq_record_source_id"),)

    id: int = Field(primary_key=True)
    source: str
    source_id: str
    data: str
    run_id: int
    """The run that last changed it."""
    work_id: int | None = Field(index=True)
    positions: str | None
    """JSON: where each of its authors stands on the work. Null if in the same place."""


class JoinKeyRow(Row, table=True):
    """Records that share a key may be one work."""

    __tablename__ = "join_key"
    __table_args__ = ({"sqlite_with_rowid": False},)

    key: str = Field(primary_key=True)
    record_id: int = Field(primary_key=True, index=True)


class WorkRow(Row, table=True):
    __tablename__ = "work"

    id: int = Field(primary_key=True)
    data: str
    """A `NormalizedWork`, as JSON."""


class MentionState(IntEnum):
    WAITING = 0
    """New or changed. It may have a profile still, whose id it can hand on."""
    PLACED = 1
    CLUSTERED = 2


class MentionRow(Row, table=True):
    """An author position of a work that names a person. It gets a new id whenever its work is rebuilt."""

    __tablename__ = "mention"

    id: int = Field(primary_key=True)
    work_id: int = Field(index=True)
    position: int
    name: str
    name_key: str = Field(index=True)
    profile_id: int | None = Field(index=True)
    confidence: float | None
    state: int
    """A `MentionState`."""


class NameKeyRow(Row, table=True):
    """A block is the keys that share `block`. It waits to be resolved while any key's revisions differ."""

    __tablename__ = "name_key"
    __table_args__ = (Index("ix_name_key_waiting", "block", sqlite_where=_WAITS, postgresql_where=_WAITS),)

    key: str = Field(primary_key=True)
    block: str = Field(index=True)
    revision: int
    resolved_revision: int
    audited_revision: int
    must_cluster: bool
    """Placing will not do, as after `resolve --all`."""
    is_reversed: bool
    """A decision or a run has been reversed here, so ids that it retired may come back."""
    method: str | None
    why: str | None
    """What clustered the block last, and why that method."""


class LinkRow(Row, table=True):
    """A `disambig.blocking.Link`."""

    __tablename__ = "link"
    __table_args__ = ({"sqlite_with_rowid": False},)

    token: str = Field(primary_key=True)
    key: str = Field(primary_key=True, index=True)
    firm: bool


class ProfileRow(Row, table=True):
    """Never deleted: one that has lost its mentions has no works, and forwards to its heir if it has one."""

    __tablename__ = "profile"
    __table_args__ = (Index("ix_profile_listing", "works", "hidden", "first_year", "last_year", "kinds"),)

    id: int = Field(primary_key=True)
    name: str
    spellings: str
    """JSON: every spelling of the name."""
    institution: str
    topics: str
    kinds: str
    """Both JSON."""
    works: int
    first_year: int | None
    last_year: int | None
    merged_into: int | None
    landmark: str = Field(index=True)
    """One of its mentions, in terms that outlast the mention's row."""
    is_stale: bool
    """It has lost a mention or met a decision since its block was resolved."""
    key: str = Field(index=True)
    display_name: str = Field(index=True)
    hidden: bool
    """These three follow from decisions."""


class RunRow(Row, table=True):
    """One file of an import, or one source of a harvest."""

    __tablename__ = "run"

    id: int = Field(primary_key=True)
    action: str
    source: str
    query: str
    schedule: str
    started: datetime = Field(sa_type=Moment)
    finished: datetime | None = Field(sa_type=Moment)
    got: int
    expected: int | None
    resumed_after: int | None
    new: int
    changed: int
    deleted: int
    skipped: int
    failure: str
    is_quota_spent: bool
    warnings: str
    """JSON."""


class StateRow(Row, table=True):
    """Single values: the last id of each table, and what the works were normalised with."""

    __tablename__ = "state"

    name: str = Field(primary_key=True)
    value: str
