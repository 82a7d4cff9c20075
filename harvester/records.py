"""The record format: one item as one source gave it. See docs/records.md."""

from typing import Any, Literal

from msgspec import Struct

Kind = Literal["paper", "patent", "report", "project"]
RecordKey = tuple[str, str]


class Author(Struct, omit_defaults=True):
    """One author position. Write a name whose parts are known as `Family, Given`."""

    name: str
    other_names: list[str] = []
    """The same person in another script or language, where the source pairs them."""
    affiliations: list[str] = []
    email: str = ""
    orcid: str = ""
    ids: dict[str, str] = {}
    """A site's own author ids by scheme, such as {"openalex": "A123"}."""
    role: str = ""
    is_organization: bool = False
    extra: dict[str, Any] = {}


class Record(Struct, omit_defaults=True, kw_only=True):
    """A paper, patent, report or project, keyed by (source, id)."""

    source: str = ""
    id: str
    kind: Kind = "paper"
    title: str
    other_titles: list[str] = []
    abstract: str = ""
    other_abstracts: list[str] = []
    keywords: list[str] = []
    venue: str = ""
    year: int | None = None
    date: str = ""
    """In any spelling; cleaning turns it into ISO form and fills a missing year from it."""
    doi: str = ""
    identifiers: dict[str, str] = {}
    """By scheme. `arxiv`, `pmid`, `kci` and `patent_application` (with its country: KR1020230147601) join works."""
    url: str = ""
    authors: list[Author]
    authors_truncated: bool = False
    organizations: list[str] = []
    """Given for the whole record and not for any one author: applicants, performing agencies."""
    retracted: bool = False
    extra: dict[str, Any] = {}
    """Whatever else the source gave that is worth keeping."""

    @property
    def key(self) -> RecordKey:
        return self.source, self.id
