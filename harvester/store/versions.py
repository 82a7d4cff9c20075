"""Keeps what each run said of a record, so that a run can be taken back, and that undone."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from typing import Any, NamedTuple

from sqlalchemy import Connection
from sqlmodel import select

from harvester.records import RecordKey
from harvester.store.bulk import insert_missing, replace_rows, select_in
from harvester.store.decision_tables import VersionRow
from harvester.store.tables import RecordRow


class Version(NamedTuple):
    run_id: int
    data: str | None


def keep_versions(connection: Connection, row_ids: Iterable[int]) -> None:
    """Call it before these records are changed or deleted."""
    columns = select(RecordRow.source, RecordRow.source_id, RecordRow.run_id, RecordRow.data)
    rows = select_in(connection, columns, RecordRow.id, row_ids)
    write_versions(connection, [((row.source, row.source_id), Version(row.run_id, row.data)) for row in rows])


def note_repeats(connection: Connection, run_id: int, repeats: Iterable[tuple[RecordKey, int]]) -> None:
    """Each is a record that the run gave unchanged, with the run that its version is from."""
    rows = [{"source": key[0], "source_id": key[1], "run_id": run_id, "same_as": first} for key, first in repeats]
    insert_missing(connection, VersionRow, rows)


def write_versions(connection: Connection, versions: Iterable[tuple[RecordKey, Version]]) -> None:
    """A run's later word on a record replaces its earlier one."""
    rows = [
        {"source": source, "source_id": source_id, "same_as": None, **version._asdict()}
        for (source, source_id), version in versions
    ]
    replace_rows(connection, VersionRow, rows)


def records_of_run(connection: Connection, run_id: int) -> set[RecordKey]:
    current = select(RecordRow.source, RecordRow.source_id).where(RecordRow.run_id == run_id)
    former = select(VersionRow.source, VersionRow.source_id).where(VersionRow.run_id == run_id)
    return {
        (source, source_id) for statement in (current, former) for source, source_id in connection.execute(statement)
    }


def latest_versions(
    connection: Connection, keys: Collection[RecordKey], void_runs: set[int]
) -> dict[RecordKey, Version]:
    """Of the kept versions, the last that no void run gave."""
    by_run: dict[RecordKey, dict[int, Any]] = defaultdict(dict)
    for row in select_in(connection, select(VersionRow), VersionRow.source_id, {source_id for _, source_id in keys}):
        by_run[row.source, row.source_id][row.run_id] = row
    found = dict.fromkeys(keys, Version(0, None))
    for key in keys:
        if run_id := max(by_run[key].keys() - void_runs, default=0):
            row = by_run[key][run_id]
            found[key] = Version(run_id, by_run[key][row.same_as or run_id].data)
    return found
