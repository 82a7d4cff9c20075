"""Decides which options are the institutions of a string: firm rules first, the scorer for the rest."""

from math import inf
from operator import itemgetter

from harvester.normalize.affiliations.candidates import Way, find_candidates
from harvester.normalize.affiliations.catalogue import Catalogue
from harvester.normalize.affiliations.context import EDGE, PLACE, is_fragment
from harvester.normalize.affiliations.features import describe
from harvester.normalize.affiliations.kinds import HEADS, Kind
from harvester.normalize.affiliations.options import AGREES, CONFLICTS, Option, Surroundings
from harvester.normalize.affiliations.reading import Reading
from harvester.normalize.affiliations.scorer import Scorer
from harvester.normalize.affiliations.vocabulary import IS_UNSPACED

LEAST_LOG_ODDS = 0.2
"""A little above even: a wrong institution joins strangers, while a missed one still has its cleaned form."""


def select(reading: Reading, catalogue: Catalogue, scorer: Scorer) -> list[Option]:
    """In the order of the string, and without overlap."""
    options = find_options(reading, catalogue)
    likely: list[tuple[tuple[bool, int, float], Option]] = []
    for option in options:
        score = inf
        if not _is_certain(option, reading, catalogue):
            score = scorer.log_odds(option.candidate.way, describe(option, options, reading, catalogue))
        if score >= LEAST_LOG_ODDS:
            likely.append((_precedence(option, score), option))
    chosen: list[Option] = []
    for _, option in sorted(likely, key=itemgetter(0), reverse=True):
        if not any(_overlap(option, other, reading) for other in chosen):
            chosen.append(option)
    return sorted(chosen, key=lambda option: option.candidate.start)


def find_options(reading: Reading, catalogue: Catalogue) -> list[Option]:
    """All that the rules allow."""
    index = catalogue.index
    candidates = [each for each in find_candidates(reading, index) if not is_fragment(reading, each, index)]
    if not candidates:
        return []
    surroundings = Surroundings(reading, candidates, catalogue)
    options = map(surroundings.best_option, candidates)
    return [option for option in options if not _is_contradicted(option, surroundings)]


def _is_certain(option: Option, reading: Reading, catalogue: Catalogue) -> bool:
    """A name that fills its part, in the right country, and that the scorer need not weigh."""
    candidate, standing = option.candidate, option.standing
    fills_part = option.before == EDGE and option.after in (EDGE, PLACE)
    if standing.country == CONFLICTS or not fills_part or candidate.way == Way.NEAR:
        return False
    if standing.is_listed:
        return option.number in catalogue.own or _is_clearly_listed(option, reading)
    is_unique = candidate.way == Way.EXACT and option.lead == "alone" and standing.is_active
    is_university = option.shape == "proper-institution" and option.organization.type == "education"
    return is_unique and (is_university or IS_UNSPACED(candidate.stems[0]) is not None)


def _is_clearly_listed(option: Option, reading: Reading) -> bool:
    candidate = option.candidate
    if candidate.way == Way.ACRONYM:
        return option.lead not in ("is_main_name", "links", "tied")
    if option.standing.city == AGREES or candidate.way == Way.JOINED:
        return option.standing.city == AGREES
    if option.shape == "common-headless":  # Applied Materials may also be a field of study.
        return len(reading.parts) == 1 or Kind.LEGAL in reading.kinds[candidate.end : candidate.end + 2]
    return option.shape.startswith("proper") or IS_UNSPACED(candidate.stems[0]) is not None


def _is_contradicted(option: Option, surroundings: Surroundings) -> bool:
    """A bare acronym is never trusted against a place, nor is a near name against a country."""
    if option.candidate.way == Way.ACRONYM:
        return CONFLICTS in (option.standing.country, option.standing.city) or surroundings.names_other_city(option)
    return option.candidate.way == Way.NEAR and option.standing.country == CONFLICTS


def _precedence(option: Option, score: float) -> tuple[bool, int, float]:
    """Of names that overlap the longest counts, and a near one last.

    A listed name in its own city comes first: "University of Chile, Santiago" is not the University of Santiago, Chile.
    """
    is_at_home = score == inf and option.standing.is_listed and option.standing.city == AGREES
    return is_at_home, 0 if option.candidate.way == Way.NEAR else len(option.candidate.stems), score


def _overlap(one: Option, other: Option, reading: Reading) -> bool:
    touches = one.candidate.start < other.candidate.end and other.candidate.start < one.candidate.end
    return touches and not (_ends_with_parent(one, other, reading) or _ends_with_parent(other, one, reading))


def _ends_with_parent(outer: Option, inner: Option, reading: Reading) -> bool:
    """As "West China Hospital, Sichuan University" does: it is one name in the registry, but names two."""
    start, end = inner.candidate.start, inner.candidate.end
    is_last_part = inner.before == EDGE and start > outer.candidate.start and end == outer.candidate.end
    has_own_head = not set(reading.kinds[outer.candidate.start : start]).isdisjoint(HEADS)
    return is_last_part and has_own_head and inner.shape == "proper-institution" and inner.candidate.way == Way.EXACT
