"""Cuts a query that is too deep for its site in two, by date."""

from dataclasses import replace
from datetime import date, timedelta

from harvester.sources.query import Ability, Query

Span = tuple[date, date]
"""The first and the last day."""

# Most works are recent: halving a thousand years would waste requests.
_MOST_RECENT_YEARS = 16


def halves(query: Query, abilities: frozenset[Ability]) -> list[Span]:
    """The later span, then the earlier; none if the site cannot search any finer."""
    first, last = query.period or _all_time()
    if "years" not in abilities:
        return []
    if first.year < last.year:
        middle = date(max((first.year + last.year) // 2, last.year - _MOST_RECENT_YEARS), 12, 31)
    elif "days" in abilities and first < last:
        middle = first + (last - first) // 2
    else:
        return []
    return [(middle + timedelta(days=1), last), (first, middle)]


def narrowed(query: Query, span: Span) -> Query:
    """The query for one span. An end that was open stays open."""
    (first, last), (earliest, latest) = span, _all_time()
    if (first.month, first.day, last.month, last.day) != (1, 1, 12, 31):
        return replace(query, from_year=first.year, to_year=last.year, days=span)
    from_year = query.from_year if first == earliest else first.year
    to_year = query.to_year if last == latest else last.year
    return replace(query, from_year=from_year, to_year=to_year, days=None)


def _all_time() -> Span:
    period = Query(from_year=0).period
    assert period is not None
    return period
