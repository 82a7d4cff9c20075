"""Brings the blocks in line with the links between name keys."""

from collections.abc import Iterable

from sqlalchemy import Connection, func
from sqlmodel import select

from disambig.blocking import Link, blocks_of_keys
from harvester.store.blocks import WAITING, touch_keys
from harvester.store.bulk import select_in, update_rows
from harvester.store.tables import LinkRow, NameKeyRow

# While fewer of the keys than this have changed, only their surroundings are looked at.
FEW_KEYS = 0.1
_LINKS = select(LinkRow.token, LinkRow.key, LinkRow.firm)
_KEYS = select(NameKeyRow.key, NameKeyRow.block)


def regroup_keys(connection: Connection) -> None:
    changed = list(connection.scalars(select(NameKeyRow.key).where(WAITING)))
    if not changed:
        return
    if len(changed) > FEW_KEYS * (connection.scalar(select(func.count()).select_from(NameKeyRow)) or 0):
        block_of = dict(connection.execute(_KEYS).all())
        _move(connection, block_of, map(Link._make, connection.execute(_LINKS)))
        return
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
