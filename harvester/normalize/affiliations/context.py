"""How a candidate is made up, and how it sits among the words around it."""

from harvester.normalize.affiliations.candidates import Candidate, Way
from harvester.normalize.affiliations.kinds import HEADS, Kind
from harvester.normalize.affiliations.reading import Reading
from harvester.normalize.affiliations.vocabulary import Word

EDGE = "edge"
PLACE = "place"
LEADING = (Kind.PROPER, Kind.MODIFIER, Kind.SUBJECT, Kind.INSTITUTION)


def neighbours(reading: Reading, candidate: Candidate) -> tuple[str, str]:
    """What stands before and after the candidate in its parts: the edge, a place, or a word of some kind."""
    start, end = candidate.start, candidate.end
    first, last = reading.part_at(start), reading.part_at(end - 1)
    if start >= first.places_start:
        return PLACE, PLACE
    before = _nearest(reading.words[first.start : start][::-1]) if start > first.start else EDGE
    after = _nearest(reading.words[end : last.places_start]) if end < last.places_start else EDGE
    return before, PLACE if after == EDGE and end < last.end and last.places else after


def _nearest(words: list[Word]) -> str:
    """Of words in the order of their distance. Footnote marks, articles and legal forms do not count."""
    for word in words:
        if word.stem and word.kind != Kind.NUMBER and (len(word.raw) > 1 or not word.raw.isascii()):
            return next(word.kind for word in words if word.kind != Kind.ARTICLE)
    return EDGE


def shape(reading: Reading, candidate: Candidate) -> str:
    """Whether the name has a word of its own, and a word such as "university"."""
    kinds = reading.kinds[candidate.start : candidate.end]
    own = "proper-" if Kind.PROPER in kinds or Kind.NUMBER in kinds else "common-"
    for head in HEADS:
        if head in kinds:
            return own + head
    return own + "headless"


def is_fragment(reading: Reading, candidate: Candidate) -> bool:
    """Whether the name is a piece of another: "[Medical] University of Vienna", "Nanjing University [of Posts]"."""
    if candidate.way != Way.EXACT:
        return False
    kinds, start, end = reading.kinds, candidate.start, candidate.end
    before = kinds[reading.part_at(start).start : start]
    if before and kinds[start] == Kind.INSTITUTION and before[-1] in LEADING and len(reading.stems[start - 1]) > 2:
        return len(before) == 1 or not _has_head(before)
    after = kinds[end : reading.part_at(end - 1).places_start]
    if not after or _has_head(after):
        return False
    if after[0] == Kind.LINK:
        return kinds[end - 1] in HEADS and Kind.SUBJECT in after
    return kinds[end - 1] == Kind.SUBJECT and Kind.SUBJECT in after[:2]


def _has_head(kinds: list[str]) -> bool:
    return Kind.INSTITUTION in kinds or Kind.INSTITUTE in kinds or Kind.UNIT in kinds
