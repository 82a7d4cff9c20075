"""Keeps two reviewers from overwriting each other: a decision is refused if it rests on an outdated view."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Self

from sqlalchemy import Connection

from harvester.decide.recording import mention_ids
from harvester.errors import ContradictionError, UsageError
from harvester.records import RecordKey
from harvester.results import Decision, MentionRef, RecordRef
from harvester.store.authorships import mention_at, record_named
from harvester.store.decisions import anchors_of, decision_by_id, decisions_of_change, last_change
from harvester.store.moving import profiles_of
from harvester.store.queries import current_profile, mentions_on_works
from harvester.store.records import find_records
from harvester.store.works import works_of_records


@dataclass
class Seen:
    """The changes that someone knows of: all up to `through`, and their own since. As text, such as `12,14,15`."""

    through: int
    own: set[int] = field(default_factory=set)

    @classmethod
    def parse(cls, text: str) -> Self:
        if not re.fullmatch(r"[0-9]{1,15}(,[0-9]{1,15})*", text):
            raise UsageError("`seen` must be as the server gave it, such as 12")
        through, *own = map(int, text.split(","))
        return cls(through, set(own))

    def __str__(self) -> str:
        return ",".join(map(str, [self.through, *sorted(self.own)]))


@dataclass(frozen=True)
class Subject:
    """What a decision or an undo is about."""

    profiles: Sequence[int] = ()
    mentions: Sequence[MentionRef] = ()
    records: Sequence[RecordRef] = ()
    decisions: Sequence[int] = ()


def note_own_change(seen: Seen, change: int) -> None:
    """What others changed in between stays unseen."""
    if change == seen.through + 1:
        seen.through = change
    else:
        seen.own.add(change)


def refuse_if_changed(connection: Connection, seen: Seen, subject: Subject) -> None:
    last = last_change(connection)
    if seen.through > last:
        raise ContradictionError("the store is not the one that this page showed; reload the page")
    unseen = [change for change in range(last, seen.through, -1) if change not in seen.own]
    concerned = _profiles_in(connection, subject) if unseen else set()
    for change in unseen:
        for number in decisions_of_change(connection, change):
            if number in subject.decisions or concerned & _profiles_under(connection, number):
                raise _outdated(decision_by_id(connection, number))


def _outdated(decision: Decision) -> ContradictionError:
    deed = f"{decision.undone_by} undid" if decision.undone else f"{decision.who} made"
    return ContradictionError(
        f"{deed} decision {decision.id} ({decision.summary}) after this page was loaded; reload it and look again"
    )


def _profiles_in(connection: Connection, subject: Subject) -> set[int]:
    records = {record_named(connection, ref.id, ref.source).key for ref in subject.records}
    return {
        *(current_profile(connection, profile).id for profile in subject.profiles),
        *filter(None, (mention_at(connection, ref).profile_id for ref in subject.mentions)),
        *_profiles_on(connection, records),
        *(p for n in subject.decisions for p in _profiles_under(connection, decision_by_id(connection, n).id)),
    }


def _profiles_under(connection: Connection, decision_id: int) -> set[int]:
    anchors = anchors_of(connection, [decision_id])
    whole_records = {anchor.record for anchor in anchors if not anchor.name}
    return {*profiles_of(connection, mention_ids(anchors)).values(), *_profiles_on(connection, whole_records)}


def _profiles_on(connection: Connection, records: set[RecordKey]) -> set[int]:
    works = set(works_of_records(connection, find_records(connection, records)).values())
    return {mention.profile_id for mention in mentions_on_works(connection, works) if mention.profile_id}
