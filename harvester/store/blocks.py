"""Which name keys form a block, and which blocks wait to be resolved."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from typing import NamedTuple

from sqlalchemy import Connection, case, delete, func, update
from sqlmodel import col, select

from disambig.blocking import Link
from disambig.method import Choice
from harvester.store.bulk import change_in, insert_missing, select_in, update_rows
from harvester.store.state import set_state
from harvester.store.tables import LinkRow, MentionRow, MentionState, NameKeyRow

LINKS_CHANGED = "links changed"
WAITING = col(NameKeyRow.revision) != NameKeyRow.resolved_revision
_NEXT_REVISION = update(NameKeyRow).values(revision=NameKeyRow.revision + 1)
_NOTHING_DUE = {"must_cluster": False, "is_reversed": False}


class StoredBlock(NamedTuple):
    revisions: dict[str, int]
    """Its keys, and the revision of each when the block was listed."""
    size: int
    clustered: int
    """How many of its mentions were there when it was last clustered."""
    must_cluster: bool
    is_reversed: bool


class StoredMention(NamedTuple):
    id: int
    work_id: int
    position: int
    name: str
    name_key: str
    profile_id: int | None
    state: int

    @property
    def is_waiting(self) -> bool:
        return self.state == MentionState.WAITING or not self.profile_id


def touch_keys(connection: Connection, keys: Collection[str]) -> None:
    """Notes that the mentions under these keys have changed."""
    untouched = {"revision": 0, "resolved_revision": 0, "audited_revision": 0, **_NOTHING_DUE}
    rows = [{"key": key, "block": key, **untouched} for key in sorted(keys)]
    insert_missing(connection, NameKeyRow, rows)
    change_in(connection, _NEXT_REVISION, NameKeyRow.key, keys)


def touch_all_keys(connection: Connection) -> None:
    connection.execute(_NEXT_REVISION.values(must_cluster=True))
    set_state(connection, LINKS_CHANGED, "yes")


def mark_reversed(connection: Connection) -> None:
    """Placing never parts a profile, so the blocks that a reversal has changed are clustered again."""
    connection.execute(update(NameKeyRow).where(WAITING).values(must_cluster=True, is_reversed=True))


def add_links(connection: Connection, links: Iterable[Link]) -> None:
    insert_missing(connection, LinkRow, [link._asdict() for link in sorted(links)])
    set_state(connection, LINKS_CHANGED, "yes")


def remove_links(connection: Connection, tokens: Iterable[str]) -> None:
    change_in(connection, delete(LinkRow), LinkRow.token, tokens)
    set_state(connection, LINKS_CHANGED, "yes")


def clear_links(connection: Connection) -> None:
    connection.execute(delete(LinkRow))


def waiting_after(connection: Connection, block: str, limit: int) -> list[str]:
    """The next blocks, by name, that have changed since they were resolved."""
    statement = select(NameKeyRow.block).where(WAITING, NameKeyRow.block > block).distinct()
    return list(connection.scalars(statement.order_by(NameKeyRow.block).limit(limit)))


def waiting_among(connection: Connection, keys: Collection[str]) -> set[str]:
    return {row.block for row in select_in(connection, select(NameKeyRow.block).where(WAITING), NameKeyRow.key, keys)}


def count_waiting_mentions(connection: Connection) -> int:
    blocks = select(NameKeyRow.block).where(WAITING).correlate(None)
    keys = select(NameKeyRow.key).where(col(NameKeyRow.block).in_(blocks))
    return connection.scalar(select(func.count()).where(col(MentionRow.name_key).in_(keys))) or 0


def describe_blocks(connection: Connection, blocks: Collection[str]) -> dict[str, StoredBlock]:
    rows = select_in(connection, select(NameKeyRow), NameKeyRow.block, blocks)
    clustered = func.sum(case((col(MentionRow.state) == MentionState.CLUSTERED, 1), else_=0))
    counting = select(MentionRow.name_key, func.count(), clustered).group_by(MentionRow.name_key)
    counts = {
        key: rest for key, *rest in select_in(connection, counting, MentionRow.name_key, [row.key for row in rows])
    }
    by_block = defaultdict(list)
    for row in rows:
        by_block[row.block].append(row)
    return {
        block: StoredBlock(
            {row.key: row.revision for row in own},
            sum(counts[row.key][0] for row in own if row.key in counts),
            sum(counts[row.key][1] for row in own if row.key in counts),
            any(row.must_cluster for row in own),
            any(row.is_reversed for row in own),
        )
        for block, own in by_block.items()
    }


def waiting_revisions(connection: Connection) -> dict[str, int]:
    return dict(connection.execute(select(NameKeyRow.key, NameKeyRow.revision).where(WAITING)).all())


def load_mentions(connection: Connection, keys: Iterable[str]) -> list[StoredMention]:
    statement = select(*(getattr(MentionRow, field) for field in StoredMention._fields))
    return sorted(map(StoredMention._make, select_in(connection, statement, MentionRow.name_key, keys)))


def still_current(connection: Connection, revisions: Mapping[str, int]) -> bool:
    """Whether no one has changed these keys' mentions since the revisions were read."""
    rows = select_in(connection, select(NameKeyRow.key, NameKeyRow.revision), NameKeyRow.key, revisions)
    return dict(rows) == revisions


def mark_resolved(connection: Connection, revisions: Mapping[str, int], choices: Mapping[str, Choice]) -> None:
    """`choices` has the keys whose blocks were clustered."""
    done = {key: {"resolved_revision": revision, **_NOTHING_DUE} for key, revision in revisions.items()}
    update_rows(connection, NameKeyRow.key, {key: row for key, row in done.items() if key not in choices})
    told = {key: done[key] | {"method": choice.method, "why": choice.why} for key, choice in choices.items()}
    update_rows(connection, NameKeyRow.key, told)
