"""OSTI.GOV: the reports, papers and patents that the US Department of Energy has funded."""

import re
from dataclasses import replace
from datetime import date

from harvester.sources import (
    InputFile,
    Page,
    Query,
    Reply,
    Request,
    Site,
    SourceError,
    json_keys,
    parse_items,
    parse_json,
)

from ..common.asking import by_doi, endpoint, get, page_size
from ..common.pages import has_wanted_doi, keeping, page_of, position
from ..common.replies import reported
from ..common.terms import family_and_given, names_author, phrase
from ..common.values import listed, whole_number
from .osti_records import to_record

_PRODUCT_TYPES = {"report": "Technical Report", "patent": "Patent"}
_ROWS = 100


class Osti(Site):
    name = "osti"
    description = "Reports, papers and patents of the US Department of Energy"
    kinds = ("paper", "report", "patent")
    default_url = "https://www.osti.gov/api/v1"
    abilities = frozenset({"words", "author", "institution", "dois", "years", "days", "since"})

    def parts(self, query: Query) -> list[Query]:
        """Papers are of many product types, so with them all types are asked for."""
        if query.dois or not query.kinds or "paper" in query.kinds:
            return by_doi(query)
        return [replace(query, part=name) for kind, name in _PRODUCT_TYPES.items() if kind in query.kinds]

    def request(self, query: Query, cursor: str | None) -> Request:
        first, last = query.period or (None, None)
        params = {
            "q": _words(query),
            "research_org": phrase(query.institution),
            "product_type": query.part,
            "publication_date_start": _american(first),
            "publication_date_end": _american(last),
            "entry_date_start": _american(query.since),
            # Where hits are left out here, a small limit is no reason for small pages.
            "rows": _ROWS if query.author or query.dois or "paper" in query.kinds else page_size(query, _ROWS),
            "page": position(cursor).page,
        }
        return replace(get(endpoint(self.url, "/api/v1/records"), params), headers={"Accept": "application/json"})

    def parse(self, reply: Reply) -> Page:
        body, query = parse_json(reply.body), reply.query or Query()
        if isinstance(body, dict) and "osti_id" not in body:
            raise SourceError(reported(*(value for value in body.values() if isinstance(value, str))))
        if reply.status >= 300 or not isinstance(body, list | dict):
            raise SourceError("the reply is no list of records")
        page = page_of(reply, parse_items(listed(body), to_record), whole_number(reply.headers.get("x-total-count")))
        if page.total is None and "next" not in reply.headers.get("link", "next"):
            page = replace(page, next_cursor=None)
        return keeping(page, lambda record: has_wanted_doi(record, query) and names_author(record, query.author))

    def recognises(self, file: InputFile) -> bool:
        """An empty result is a bare `[]`."""
        keys = json_keys(file.head.lstrip().removeprefix("["))
        # A long list of authors may push the id beyond the start of the file.
        is_record = bool(keys & {"osti_id", "doe_contract_number"}) or {"article_type", "authors"} <= keys
        return is_record or bool(re.fullmatch(r"\s*\[\s*\]\s*", file.head))


def _words(query: Query) -> str:
    """The parameter `author` is unconfirmed, and many given names are initials: so the family name is a word."""
    dois = ('"{}"'.format(re.sub(r'["\\]', " ", doi)) for doi in query.dois)
    return " ".join(filter(None, [phrase(query.words), family_and_given(query.author)[0], *dois]))


def _american(day: date | None) -> str | None:
    return f"{day.month:02}/{day.day:02}/{day.year}" if day else None
