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


class Slips:
    """Logs each warning, and keeps it for those who see no log."""

    def __init__(self) -> None:
        self.warnings: list[str] = []

    def warn_if_co_authors(self, connection: Connection, joined: Mapping[int, Collection[int]]) -> None:
        """`joined` has the mentions that each decision makes one person."""
        mentions = {mention for own in joined.values() for mention in own}
        work_of = dict(select_in(connection, select(MentionRow.id, MentionRow.work_id), MentionRow.id, mentions))
        for decision, own in joined.items():
            if len({work_of[mention] for mention in own}) < len(set(own)):
                self._warn(f"this joins co-authors of one work; if they are two people, undo decision {decision}")

    def warn_if_hidden(self, connection: Connection, joined: Sequence[ProfileSummary]) -> None:
        ids = {profile.id for profile in joined}
        if (hidden := ids & hidden_profiles(connection)) and hidden != ids:
            self._warn(f"profile {min(hidden)} is hidden, so the joined one is too; its history has the undo")

    def _warn(self, warning: str) -> None:
        log.warning("%s", warning)
        self.warnings.append(warning)
