"""Decides which options are the institutions of a string: firm rules first, the scorer for the rest."""

from math import inf

from harvester.normalize.affiliations.candidates import Way, find_candidates
from harvester.normalize.affiliations.catalogue import Catalogue
from harvester.normalize.affiliations.features import EDGE, PLACE, describe, neighbours, shape
from harvester.normalize.affiliations.options import Fit, Option, Surroundings
from harvester.normalize.affiliations.reading import Reading
from harvester.normalize.affiliations.scorer import Scorer
from harvester.normalize.affiliations.tables import Kind
from harvester.normalize.affiliations.vocabulary import IS_UNSPACED

LEAST_LOG_ODDS = 0.0


def select(reading: Reading, catalogue: Catalogue, scorer: Scorer) -> list[Option]:
    """In the order of the string, and without overlap."""
    options = find_options(reading, catalogue)
    scored = [(_score(option, options, reading, catalogue, scorer), option) for option in options]
    likely = [(score, option) for score, option in scored if score >= LEAST_LOG_ODDS]
    chosen: list[Option] = []
    for _, option in sorted(likely, key=lambda pair: (_precedence(pair[1]), pair[0]), reverse=True):
        if not any(_overlap(option, other) for other in chosen):
            chosen.append(option)
    return sorted(chosen, key=lambda option: option.candidate.start)


def find_options(reading: Reading, catalogue: Catalogue) -> list[Option]:
    """All that the rules allow."""
    candidates = find_candidates(reading, catalogue.index)
    if not candidates:
        return []
    surroundings = Surroundings(reading, candidates, catalogue)
    options = [surroundings.best_option(candidate) for candidate in candidates]
    options = [option for option in options if not _is_contradicted_acronym(option, surroundings)]
    certain = [option for option in options if is_certain(option, reading, catalogue)]
    return [option for option in options if not any(_lies_within(option, other) for other in certain)]


def is_certain(option: Option, reading: Reading, catalogue: Catalogue) -> bool:
    """A table's name that fills its part, in the right country. Korean and Chinese names need no table."""
    candidate = option.candidate
    if option.standing.country is Fit.CONFLICTS or candidate.way is Way.NEAR:
        return False
    is_unspaced = IS_UNSPACED(candidate.stems[-1]) or IS_UNSPACED(candidate.stems[0])
    if not (option.standing.is_listed or is_unspaced and option.lead == "alone"):
        return False
    before, after = neighbours(reading, candidate)
    if before != EDGE or after not in (EDGE, PLACE):
        return False
    if option.number in catalogue.own:
        return True
    words = reading.words[candidate.start : candidate.end]
    if candidate.way is Way.JOINED:
        return False
    return shape(words).startswith(Kind.PROPER) and (
        candidate.way is not Way.ACRONYM or option.standing.city is Fit.AGREES
    )


def _score(option: Option, options: list[Option], reading: Reading, catalogue: Catalogue, scorer: Scorer) -> float:
    if is_certain(option, reading, catalogue):
        return inf
    return scorer.log_odds(describe(option, options, reading, catalogue))


def _is_contradicted_acronym(option: Option, surroundings: Surroundings) -> bool:
    if option.candidate.way is not Way.ACRONYM:
        return False
    return Fit.CONFLICTS in (option.standing.country, option.standing.city) or surroundings.names_other_city(option)


def _precedence(option: Option) -> int:
    """Of names that overlap the longest counts; a near one is only as good as its score."""
    return 0 if option.candidate.way is Way.NEAR else len(option.candidate.stems)


def _overlap(one: Option, other: Option) -> bool:
    return one.candidate.start < other.candidate.end and other.candidate.start < one.candidate.end


def _lies_within(inner: Option, outer: Option) -> bool:
    one, other = inner.candidate, outer.candidate
    return other.start <= one.start and one.end <= other.end and len(one.stems) < len(other.stems)
