"""Decides which options are the institutions of a string: firm rules first, the scorer for the rest."""

from math import inf

from harvester.normalize.affiliations.candidates import Way, find_candidates
from harvester.normalize.affiliations.catalogue import Catalogue
from harvester.normalize.affiliations.context import EDGE, PLACE, is_fragment
from harvester.normalize.affiliations.features import describe
from harvester.normalize.affiliations.kinds import HEADS
from harvester.normalize.affiliations.options import AGREES, CONFLICTS, Option, Surroundings
from harvester.normalize.affiliations.reading import Reading
from harvester.normalize.affiliations.scorer import Scorer
from harvester.normalize.affiliations.vocabulary import IS_UNSPACED

LEAST_LOG_ODDS = 0.2
"""A little above even: a wrong institution joins strangers, while a missed one still has its cleaned form."""


def select(reading: Reading, catalogue: Catalogue, scorer: Scorer) -> list[Option]:
    """In the order of the string, and without overlap."""
    options = find_options(reading, catalogue)
    likely = []
    for option in options:
        score = inf
        if not is_certain(option, catalogue):
            score = scorer.log_odds(option.candidate.way, describe(option, options, reading, catalogue))
        if score >= LEAST_LOG_ODDS:
            likely.append((_precedence(option), score, -len(likely), option))
    chosen: list[Option] = []
    for *_, option in sorted(likely, reverse=True):
        if not any(_overlap(option, other, reading) for other in chosen):
            chosen.append(option)
    return sorted(chosen, key=lambda option: option.candidate.start)


def find_options(reading: Reading, catalogue: Catalogue) -> list[Option]:
    """All that the rules allow."""
    candidates = [each for each in find_candidates(reading, catalogue.index) if not is_fragment(reading, each)]
    if not candidates:
        return []
    surroundings = Surroundings(reading, candidates, catalogue)
    options = map(surroundings.best_option, candidates)
    return [option for option in options if not _is_contradicted(option, surroundings)]


def is_certain(option: Option, catalogue: Catalogue) -> bool:
    """A name that fills its part, in the right country, and that the scorer need not weigh."""
    candidate, standing = option.candidate, option.standing
    if standing.country == CONFLICTS or option.before != EDGE or option.after not in (EDGE, PLACE):
        return False
    if candidate.way == Way.NEAR:
        return False
    if option.number in catalogue.own:
        return True
    if standing.is_listed:
        is_whole = candidate.way in (Way.EXACT, Way.REORDERED)
        has_own_word = option.shape.startswith("proper") or IS_UNSPACED(candidate.stems[0]) is not None
        return (is_whole and has_own_word) or standing.city == AGREES
    is_unique = candidate.way == Way.EXACT and option.lead == "alone" and standing.is_active
    is_university = option.shape == "proper-institution" and option.organization.type == "education"
    return is_unique and (is_university or IS_UNSPACED(candidate.stems[0]) is not None)


def _is_contradicted(option: Option, surroundings: Surroundings) -> bool:
    """A bare acronym is never trusted against a place, nor is a near name against a country."""
    if option.candidate.way == Way.ACRONYM:
        return CONFLICTS in (option.standing.country, option.standing.city) or surroundings.names_other_city(option)
    return option.candidate.way == Way.NEAR and option.standing.country == CONFLICTS


def _precedence(option: Option) -> int:
    """Of names that overlap the longest counts; a near one is only as good as its score."""
    return 0 if option.candidate.way == Way.NEAR else len(option.candidate.stems)


def _overlap(one: Option, other: Option, reading: Reading) -> bool:
    touches = one.candidate.start < other.candidate.end and other.candidate.start < one.candidate.end
    return touches and not _ends_with_parent(other, one, reading)


def _ends_with_parent(outer: Option, inner: Option, reading: Reading) -> bool:
    """As "West China Hospital, Sichuan University" does: it is one name in the registry, but names two."""
    start, end = inner.candidate.start, inner.candidate.end
    is_last_part = inner.before == EDGE and start > outer.candidate.start and end == outer.candidate.end
    has_own_head = not set(reading.kinds[outer.candidate.start : start]).isdisjoint(HEADS)
    return is_last_part and has_own_head and inner.shape == "proper-institution" and inner.candidate.way == Way.EXACT
