"""A work, with its authors and records."""

from msgspec import Struct

from harvester.records import Record
from harvester.results.profiles import MentionRef


class WorkAuthorDetails(Struct, kw_only=True):
    position: int
    name: str
    other_names: list[str]
    affiliations: list[str]
    orcid: str
    is_organization: bool
    profile: int | None
    """None for what is no person, and for a hidden profile."""
    mention: MentionRef | None
    """None for what is no person."""


class WorkDetails(Struct, kw_only=True):
    id: int
    kind: str
    title: str
    other_titles: list[str]
    abstract: str
    keywords: list[str]
    venue: str
    year: int | None
    date: str
    doi: str
    identifiers: dict[str, str]
    url: str
    retracted: bool
    organizations: list[str]
    authors: list[WorkAuthorDetails]
    records: list[Record]
    """As their sources gave them."""
