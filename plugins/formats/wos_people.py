"""Ties the addresses, ids and e-mail addresses of a Web of Science record to its authors."""

import re
from collections import Counter
from collections.abc import Iterator

from harvester.sources import Author

from ..common.values import split_list
from .roster import Roster, share_affiliations

Address = tuple[list[str], str]
"""The names of those who work at a place, and the place."""

_NAMED_ID = re.compile(r"([^;/]+)(?:/ ?([A-Z0-9]+(?:-[A-Z0-9]+)+))?")
REPRINT_MARK = re.compile(r" ?\((?:reprint|corresponding) author\),? ?", re.IGNORECASE)


def add_addresses(roster: Roster, addresses: list[Address]) -> list[str]:
    """Returns the places that cannot be tied to anyone."""
    if not any(names for names, _ in addresses):
        return share_affiliations(roster.authors, list(dict.fromkeys(_place(text) for _, text in addresses)))
    untied, tied = [], set()
    for names, text in addresses:
        authors = list(_named(roster, names))
        place = _place(text)
        for author in authors:
            if (id(author), place) not in tied:
                tied.add((id(author), place))
                author.affiliations.append(place)
        if len(authors) < max(len(names), 1):
            untied.append(place)
    return untied


def add_ids(roster: Roster, orcids: str, researcher_ids: str) -> None:
    """From lists of `Name/id`, which are partial and in the spelling of each person's own profile."""
    for author, orcid in _owned_ids(roster, orcids):
        author.orcid = orcid
    for author, researcher_id in _owned_ids(roster, researcher_ids):
        author.ids["researcherid"] = researcher_id


def add_contacts(roster: Roster, reprints: list[str], emails: str) -> list[str]:
    """Returns the e-mail addresses that cannot be tied to anyone: they come without names."""
    corresponding = _add_reprint_addresses(roster, reprints)
    addresses = list(dict.fromkeys(emails.replace(";", " ").split()))
    only = corresponding[0] if len(corresponding) == len(addresses) == 1 else None
    untied = []
    for email in addresses:
        owner = roster.authors[0] if len(roster.authors) == 1 else roster.owner(email) or only
        if owner and not owner.email:
            owner.email = email
        else:
            untied.append(email)
    return untied


def _add_reprint_addresses(roster: Roster, reprints: list[str]) -> list[Author]:
    """Returns the corresponding authors. In older records, theirs is the only address with a name."""
    corresponding = {}
    for reprint in reprints:
        names, *place = REPRINT_MARK.split(reprint, maxsplit=1)
        for author in _named(roster, split_list(names)):
            author.affiliations = author.affiliations or [_place(text) for text in place if text]
            corresponding[id(author)] = author
    return list(corresponding.values())


def _named(roster: Roster, names: list[str]) -> Iterator[Author]:
    """Namesakes count only if all of them are meant."""
    for name, count in Counter(names).items():
        found = roster.candidates(name)
        if len(found) in (1, count):
            yield from found


def _owned_ids(roster: Roster, text: str) -> Iterator[tuple[Author, str]]:
    """An author whom two ids fit gets neither."""
    claims: dict[int, tuple[Author, set[str]]] = {}
    for name, value in _NAMED_ID.findall(text):
        if value and (author := roster.find(name)):
            claims.setdefault(id(author), (author, set()))[1].add(value)
    return ((author, values.pop()) for author, values in claims.values() if len(values) == 1)


def _place(text: str) -> str:
    return text.strip(" ;").removesuffix(".")
