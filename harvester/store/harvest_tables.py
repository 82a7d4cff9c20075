"""The tables in which harvests remember things from run to run. A change here needs a migration."""

from datetime import datetime

from sqlmodel import Field

from harvester.store.columns import Moment, Row


class DetailRow(Row, table=True):
    """The reply to a record's detail call."""

    __tablename__ = "detail"

    source: str = Field(primary_key=True)
    source_id: str = Field(primary_key=True)
    body: bytes


class QuotaRow(Row, table=True):
    __tablename__ = "quota"

    source: str = Field(primary_key=True)
    month: str = Field(primary_key=True)
    calls: int


class BookmarkRow(Row, table=True):
    """A `Bookmark`."""

    __tablename__ = "bookmark"

    job: str = Field(primary_key=True)
    source: str = Field(primary_key=True)
    checkpoint: str
    got: int
    began: datetime | None = Field(sa_type=Moment)
    complete_until: datetime | None = Field(sa_type=Moment)


class ScheduleRow(Row, table=True):
    """A `Schedule`, with its query and sources as JSON."""

    __tablename__ = "schedule"

    name: str = Field(primary_key=True)
    query: str
    sources: str
    method: str
    cron: str
    every: str
    zone: str
    created: datetime = Field(sa_type=Moment)
    next_run: datetime = Field(sa_type=Moment)
    retry_at: datetime | None = Field(sa_type=Moment)
    worker: str
    lease_until: datetime | None = Field(sa_type=Moment)
