"""Keeps what the audit found, for as long as its blocks stay as they are."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from sqlalchemy import Connection, delete, exists, func
from sqlalchemy.orm import aliased
from sqlmodel import col, select

from harvester.store.blocks import WAITING
from harvester.store.bulk import change_in, insert_rows, select_in, update_rows
from harvester.store.decision_tables import AnchorRow
from harvester.store.index_tables import FindingRow
from harvester.store.state import new_ids
from harvester.store.tables import MentionRow, NameKeyRow, ProfileRow

_BLOCK = col(NameKeyRow.block)
_UNAUDITED = col(NameKeyRow.revision) != NameKeyRow.audited_revision
_UNRESOLVED_BLOCKS = select(_BLOCK).where(WAITING).correlate(None)
_DUE_BLOCKS = select(_BLOCK).where(_UNAUDITED, _BLOCK.not_in(_UNRESOLVED_BLOCKS)).correlate(None)


class Finding(NamedTuple):
    """See `FindingRow`."""

    name_key: str
    profile_id: int
    other_id: int | None
    score: float
    data: str


def due_blocks(connection: Connection) -> dict[str, int]:
    """The size of each block that is resolved, and has changed since it was audited."""
    statement = select(_BLOCK, func.count(col(MentionRow.id))).where(_BLOCK.in_(_DUE_BLOCKS)).group_by(_BLOCK)
    return dict(connection.execute(statement.outerjoin(MentionRow, col(MentionRow.name_key) == NameKeyRow.key)).all())


def latest_decisions(connection: Connection) -> dict[str, int]:
    """By block, for those that have any."""
    statement = (
        select(_BLOCK, func.max(AnchorRow.decision_id))
        .select_from(AnchorRow)
        .join(MentionRow, col(MentionRow.id) == AnchorRow.mention_id)
        .join(NameKeyRow, col(NameKeyRow.key) == MentionRow.name_key)
    )
    return dict(connection.execute(statement.group_by(_BLOCK)).all())


def count_unaudited(connection: Connection) -> int:
    return connection.scalar(select(func.count(_BLOCK.distinct())).where(_UNAUDITED)) or 0


def resolved_revisions(connection: Connection, blocks: Sequence[str]) -> dict[str, int]:
    """By key. Findings that are saved under these do not show for a block that waits to be resolved."""
    return dict(select_in(connection, select(NameKeyRow.key, NameKeyRow.resolved_revision), _BLOCK, blocks))


def save_findings(connection: Connection, revisions: Mapping[str, int], findings: Sequence[Finding]) -> None:
    change_in(connection, delete(FindingRow), FindingRow.name_key, revisions)
    ids = new_ids(connection, FindingRow, len(findings))
    insert_rows(connection, FindingRow, [{"id": i, **own._asdict()} for i, own in zip(ids, findings, strict=True)])
    update_rows(connection, NameKeyRow.key, {key: {"audited_revision": at} for key, at in revisions.items()})


def current_findings(connection: Connection, limit: int, offset: int, *, pairs: bool) -> tuple[list[Finding], int]:
    """A page of the suspects or the pairs, and their number. Those about a hidden profile are left out."""
    sibling: Any = aliased(NameKeyRow)
    has_changed = exists().where(sibling.block == _BLOCK, sibling.revision != sibling.audited_revision)
    sides = [FindingRow.profile_id, FindingRow.other_id]
    is_hidden = exists().where(col(ProfileRow.id).in_(sides), col(ProfileRow.hidden))
    is_pair = col(FindingRow.other_id).is_not(None)
    statement = (
        select(*(getattr(FindingRow, field) for field in Finding._fields))
        .join(NameKeyRow, col(NameKeyRow.key) == FindingRow.name_key)
        .where(is_pair if pairs else ~is_pair, ~has_changed, ~is_hidden)
    )
    total = connection.scalar(select(func.count()).select_from(statement.subquery())) or 0
    ordered = statement.order_by(col(FindingRow.score).desc(), *sides, FindingRow.data)
    return list(map(Finding._make, connection.execute(ordered.limit(limit).offset(offset)))), total
