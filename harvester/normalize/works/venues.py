"""What a venue or a DOI says about a record: a preprint, a book's chapter, another venue."""

import re
from functools import lru_cache

from harvester.normalize.text import read_table
from harvester.normalize.works.words import FUNCTION_WORDS, script_of, words_of
from harvester.records import Record


def _signs(wanted: str) -> re.Pattern[str]:
    return re.compile("|".join(pattern for sign, pattern in read_table("publishing") if sign == wanted))


_PREPRINT_DOI = _signs("preprint_doi")
_PREPRINT_VENUE = _signs("preprint_venue")
_BOOK_DOI = _signs("book_doi")
_BOOK_VENUE = _signs("book_venue")
_LONGEST_ACRONYM = 10


def is_preprint(record: Record) -> bool:
    if _PREPRINT_DOI.search(record.doi) or _PREPRINT_VENUE.search(record.venue.lower()):
        return True
    return "arxiv" in record.identifiers and not record.venue


def published_doi(record: Record) -> str:
    """The DOI, unless it is a preprint's own. The DOI that arXiv lists is that of the article."""
    if _PREPRINT_DOI.search(record.doi) or (is_preprint(record) and "arxiv" not in record.identifiers):
        return ""
    return record.doi


def is_in_book(record: Record) -> bool:
    """Whether its DOI may well be that of a whole volume."""
    return bool(_BOOK_DOI.search(record.doi) or _BOOK_VENUE.search(record.venue.lower()))


@lru_cache(maxsize=1 << 12)
def venues_agree(one: str, other: str) -> bool | None:
    """Whether one name may be a short form of the other. None if they cannot be compared."""
    pairs = [
        (_venue_words(ours), _venue_words(theirs))
        for ours in one.split(" = ", 1)
        for theirs in other.split(" = ", 1)
        if script_of(ours) == script_of(theirs)
    ]
    verdicts = [_abbreviates(a, b) or _abbreviates(b, a) for a, b in pairs if a and b]
    return any(verdicts) if verdicts else None


def _venue_words(venue: str) -> list[str]:
    return [word for word in words_of(venue) if word not in FUNCTION_WORDS and not word.isdigit()]


def _abbreviates(short: list[str], long: list[str]) -> bool:
    if "".join(short) in "".join(long):
        return True
    if len(short) == 1 and len(short[0]) <= _LONGEST_ACRONYM and _is_acronym(short[0], long):
        return True
    remaining = iter(long)
    return all(any(_shortens(word, full) for full in remaining) for word in short)


def _is_acronym(acronym: str, words: list[str]) -> bool:
    """Whether it is made of the beginnings of words, in their order: KDD, NeurIPS."""
    spelt = {0}
    for word in words:
        spelt |= {end + size for end in spelt for size in range(1, 5) if acronym.startswith(word[:size], end)}
    return len(acronym) in spelt


def _shortens(short: str, full: str) -> bool:
    letters = iter(full)
    return short[0] == full[0] and all(letter in letters for letter in short)
