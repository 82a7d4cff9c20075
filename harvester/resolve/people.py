"""A worker's job on a stored batch: runs the method, and makes the profiles that must be written."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from disambig.blocking import Block
from disambig.clustering import Placement
from disambig.method import Choice
from disambig.works import Claim
from harvester.normalize.normalizer import NormalizedWork
from harvester.profiles.summary import summarise
from harvester.resolve.loading import LoadedBatch, LoadedBlock, claimed_mentions
from harvester.resolve.running import ChosenMethod, Task, run_task, warnings_in
from harvester.store.blocks import StoredMention
from harvester.store.profiles import Person
from harvester.store.tables import MentionState
from harvester.store.works import decode_work

_ONLY_MENTION = Choice("no method", "no other mention has a name like it")
_LANDMARK_CHARACTERS = 600  # PostgreSQL indexes no longer value.


class Group(NamedTuple):
    """A `Person` without a summary."""

    rows: list[StoredMention]
    confidences: dict[int, float | None]
    state: MentionState
    is_reversed: bool


class Answer(NamedTuple):
    people: list[Person]
    partly_read: list[Group]
    """The worker had only a sample of their works."""
    choices: dict[str, Choice]
    """By name key, for the blocks that were clustered."""
    warnings: set[str]


def resolve_batch(batch: LoadedBatch, method: ChosenMethod) -> Answer:
    works = {work_id: decode_work(text) for work_id, text in batch.works.items()}
    blocks = [(block, claimed_mentions(block.rows, works, batch.claims)) for block in batch.blocks if block.rows]
    placements = run_task(_task(blocks), method)
    answer = Answer([], [], {}, warnings_in(placements))
    for block, mentions in blocks:
        found = [placements[work.key, position] for work, position in mentions]
        for group in _changed_groups(block, found, batch.stale):
            if all(row.work_id in works for row in group.rows):
                answer.people.append(person_of(group, works, batch.claims))
            else:
                answer.partly_read.append(group)
        if block.is_clustered:
            choice = found[0].choice or Choice(method.spec.name, "it was asked for by name")
            answer.choices.update(dict.fromkeys(block.stored.revisions, choice if len(found) > 1 else _ONLY_MENTION))
    return answer


def person_of(group: Group, works: Mapping[int, NormalizedWork], claims: Mapping[int, Claim]) -> Person:
    mentions = claimed_mentions(group.rows, works, claims)
    landmarks = [f"{works[row.work_id].key}\t{row.name}"[:_LANDMARK_CHARACTERS] for row in group.rows]
    ids = [row.id for row in group.rows]
    return Person(summarise(mentions), ids, group.confidences, group.state, landmarks, group.is_reversed)


def _task(blocks: list[tuple[LoadedBlock, Block]]) -> Task:
    placing = [(block, mentions) for block, mentions in blocks if not block.is_clustered]
    standing = {
        (work.key, position): row.profile_id
        for block, mentions in placing
        for row, (work, position) in zip(block.rows, mentions, strict=True)
        if row.profile_id and not row.is_waiting
    }
    to_cluster = [mentions for block, mentions in blocks if block.is_clustered]
    return Task(to_cluster, [mentions for _, mentions in placing], standing)


def _changed_groups(block: LoadedBlock, found: list[Placement], stale: set[int]) -> Iterator[Group]:
    """A profile's unread mentions go where most of the others went."""
    groups = defaultdict(list)
    people_of: dict[int | None, Counter[int]] = defaultdict(Counter)
    for row, placement in zip(block.rows, found, strict=True):
        groups[placement.person].append((row, placement.confidence))
        people_of[row.profile_id][placement.person] += 1
    unread: dict[int, list[StoredMention]] = defaultdict(list)
    for profile_id, rows in block.unread.items():
        unread[people_of[profile_id].most_common(1)[0][0]] += rows
    state = MentionState.CLUSTERED if block.is_clustered else MentionState.PLACED
    for person, members in sorted(groups.items()):
        judged = {row.id: sure for row, sure in members if block.is_clustered or row.is_waiting or sure is not None}
        profile, *others = {row.profile_id for row, _ in members}
        if judged or others or profile in stale or len(people_of[profile]) > 1:
            yield Group([row for row, _ in members] + unread[person], judged, state, block.stored.is_reversed)
