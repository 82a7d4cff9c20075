"""What users ask of the store."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any, NamedTuple

import msgspec
from sqlalchemy import Connection, func
from sqlmodel import col, select

from harvester.errors import NotFoundError
from harvester.results import ProfileSummary, RecordRef, Status
from harvester.store.blocks import WAITING
from harvester.store.bulk import LARGEST_ID, select_in
from harvester.store.decision_tables import DecisionRow
from harvester.store.profiles import JSON_COLUMNS, heir_of
from harvester.store.runs import latest_runs
from harvester.store.tables import MentionRow, NameKeyRow, ProfileRow, RecordRow, WorkRow

_LIVE = col(ProfileRow.works) > 0
LISTED = _LIVE & ~col(ProfileRow.hidden)


class PlacedMention(NamedTuple):
    id: int
    work_id: int
    position: int
    name: str
    name_key: str
    profile_id: int | None
    confidence: float | None


PLACED = select(*(getattr(MentionRow, field) for field in PlacedMention._fields))


def profiles_by_id(connection: Connection, ids: Iterable[int]) -> list[ProfileSummary]:
    """Hidden ones are left out, as in all listings."""
    return [summary_of(row) for row in select_in(connection, select(ProfileRow).where(LISTED), ProfileRow.id, ids)]


def hidden_profiles(connection: Connection) -> set[int]:
    hidings = select(DecisionRow.target).where(DecisionRow.kind == "hide", col(DecisionRow.undone).is_(None))
    return {heir_of(connection, target) for target in connection.scalars(hidings).all() if target}


def is_listed(connection: Connection, profile_id: int) -> bool:
    return 0 < profile_id <= LARGEST_ID and bool(profiles_by_id(connection, [heir_of(connection, profile_id)]))


def current_profile(connection: Connection, profile_id: int) -> ProfileSummary:
    """The profile with this id, or the one that it was merged into."""
    statement = select(ProfileRow).where(ProfileRow.id == profile_id)
    row = connection.execute(statement).first() if 0 < profile_id <= LARGEST_ID else None
    if row is None:
        raise NotFoundError(f"there is no profile {profile_id}")
    if row.merged_into:
        row = connection.execute(select(ProfileRow).where(ProfileRow.id == heir_of(connection, row.id))).one()
    if not row.works:
        raise NotFoundError(
            f"profile {profile_id} ({row.name}) has no works any more: its records have changed or are gone"
        )
    return summary_of(row)


def mentions_of_profile(connection: Connection, profile_id: int) -> list[PlacedMention]:
    return [PlacedMention(*row) for row in connection.execute(PLACED.where(MentionRow.profile_id == profile_id))]


def mentions_on_works(connection: Connection, work_ids: Iterable[int]) -> list[PlacedMention]:
    return [PlacedMention(*row) for row in select_in(connection, PLACED, MentionRow.work_id, work_ids)]


def mentions_in_blocks(connection: Connection, name_keys: Iterable[str]) -> list[PlacedMention]:
    """All mentions of the blocks that these keys are in."""
    blocks = {row.block for row in select_in(connection, select(NameKeyRow.block), NameKeyRow.key, name_keys)}
    statement = PLACED.join(NameKeyRow, col(NameKeyRow.key) == MentionRow.name_key)
    return [PlacedMention(*row) for row in select_in(connection, statement, NameKeyRow.block, blocks)]


def records_of_works(connection: Connection, work_ids: Iterable[int]) -> dict[int, list[RecordRef]]:
    statement = select(RecordRow.work_id, RecordRow.source, RecordRow.source_id)
    records = defaultdict(list)
    for work_id, source, source_id in sorted(select_in(connection, statement, RecordRow.work_id, work_ids)):
        records[work_id].append(RecordRef(source, source_id))
    return records


def choice_of_key(connection: Connection, name_key: str) -> tuple[str, str]:
    """The method that last clustered the key's block, and why."""
    block = select(NameKeyRow.block).where(NameKeyRow.key == name_key).scalar_subquery()
    statement = select(NameKeyRow.method, NameKeyRow.why).where(NameKeyRow.block == block, NameKeyRow.method != "")
    method, why = connection.execute(statement.order_by(col(NameKeyRow.key) != name_key)).first() or ("", "")
    return method or "", why or ""


def status(connection: Connection, location: str, runs: int) -> Status:
    def count(statement: Any) -> int:
        return connection.scalar(select(func.count()).select_from(statement.subquery())) or 0

    by_source = select(RecordRow.source, func.count()).group_by(RecordRow.source).order_by(RecordRow.source)
    return Status(
        store=location,
        records=dict(connection.execute(by_source).all()),
        works=count(select(WorkRow.id)),
        mentions=count(select(MentionRow.id)),
        profiles=count(select(ProfileRow.id).where(_LIVE)),
        waiting_blocks=count(select(NameKeyRow.block).where(WAITING).distinct()),
        runs=latest_runs(connection, runs),
    )


def summary_of(row: Any) -> ProfileSummary:
    stored = row._asdict()
    columns = {field: stored[field] for field in ProfileSummary.__struct_fields__}
    columns |= {name: msgspec.json.decode(stored[name]) for name in JSON_COLUMNS}
    return ProfileSummary(**columns | {"name": stored["display_name"] or stored["name"]})
