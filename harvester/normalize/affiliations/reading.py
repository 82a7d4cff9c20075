"""Cuts an affiliation string into words, parts, places and e-mail addresses. Knows no institution."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from harvester.normalize.affiliations.arms import without_arms
from harvester.normalize.affiliations.gazetteer import Gazetteer
from harvester.normalize.affiliations.tables import Kind, PlaceRow
from harvester.normalize.affiliations.vocabulary import BREAK, HEADS, IS_UNSPACED, SEMICOLON, Vocabulary, Word
from harvester.normalize.text import clean_title

LONGEST_TEXT = 3000
"""Characters read; what is longer is a whole author list, or no affiliation."""
EMAIL = re.compile(r"(?<![\w.+'-])(?:\{([^{}]{1,200})\}|(\w[\w.+'-]*+))@((?:[\w-]++\.)+[A-Za-z]{2,})")
LABELLED_EMAIL = re.compile(rf"(?:\b[\w-]++(?: [a-z]++)? ?: *+)?{EMAIL.pattern}")
NOISE = re.compile(r"#(?:TAB|[NR])#|https?://\S+|\bwww\.\S+")
CITY_KINDS = frozenset((Kind.PROPER, Kind.MODIFIER, Kind.FILLER, Kind.LINK, Kind.NUMBER))


class Part(NamedTuple):
    """The words `start` to `end` between two breaks; those from `places_start` on name places."""

    start: int
    places_start: int
    end: int
    kinds: frozenset[Kind]
    """Of the words before the places."""
    places: list[PlaceRow]
    group: int
    """How many semicolons precede it."""


@dataclass(slots=True)
class Reading:
    words: list[Word]
    parts: list[Part]
    countries: set[str]
    emails: tuple[str, ...]

    def name_words(self, part: Part) -> list[Word]:
        return self.words[part.start : part.places_start]

    def city_words(self, part: Part) -> list[Word]:
        """The part without postal codes, if it could be the name of a city."""
        if not part.kinds <= CITY_KINDS:
            return []
        words = [word for word in self.name_words(part) if word.kind is not Kind.NUMBER]
        while words and len(words[0].raw) <= 2 and words[0].raw.isupper():
            words.pop(0)
        while words and (not words[-1].stem or (len(words[-1].raw) <= 2 and words[-1].raw.isupper())):
            words.pop()
        return words if len(words) <= 4 else []


def read(text: str, vocabulary: Vocabulary, gazetteer: Gazetteer) -> Reading:
    text = NOISE.sub(" ", unicodedata.normalize("NFKC", clean_title(text[:LONGEST_TEXT])))
    emails = _emails(text) if "@" in text else ()
    words = without_arms(vocabulary.words(LABELLED_EMAIL.sub(",", text) if emails else text), vocabulary)
    parts = list(_parts(words, gazetteer))
    return Reading(words, parts, {place.country for part in parts for place in part.places}, emails)


def _emails(text: str) -> tuple[str, ...]:
    """Also those of a group such as {kim,lee}@example.org."""
    found = EMAIL.findall(text.lower())
    emails = (f"{user}@{domain}" for users, one, domain in found for user in re.findall(r"[\w.+'-]+", users or one))
    return tuple(dict.fromkeys(emails))


def _parts(words: list[Word], gazetteer: Gazetteer) -> Iterator[Part]:
    start = group = 0
    for position, word in enumerate([*words, BREAK]):
        if word.kind is Kind.BREAK:
            for begin, end in pairwise((start, *_cuts(words, start, position), position)):
                if begin < end:
                    cut, places = gazetteer.trailing_places(words, begin, end)
                    yield Part(begin, cut, end, frozenset([word.kind for word in words[begin:cut]]), places, group)
            start = position + 1
            group += word is SEMICOLON


def _cuts(words: list[Word], start: int, end: int) -> list[int]:
    """Where one name ends and another begins without punctuation."""
    heads = [position for position in range(start, end) if words[position].kind in HEADS]
    if heads and IS_UNSPACED(words[heads[0]].text):
        # These names end with their head word, or with two as 서울대학교병원 does.
        return [head + 1 for head in heads if head + 1 < end and words[head + 1].kind is not Kind.INSTITUTION]
    cuts = (_cut_between(words, start, first, second) for first, second in pairwise(heads))
    return [cut for cut in cuts if cut]


def _cut_between(words: list[Word], start: int, first: int, second: int) -> int | None:
    """Parts a unit from an institution, as in "Department of Physics Hanbit University" and its reverse."""
    kinds = (words[first].kind, words[second].kind)
    if second == first + 1 and (first == start or kinds[1] is Kind.INSTITUTION):
        return None
    leads = second + 1 < len(words) and words[second + 1].kind is Kind.LINK
    cut = second
    if kinds[1] is Kind.INSTITUTION or kinds == (Kind.UNIT, Kind.INSTITUTE):
        while words[cut - 1].kind in (Kind.PROPER, Kind.MODIFIER) and words[cut - 2].kind is not Kind.LINK:
            cut -= 1
        return cut if cut > first + 1 and (leads or cut < second) else None
    if kinds[0] is Kind.INSTITUTION and first > start and words[first + 1].kind is not Kind.LINK:
        return first + 1
    return second if leads and (Kind.UNIT in kinds or kinds[0] is Kind.INSTITUTION) else None
