"""Makes pages of a site's hits, and leaves out the hits that a query does not want."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

from harvester.sources import BadRow, Page, Query, Record, Reply, SourceError


class Position(NamedTuple):
    page: int
    hits_before: int


def position(cursor: str | None) -> Position:
    return Position(*map(int, (cursor or "1 0").split()))


def page_of(reply: Reply, items: Sequence[Record | BadRow], total: int | None, passed_over: int = 0) -> Page:
    """Counts the hits that came, since a site may give fewer to a page than were asked for."""
    if not (items or passed_over):
        return Page([], total or 0)
    page, hits = position(reply.cursor)
    hits += len(items) + passed_over
    is_last = total is not None and hits >= total
    return Page(items, total, None if is_last else f"{page + 1} {hits}", passed_over)


def given_cursor(value: object) -> str | None:
    """A cursor from a JSON reply, which may hold any value."""
    if value and not (isinstance(value, str) and value.isprintable()):
        raise SourceError("the reply's cursor is unreadable")
    return str(value) if value else None


def keeping(page: Page, is_wanted: Callable[[Record], bool]) -> Page:
    items = [item for item in page.items if not isinstance(item, Record) or is_wanted(item)]
    return replace(page, items=items, passed_over=page.passed_over + len(page.items) - len(items))


def is_in_period(record: Record, query: Query) -> bool:
    """By years. A record without one is in no period."""
    return not query.period or query.period[0].year <= (record.year or 0) <= query.period[1].year


def has_wanted_doi(record: Record, query: Query | None) -> bool:
    """A DOI is searched for as text, which may also find longer ones."""
    return not (query and query.dois) or record.doi.lower().endswith(query.dois)
