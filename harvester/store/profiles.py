"""Writes profiles, so that each keeps its id for as long as it can."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from operator import itemgetter
from typing import NamedTuple

from msgspec.structs import asdict
from sqlalchemy import Connection, delete, update
from sqlmodel import select

from harvester.results import ProfileSummary
from harvester.store.bulk import change_in, insert_rows, insert_tuples, select_in, to_json, update_rows
from harvester.store.index_tables import TermRow
from harvester.store.reviving import revive
from harvester.store.state import new_ids
from harvester.store.tables import MentionRow, MentionState, ProfileRow

JSON_COLUMNS = ("spellings", "topics", "kinds")
_UNLABELLED = {"display_name": "", "hidden": False}


class IndexedSummary(ProfileSummary, kw_only=True):
    terms: set[str]
    """What the profile is found by."""


class Person(NamedTuple):
    """One group of mentions that a method found."""

    summary: IndexedSummary
    mentions: list[int]
    confidences: dict[int, float | None]
    """By mention id, for those that were judged now."""
    state: MentionState
    """Of those."""
    landmarks: list[str]
    """One for each mention. The least is kept with the profile."""
    is_reversed: bool


def save_people(connection: Connection, people: Sequence[Person]) -> bool:
    """Each takes the id of the profile that it shares most mentions with; profiles left empty forward to their heir.

    True if a retired id came back.
    """
    person_of = {mention: index for index, person in enumerate(people) for mention in person.mentions}
    holders = select(MentionRow.id, MentionRow.profile_id)
    former = {row.profile_id for row in select_in(connection, holders, MentionRow.id, person_of)} - {None}
    members = select_in(connection, holders, MentionRow.profile_id, former)
    # Mentions that now stand in another block count as the person -1, who may be the larger part.
    overlaps = Counter((row.profile_id, person_of.get(row.id, -1)) for row in members)
    ranked = sorted(overlaps, key=lambda pair: (-overlaps[pair], pair[0], pair[1] < 0, pair[1]))

    ids: dict[int, int] = {}
    taken = set()
    for profile, index in ranked:
        if profile not in taken and index not in ids:
            taken.add(profile)
            if index >= 0:
                ids[index] = profile
    without_id = {index: person.landmarks for index, person in enumerate(people) if index not in ids}
    ids |= (revived := revive(connection, without_id, {index for index in without_id if people[index].is_reversed}))
    kept = set(ids.values())
    strays = [row.id for row in members if row.id not in person_of and row.profile_id in kept]
    change_in(connection, update(MentionRow).values(profile_id=None, state=MentionState.WAITING), MentionRow.id, strays)
    update_rows(connection, ProfileRow.id, {profile: _columns(people[index]) for index, profile in ids.items()})

    newcomers = [index for index in range(len(people)) if index not in ids]
    ids |= zip(newcomers, new_ids(connection, ProfileRow, len(newcomers)), strict=True)
    insert_rows(
        connection, ProfileRow, [{**_columns(people[index]), "id": ids[index], **_UNLABELLED} for index in newcomers]
    )
    _save_terms(connection, {ids[index]: person.summary.terms for index, person in enumerate(people)}, kept)
    _assign_mentions(connection, people, ids, {row.id: row.profile_id for row in members})
    retire_if_empty(connection, {old: ids[index] for old, index in reversed(ranked) if old not in kept and index >= 0})
    return bool(revived)


def _save_terms(connection: Connection, terms: Mapping[int, set[str]], standing: set[int]) -> None:
    change_in(connection, delete(TermRow), TermRow.profile_id, standing)
    rows = [(term, profile) for profile, own in terms.items() for term in own]
    insert_tuples(connection, TermRow, sorted(rows, key=itemgetter(0)))


def _assign_mentions(
    connection: Connection, people: Sequence[Person], ids: Mapping[int, int], former: Mapping[int, int]
) -> None:
    judged, moved = {}, {}
    for index, person in enumerate(people):
        for mention in person.mentions:
            if mention in person.confidences:
                judged[mention] = {
                    "profile_id": ids[index],
                    "confidence": person.confidences[mention],
                    "state": person.state,
                }
            elif former.get(mention) != ids[index]:
                moved[mention] = {"profile_id": ids[index]}
    update_rows(connection, MentionRow.id, dict(sorted(judged.items())))
    update_rows(connection, MentionRow.id, moved)


def mark_stale(connection: Connection, profile_ids: Iterable[int]) -> None:
    change_in(connection, update(ProfileRow).values(is_stale=True), ProfileRow.id, profile_ids)


def heir_of(connection: Connection, profile_id: int) -> int:
    """The profile that an id forwards to in the end, or itself."""
    while heir := connection.scalar(select(ProfileRow.merged_into).where(ProfileRow.id == profile_id)):
        profile_id = heir
    return profile_id


def retire_if_empty(connection: Connection, heirs: Mapping[int, int | None]) -> None:
    alive = select_in(connection, select(MentionRow.profile_id).distinct(), MentionRow.profile_id, heirs)
    empty = heirs.keys() - {row.profile_id for row in alive}
    change_in(connection, delete(TermRow), TermRow.profile_id, empty)
    update_rows(
        connection,
        ProfileRow.id,
        {profile: {"works": 0, "key": "", "merged_into": heirs[profile]} for profile in empty},
    )


def _columns(person: Person) -> dict[str, object]:
    columns = asdict(person.summary) | {"is_stale": False, "landmark": min(person.landmarks)}
    del columns["id"], columns["terms"]
    return columns | {name: to_json(columns[name]) for name in JSON_COLUMNS}
