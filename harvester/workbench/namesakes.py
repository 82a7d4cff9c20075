"""Reads a profile's namesakes from the store."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property

from sqlalchemy import Connection

from disambig.batch import Batch
from disambig.claims import combined
from disambig.names import Name, agreement_matrix, parse_name
from disambig.works import Claim, Mention
from harvester.resolve.loading import load_claims
from harvester.results import ProfileSummary
from harvester.store import queries
from harvester.store.anchors import confirmed_among
from harvester.store.works import load_works


class Namesakes:
    """The profiles of a block whose names could be one profile's. A row is a place in `batch` and in `stored`."""

    def __init__(self, connection: Connection, profile: ProfileSummary) -> None:
        keys = {mention.name_key for mention in queries.mentions_of_profile(connection, profile.id)}
        block = queries.mentions_in_blocks(connection, keys)
        listed = queries.profiles_by_id(connection, {row.profile_id for row in block if row.profile_id})
        self.focus = profile.id
        self.profiles = {found.id: found for found in _fitting(profile, listed)}
        stored = [row for row in block if row.profile_id in self.profiles]
        self._works = load_works(connection, {row.work_id for row in stored})
        self.stored = sorted(stored, key=lambda row: (self._works[row.work_id].key, row.position))
        self._claims = load_claims(connection, {row.name_key for row in stored})
        confirmed = confirmed_among(connection, self._claims)
        self.confirmed = {row for row, mention in enumerate(self.stored) if mention.id in confirmed}
        self.profile_of = [mention.profile_id or 0 for mention in self.stored]
        self.rows_of: dict[int, list[int]] = defaultdict(list)
        for row, profile_id in enumerate(self.profile_of):
            self.rows_of[profile_id].append(row)

    def batch(self, *, with_decisions: bool) -> Batch:
        """All batches share their works, so only the latest holds."""
        mentions = [Mention(self._works[stored.work_id], stored.position) for stored in self.stored]
        for stored, mention in zip(self.stored, mentions, strict=True):
            mention.author.claim = self._claims.get(stored.id) if with_decisions else None
        return Batch([mentions])

    def claim(self, row: int) -> Claim:
        return self._claims.get(self.stored[row].id, Claim())

    @cached_property
    def profile_claims(self) -> dict[int, Claim]:
        claims = dict.fromkeys(self.profiles, Claim())
        for row, profile in enumerate(self.profile_of):
            claims[profile] = combined(claims[profile], self.claim(row))
        return claims


def _fitting(profile: ProfileSummary, others: Iterable[ProfileSummary]) -> list[ProfileSummary]:
    names_of = [(other, _telling_names(other)) for other in others]
    own = _telling_names(profile)
    names = sorted({name for _, theirs in names_of for name in theirs})
    grades = agreement_matrix([*own, *names])[len(own) :, : len(own)]
    fitting = {name for name, row in zip(names, grades, strict=True) if row.any()}
    return [other for other, theirs in names_of if other.id == profile.id or not fitting.isdisjoint(theirs)]


def _telling_names(profile: ProfileSummary) -> list[Name]:
    """Initials fit half a block, so they count only where no name is written out."""
    names = list(filter(None, map(parse_name, profile.spellings)))
    return [name for name in names if name.full_key] or names
