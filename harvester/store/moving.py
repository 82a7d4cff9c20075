"""Moves mentions between profiles ahead of a resolve, which then writes the profiles anew."""

from collections.abc import Iterable, Mapping

from sqlalchemy import Connection, update
from sqlmodel import select

from harvester.store.blocks import touch_keys
from harvester.store.bulk import change_in, select_in, update_rows
from harvester.store.profiles import mark_stale, retire_if_empty
from harvester.store.tables import MentionRow, MentionState, NameKeyRow, ProfileRow

_PLACES = select(MentionRow.id, MentionRow.name_key, MentionRow.profile_id)


def unsettle(connection: Connection, mention_ids: Iterable[int]) -> set[str]:
    """Has the mentions' profiles looked at again. Returns their name keys."""
    rows = select_in(connection, _PLACES, MentionRow.id, mention_ids)
    mark_stale(connection, {row.profile_id for row in rows} - {None})
    touch_keys(connection, keys := {row.name_key for row in rows})
    return keys


def profiles_of(connection: Connection, mention_ids: Iterable[int]) -> dict[int, int]:
    rows = select_in(connection, _PLACES, MentionRow.id, mention_ids)
    return {row.id: row.profile_id for row in rows if row.profile_id}


def move_mentions(connection: Connection, targets: Mapping[int, int | None]) -> None:
    """To a profile, which comes back to life if it was retired; or with None, to wherever it is placed."""
    former = profiles_of(connection, targets)
    unsettle(connection, targets)
    update_rows(connection, MentionRow.id, {mention: {"profile_id": target} for mention, target in targets.items()})
    alive = update(ProfileRow).values(merged_into=None, is_stale=True)
    change_in(connection, alive, ProfileRow.id, {target for target in targets.values() if target})
    retire_if_empty(connection, {profile: targets[mention] for mention, profile in former.items()})


def place_again(connection: Connection, mention_ids: set[int]) -> None:
    """If they become a person of their own again, they get back the id that they had."""
    keys = unsettle(connection, mention_ids)
    change_in(connection, update(NameKeyRow).values(is_reversed=True), NameKeyRow.key, keys)
    change_in(connection, update(MentionRow).values(state=MentionState.WAITING), MentionRow.id, mention_ids)
