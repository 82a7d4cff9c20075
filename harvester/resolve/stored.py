"""Resolves the blocks of a store that have changed, and commits their profiles batch by batch."""

from collections import deque
from collections.abc import Collection, Iterator

from disambig.clustering import Placements, plan_batches
from disambig.method import Choice
from harvester.progress import Progress
from harvester.resolve.loading import LoadedBlock, load_blocks
from harvester.resolve.narrowing import MUCH_CHANGE
from harvester.resolve.people import changed_people
from harvester.resolve.running import ChosenMethod, Task, run_tasks
from harvester.results import Resolution
from harvester.store.blocks import StoredBlock, mark_resolved, still_current, waiting_blocks
from harvester.store.database import Database
from harvester.store.labels import apply_labels
from harvester.store.profiles import save_people
from harvester.store.regrouping import regroup_keys
from harvester.store.tables import MentionState
from selector import AUTO

# A batch is dropped if another process changes it meanwhile. That process resolves it too, so a few tries suffice.
_TRIES = 3
_ONLY_MENTION = Choice("no method", "no other mention has a name like it")


def resolve_waiting(
    database: Database, method: ChosenMethod, jobs: int, progress: Progress, keys: Collection[str] | None = None
) -> Resolution:
    """With `keys`, only the blocks that hold one of them. A method that is named clusters, and never places."""
    resolution, done = Resolution(method.spec.name), 0
    for _ in range(_TRIES):
        with database.writing() as connection:
            regroup_keys(connection)
            waiting = waiting_blocks(connection, keys)
        if not waiting:
            break
        total = done + sum(block.size for block in waiting.values())
        progress("resolving", done, total)
        for size, blocks, placements in _resolve(database, waiting, method, jobs):
            _commit(database, blocks, placements, resolution)
            done += size
            progress("resolving", done, total)
    return resolution


def _resolve(
    database: Database, waiting: dict[str, StoredBlock], method: ChosenMethod, jobs: int
) -> Iterator[tuple[int, list[LoadedBlock], Placements]]:
    in_flight: deque[tuple[int, list[LoadedBlock]]] = deque()

    def tasks() -> Iterator[Task]:
        for names in plan_batches({name: _effort(block, method) for name, block in waiting.items()}):
            stored = [waiting[name] for name in names]
            with database.reading() as connection:
                blocks = load_blocks(connection, stored, always_cluster=method.spec.name != AUTO)
            in_flight.append((sum(block.size for block in stored), blocks))
            yield _task([block for block in blocks if block.rows])

    for placements in run_tasks(tasks(), method, jobs):
        yield *in_flight.popleft(), placements


def _effort(block: StoredBlock, method: ChosenMethod) -> int:
    """About how many mentions will be read."""
    is_narrowed = (
        method.spec.name == AUTO and not block.must_cluster and block.clustered > (1 - MUCH_CHANGE) * block.size
    )
    return block.size // 5 if is_narrowed else block.size


def _task(blocks: list[LoadedBlock]) -> Task:
    placing = [block for block in blocks if not block.is_clustered]
    standing = {
        (work.key, position): row.profile_id
        for block in placing
        for row, (work, position) in zip(block.rows, block.mentions, strict=True)
        if row.profile_id and not row.is_waiting
    }
    return Task([b.mentions for b in blocks if b.is_clustered], [block.mentions for block in placing], standing)


def _commit(database: Database, blocks: list[LoadedBlock], placements: Placements, resolution: Resolution) -> None:
    revisions = {key: revision for block in blocks for key, revision in block.stored.revisions.items()}
    with database.reading() as connection:
        if not still_current(connection, revisions):
            return
        people = [person for block in blocks for person in changed_people(connection, block, placements)]
    clustered = [block for block in blocks if block.is_clustered and block.rows]
    choices = {
        key: _choice(block, placements, resolution.method) for block in clustered for key in block.stored.revisions
    }
    with database.writing() as connection:
        if not still_current(connection, revisions):
            return
        apply_labels(connection, afresh=save_people(connection, people))
        mark_resolved(connection, revisions, choices)
    placed = [person for person in people if person.state == MentionState.PLACED]
    resolution.blocks += len(clustered)
    resolution.mentions += sum(len(block.rows) for block in clustered)
    resolution.profiles += len(people) - len(placed)
    resolution.placed += sum(row.is_waiting for block in blocks if not block.is_clustered for row in block.rows)
    resolution.updated += len(placed)


def _choice(block: LoadedBlock, placements: Placements, method: str) -> Choice:
    work, position = block.mentions[0]
    if len(block.mentions) == 1:
        return _ONLY_MENTION
    return placements[work.key, position].choice or Choice(method, "it was asked for by name")
