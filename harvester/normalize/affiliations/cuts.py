"""Finds where one name ends and another begins without punctuation."""

from itertools import pairwise

from harvester.normalize.affiliations.kinds import Kind
from harvester.normalize.affiliations.vocabulary import IS_UNSPACED, Word

NAMING = (Kind.PROPER, Kind.MODIFIER)


def cuts(words: list[Word], heads: list[int], start: int, end: int) -> list[int]:
    """In `words[start:end]`, whose words such as "university" and "department" are at `heads`."""
    if IS_UNSPACED(words[heads[0]].text):
        # These names end with their head word, or with two as 서울대학교병원 does.
        return [head + 1 for head in heads if head + 1 < end and words[head + 1].kind != Kind.INSTITUTION]
    if len(heads) == 1:
        return []
    return [cut for first, second in pairwise(heads) if (cut := _cut_between(words, start, first, second))]


def _cut_between(words: list[Word], start: int, first: int, second: int) -> int | None:
    """Parts a unit from an institution, as in "Department of Physics Hanbit University" and its reverse."""
    one, other = words[first].kind, words[second].kind
    if second == first + 1 and (first == start or other == Kind.INSTITUTION):
        return None
    leads = second + 1 < len(words) and words[second + 1].kind == Kind.LINK
    if other == Kind.INSTITUTION or (one, other) == (Kind.UNIT, Kind.INSTITUTE):
        return _start_of_name(words, first, second, leads)
    if one == Kind.INSTITUTION and first > start and words[first + 1].kind != Kind.LINK:
        return first + 1
    is_apart = Kind.UNIT in (one, other) or one == Kind.INSTITUTION or words[second - 1].kind == Kind.FILLER
    return second if leads and is_apart else None


def _start_of_name(words: list[Word], previous_head: int, head: int, leads: bool) -> int | None:
    """A name starts at its own words, as "Hanbit University", or else at a head that leads, as "University of"."""
    cut = head
    while words[cut - 1].kind in NAMING:
        cut -= 1
    if words[cut - 1].kind == Kind.LINK and cut == previous_head + 2:
        # In "Department of Zoogeny Hanbit University" the first word is the department's.
        return cut + 1 if head - cut > 1 and words[previous_head].kind == Kind.UNIT else None
    return cut if cut > previous_head + 1 and (leads or cut < head) else None
