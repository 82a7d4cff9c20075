"""Searching by an inventor's name. The offices match whole words, so an initial would find nobody."""

import re

from harvester.sources import Page, Query

from ..common.asking import page_size
from ..common.pages import keeping
from ..common.terms import family_and_given, names_author

_INITIALS = re.compile(r"[^\W\d](?:[.-]+[^\W\d])*|[A-Z]{2,3}")


def name_words(name: str) -> list[str]:
    """The family name, then the given names that are written out."""
    family, given = family_and_given(name)
    return [*family.split(), *(word for word in given.split() if not _is_initials(word, name))]


def with_wanted_initial(page: Page, query: Query | None) -> Page:
    """The site has matched the rest of the name."""
    if query is None or not _has_initials_only(query.author):
        return page
    return keeping(page, lambda record: names_author(record, query.author))


def hits_per_page(query: Query, largest: int) -> int:
    """A small limit is no reason for small pages where most hits may be left out."""
    return largest if _has_initials_only(query.author) else page_size(query, largest)


def _has_initials_only(name: str) -> bool:
    given = family_and_given(name)[1].split()
    return bool(given) and all(_is_initials(word, name) for word in given)


def _is_initials(word: str, name: str) -> bool:
    """`SY` is initials in `Ok SY`, and `ADA` is none in `QUILLON, ADA`. One Hangul or Han character is a name."""
    is_short_name = word.lower() == word.upper() or (name.isupper() and word.isalpha() and len(word) > 1)
    return bool(_INITIALS.fullmatch(word)) and not is_short_name
