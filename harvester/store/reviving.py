"""Gives a retired id back to its own person: when their works return, or what merged them is undone."""

from collections.abc import Mapping, Sequence

from sqlalchemy import Connection, update
from sqlmodel import select

from harvester.store.bulk import change_in, select_in
from harvester.store.tables import ProfileRow

_RETIRED = select(ProfileRow.id, ProfileRow.landmark, ProfileRow.merged_into).where(ProfileRow.works == 0)


def revive(connection: Connection, landmarks: Mapping[int, Sequence[str]], reversed_for: set[int]) -> dict[int, int]:
    """From people who have no id yet, by number, to the ids that they get back."""
    if not landmarks or connection.execute(_RETIRED.limit(1)).first() is None:
        return {}
    person_at = {landmark: person for person, own in landmarks.items() for landmark in own}
    revived: dict[int, int] = {}
    for profile, landmark, heir in sorted(select_in(connection, _RETIRED, ProfileRow.landmark, person_at)):
        if not heir or person_at[landmark] in reversed_for:
            revived.setdefault(person_at[landmark], profile)
    change_in(connection, update(ProfileRow).values(merged_into=None), ProfileRow.id, revived.values())
    return revived
