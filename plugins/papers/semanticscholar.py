"""Semantic Scholar: https://www.semanticscholar.org."""

import json
import re
from dataclasses import replace

from harvester.sources import Fetch, InputFile, Page, Query, Record, Reply, Request, Setting, Site, json_keys

from ..common.asking import endpoint, page_size
from ..common.pages import is_in_period, keeping
from ..common.terms import family_and_given, given_first, holds_words, phrase
from ..common.values import filled, whole_number
from .dois import in_batches
from .semanticscholar_replies import FIELDS, author_ids, paper_page

_PAGE_SIZE = 100
_RANKED_DEPTH = 1000
_LIST_KEYS = {"total", "offset", "next", "token", "data", "citingPaperInfo"}
_OWN_ID = re.compile(r'"(?:paperId|authorId)"\s*:')
_SECOND_OBJECT = re.compile(r"\}\s*\n\{")


class SemanticScholar(Site):
    name = "semanticscholar"
    description = "Semantic Scholar, an index of papers in all fields"
    default_url = "https://api.semanticscholar.org/graph/v1"
    abilities = frozenset({"words", "author", "dois", "years", "days"})
    settings = (
        Setting("key", "free from https://www.semanticscholar.org/product/api; often refused without", secret=True),
    )
    max_depth = 10_000_000

    def parts(self, query: Query) -> list[Query]:
        return in_batches(query, _PAGE_SIZE)

    def request(self, query: Query, cursor: str | None) -> Request:
        if query.dois:
            request = self._call("/paper/batch", fields=FIELDS)
            body = json.dumps({"ids": [f"DOI:{doi}" for doi in query.dois]}).encode()
            return replace(request, body=body, headers={**request.headers, "Content-Type": "application/json"})
        # A hyphen negates in the bulk search, and matches nothing in the ranked one.
        search = {"query": phrase(query.words.replace("-", " ")), "fields": FIELDS, **_dates(query)}
        if not _is_ranked(query):
            return self._call("/paper/search/bulk", **search, **filled(token=cursor))
        offset = whole_number(cursor) or 0
        size = min(page_size(query, _PAGE_SIZE), _RANKED_DEPTH - offset)
        return self._call("/paper/search", **search, offset=offset, limit=size)

    def page(self, query: Query, cursor: str | None, fetch: Fetch) -> Page:
        if query.dois:
            return _matching(super().page(query, cursor, fetch), query)
        if query.author.strip():
            return _matching(self._authors_page(query, cursor, fetch), replace(query, author=""))
        page = super().page(query, cursor, fetch)
        is_at_end = _is_ranked(query) and (whole_number(page.next_cursor) or 0) >= _RANKED_DEPTH
        return replace(page, next_cursor=None) if is_at_end else page

    def parse(self, reply: Reply) -> Page:
        return paper_page(reply)

    def recognises(self, file: InputFile) -> bool:
        head = file.head.strip()
        keys = json_keys(head.removeprefix("["))
        if keys in ({"error"}, {"message"}, {"message", "code"}):
            return head.startswith("{")
        if keys and keys <= _LIST_KEYS:
            is_empty = len(keys) > 1 and ("data" not in keys or re.search(r'"data"\s*:\s*\[\s*\]', head))
            return bool(is_empty or _OWN_ID.search(head))
        first_keys = json_keys(re.sub(r"\A\[(?:\s*null\s*,)*", "", head))
        # JSON Lines are another source's.
        return bool(first_keys & {"paperId", "authorId"}) and not _SECOND_OBJECT.search(head)

    def _authors_page(self, query: Query, cursor: str | None, fetch: Fetch) -> Page:
        """The papers of each person of that name, in turn.

        The cursor holds the people still to ask, the offset in the first one's papers, and that of further people.
        """
        people, offset, more = json.loads(cursor) if cursor else ([], 0, 0)
        page = Page([])
        while not page.items and (people or more is not None):
            if not people:
                search = {"query": given_first(query.author), "fields": "name,paperCount"}
                people, more = author_ids(fetch(self._call("/author/search", **search, offset=more, limit=_PAGE_SIZE)))
                continue
            request = self._call(f"/author/{people[0]}/papers", fields=FIELDS, offset=offset, limit=_PAGE_SIZE)
            page = self.parse(fetch(request))
            offset = (whole_number(page.next_cursor) or 0) if page.items else 0
            people = people if offset else people[1:]
        return Page(page.items, None, json.dumps([people, offset, more]) if people or more is not None else None)

    def _call(self, path: str, **params: str | int) -> Request:
        base = re.sub(r"/paper/search(/bulk)?/?$", "", self.url)
        return Request(endpoint(base, "/graph/v1") + path, params, filled(**{"x-api-key": self.values.get("key")}))


def _is_ranked(query: Query) -> bool:
    """The ranked search gives the best hits first, and only the bulk search gives them all."""
    return query.limit is not None and query.limit <= _RANKED_DEPTH


def _dates(query: Query) -> dict[str, str]:
    if query.days:
        return {"publicationDateOrYear": "{}:{}".format(*query.days)}
    return {"year": f"{query.from_year or ''}-{query.to_year or ''}"} if query.period else {}


def _matching(page: Page, query: Query) -> Page:
    """Lists by author and by DOI take no conditions, so those are applied here."""
    return keeping(page, lambda record: is_in_period(record, query) and _matches(record, query))


def _matches(record: Record, query: Query) -> bool:
    has_author = holds_words(" ".join(author.name for author in record.authors), family_and_given(query.author)[0])
    return has_author and holds_words(f"{record.title} {record.abstract}", query.words)
