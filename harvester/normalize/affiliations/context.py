"""How a candidate is made up, and how it sits among the words around it."""

from harvester.normalize.affiliations.candidates import Candidate, Way
from harvester.normalize.affiliations.index import Index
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


def is_fragment(reading: Reading, candidate: Candidate, index: Index) -> bool:
    """Whether the name is a piece of another: "[Medical] University of Vienna", "Nanjing University [of Posts]"."""
    return candidate.way == Way.EXACT and (_lacks_start(reading, candidate) or _lacks_end(reading, candidate, index))


def _lacks_start(reading: Reading, candidate: Candidate) -> bool:
    kinds, start = reading.kinds, candidate.start
    part_start = reading.part_at(start).start
    if start == part_start or kinds[start] != Kind.INSTITUTION or kinds[start - 1] not in LEADING:
        return False
    # After a unit, the word before may as well be the end of the unit's name.
    follows_unit = _has_head(kinds[part_start : start - 1]) or (part_start > 0 and kinds[part_start - 1] != Kind.BREAK)
    return len(reading.stems[start - 1]) > 2 and not follows_unit


def _lacks_end(reading: Reading, candidate: Candidate, index: Index) -> bool:
    end = candidate.end
    last, after = reading.kinds[end - 1], reading.kinds[end : reading.part_at(end - 1).places_start]
    if not after or _has_head(after):
        return False
    if after[0] == Kind.LINK:
        rest = "".join(reading.stems[end : end + len(after)])
        return last in HEADS and bool(rest) and rest not in index.city_countries
    return last == Kind.SUBJECT and Kind.SUBJECT in after[:2]


def _has_head(kinds: list[str]) -> bool:
    return Kind.INSTITUTION in kinds or Kind.INSTITUTE in kinds or Kind.UNIT in kinds
