"""The history of imports and harvests."""

from datetime import UTC, datetime

from sqlalchemy import Connection
from sqlmodel import col, select

from harvester.results import Run
from harvester.store.bulk import insert_rows, update_rows
from harvester.store.state import new_ids
from harvester.store.tables import RunRow


def start_run(connection: Connection, action: str, source: str, query: str = "") -> Run:
    run = Run(id=new_ids(connection, RunRow, 1)[0], action=action, source=source, query=query, started=now())
    insert_rows(connection, RunRow, [_columns(run)])
    return run


def save_run(connection: Connection, run: Run) -> None:
    update_rows(connection, RunRow.id, {run.id: _columns(run)})


def latest_runs(connection: Connection, limit: int) -> list[Run]:
    rows = connection.execute(select(RunRow).order_by(col(RunRow.id).desc()).limit(limit))
    runs = [Run(**row._mapping) for row in rows]
    for run in runs:  # SQLite forgets the zone.
        run.started = run.started.replace(tzinfo=run.started.tzinfo or UTC)
        run.finished = run.finished and run.finished.replace(tzinfo=run.finished.tzinfo or UTC)
    return runs


def now() -> datetime:
    return datetime.now(UTC).replace(microsecond=0)


def _columns(run: Run) -> dict[str, object]:
    return {name: getattr(run, name) for name in RunRow.model_fields}
