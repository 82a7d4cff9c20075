"""How a decision's summary names profiles and works."""

from collections.abc import Sequence

from sqlalchemy import Connection

from harvester.results import MentionRef, ProfileSummary
from harvester.store.authorships import mention_at
from harvester.store.works import load_works

NAMED_WORKS = 3
LONGEST_TITLE = 60
# Square brackets mark a profile's id, which the pages make a link.
_NO_BRACKETS = str.maketrans("[]", "()")


def profile_told(profile: ProfileSummary) -> str:
    return f"{profile.name} [{profile.id}]"


def works_told(connection: Connection, refs: Sequence[MentionRef]) -> str:
    named = [_work_told(connection, ref) for ref in refs[:NAMED_WORKS]]
    more = len(refs) - NAMED_WORKS
    return ", ".join(named) + (f" and {more} more" if more > 0 else "")


def _work_told(connection: Connection, ref: MentionRef) -> str:
    work_id = mention_at(connection, ref).work_id
    title = load_works(connection, [work_id])[work_id].title
    shown = title if len(title) <= LONGEST_TITLE else title[:LONGEST_TITLE].rstrip() + "…"
    return (f"“{shown}” ({ref})" if title else str(ref)).translate(_NO_BRACKETS)
