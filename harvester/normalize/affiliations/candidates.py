"""Finds the stretches of a string that may name an organisation."""

from collections.abc import Iterator
from enum import StrEnum
from itertools import pairwise
from typing import NamedTuple

from rapidfuzz import fuzz, process

from harvester.normalize.affiliations.index import Index, bag
from harvester.normalize.affiliations.reading import Part, Reading
from harvester.normalize.affiliations.tables import Kind
from harvester.normalize.affiliations.vocabulary import IS_UNSPACED, SEMICOLON

LONGEST_NAME = 24
"""In words and breaks."""
NAMING = frozenset((Kind.INSTITUTION, Kind.INSTITUTE, Kind.LEGAL))
LEAST_SIMILARITY = 72
COMMON_STEM = 2500
"""A stem in more names than this is no lead."""


class Way(StrEnum):
    EXACT = "exact"
    REORDERED = "reordered"
    JOINED = "joined"
    """A part together with another, or with a place: "University of California, Box 9, Davis"."""
    NEAR = "near"
    ACRONYM = "acronym"


class Candidate(NamedTuple):
    way: Way
    start: int
    end: int
    numbers: tuple[int, ...]
    """All organisations of this name."""
    stems: list[str]
    """Of the name."""


def find_candidates(reading: Reading, index: Index) -> list[Candidate]:
    found = _exact(reading, index)
    names = [(part, [word.stem for word in reading.name_words(part) if word.stem]) for part in reading.parts]
    for part, stems in names:
        if stems and not any(each.start <= part.start and part.places_start <= each.end for each in found):
            found += _inexact(reading, index, part, stems)
    known = {each.numbers for each in found}
    found += [each for each in _joined(reading, index, names) if each.numbers not in known]
    return found + _acronyms(reading, index)


def _exact(reading: Reading, index: Index) -> list[Candidate]:
    words, names = reading.words, index.names
    stems = [";" if word is SEMICOLON else word.stem for word in words]
    content = [(position, stem) for position, stem in enumerate(stems) if stem]
    found: list[Candidate] = []
    for place, (start, _) in enumerate(content):
        key = ""
        for last, stem in content[place : place + LONGEST_NAME]:
            key += stem
            if key in names:
                found.append(
                    Candidate(Way.EXACT, start, last + 1, names[key], [*filter(None, stems[start : last + 1])])
                )
    return [each for each in found if _may_be_name(reading, each)]


def _may_be_name(reading: Reading, candidate: Candidate) -> bool:
    """Rules out a lone common word, and a name that begins inside another, as 서울대 does in 동서울대."""
    first = reading.words[candidate.start]
    if first.is_glued and reading.words[candidate.start - 1].kind is Kind.PROPER:
        return False
    return (
        len(candidate.stems) > 1 or first.kind is Kind.PROPER or not first.raw.isdigit() and first.kind is Kind.NUMBER
    )


def _inexact(reading: Reading, index: Index, part: Part, stems: list[str]) -> list[Candidate]:
    if len(stems) < 2 or IS_UNSPACED(stems[0]):
        return []
    if numbers := index.bags.get(bag(stems)):
        return [Candidate(Way.REORDERED, part.start, part.places_start, numbers, stems)]
    whole = [word.stem for word in reading.words[part.start : part.end] if word.stem]
    if numbers := index.bags.get(bag(whole)):
        return [Candidate(Way.REORDERED, part.start, part.end, numbers, whole)]
    is_unit = reading.words[part.start].kind is Kind.UNIT and Kind.PROPER not in part.kinds
    if is_unit or Kind.ADDRESS in part.kinds or not (part.kinds & NAMING or part is reading.parts[0]):
        return []
    return [
        Candidate(Way.NEAR, part.start, part.places_start, index.bags[key], key.split()) for key in _near(index, stems)
    ]


def _near(index: Index, stems: list[str]) -> list[str]:
    """The registry's bags that are most like these stems, among those that share a rare one."""
    counts = index.stem_counts
    leads = sorted((stem for stem in stems if 0 < counts.get(stem, 0) < COMMON_STEM), key=counts.__getitem__)[:3]
    lines = "\n".join(index.bags_by_rare_stem.get(stem, "") for stem in leads)
    if not lines:
        return []
    best = process.extract(bag(stems), lines.split("\n"), scorer=fuzz.ratio, score_cutoff=LEAST_SIMILARITY, limit=5)
    return list(dict.fromkeys(key for key, _, _ in best))[:3]


def _joined(reading: Reading, index: Index, names: list[tuple[Part, list[str]]]) -> Iterator[Candidate]:
    for (first, first_stems), (second, second_stems) in pairwise(names):
        if first_stems and second_stems and first.group == second.group:
            if numbers := index.bags.get(bag(first_stems + second_stems)):
                yield Candidate(Way.JOINED, first.start, second.places_start, numbers, first_stems + second_stems)
    for part, stems in names:
        if part.kinds & NAMING and len(stems) > 1:
            for place in _places_beside(reading, part):
                if numbers := index.bags.get(bag(stems + place)):
                    yield Candidate(Way.JOINED, part.start, part.places_start, numbers, stems + place)


def _places_beside(reading: Reading, part: Part) -> Iterator[list[str]]:
    for other in reading.parts:
        if other.group == part.group and other is not part:
            words = reading.city_words(other) or reading.words[other.places_start : other.end]
            if stems := [word.stem for word in words if word.kind in (Kind.PROPER, Kind.MODIFIER)]:
                yield stems


def _acronyms(reading: Reading, index: Index) -> list[Candidate]:
    return [
        Candidate(Way.ACRONYM, position, position + 1, numbers, [word.stem])
        for part in reading.parts
        for position, word in enumerate(reading.name_words(part), part.start)
        if word.kind is Kind.PROPER
        and len(word.text) > 2
        and (numbers := index.acronyms.get(word.raw.replace(".", "")))
    ]
