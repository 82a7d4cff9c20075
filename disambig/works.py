"""What methods see: normalised works, and the mentions on them."""

from typing import NamedTuple

from msgspec import Struct


class Institution(Struct, frozen=True, omit_defaults=True):
    id: str
    """A ROR URL where one is known, else a stable id from the tables."""
    name: str
    related: tuple[str, ...] = ()
    """Ids of its parents and successors."""


class Affiliation(Struct, frozen=True, omit_defaults=True):
    """One affiliation string, taken apart."""

    text: str
    """As the source spelt it."""
    institutions: tuple[Institution, ...] = ()
    cleaned: str = ""
    """The organisation's name in a comparable form (lower case, abbreviations spelt out), matched or not."""
    department: str = ""
    place: str = ""
    emails: tuple[str, ...] = ()


class Claim(Struct, frozen=True, omit_defaults=True):
    """What users' decisions say of a mention. It outranks every method."""

    tie: int = 0
    """Mentions with the same tie, other than 0, are one person."""
    key: str = ""
    """The user's own key for the person. Two keys are two people."""
    sides: tuple[int, ...] = ()
    """A mention with the side `n` and one with `-n` are two people."""


class WorkAuthor(Struct, omit_defaults=True):
    """One author position on a work, with what all the work's records say of it."""

    name: str
    other_names: tuple[str, ...] = ()
    affiliations: tuple[Affiliation, ...] = ()
    email: str = ""
    orcid: str = ""
    ids: tuple[str, ...] = ()
    """Sites' own author ids, as `scheme:id`."""
    is_organization: bool = False
    claim: Claim | None = None


class Work(Struct, omit_defaults=True, kw_only=True):
    key: str
    """Unique, and independent of the order of input: mentions are sorted by it."""
    kind: str = "paper"
    title: str = ""
    other_titles: tuple[str, ...] = ()
    abstract: str = ""
    other_abstracts: tuple[str, ...] = ()
    keywords: tuple[str, ...] = ()
    venue: str = ""
    year: int | None = None
    authors: tuple[WorkAuthor, ...] = ()
    organizations: tuple[Affiliation, ...] = ()
    """Given for the whole work: weaker evidence than an author's own affiliation."""


class Mention(NamedTuple):
    work: Work
    position: int

    @property
    def author(self) -> WorkAuthor:
        return self.work.authors[self.position]
