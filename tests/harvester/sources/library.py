"""A catalogue that pages by offset and searches by date, and the site that reads it."""

from dataclasses import replace
from datetime import date

from harvester.sources import (
    CursorExpired,
    Deleted,
    Page,
    Query,
    QuotaSpent,
    Record,
    Request,
    SourceError,
    TemporaryError,
    TokenExpired,
    parse_json,
)
from harvester.sources.harvesting import harvest_pages
from tests.harvester.sources.toy_site import Toy
from tests.loopback import Answer

SIGNALS = {"cursor": CursorExpired, "quota": QuotaSpent, "busy": TemporaryError, "token": TokenExpired}


class Library(Toy):
    """Each word of the query is a part. An id that starts with - is deleted, and one with ? is no work."""

    abilities = frozenset({"words", "years", "days"})

    def parts(self, query):
        return [replace(query, part=word) for word in query.words.split()]

    def request(self, query, cursor):
        first, last = query.period or (date.min, date.max)
        params = {"shelf": query.part, "offset": cursor or 0, "first": str(first), "last": str(last)}
        return Request(self.url, params | {"token": self.token})

    def parse(self, reply):
        body = parse_json(reply.body)
        if "error" in body:
            raise SIGNALS.get(body["error"], SourceError)(body["error"])
        works = [id for id in body["ids"] if not id.startswith("?")]
        items = [Deleted(id[1:]) if id.startswith("-") else Record(id=id, title="", authors=[]) for id in works]
        return Page(items, body["total"], body["next"], len(body["ids"]) - len(works))


def shelves(size=2, depth=None, dates=None, **ids):
    """Serves each shelf's ids, `size` to a page, and refuses an offset beyond the depth."""

    def respond(asked):
        shelf, offset, first, last = (asked.params[name] for name in ("shelf", "offset", "first", "last"))
        if shelf not in ids:
            return error("no such shelf", 404)
        if depth and int(offset) >= depth:
            return error("too deep", 400)
        hits = [id for id in ids[shelf] if not dates or first <= dates.get(id, "0001-01-01") <= last]
        end = int(offset) + size
        return page(hits[int(offset) : end], len(hits), str(end) if end < len(hits) else None)

    return respond


def page(ids, total, following=None):
    return Answer({"ids": list(ids), "total": total, "next": following})


def error(message, status=200):
    return Answer({"error": message}, status)


class Run:
    """One finished harvest."""

    def __init__(self, site, query="main", **options):
        query = Query(query) if isinstance(query, str) else query
        *self.pages, self.outcome = harvest_pages([site], query, **options)
        self.records = [record for page in self.pages for record in page.records]
        self.bad_rows = [row for page in self.pages for row in page.bad_rows]
        self.ids = "".join(record.id for record in self.records)

    def resume(self, page=-1):
        return {self.outcome.source: self.pages[page].checkpoint}


def offsets(server):
    return [int(asked.params["offset"]) for asked in server.requests]
