"""The store's tables. A change here needs a migration in `migrations/versions`."""

from datetime import UTC, datetime
from enum import IntEnum

from sqlalchemy import BigInteger, DateTime, Dialect, Index, Integer, TypeDecorator, UniqueConstraint
from sqlmodel import Field, SQLModel

# SQLite's INTEGER has 64 bits already, and only under that name does a key serve as the row id.
Id = BigInteger().with_variant(Integer, "sqlite")


class Moment(TypeDecorator[datetime]):
    """Kept in UTC, since SQLite forgets the zone."""

    impl = DateTime(timezone=True)
    cache_ok = True

    def process_bind_param(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        return value and value.astimezone(UTC)

    def process_result_value(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        return value and value.replace(tzinfo=value.tzinfo or UTC)


class RecordRow(SQLModel, table=True):
    """The only thing that cannot be rebuilt: an item as its source gave it."""

    __tablename__ = "record"
    __table_args__ = (UniqueConstraint("source_id", "source", name="uq_record_source_id"),)

    id: int = Field(primary_key=True, sa_type=Id)
    source: str
    source_id: str
    data: str
    run_id: int = Field(sa_type=Id)
    """The run that last changed it."""
    work_id: int | None = Field(index=True, sa_type=Id)
    positions: str | None
    """JSON: where each of its authors stands on the work. Null if in the same place."""


class JoinKeyRow(SQLModel, table=True):
    """Records that share a key may be one work."""

    __tablename__ = "join_key"
    __table_args__ = ({"sqlite_with_rowid": False},)

    key: str = Field(primary_key=True)
    record_id: int = Field(primary_key=True, index=True, sa_type=Id)


class WorkRow(SQLModel, table=True):
    __tablename__ = "work"

    id: int = Field(primary_key=True, sa_type=Id)
    data: str
    """A `NormalizedWork`, as JSON."""


class MentionState(IntEnum):
    WAITING = 0
    """New or changed. It may have a profile still, whose id it can hand on."""
    PLACED = 1
    CLUSTERED = 2


class MentionRow(SQLModel, table=True):
    """An author position of a work that names a person. It gets a new id whenever its work is rebuilt."""

    __tablename__ = "mention"

    id: int = Field(primary_key=True, sa_type=Id)
    work_id: int = Field(index=True, sa_type=Id)
    position: int
    name: str
    name_key: str = Field(index=True)
    profile_id: int | None = Field(index=True, sa_type=Id)
    confidence: float | None
    state: int
    """A `MentionState`."""


class NameKeyRow(SQLModel, table=True):
    """A block is the keys that share `block`. It waits to be resolved while any key's revisions differ."""

    __tablename__ = "name_key"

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


class LinkRow(SQLModel, table=True):
    """A `disambig.blocking.Link`."""

    __tablename__ = "link"
    __table_args__ = ({"sqlite_with_rowid": False},)

    token: str = Field(primary_key=True)
    key: str = Field(primary_key=True, index=True)
    firm: bool


class ProfileRow(SQLModel, table=True):
    """Never deleted: one that has lost its mentions has no works, and forwards to its heir if it has one."""

    __tablename__ = "profile"
    __table_args__ = (Index("ix_profile_listing", "works", "hidden", "first_year", "last_year", "kinds"),)

    id: int = Field(primary_key=True, sa_type=Id)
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
    merged_into: int | None = Field(sa_type=Id)
    landmark: str = Field(index=True)
    """One of its mentions, in terms that outlast the mention's row."""
    is_stale: bool
    """It has lost a mention or met a decision since its block was resolved."""
    key: str = Field(index=True)
    display_name: str = Field(index=True)
    hidden: bool
    """These three follow from decisions."""


class RunRow(SQLModel, table=True):
    """One file of an import, or one source of a harvest."""

    __tablename__ = "run"

    id: int = Field(primary_key=True, sa_type=Id)
    action: str
    source: str
    query: str
    schedule: str
    started: datetime = Field(sa_type=Moment)
    finished: datetime | None = Field(sa_type=Moment)
    got: int
    expected: int | None = Field(sa_type=Id)
    resumed_after: int | None
    new: int
    changed: int
    deleted: int
    skipped: int
    failure: str
    is_quota_spent: bool
    warnings: str
    """JSON."""


class StateRow(SQLModel, table=True):
    """Single values: the last id of each table, and what the works were normalised with."""

    __tablename__ = "state"

    name: str = Field(primary_key=True)
    value: str
