"""Resolves the blocks of a store that have changed, and commits their profiles batch by batch."""

from collections.abc import Collection, Iterator

from disambig.clustering import plan_batches
from harvester.progress import Progress
from harvester.resolve.loading import LoadedBatch, load_batch
from harvester.resolve.narrowing import MUCH_CHANGE
from harvester.resolve.people import Answer, person_of, resolve_batch
from harvester.resolve.running import tell_once
from harvester.resolve.workers import Workers
from harvester.results import Resolution
from harvester.store import blocks
from harvester.store.blocks import StoredBlock
from harvester.store.database import Database
from harvester.store.labels import apply_labels
from harvester.store.profiles import save_people
from harvester.store.regrouping import regroup_keys
from harvester.store.tables import MentionState
from harvester.store.works import load_works
from selector import AUTO

# Memory holds the outlines of this many blocks, and among them the largest go first.
BLOCKS_AT_ONCE = 100_000
# A batch is dropped if another process changes it meanwhile. That process resolves it too, so a few tries suffice.
_TRIES = 3


def resolve_waiting(
    database: Database, workers: Workers, progress: Progress, keys: Collection[str] | None = None
) -> Resolution:
    """With `keys`, only the blocks that hold one of them. A method that is named clusters, and never places."""
    resolution, done = Resolution(workers.method.spec.name), 0
    told: set[str] = set()
    for _ in range(_TRIES):
        with database.reading() as connection:
            if not (
                blocks.waiting_after(connection, "", 1) if keys is None else blocks.waiting_among(connection, keys)
            ):
                break
            total = done + blocks.count_waiting_mentions(connection) if keys is None else None
        progress("resolving", done, total)
        batches = _batches(database, keys, may_place=resolution.method == AUTO)
        for batch, answer in workers.map(resolve_batch, batches):
            tell_once(answer.warnings, told)
            _commit(database, batch, answer, resolution)
            done += sum(block.stored.size for block in batch.blocks)
            progress("resolving", done, total and max(total, done))
    return resolution


def _batches(database: Database, keys: Collection[str] | None, *, may_place: bool) -> Iterator[LoadedBatch]:
    for waiting in _waiting(database, keys):
        for names in plan_batches({name: _effort(block, may_place) for name, block in waiting.items()}):
            with database.reading() as connection:
                batch = load_batch(connection, [waiting[name] for name in names], always_cluster=not may_place)
            yield batch


def _waiting(database: Database, keys: Collection[str] | None) -> Iterator[dict[str, StoredBlock]]:
    last = ""
    while True:
        with database.writing() as connection:
            regroup_keys(connection)
            if keys is None:
                names = blocks.waiting_after(connection, last, BLOCKS_AT_ONCE)
            else:
                names = list(blocks.waiting_among(connection, keys))
            described = blocks.describe_blocks(connection, names)
        yield described
        if keys is not None or len(names) < BLOCKS_AT_ONCE:
            return
        last = names[-1]


def _effort(block: StoredBlock, may_place: bool) -> int:
    """About how many mentions will be read."""
    is_narrowed = may_place and not block.must_cluster and block.clustered > (1 - MUCH_CHANGE) * block.size
    return block.size // 5 if is_narrowed else block.size


def _commit(database: Database, batch: LoadedBatch, answer: Answer, resolution: Resolution) -> None:
    revisions = {key: revision for block in batch.blocks for key, revision in block.stored.revisions.items()}
    people = list(answer.people)
    if answer.partly_read:
        with database.reading() as connection:
            if not blocks.still_current(connection, revisions):
                return
            for group in answer.partly_read:
                people.append(
                    person_of(group, load_works(connection, {row.work_id for row in group.rows}), batch.claims)
                )
    with database.writing() as connection:
        if not blocks.still_current(connection, revisions):
            return
        apply_labels(connection, afresh=save_people(connection, people))
        blocks.mark_resolved(connection, revisions, answer.choices)
    clustered = [block for block in batch.blocks if block.is_clustered and block.rows]
    placed = sum(person.state == MentionState.PLACED for person in people)
    resolution.blocks += len(clustered)
    resolution.mentions += sum(len(block.rows) for block in clustered)
    resolution.profiles += len(people) - placed
    resolution.placed += sum(row.is_waiting for block in batch.blocks if not block.is_clustered for row in block.rows)
    resolution.updated += placed
