"""The review queue: the audit's findings, made ahead and kept in the store."""

from collections.abc import Iterator, Mapping
from time import monotonic

import msgspec
from sqlalchemy import Connection

from harvester.errors import UsageError
from harvester.profiles.auditing import findings_of
from harvester.resolve.running import ChosenMethod
from harvester.results import LikelyPair, Queue, Suspect
from harvester.store import findings, queries
from harvester.store.database import Database

# Small, so that a refresh ends soon after its time is up.
BATCH_MENTIONS = 1500


def read_queue(connection: Connection, limit: int, offset: int) -> Queue:
    if min(limit, offset) < 0:
        raise UsageError("the limit and the offset cannot be negative")
    suspects, total_suspects = findings.current_findings(connection, limit, offset, pairs=False)
    pairs, total_pairs = findings.current_findings(connection, limit, offset, pairs=True)
    ids = {profile for pair in pairs for profile in (pair.profile_id, pair.other_id or 0)}
    by_id = {profile.id: profile for profile in queries.profiles_by_id(connection, ids)}
    return Queue(
        [msgspec.json.decode(suspect.data, type=Suspect) for suspect in suspects],
        [LikelyPair(a=by_id[a], b=by_id[b], probability=score, why=why) for _, a, b, score, why in pairs if b],
        total_suspects,
        total_pairs,
        findings.count_unaudited(connection),
    )


def refresh_queue(database: Database, method: ChosenMethod, seconds: float | None) -> int:
    """Audits one batch at least. Returns the number of blocks that are left for another call."""
    began = monotonic()
    with database.reading() as connection:
        sizes = findings.due_blocks(connection)
        decided = findings.latest_decisions(connection) if sizes else {}
    left = len(sizes)
    for blocks in _batches(sizes, decided):
        with database.reading() as connection:
            revisions = findings.resolved_revisions(connection, blocks)
            found = findings_of(connection, blocks, method)
        with database.writing() as connection:
            findings.save_findings(connection, revisions, found)
        left -= len(blocks)
        if seconds is not None and monotonic() - began >= seconds:
            break
    return left


def _batches(sizes: Mapping[str, int], decided: Mapping[str, int]) -> Iterator[list[str]]:
    """Blocks with the latest decisions first, as someone may be waiting for them; then the largest."""
    batch: list[str] = []
    mentions = 0
    for block in sorted(sizes, key=lambda block: (-decided.get(block, 0), -sizes[block], block)):
        if batch and (mentions + sizes[block] > BATCH_MENTIONS or (block in decided) != (batch[0] in decided)):
            yield batch
            batch, mentions = [], 0
        batch.append(block)
        mentions += sizes[block]
    if batch:
        yield batch
