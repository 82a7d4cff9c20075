"""Finds profiles by name, institution, ORCID, topic, kind and years."""

from functools import lru_cache
from pathlib import Path

from sqlalchemy import Connection

from harvester.collect.queries import check_years, checked_institution, checked_kinds
from harvester.errors import UsageError
from harvester.normalize.affiliations import tables_fingerprint
from harvester.normalize.affiliations.organization import ROR_URL
from harvester.normalize.identifiers import clean_orcid
from harvester.normalize.normalizer import Normalizer
from harvester.profiles import terms
from harvester.profiles.naming import profiles_named
from harvester.profiles.topics import SYLLABLE, topic_stems
from harvester.results import Found, Search
from harvester.sources import Query
from harvester.store import queries, searching

LONGEST_TEXT = 300
_MOST_SYLLABLES = 3


def find_profiles(connection: Connection, search: Search, data_dir: Path, limit: int | None, offset: int) -> Found:
    _check(search, limit, offset)
    needed = _needed_terms(connection, search, data_dir)
    conditions = searching.active(checked_kinds(search.kinds), search.from_year, search.to_year)
    if not (name := search.name.strip()):
        conditions += [*map(searching.having, needed[:1]), *map(searching.also_having, needed[1:])]
        return searching.largest(connection, conditions, limit, offset)
    ids = profiles_named(connection, name, [*conditions, *map(searching.also_having, needed)])
    page = ids[offset:][:limit]
    by_id = {profile.id: profile for profile in queries.profiles_by_id(connection, page)}
    return Found([by_id[profile] for profile in page], len(ids))


def _check(search: Search, limit: int | None, offset: int) -> None:
    check_years(search.from_year, search.to_year)
    if min(limit or 0, offset) < 0:
        raise UsageError("the limit and the offset cannot be negative")
    if not all(0 <= (year or 0) <= 9999 for year in (search.from_year, search.to_year)):
        raise UsageError("a year has four digits at most")
    for text in (search.name, search.institution, search.orcid, search.topic):
        if len(text) > LONGEST_TEXT:
            raise UsageError(f"a search takes {LONGEST_TEXT} characters at most in each field")
        if text.encode(errors="replace").decode() != text:
            raise UsageError("the search is not valid text; set the terminal to UTF-8")


def _needed_terms(connection: Connection, search: Search, data_dir: Path) -> list[list[str]]:
    """A profile must have a term of each list. Those that few are likely to have come first."""
    needed = []
    if search.orcid.strip():
        if not (orcid := clean_orcid(search.orcid)):
            raise UsageError(f"{search.orcid!r} is not an ORCID")
        needed.append([terms.ORCID + orcid])
    if search.topic.strip():
        needed += _topic_terms(connection, search.topic)
    if search.institution.strip():
        needed += _institution_terms(checked_institution(search.institution), data_dir)
    return needed


def _topic_terms(connection: Connection, topic: str) -> list[list[str]]:
    if stems := topic_stems(topic):
        return [[terms.TOPIC + stem] for stem in sorted(stems)]
    if syllables := SYLLABLE.findall(topic)[:_MOST_SYLLABLES]:
        # 암 is also in 위암 and 암의.
        return [searching.terms_with(connection, terms.TOPIC, syllable) for syllable in syllables]
    raise UsageError(f"{topic!r} is too short or too common to search by; give a more telling word")


def _institution_terms(name: str, data_dir: Path) -> list[list[str]]:
    """A known institution is found in any spelling, with its parts and predecessors; an unknown one by its words."""
    if ror := Query(institution=name).ror:
        return [[terms.INSTITUTION + ROR_URL + ror]]
    named = _normalizer(data_dir, tables_fingerprint(data_dir)).affiliation(name)
    if named.institutions:
        return [[terms.INSTITUTION + known.id for known in named.institutions]]
    return [[terms.INSTITUTION_WORD + word] for word in sorted(terms.institution_words(named))] or [[]]


@lru_cache(maxsize=1)
def _normalizer(data_dir: Path, _fingerprint: str) -> Normalizer:
    """Kept until the tables change, since reading them takes longer than any search."""
    return Normalizer(data_dir)
