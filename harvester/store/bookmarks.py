"""How far each harvest has come on each source. A job is a schedule, or a query that was run by hand."""

from datetime import datetime
from hashlib import sha256

from msgspec import Struct
from msgspec.structs import asdict
from sqlalchemy import Connection, and_, delete
from sqlmodel import col, select

from harvester.results import Run
from harvester.sources import Query
from harvester.store.bulk import insert_rows, to_json
from harvester.store.harvest_tables import BookmarkRow


class Bookmark(Struct):
    job: str
    source: str
    checkpoint: str = ""
    got: int = 0
    """The records up to the checkpoint."""
    began: datetime | None = None
    """When the first run of the unfinished harvest started; None if there is nothing to go on with."""
    complete_until: datetime | None = None
    """When a schedule's last complete harvest began: what the site held by then is in the store."""

    def rewind(self) -> None:
        self.checkpoint, self.got, self.began = "", 0, None


def job_of_schedule(name: str) -> str:
    return f"schedule {name}"


def job_of_query(query: Query) -> str:
    return f"query {sha256(to_json(query).encode()).hexdigest()}"


def load_bookmarks(connection: Connection, job: str) -> dict[str, Bookmark]:
    """By source."""
    rows = connection.execute(select(BookmarkRow).where(BookmarkRow.job == job))
    return {row.source: Bookmark(**row._mapping) for row in rows}


def save_bookmark(connection: Connection, bookmark: Bookmark) -> None:
    connection.execute(delete(BookmarkRow).filter_by(job=bookmark.job, source=bookmark.source))
    if bookmark.began or bookmark.complete_until:
        insert_rows(connection, BookmarkRow, [asdict(bookmark)])


def delete_bookmarks(connection: Connection, job: str) -> None:
    connection.execute(delete(BookmarkRow).filter_by(job=job))


def rewind_before(connection: Connection, run: Run) -> None:
    """Has the site asked from the start by whichever job counts on the records of this harvest."""
    own = col(BookmarkRow.job) == job_of_schedule(run.schedule)
    if not run.schedule:  # A run does not tell its query's job, so this takes all that were under way.
        own = and_(col(BookmarkRow.job).startswith("query "), col(BookmarkRow.began) <= run.started)
    connection.execute(delete(BookmarkRow).where(own, col(BookmarkRow.source) == run.source))
