"""Cuts an affiliation string into words, parts, places and e-mail addresses. Knows no institution."""

import re
import unicodedata
from collections.abc import Iterator

from msgspec import Struct

from harvester.normalize.affiliations.arms import without_arms
from harvester.normalize.affiliations.cuts import cuts
from harvester.normalize.affiliations.gazetteer import Gazetteer
from harvester.normalize.affiliations.kinds import HEADS, Kind
from harvester.normalize.affiliations.tables import PlaceRow
from harvester.normalize.affiliations.vocabulary import SEMICOLON, Vocabulary, Word
from harvester.normalize.text import clean_title

LONGEST_TEXT = 3000
"""Characters read; what is longer is a whole author list, or no affiliation."""
EMAIL = re.compile(r"(?<![\w.+'-])(?:\{([^{}]{1,200})\}|(\w[\w.+'-]*+))@((?:[\w-]++\.)+[A-Za-z]{2,})")
LABELLED_EMAIL = re.compile(rf"(?:\b[\w-]++(?: [a-z]++)? ?: *+)?{EMAIL.pattern}")
NOISE = re.compile(r"#(?:TAB|[NR])#|https?://\S+|\bwww\.\S+")
CITY_KINDS = frozenset((Kind.PROPER, Kind.MODIFIER, Kind.FILLER, Kind.LINK, Kind.NUMBER))


class Part(Struct, gc=False):
    """The words `start` to `end` between two breaks; those from `places_start` on name places."""

    start: int
    places_start: int
    end: int
    group: int
    """How many semicolons precede it."""
    kinds: set[str]
    """Of the words before the places."""
    stems: list[str]
    """Of the same words."""
    places: list[PlaceRow]
    city_words: list[Word]
    """The part without postal codes, if it could be the name of a city."""
    city: str = ""
    """The key of that city, or of one among the places."""
    place_stems: list[str] = []
    """Of a part that is nothing but a place."""


class Reading(Struct, gc=False):
    words: list[Word]
    stems: list[str]
    kinds: list[str]
    """These two hold an item for each word."""
    parts: list[Part]
    countries: set[str]
    emails: tuple[str, ...]

    def name_words(self, part: Part) -> list[Word]:
        return self.words[part.start : part.places_start]

    def part_at(self, position: int) -> Part:
        for part in self.parts:
            if position < part.end:
                return part
        return self.parts[-1]


def read(text: str, vocabulary: Vocabulary, gazetteer: Gazetteer) -> Reading:
    text = unicodedata.normalize("NFKC", clean_title(text[:LONGEST_TEXT]))
    if "#" in text or "://" in text or "www." in text:
        text = NOISE.sub(" ", text)
    emails = _emails(text) if "@" in text else ()
    words = without_arms(vocabulary.words(LABELLED_EMAIL.sub(",", text) if emails else text), vocabulary)
    reading = Reading(words, [word.stem for word in words], [word.kind for word in words], [], set(), emails)
    for start, end, group in _bounds(reading):
        reading.parts.append(_part(reading, start, end, group, gazetteer))
    reading.countries = {place.country for part in reading.parts for place in part.places}
    return reading


def _emails(text: str) -> tuple[str, ...]:
    """Also those of a group such as {kim,lee}@example.org."""
    found = EMAIL.findall(text.lower())
    emails = (f"{user}@{domain}" for users, one, domain in found for user in re.findall(r"[\w.+'-]+", users or one))
    return tuple(dict.fromkeys(emails))


def _bounds(reading: Reading) -> Iterator[tuple[int, int, int]]:
    """The start, end and group of each part."""
    start = group = 0
    heads: list[int] = []
    for position, kind in enumerate([*reading.kinds, Kind.BREAK]):
        if kind in HEADS:
            heads.append(position)
        elif kind == Kind.BREAK:
            for cut in (*(cuts(reading.words, heads, start, position) if heads else ()), position):
                if start < cut:
                    yield start, cut, group
                    start = cut
            start, heads = position + 1, []
            group += position < len(reading.words) and reading.words[position] is SEMICOLON


def _part(reading: Reading, start: int, end: int, group: int, gazetteer: Gazetteer) -> Part:
    cut, places = gazetteer.trailing_places(reading.words, start, end)
    kinds = set(reading.kinds[start:cut])
    city = _city_words(reading.words[start:cut]) if kinds and kinds <= CITY_KINDS else []
    part = Part(start, cut, end, group, kinds, [*filter(None, reading.stems[start:cut])], places, city)
    if city:
        part.place_stems = [word.stem for word in city if word.stem]
        part.city = "".join(part.place_stems)
    elif places and not kinds:
        part.place_stems = [word.stem for word in reading.words[cut:end] if word.kind in (Kind.PROPER, Kind.MODIFIER)]
    for place in places:
        if place.kind == "city":
            part.city = gazetteer.usual_key(place)
    return part


def _city_words(words: list[Word]) -> list[Word]:
    words = [word for word in words if word.kind != Kind.NUMBER]
    while words and len(words[0].raw) <= 2 and words[0].raw.isupper():
        words.pop(0)
    while words and (not words[-1].stem or (len(words[-1].raw) <= 2 and words[-1].raw.isupper())):
        words.pop()
    return words if len(words) <= 4 else []
