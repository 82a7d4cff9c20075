"""Reads changed blocks from the store: whole if they are to be clustered, and else only what placing needs."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

import msgspec
from sqlalchemy import Connection
from sqlmodel import col, select

from disambig.blocking import Block
from disambig.works import Claim, Mention
from harvester.normalize.normalizer import NormalizedWork
from harvester.resolve.narrowing import Known, narrowed
from harvester.store.anchors import in_force_around
from harvester.store.blocks import StoredBlock, StoredMention, load_mentions
from harvester.store.bulk import select_in
from harvester.store.decision_tables import AnchorRow
from harvester.store.tables import MentionRow, ProfileRow
from harvester.store.verdicts import Verdicts
from harvester.store.works import load_work_texts, load_works

# A block is clustered again once it has grown by this share, unless users have decided on most of it.
MUCH_GROWTH = 0.25


class LoadedBlock(NamedTuple):
    stored: StoredBlock
    rows: list[StoredMention]
    unread: dict[int, list[StoredMention]]
    """By profile: the mentions that those in `rows` stand in for."""
    is_clustered: bool


class LoadedBatch(NamedTuple):
    """All that a worker needs. The works stay JSON until they reach it, which is quicker to send."""

    blocks: list[LoadedBlock]
    works: dict[int, str]
    claims: dict[int, Claim]
    stale: set[int]
    """The profiles that must be written again, even if they stay as they are."""


def load_batch(connection: Connection, stored: Sequence[StoredBlock], *, always_cluster: bool) -> LoadedBatch:
    number_of = {key: number for number, block in enumerate(stored) for key in block.revisions}
    whole: list[list[StoredMention]] = [[] for _ in stored]
    for row in load_mentions(connection, number_of):
        whole[number_of[row.name_key]].append(row)
    claims = load_claims(connection, number_of)
    clustered = [always_cluster or _is_due(block, rows, claims) for block, rows in zip(stored, whole, strict=True)]
    placing = [row for rows, is_clustered in zip(whole, clustered, strict=True) if not is_clustered for row in rows]
    works = load_works(connection, {row.work_id for row in placing if row.is_waiting})
    known = Known(works, claims, *_profiles(connection, {row.profile_id for row in placing if row.profile_id}))
    needed = [(rows, {}) if is_due else narrowed(rows, known) for rows, is_due in zip(whole, clustered, strict=True)]
    blocks = [
        LoadedBlock(block, rows, unread, is_clustered)
        for block, (rows, unread), is_clustered in zip(stored, needed, clustered, strict=True)
    ]
    texts = load_work_texts(connection, {row.work_id for block in blocks for row in block.rows})
    return LoadedBatch(blocks, texts, claims, known.stale)


def load_claims(connection: Connection, name_keys: Iterable[str]) -> dict[int, Claim]:
    """By mention id."""
    statement = select(MentionRow.id).join(AnchorRow, col(AnchorRow.mention_id) == MentionRow.id)
    decided = [row.id for row in select_in(connection, statement, MentionRow.name_key, name_keys)]
    return Verdicts.of(in_force_around(connection, decided)).claims()


def claimed_mentions(
    rows: Iterable[StoredMention], works: Mapping[int, NormalizedWork], claims: Mapping[int, Claim]
) -> Block:
    mentions = []
    for row in rows:
        mentions.append(Mention(works[row.work_id], row.position))
        mentions[-1].author.claim = claims.get(row.id)
    return mentions


def _is_due(block: StoredBlock, rows: list[StoredMention], claims: Mapping[int, Claim]) -> bool:
    if block.must_cluster or all(row.is_waiting for row in rows):
        return True
    is_decided = 2 * sum(row.id in claims for row in rows) >= sum(not row.is_waiting for row in rows)
    has_arrivals = any(not row.profile_id for row in rows) or 2 * sum(row.is_waiting for row in rows) > len(rows)
    return has_arrivals and block.size > (1 + MUCH_GROWTH) * block.clustered and not is_decided


def _profiles(connection: Connection, ids: set[int]) -> tuple[dict[int, list[str]], set[int]]:
    """The spellings of each, and which are stale."""
    rows = select_in(connection, select(ProfileRow.id, ProfileRow.spellings, ProfileRow.is_stale), ProfileRow.id, ids)
    return {row.id: msgspec.json.decode(row.spellings) for row in rows}, {row.id for row in rows if row.is_stale}
