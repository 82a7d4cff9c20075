"""Turns a method's answer on a stored block into the profiles that must be written."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from sqlalchemy import Connection

from disambig.clustering import Placements
from harvester.profiles.summary import summarise
from harvester.resolve.loading import LoadedBlock, claimed_mentions
from harvester.store.blocks import StoredMention
from harvester.store.profiles import Person
from harvester.store.tables import MentionState
from harvester.store.works import load_works


def changed_people(connection: Connection, block: LoadedBlock, placements: Placements) -> Iterator[Person]:
    """A profile's unread mentions go where most of the others went."""
    found = [placements[work.key, position] for work, position in block.mentions]
    groups = defaultdict(list)
    people_of: dict[int | None, Counter[int]] = defaultdict(Counter)
    for index, (row, placement) in enumerate(zip(block.rows, found, strict=True)):
        groups[placement.person].append(index)
        people_of[row.profile_id][placement.person] += 1
    unread: dict[int, list[StoredMention]] = defaultdict(list)
    for profile_id, rows in block.unread.items():
        unread[people_of[profile_id].most_common(1)[0][0]] += rows
    state = MentionState.CLUSTERED if block.is_clustered else MentionState.PLACED
    for person, members in sorted(groups.items()):
        judged = {
            block.rows[index].id: found[index].confidence
            for index in members
            if block.is_clustered or block.rows[index].is_waiting or found[index].confidence is not None
        }
        profile, *others = {block.rows[index].profile_id for index in members}
        if judged or others or profile in block.stale or len(people_of[profile]) > 1:
            rows, mentions = [block.rows[i] for i in members], [block.mentions[i] for i in members]
            if rest := unread[person]:
                rows += rest
                mentions += claimed_mentions(rest, load_works(connection, {row.work_id for row in rest}), {})
            landmarks = [f"{work.key}\t{row.name}" for (work, _), row in zip(mentions, rows, strict=True)]
            ids = [row.id for row in rows]
            yield Person(summarise(mentions), ids, judged, state, landmarks, block.stored.is_reversed)
