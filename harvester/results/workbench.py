"""What the workbench shows. Mentions and co-authors are referred to by their place in `Workbench`'s lists."""

from typing import Literal

from msgspec import Struct

from harvester.results.decisions import Decision
from harvester.results.profiles import MentionRef, ProfileSummary

DoubtKind = Literal["audit", "unsure", "alone"]


class BenchMention(Struct, kw_only=True):
    ref: MentionRef
    name: str
    title: str
    year: int | None
    venue: str
    coauthors: list[int]
    profile: int
    confirmed: bool
    fit: float
    """Its allocation likelihood for its own profile."""


class BenchProfile(Struct):
    summary: ProfileSummary
    mentions: list[int]
    """All of them, the doubtful too."""
    quality: float


class CoauthorEvidence(Struct):
    name: str
    frequency: int
    quality: float
    confidence: float


class VenueEvidence(Struct):
    name: str
    is_same: bool
    """The mention's own venue, and not merely like it."""
    loyalty: float
    similarity: float
    confidence: float


class Link(Struct, kw_only=True):
    """A doubtful mention, held against a profile."""

    profile: int
    likelihood: float
    outranks: float
    """The share of the profile's works that fit it less well than this mention does."""
    shared_coauthors: int
    coauthors: list[CoauthorEvidence]
    """The most frequent of them."""
    indirect_coauthors: int
    venues: list[VenueEvidence]


class Doubtful(Struct):
    mention: int
    kind: DoubtKind
    why: str
    links: list[Link]
    """The likeliest first."""


class LooseGroup(Struct):
    mentions: list[int]
    quality: float


class Leaf(Struct):
    """A profile, or one doubtful mention of it."""

    profile: int
    mention: int | None = None


class Tree(Struct):
    leaves: list[Leaf]
    joins: list[tuple[int, int, float]]
    """Two nodes and their distance. The leaves are numbered from 0, and the joins go on from there."""
    cut: float
    left_out: int


class Twins(Struct):
    """Two profiles that the audit takes for one person."""

    a: int
    b: int
    probability: float


class Workbench(Struct, kw_only=True):
    profile: ProfileSummary
    coauthors: list[str]
    mentions: list[BenchMention]
    profiles: list[BenchProfile]
    """The one asked for, then the largest. A lone mention is no profile here until it is confirmed."""
    doubtful: list[Doubtful]
    """The one with the likeliest link to another profile first."""
    loose_groups: list[LooseGroup]
    twins: list[Twins]
    tree: Tree
    decisions: list[Decision]
    """The latest on these mentions, the newest first."""
