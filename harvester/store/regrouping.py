"""Brings the blocks in line with the links between name keys."""

from collections.abc import Iterable

from sqlalchemy import Connection, func, union
from sqlmodel import col, select

from disambig.blocking import Link, blocks_of_keys
from harvester.store.blocks import LINKS_CHANGED, WAITING, touch_keys
from harvester.store.bulk import select_in, streamed, update_rows
from harvester.store.state import get_state, set_state
from harvester.store.tables import LinkRow, NameKeyRow

# While fewer of the keys than this have changed, only their surroundings are looked at.
FEW_KEYS = 0.1
_LINKS = select(LinkRow.token, LinkRow.key, LinkRow.firm)
_KEYS = select(NameKeyRow.key, NameKeyRow.block)


def regroup_keys(connection: Connection) -> None:
    if not get_state(connection, LINKS_CHANGED):
        return
    set_state(connection, LINKS_CHANGED, "")
    counting = select(func.count()).select_from(NameKeyRow)
    if (connection.scalar(counting.where(WAITING)) or 0) > FEW_KEYS * (connection.scalar(counting) or 0):
        _regroup_all(connection)
    else:
        _regroup_around(connection, list(connection.scalars(select(NameKeyRow.key).where(WAITING))))


def _regroup_all(connection: Connection) -> None:
    """Most keys share no token and stand alone. Those are not read."""
    shared = select(LinkRow.token).group_by(LinkRow.token).having(func.count() > 1).correlate(None)
    linked = select(LinkRow.key).where(col(LinkRow.token).in_(shared)).correlate(None)
    joined = select(NameKeyRow.block).where(NameKeyRow.block != NameKeyRow.key).correlate(None)
    keys = union(_KEYS.where(col(NameKeyRow.key).in_(linked)), _KEYS.where(col(NameKeyRow.block).in_(joined)))
    links = streamed(connection, _LINKS.where(col(LinkRow.key).in_(linked)))
    _move(connection, dict(connection.execute(keys).all()), map(Link._make, links))


def _regroup_around(connection: Connection, changed: list[str]) -> None:
    tokens = {row.token for row in select_in(connection, _LINKS, LinkRow.key, changed)}
    near = {row.key for row in select_in(connection, _LINKS, LinkRow.token, tokens)}
    blocks = {row.block for row in select_in(connection, _KEYS, NameKeyRow.key, near)}
    block_of = dict(select_in(connection, _KEYS, NameKeyRow.block, blocks))
    # Seen in part, a block might seem to fall apart, so here blocks can only join.
    standing = [Link(f"#{block}", key, True) for key, block in block_of.items()]
    _move(connection, block_of, [*standing, *map(Link._make, select_in(connection, _LINKS, LinkRow.key, block_of))])


def _move(connection: Connection, block_of: dict[str, str], links: Iterable[Link]) -> None:
    joined = blocks_of_keys(links)
    moves = {key: new for key, old in block_of.items() if (new := joined.get(key, key)) != old}
    update_rows(connection, NameKeyRow.key, {key: {"block": new} for key, new in moves.items()})
    changed = {*moves.values(), *(block_of[key] for key in moves)}
    touch_keys(connection, [key for key, block in block_of.items() if block in changed])
