"""Tells whether an affiliation is at the institution that a user named."""

import re
from collections.abc import Callable

from disambig.works import Affiliation
from harvester.collect.queries import checked_institution
from harvester.normalize.affiliations.organization import ROR_URL
from harvester.normalize.normalizer import Normalizer
from harvester.sources import Query

IsAt = Callable[[Affiliation], bool]


def institution_test(institution: str, normalizer: Normalizer) -> IsAt:
    """A known institution is found in any spelling, with its parts and predecessors; an unknown one by its words."""
    name = checked_institution(institution)
    if ror := Query(institution=name).ror:
        return _by_id({ROR_URL + ror})
    named = normalizer.affiliation(name)
    if named.institutions:
        return _by_id({known.id for known in named.institutions})
    words = re.compile(rf"(?<!\w){re.escape(name)}(?!\w)", re.IGNORECASE)
    return lambda given: bool(named.cleaned and given.cleaned == named.cleaned) or bool(words.search(given.text))


def _by_id(ids: set[str]) -> IsAt:
    return lambda given: any(not ids.isdisjoint((known.id, *known.related)) for known in given.institutions)
