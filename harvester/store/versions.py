"""Keeps what each run said of a record, so that a run can be taken back, and that undone."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from typing import NamedTuple

from sqlalchemy import Connection, or_
from sqlmodel import col, select

from harvester.records import RecordKey
from harvester.store.bulk import replace_rows, select_in
from harvester.store.decision_tables import VersionRow
from harvester.store.tables import RecordRow


class Version(NamedTuple):
    run_id: int
    data: str | None


def keep_versions(connection: Connection, row_ids: Iterable[int]) -> None:
    """Call it before these records are changed or deleted."""
    columns = select(RecordRow.source, RecordRow.source_id, RecordRow.data, RecordRow.run_id).add_columns(
        col(RecordRow.seen_in)
    )
    rows = select_in(connection, columns, RecordRow.id, row_ids)
    write_versions(
        connection,
        [((r.source, r.source_id), Version(run, r.data)) for r in rows for run in (r.run_id, r.seen_in) if run],
    )


def write_versions(connection: Connection, versions: Iterable[tuple[RecordKey, Version]]) -> None:
    """A run's later word on a record replaces its earlier one."""
    rows = [
        {"source": source, "source_id": source_id, **version._asdict()} for (source, source_id), version in versions
    ]
    replace_rows(connection, VersionRow, rows)


def records_of_run(connection: Connection, run_id: int) -> set[RecordKey]:
    current = select(RecordRow.source, RecordRow.source_id).where(
        or_(col(RecordRow.run_id) == run_id, col(RecordRow.seen_in) == run_id)
    )
    former = select(VersionRow.source, VersionRow.source_id).where(VersionRow.run_id == run_id)
    return {
        (source, source_id) for statement in (current, former) for source, source_id in connection.execute(statement)
    }


def latest_versions(
    connection: Connection, keys: Collection[RecordKey], void_runs: set[int]
) -> dict[RecordKey, Version]:
    """Of the kept versions, the last that no void run gave."""
    found: dict[RecordKey, Version] = defaultdict(lambda: Version(0, None))
    for row in select_in(connection, select(VersionRow), VersionRow.source_id, {source_id for _, source_id in keys}):
        key = row.source, row.source_id
        if row.run_id not in void_runs and row.run_id > found[key].run_id:
            found[key] = Version(row.run_id, row.data)
    return {key: found[key] for key in keys}
