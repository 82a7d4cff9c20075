"""Which name keys form a block, and which blocks wait to be resolved."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Mapping
from typing import NamedTuple

from sqlalchemy import Connection, delete, func, update
from sqlmodel import col, select

from disambig.blocking import Link, blocks_of_keys
from harvester.store.bulk import change_in, insert_missing, select_in, update_rows
from harvester.store.tables import LinkRow, MentionRow, NameKeyRow

WAITING = col(NameKeyRow.revision) != NameKeyRow.resolved_revision
_NEXT_REVISION = update(NameKeyRow).values(revision=NameKeyRow.revision + 1)


class StoredBlock(NamedTuple):
    revisions: dict[str, int]
    """Its keys, and the revision of each when the block was listed."""
    size: int


class StoredMention(NamedTuple):
    id: int
    work_id: int
    position: int
    name_key: str


def touch_keys(connection: Connection, keys: Collection[str]) -> None:
    """Notes that the mentions under these keys have changed."""
    rows = [{"key": key, "block": key, "revision": 0, "resolved_revision": 0} for key in sorted(keys)]
    insert_missing(connection, NameKeyRow, rows)
    change_in(connection, _NEXT_REVISION, NameKeyRow.key, keys)


def touch_all_keys(connection: Connection) -> None:
    connection.execute(_NEXT_REVISION)


def add_links(connection: Connection, links: Iterable[Link]) -> None:
    insert_missing(connection, LinkRow, [link._asdict() for link in sorted(links)])


def clear_links(connection: Connection) -> None:
    connection.execute(delete(LinkRow))


def waiting_blocks(connection: Connection) -> dict[str, StoredBlock]:
    """Brings the blocks in line with the links, and lists those that have changed since they were resolved."""
    if connection.scalar(select(NameKeyRow.key).where(WAITING).limit(1)) is None:
        return {}
    _regroup_keys(connection)
    waiting = col(NameKeyRow.block).in_(select(NameKeyRow.block).where(WAITING))
    revisions: dict[str, dict[str, int]] = defaultdict(dict)
    for key, block, revision in connection.execute(
        select(NameKeyRow.key, NameKeyRow.block, NameKeyRow.revision).where(waiting)
    ):
        revisions[block][key] = revision
    counts = select(MentionRow.name_key, func.count()).group_by(MentionRow.name_key)
    keys = [key for of_block in revisions.values() for key in of_block]
    sizes = Counter(dict(select_in(connection, counts, MentionRow.name_key, keys)))
    return {block: StoredBlock(own, sum(sizes[key] for key in own)) for block, own in revisions.items()}


def load_mentions(connection: Connection, keys: Iterable[str]) -> list[StoredMention]:
    statement = select(MentionRow.id, MentionRow.work_id, MentionRow.position, MentionRow.name_key)
    return [StoredMention(*row) for row in select_in(connection, statement, MentionRow.name_key, keys)]


def still_current(connection: Connection, revisions: Mapping[str, int]) -> bool:
    """Whether no one has changed these keys' mentions since the revisions were read."""
    rows = select_in(connection, select(NameKeyRow.key, NameKeyRow.revision), NameKeyRow.key, revisions)
    return dict(rows) == revisions


def mark_resolved(connection: Connection, revisions: Mapping[str, int], method: str) -> None:
    changes = {key: {"resolved_revision": revision, "method": method} for key, revision in revisions.items()}
    update_rows(connection, NameKeyRow.key, changes)


def _regroup_keys(connection: Connection) -> None:
    links = connection.execute(select(LinkRow.token, LinkRow.key, LinkRow.firm))
    joined = blocks_of_keys(map(Link._make, links))
    stored = connection.execute(select(NameKeyRow.key, NameKeyRow.block)).all()
    moves = {key: (old, new) for key, old in stored if (new := joined.get(key, key)) != old}
    update_rows(connection, NameKeyRow.key, {key: {"block": new} for key, (_, new) in moves.items()})
    change_in(connection, _NEXT_REVISION, NameKeyRow.block, {block for move in moves.values() for block in move})
