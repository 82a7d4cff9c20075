"""Users' decisions, and what the audit finds."""

from datetime import datetime
from typing import Literal

from msgspec import Struct

from harvester.results.profiles import ProfileSummary

DecisionKind = Literal[
    "merge",
    "distinct",
    "split",
    "move",
    "reject",
    "keep",
    "confirm",
    "rename",
    "hide",
    "same-work",
    "different-works",
    "take-back",
]


class Decision(Struct, kw_only=True):
    id: int = 0
    uid: str
    """The same in every store that it is loaded into."""
    kind: DecisionKind
    summary: str
    """In words, with the ids that held when it was made."""
    value: str = ""
    """The user's key, or the display name."""
    target: int | None = None
    """The profile that is renamed or hidden, or the run that is taken back."""
    who: str
    made: datetime
    note: str = ""
    undone: datetime | None = None
    undone_by: str = ""
    undo_note: str = ""


class Decided(Struct):
    """The outcome of a command that decides or undoes."""

    decisions: list[Decision]
    profiles: list[ProfileSummary]
    """Those that hold its mentions now."""
    skipped: int = 0
    """Rows or decisions of a file that were refused."""
    waiting: int = 0
    """Loaded decisions that concern a record which the store lacks."""
    warnings: list[str] = []
    """Of what is allowed, but more often a slip, such as joining two co-authors."""


class Suspect(Struct, kw_only=True):
    """A mention, and how much it seems not to belong in its profile."""

    source: str
    record: str
    position: int
    person: int
    suspicion: float
    """From 0 to 1."""
    name: str
    title: str
    confirmed: bool
    group: int
    """How many mentions of the profile, itself included, seem to be by the same other person."""
    why: str


class LikelyPair(Struct, kw_only=True):
    """Two profiles that may be one person."""

    a: ProfileSummary
    b: ProfileSummary
    probability: float
    why: str


class Audit(Struct):
    """Each list has the most doubtful first."""

    suspects: list[Suspect]
    pairs: list[LikelyPair]


class Queue(Struct):
    """One page of each of the audit's lists, the most doubtful first."""

    suspects: list[Suspect]
    pairs: list[LikelyPair]
    total_suspects: int
    total_pairs: int
    blocks_waiting: int
    """They have changed since they were audited, so their findings are missing."""
