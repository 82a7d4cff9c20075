"""arXiv: https://arxiv.org."""

from datetime import date, timedelta

from harvester.sources import (
    Author,
    Element,
    InputFile,
    Page,
    Query,
    QuotaSpent,
    Record,
    Reply,
    Request,
    Site,
    SourceError,
    TemporaryError,
    parse_items,
    parse_xml,
    root_name,
    text_at,
    texts_at,
)

from ..common.asking import endpoint, page_size
from ..common.replies import reported
from ..common.terms import given_first, keywords
from ..common.values import filled, unwrapped, whole_number, year_in
from .arxiv_ids import arxiv_id

_PAGE_SIZE = 500
_DEPTH = 30_000
_RATE_EXCEEDED = "Rate exceeded."
# An entry is dated when it is submitted, and appears days later.
_ANNOUNCEMENT_DELAY = timedelta(days=7)


class Arxiv(Site):
    name = "arxiv"
    description = "arXiv, preprints in physics, mathematics, computing and more"
    default_url = "https://export.arxiv.org/api/query"
    abilities = frozenset({"words", "author", "years", "days", "since"})
    requests_per_second = 1 / 3
    max_depth = _DEPTH

    def request(self, query: Query, cursor: str | None) -> Request:
        start = int(cursor or 0)
        size = min(page_size(query, _PAGE_SIZE), _DEPTH - start)
        order = "lastUpdatedDate" if query.since else "relevance" if query.limit else "submittedDate"
        paging: dict[str, str | int] = {"start": start, "max_results": size, "sortBy": order, "sortOrder": "descending"}
        return Request(endpoint(self.url, "/api/query"), {"search_query": _search(query), **paging})

    def parse(self, reply: Reply) -> Page:
        entries, total = _entries_and_total(reply.body)
        start = int(reply.cursor or 0)
        cursor = str(start + len(entries)) if entries and start + len(entries) < total else None
        if reply.query and reply.query.since:
            if not entries and (start or total):
                raise TemporaryError(f"the site sends an empty page after {start:,} hits")
            return _changed_since(reply.query.since, entries, cursor)
        return Page(parse_items(entries, _record), total, cursor)

    def recognises(self, file: InputFile) -> bool:
        is_feed = root_name(file.head) == "feed" and "arxiv.org/api" in file.head
        return is_feed or file.head.strip() == _RATE_EXCEEDED


def _search(query: Query) -> str:
    # Words with no operator between them are read as OR.
    terms = [f"all:{word}" if word.isalnum() else f'all:"{word}"' for word in keywords(query.words)]
    if author := given_first(query.author):
        terms.append(f'au:"{author}"')
    if query.period:
        terms.append("submittedDate:[{:%Y%m%d}0000 TO {:%Y%m%d}2359]".format(*query.period))
    return " AND ".join(terms)


def _entries_and_total(body: bytes) -> tuple[list[Element], int]:
    if body.strip() == _RATE_EXCEEDED.encode():
        raise QuotaSpent(reported(_RATE_EXCEEDED, meaning="arXiv may refuse an address for hours"))
    feed = parse_xml(body)
    entries, total = feed.findall("{*}entry"), whole_number(text_at(feed, "{*}totalResults"))
    for entry in entries:
        if "/api/errors" in text_at(entry, "{*}id"):
            raise SourceError(reported(text_at(entry, "{*}summary")))
    if total is None and not entries:
        raise SourceError("the reply is not an arXiv feed")
    return entries, len(entries) if total is None else total


def _changed_since(day: date, entries: list[Element], cursor: str | None) -> Page:
    """There is no such filter, so the newest come first and an older one ends the paging. The total is not known."""
    earliest = (day - _ANNOUNCEMENT_DELAY).isoformat()
    changed = [entry for entry in entries if (text_at(entry, "{*}updated") or earliest) >= earliest]
    return Page(parse_items(changed, _record), None, cursor if len(changed) == len(entries) else None)


def _record(entry: Element) -> Record:
    url, published = text_at(entry, "{*}id"), text_at(entry, "{*}published")
    if not (number := arxiv_id([url])):
        raise KeyError("id")
    return Record(
        id=number,
        title=unwrapped(text_at(entry, "{*}title")),
        abstract=unwrapped(text_at(entry, "{*}summary")),
        keywords=[category.get("term") for category in entry.iterfind("{*}category[@term]")],
        year=year_in(published),
        date=published[:10],
        doi=text_at(entry, "{*}doi"),
        identifiers={"arxiv": number},
        url=f"https://arxiv.org/abs/{number}",
        authors=[_author(author) for author in entry.iterfind("{*}author")],
        extra=filled(
            **{name: unwrapped(text_at(entry, "{*}" + name)) for name in ("journal_ref", "comment", "updated")}
        ),
    )


def _author(author: Element) -> Author:
    affiliations = [unwrapped(text) for text in texts_at(author, "{*}affiliation")]
    return Author(unwrapped(text_at(author, "{*}name")), affiliations=affiliations)
