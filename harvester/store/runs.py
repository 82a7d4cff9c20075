"""The history of imports and harvests."""

from datetime import UTC, datetime
from typing import Any

import msgspec
from sqlalchemy import Connection, update
from sqlmodel import col, select

from harvester.errors import NotFoundError
from harvester.results import Run
from harvester.store.bulk import LARGEST_ID, insert_rows, to_json, update_rows
from harvester.store.state import new_ids
from harvester.store.tables import RunRow


def start_run(connection: Connection, action: str, source: str, query: str = "", schedule: str = "") -> Run:
    run_id = new_ids(connection, RunRow, 1)[0]
    run = Run(id=run_id, action=action, source=source, query=query, schedule=schedule, started=now())
    insert_rows(connection, RunRow, [_columns(run)])
    return run


def save_run(connection: Connection, run: Run) -> None:
    update_rows(connection, RunRow.id, {run.id: _columns(run)})


def fail_unfinished_runs(connection: Connection, schedule: str, failure: str) -> None:
    unfinished = update(RunRow).where(col(RunRow.schedule) == schedule, col(RunRow.finished).is_(None))
    connection.execute(unfinished.values(finished=now(), failure=failure))


def latest_runs(connection: Connection, limit: int) -> list[Run]:
    rows = connection.execute(select(RunRow).order_by(col(RunRow.id).desc()).limit(limit))
    return list(map(_run, rows))


def run_by_id(connection: Connection, run_id: int) -> Run:
    if not 0 < run_id <= LARGEST_ID or not (
        row := connection.execute(select(RunRow).where(RunRow.id == run_id)).first()
    ):
        raise NotFoundError(f"there is no run {run_id}; `status` lists them")
    return _run(row)


def now() -> datetime:
    return datetime.now(UTC).replace(microsecond=0)


def _columns(run: Run) -> dict[str, object]:
    return {name: getattr(run, name) for name in RunRow.model_fields} | {"warnings": to_json(run.warnings)}


def _run(row: Any) -> Run:
    return Run(**{**row._mapping, "warnings": msgspec.json.decode(row.warnings)})
