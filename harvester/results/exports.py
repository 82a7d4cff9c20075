"""What exports take and give."""

from msgspec import Struct
from msgspec.structs import force_setattr

from harvester.arguments import one_or_many
from harvester.results.profiles import RecordRef


class Selection(Struct, kw_only=True, frozen=True):
    """What to export. All that is given must hold."""

    author: int | None = None
    """A profile's id."""
    institution: str = ""
    """A name or a ROR id."""
    kinds: tuple[str, ...] = ()
    from_year: int | None = None
    to_year: int | None = None

    def __post_init__(self) -> None:
        force_setattr(self, "kinds", tuple(one_or_many(self.kinds)))


class AuthorEntry(Struct, kw_only=True):
    """A profile. Its name, spellings and latest institution are the whole profile's; the rest is of the selection."""

    person: int
    key: str
    name: str
    spellings: list[str]
    institution: str
    affiliations: list[str]
    orcid: str
    works: int
    papers: int
    patents: int
    reports: int
    projects: int
    retracted: int
    first_year: int | None
    last_year: int | None


class WorkEntryAuthor(Struct):
    name: str
    person: int | None
    """None for what is no person."""
    orcid: str
    affiliations: list[str]
    is_organization: bool


class WorkEntry(Struct, kw_only=True):
    work: int
    kind: str
    title: str
    other_titles: list[str]
    authors: list[WorkEntryAuthor]
    organizations: list[str]
    venue: str
    year: int | None
    date: str
    doi: str
    identifiers: dict[str, str]
    url: str
    retracted: bool
    keywords: list[str]
    abstract: str
    records: list[RecordRef]
