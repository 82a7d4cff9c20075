"""Asking for a list of DOIs."""

import re
from dataclasses import replace
from urllib.parse import quote

from harvester.sources import Query, SourceError

_FILTER_OPERATOR = re.compile("[,|+]")


def in_batches(query: Query, size: int) -> list[Query]:
    return [replace(query, dois=query.dois[at : at + size]) for at in range(0, len(query.dois), size)] or [query]


def in_filter_batches(query: Query, size: int) -> list[Query]:
    """As `in_batches`, but a DOI that a filter would split gets a part of its own."""
    lone = [replace(query, dois=(doi,)) for doi in query.dois if _FILTER_OPERATOR.search(doi)]
    others = tuple(doi for doi in query.dois if not _FILTER_OPERATOR.search(doi))
    return [*in_batches(replace(query, dois=others), size), *lone] if others or not lone else lone


def lone_doi_path(query: Query | None) -> str:
    """The DOI of such a part, encoded for an address; empty for any other query."""
    if not (query and query.dois and _FILTER_OPERATOR.search(query.dois[0])):
        return ""
    if query.needs() != ["dois"]:
        raise SourceError("a DOI that holds a comma, bar or plus sign can be asked for only without other conditions")
    return quote(query.dois[0])
