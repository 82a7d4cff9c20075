"""Profiles, their mentions, and the reasons for them."""

from msgspec import Struct


class ProfileSummary(Struct, kw_only=True):
    id: int = 0
    name: str
    spellings: list[str]
    """As the sources gave them, the commonest first."""
    institution: str
    """The latest one."""
    works: int
    first_year: int | None
    last_year: int | None
    key: str = ""
    """The user's own key for the person, as given to `confirm`."""
    topics: list[str] = []
    """A few telling words of the titles and keywords."""
    kinds: dict[str, int] = {}
    """The number of works of each kind."""


class AffiliationPeriod(Struct):
    institution: str
    institution_id: str
    """A ROR URL or an id from the tables; empty if the institution is in neither."""
    first_year: int | None
    last_year: int | None
    works: int


class Coauthor(Struct):
    profile: int
    name: str
    works: int


class RecordRef(Struct):
    """Names a record. The source may be empty, unless two sources use the id."""

    source: str
    id: str


class ProfileWork(Struct, kw_only=True):
    id: int
    kind: str
    title: str
    year: int | None
    venue: str
    doi: str
    retracted: bool
    position: int
    name: str
    """The spelling on this work."""
    organizations: list[str]
    """Given for the whole work, and not necessarily this person's."""
    confidence: float | None
    confirmed: bool
    """A user has said that it is this person's."""
    mention: "MentionRef"
    """Names it in a decision."""
    records: list[RecordRef]


class Profile(Struct, kw_only=True):
    id: int
    name: str
    spellings: dict[str, int]
    """With the number of works that have each."""
    affiliations: list[AffiliationPeriod]
    identifiers: dict[str, list[str]]
    """By scheme: `orcid`, `email`, and sites' own ids."""
    coauthors: list[Coauthor]
    works: list[ProfileWork]
    method: str
    """The method that last clustered this profile's block."""
    why: str
    """Why that method."""
    key: str
    hidden: bool


class MentionEntry(Struct):
    """One author position of one record."""

    source: str
    record: str
    position: int
    name: str
    work: int
    person: int | None
    """None for what is no person."""


class MentionRef(Struct, frozen=True):
    """Names a mention. The source is needed only where two sources use the record's id."""

    record: str
    position: int
    source: str = ""

    def __str__(self) -> str:
        return f"{self.record}:{self.position}"


class Reason(Struct):
    text: str
    weight: float | None
    """What it adds to the log-odds of one person; None for a rule that forbids it."""


class Explanation(Struct):
    probability: float
    """That the two are one person."""
    same_profile: bool
    reasons: list[Reason]
    """The weightiest first."""
    method: str


class Evidence(Explanation):
    """A mention, held against a profile."""

    profile: int
    own_profile: int | None
    """The one that holds the mention; None until its block is resolved."""
    alone: bool = False
    """The profile has no other mention, so nothing is compared."""
