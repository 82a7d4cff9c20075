"""Resolves the blocks of a store that have changed, and commits their profiles batch by batch."""

from collections import defaultdict, deque
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from disambig.blocking import Block
from disambig.clustering import Placements, plan_batches
from disambig.works import Mention
from harvester.profiles.summary import summarise
from harvester.progress import Progress
from harvester.resolve.running import ChosenMethod, cluster_batches
from harvester.results import Resolution
from harvester.store.blocks import StoredBlock, load_mentions, mark_resolved, still_current, waiting_blocks
from harvester.store.database import Database
from harvester.store.profiles import Person, save_people
from harvester.store.works import load_works

# A batch is dropped if another process changes it meanwhile. That process resolves it too, so a few tries suffice.
_TRIES = 3


class _LoadedBatch(NamedTuple):
    revisions: dict[str, int]
    blocks: list[Block]
    mentions: dict[int, Mention]
    """By mention id."""


def resolve_waiting(database: Database, method: ChosenMethod, jobs: int, progress: Progress) -> Resolution:
    resolution = Resolution(method.spec.name)
    for _ in range(_TRIES):
        with database.writing() as connection:
            waiting = waiting_blocks(connection)
        if not waiting:
            break
        total = resolution.mentions + sum(block.size for block in waiting.values())
        progress("resolving", resolution.mentions, total)
        for batch, placements in _cluster(database, waiting, method, jobs):
            _commit(database, batch, placements, resolution)
            progress("resolving", resolution.mentions, total)
    return resolution


def _cluster(
    database: Database, waiting: dict[str, StoredBlock], method: ChosenMethod, jobs: int
) -> Iterator[tuple[_LoadedBatch, Placements]]:
    in_flight: deque[_LoadedBatch] = deque()

    def batches() -> Iterator[list[Block]]:
        for names in plan_batches({name: block.size for name, block in waiting.items()}):
            batch = _load(database, [waiting[name] for name in names])
            in_flight.append(batch)
            yield batch.blocks

    for placements in cluster_batches(batches(), method, jobs):
        yield in_flight.popleft(), placements


def _load(database: Database, stored: Sequence[StoredBlock]) -> _LoadedBatch:
    block_of = {key: number for number, block in enumerate(stored) for key in block.revisions}
    with database.reading() as connection:
        rows = load_mentions(connection, block_of)
        works = load_works(connection, {row.work_id for row in rows})
    mentions = {row.id: Mention(works[row.work_id], row.position) for row in rows}
    blocks: dict[int, Block] = defaultdict(list)
    for row in rows:
        blocks[block_of[row.name_key]].append(mentions[row.id])
    revisions = {key: revision for block in stored for key, revision in block.revisions.items()}
    return _LoadedBatch(revisions, [blocks[number] for number in sorted(blocks)], mentions)


def _commit(database: Database, batch: _LoadedBatch, placements: Placements, resolution: Resolution) -> None:
    groups: dict[int, dict[int, float | None]] = defaultdict(dict)
    for mention_id, (work, position) in batch.mentions.items():
        person, confidence, _ = placements[work.key, position]
        groups[person][mention_id] = confidence
    people = [Person(summarise([batch.mentions[i] for i in group]), group) for _, group in sorted(groups.items())]
    with database.writing() as connection:
        if not still_current(connection, batch.revisions):
            return
        save_people(connection, people)
        mark_resolved(connection, batch.revisions, resolution.method)
    resolution.blocks += len(batch.blocks)
    resolution.mentions += len(batch.mentions)
    resolution.profiles += len(people)
