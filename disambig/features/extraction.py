"""Which tokens a work or a mention has in each field."""

import heapq
from zlib import crc32

from disambig.blocking import name_of, names_of
from disambig.features.words import phrase, words
from disambig.names import Name
from disambig.works import Affiliation, Mention, Work

MOST_AUTHORS = 60


def title_words(work: Work) -> list[str]:
    return words(" ".join((work.title, *work.other_titles)))


def text_words(work: Work) -> list[str]:
    return words(" ".join((work.title, *work.other_titles, *work.keywords, work.abstract, *work.other_abstracts)))


def institution_letters(mention: Mention) -> list[str]:
    names = (affiliation.cleaned.replace("university", "") for affiliation in mention.author.affiliations)
    return [name[start : start + 4] for name in names for start in range(len(name) - 3)]


def venue_words(work: Work) -> list[str]:
    return words(work.venue)


def author_names(work: Work) -> list[Name]:
    """Of a long list, a sample by hash: two papers of one collaboration then keep the same members."""
    authors = work.authors
    if len(authors) > MOST_AUTHORS:
        authors = tuple(heapq.nsmallest(MOST_AUTHORS, authors, key=lambda author: _surname_hash(name_of(author))))
    return [name for author in authors for name in names_of(author)]


def institutions(mention: Mention) -> list[str]:
    return [token for affiliation in mention.author.affiliations for token in _institution_tokens(affiliation)]


def organizations(mention: Mention) -> list[str]:
    """The author's own institutions, their parents and successors, and those given for the whole work."""
    affiliations = (*mention.author.affiliations, *mention.work.organizations)
    related = [token for item in affiliations for institution in item.institutions for token in institution.related]
    return [*related, *(token for affiliation in affiliations for token in _institution_tokens(affiliation))]


def affiliation_words(mention: Mention) -> list[str]:
    return words(" ".join(f"{item.text} {item.cleaned}" for item in mention.author.affiliations))


def department_words(mention: Mention) -> list[str]:
    return words(" ".join(affiliation.department for affiliation in mention.author.affiliations))


def place_words(mention: Mention) -> list[str]:
    return words(" ".join(affiliation.place for affiliation in mention.author.affiliations))


def emails(mention: Mention) -> list[str]:
    """An address inside an affiliation that co-authors share may be any of theirs, and is left out."""
    author = mention.author
    found = {email for affiliation in author.affiliations for email in affiliation.emails}
    if found:
        others = (other for other in mention.work.authors if other is not author)
        found -= {email for other in others for affiliation in other.affiliations for email in affiliation.emails}
    return [author.email, *found]


def venue(work: Work) -> list[str]:
    return [phrase(work.venue)]


def _institution_tokens(affiliation: Affiliation) -> list[str]:
    return [institution.id for institution in affiliation.institutions] or [affiliation.cleaned]


def _surname_hash(name: Name | None) -> int:
    return crc32(name.short_key.encode()) if name else 2**32
