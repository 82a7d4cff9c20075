"""Finds the stretches of a string that may name an organisation."""

from collections.abc import Iterator
from itertools import pairwise

from msgspec import Struct
from rapidfuzz import fuzz, process

from harvester.normalize.affiliations.index import KEY_START, Entries, Index, bag
from harvester.normalize.affiliations.kinds import Kind
from harvester.normalize.affiliations.reading import Part, Reading
from harvester.normalize.affiliations.vocabulary import IS_UNSPACED

LONGEST_NAME = 20
"""In stems."""
NAMING = frozenset((Kind.INSTITUTION, Kind.INSTITUTE, Kind.LEGAL))
DISTINCTIVE = frozenset((Kind.PROPER, Kind.MODIFIER))
LEAST_SIMILARITY = 78
COMMON_STEM = 2500
"""A stem in more names than this is no lead."""


class Way:
    """How a candidate was found."""

    EXACT = "exact"
    REORDERED = "reordered"
    JOINED = "joined"
    """A part together with the next, or with a place: "University of California, Box 9, Davis"."""
    NEAR = "near"
    ACRONYM = "acronym"


class Candidate(Struct, gc=False):
    way: str
    start: int
    end: int
    entries: Entries
    """All organisations of this name."""
    stems: list[str]
    """Of the name."""


def find_candidates(reading: Reading, index: Index) -> list[Candidate]:
    found = _exact(reading, index)
    covered = {position for each in found for position in range(each.start, each.end)}
    named = [part for part in reading.parts if part.stems]
    for part in named:
        if len(part.stems) > 1 and not (part.start in covered and part.places_start - 1 in covered):
            found += _inexact(reading, index, part)
    known = {each.entries for each in found}
    return found + [
        each for each in (*_joined(reading, index, named), *_acronyms(reading, index)) if each.entries not in known
    ]


def _exact(reading: Reading, index: Index) -> list[Candidate]:
    """Names as they stand, except those inside a longer one that crosses no punctuation."""
    names, first_letters = index.names, index.first_letters
    positions = [position for position, stem in enumerate(reading.stems) if stem]
    stems = [stem for stem in reading.stems if stem]
    found: list[Candidate] = []
    reach = 0
    for first, start in enumerate(positions):
        key, ends = "", []
        for last in range(first, min(first + LONGEST_NAME, len(stems))):
            key += stems[last]
            if key in names:
                ends.append((last, key))
            if len(key) >= KEY_START and key[:KEY_START] not in first_letters:
                break
        for last, key in reversed(ends):
            candidate = Candidate(Way.EXACT, start, positions[last] + 1, names[key], stems[first : last + 1])
            if candidate.end > reach and _may_be_name(reading, candidate):
                found.append(candidate)
                if reading.part_at(start) is reading.part_at(candidate.end - 1):
                    reach = candidate.end
    return found


def _may_be_name(reading: Reading, candidate: Candidate) -> bool:
    """Rules out a lone common word, and a name that begins inside another, as 서울대 does in 동서울대."""
    first = reading.words[candidate.start]
    if first.is_glued and reading.words[candidate.start - 1].kind == Kind.PROPER:
        return False
    if len(candidate.stems) > 1:
        return reading.part_at(candidate.start).group == reading.part_at(candidate.end - 1).group
    return first.kind in (Kind.PROPER, Kind.NUMBER) and len(first.text) > 1 and not first.text.isdigit()


def _inexact(reading: Reading, index: Index, part: Part) -> list[Candidate]:
    if IS_UNSPACED(part.stems[0]):
        return []
    if entries := index.bags.get(bag(part.stems)):
        return [Candidate(Way.REORDERED, part.start, part.places_start, entries, part.stems)]
    if part.places:
        whole = [stem for stem in reading.stems[part.start : part.end] if stem]
        if entries := index.bags.get(bag(whole)):
            return [Candidate(Way.REORDERED, part.start, part.end, entries, whole)]
    is_unit = reading.words[part.start].kind == Kind.UNIT or part.kinds.isdisjoint(DISTINCTIVE)
    if is_unit or Kind.ADDRESS in part.kinds or (part.kinds.isdisjoint(NAMING) and part is not reading.parts[0]):
        return []
    keys = _near(index, part.stems)
    return [Candidate(Way.NEAR, part.start, part.places_start, index.bags[key], key.split()) for key in keys]


def _near(index: Index, stems: list[str]) -> list[str]:
    """The registry's bags that are most like these stems, among those that share a rare one."""
    counts = index.stem_counts
    leads = sorted([stem for stem in stems if 0 < counts.get(stem, 0) < COMMON_STEM], key=counts.__getitem__)[:2]
    lines = "\n".join([index.bags_by_rare_stem.get(stem, "") for stem in leads])
    if not lines:
        return []
    best = process.extract(bag(stems), lines.split("\n"), scorer=fuzz.ratio, score_cutoff=LEAST_SIMILARITY, limit=3)
    return list(dict.fromkeys([key for key, _, _ in best]))[:2]


def _joined(reading: Reading, index: Index, named: list[Part]) -> Iterator[Candidate]:
    for first, second in pairwise(named):
        if first.group == second.group and (entries := index.bags.get(bag(first.stems + second.stems))):
            yield Candidate(Way.JOINED, first.start, second.places_start, entries, first.stems + second.stems)
    for part in named:
        if len(part.stems) > 1 and not part.kinds.isdisjoint(NAMING):
            # A name that is whole may still lack its campus, but not its region or country.
            is_whole = "".join(part.stems) in index.names
            for other in reading.parts:
                is_beside = other.group == part.group and other is not part and (other.city or not is_whole)
                if is_beside and other.place_stems and (entries := index.bags.get(bag(part.stems + other.place_stems))):
                    yield Candidate(Way.JOINED, part.start, part.places_start, entries, part.stems + other.place_stems)


def _acronyms(reading: Reading, index: Index) -> Iterator[Candidate]:
    for position, word in enumerate(reading.words):
        entries = index.acronyms.get(word.raw.replace(".", "")) if word.kind == Kind.PROPER else None
        if entries and len(word.text) > 2 and position < reading.part_at(position).places_start:
            yield Candidate(Way.ACRONYM, position, position + 1, entries, [word.stem])
