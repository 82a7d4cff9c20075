"""Crossref: https://www.crossref.org."""

import re
from collections.abc import Mapping
from typing import Any

from harvester.sources import (
    CursorExpired,
    InputFile,
    Page,
    Query,
    Record,
    Reply,
    Request,
    Setting,
    Site,
    SourceError,
    json_keys,
    parse_items,
    parse_json,
)

from ..common.asking import endpoint, page_size
from ..common.log import logger
from ..common.pages import given_cursor, keeping
from ..common.replies import reported
from ..common.terms import holds_words
from ..common.values import filled, whole_number
from .crossref_records import to_record
from .dois import in_filter_batches, lone_doi_path

# The most is 1,000, but items carry their reference lists.
_PAGE_SIZE = 200
_DOIS_A_REQUEST = 50
_NOT_FOUND = "Resource not found."


class Crossref(Site):
    name = "crossref"
    description = "Crossref, the publishers' DOI registry"
    kinds = ("paper", "report")
    default_url = "https://api.crossref.org"
    abilities = frozenset({"words", "author", "institution", "orcid", "dois", "years", "days", "since"})
    settings = (
        Setting("mailto", "your e-mail address, for Crossref's faster polite pool"),
        Setting("key", "a paid Metadata Plus token, from https://www.crossref.org", secret=True),
    )

    def parts(self, query: Query) -> list[Query]:
        return in_filter_batches(query, _DOIS_A_REQUEST)

    def request(self, query: Query, cursor: str | None) -> Request:
        headers = {"Crossref-Plus-API-Token": f"Bearer {key}"} if (key := self.values.get("key")) else {}
        url, caller = endpoint(self.url, "/works"), filled(mailto=self.values.get("mailto"))
        if doi := lone_doi_path(query):
            return Request(f"{url}/{doi}", caller, headers)
        search = {"query": query.words, "query.author": query.author, "query.affiliation": query.institution}
        rows = _PAGE_SIZE if query.institution else page_size(query, _PAGE_SIZE)
        return Request(url, filled(**search, filter=_filter(query), rows=rows, cursor=cursor or "*", **caller), headers)

    def parse(self, reply: Reply) -> Page:
        self._adopt_pace(reply.headers)
        if reply.body.strip() == _NOT_FOUND.encode():
            if lone_doi_path(reply.query):
                return Page([], 0)
            raise SourceError(reported(_NOT_FOUND))
        page = _page(parse_json(reply.body))
        return _from_institution(page, reply.query.institution) if reply.query and reply.query.institution else page

    def recognises(self, file: InputFile) -> bool:
        keys = json_keys(file.head)
        is_reply = {"message"} < keys <= {"status", "message", "message-type", "message-version"}
        is_bare = keys == {"message"} and '"DOI"' in file.head
        return is_reply or is_bare or file.head.strip() == _NOT_FOUND

    def _adopt_pace(self, headers: Mapping[str, str]) -> None:
        """Crossref changes its limits often, and announces them in every reply."""
        announced = f"{headers.get('x-rate-limit-limit')}/{headers.get('x-rate-limit-interval')}"
        if pace := re.fullmatch(r"([1-9]\d{0,5})/([1-9]\d{0,2})s", announced):
            self.requests_per_second = int(pace[1]) / int(pace[2])


def _filter(query: Query) -> str:
    first, last = query.period or (None, None)
    filters = [
        ("orcid", query.orcid),
        *(("doi", doi) for doi in query.dois),
        ("from-pub-date", first),
        ("until-pub-date", last),
        ("from-index-date", query.since),
        ("type", "report" in query.kinds and "paper" not in query.kinds and "report"),
    ]
    return ",".join(f"{name}:{value}" for name, value in filters if value)


def _page(body: Any) -> Page:
    match body:
        case {"message": {"items": list(items)} as message}:
            # The last page has a cursor too: only its length tells.
            is_full = len(items) >= (whole_number(message.get("items-per-page")) or 1)
            cursor = given_cursor(message.get("next-cursor")) if is_full else None
            return Page(parse_items(items, to_record), whole_number(message.get("total-results")), cursor)
        case {"message": {"DOI": _} as item}:
            return Page(parse_items([item], to_record), 1)
        case {"message": list(errors)}:
            errors = [error if isinstance(error, dict) else {"message": error} for error in errors]
            kind = CursorExpired if any(error.get("type") == "cursor-invalid" for error in errors) else SourceError
            raise kind(reported("; ".join(str(error.get("message")) for error in errors)))
        case {"message": str(cause)} | {"message": {"message": str(cause)}}:
            raise SourceError(reported(cause))
    raise SourceError("the reply is not a list of Crossref works")


def _from_institution(page: Page, name: str) -> Page:
    """Crossref ranks all works that share any word with the name, such as "University", so its total means nothing."""
    kept = keeping(page, lambda record: _is_from(record, name))
    if page.next_cursor and not kept.items:
        logger.warning("crossref: stopped where %d hits in a row were not from %s", len(page.items), name)
    return Page(kept.items, None, page.next_cursor if kept.items else None, kept.passed_over)


def _is_from(record: Record, name: str) -> bool:
    return any(holds_words(place, name) for author in record.authors for place in author.affiliations)
