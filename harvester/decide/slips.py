"""Warns of decisions that are allowed, but are more often a slip of the user."""

import logging
from collections.abc import Collection, Mapping, Sequence

from sqlalchemy import Connection
from sqlmodel import select

from harvester.results import ProfileSummary
from harvester.store.bulk import select_in
from harvester.store.queries import hidden_profiles
from harvester.store.tables import MentionRow

log = logging.getLogger(__name__)


def warn_if_co_authors(connection: Connection, joined: Mapping[int, Collection[int]]) -> None:
    """`joined` has the mentions that each decision makes one person."""
    mentions = {mention for own in joined.values() for mention in own}
    work_of = dict(select_in(connection, select(MentionRow.id, MentionRow.work_id), MentionRow.id, mentions))
    for decision, own in joined.items():
        if len({work_of[mention] for mention in own}) < len(set(own)):
            log.warning("this joins co-authors of one work; if that was no slip of the source, undo %d", decision)


def warn_if_hidden(connection: Connection, joined: Sequence[ProfileSummary]) -> None:
    ids = {profile.id for profile in joined}
    if (hidden := ids & hidden_profiles(connection)) and hidden != ids:
        first = min(hidden)
        log.warning(
            "profile %d is hidden, so the joined one is too; `history %d` has the decision to undo", first, first
        )
