"""OSTI.GOV: the reports, papers and patents that the US Department of Energy has funded."""

import re
from dataclasses import replace
from datetime import date
from typing import Any

from harvester.records import Kind
from harvester.sources import (
    Author,
    InputFile,
    Page,
    Query,
    Record,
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
from ..common.values import distinct, filled, listed, whole_number, year_of

# Family, Given [Affiliation; Affiliation] (ORCID:id). An affiliation holds commas and brackets of its own.
_AUTHOR = re.compile(r"([^\[]*?)\s*(?:\[(.*)\])?\s*(?:\(ORCID:\s*([\w-]*)\))?", re.DOTALL)
_KINDS: dict[str, Kind] = {
    "Technical Report": "report",
    "Program Document": "report",
    "Patent": "patent",
    "Patent Application": "patent",
}
_ONE_TYPE = {("report",): "Technical Report", ("patent",): "Patent"}
_LONGEST_AUTHOR_LIST = 2048


class Osti(Site):
    name = "osti"
    description = "Reports, papers and patents of the US Department of Energy"
    kinds = ("paper", "report", "patent")
    default_url = "https://www.osti.gov/api/v1"
    abilities = frozenset({"words", "author", "institution", "dois", "years", "days", "since"})

    def parts(self, query: Query) -> list[Query]:
        return by_doi(query)

    def request(self, query: Query, cursor: str | None) -> Request:
        # The parameter `author` is unconfirmed, so a name is searched for as words and the hits are checked here.
        words = [phrase(query.words), *family_and_given(query.author), *(f'"{phrase(doi)}"' for doi in query.dois)]
        first, last = query.period or (None, None)
        params = {
            "q": " ".join(filter(None, words)),
            "research_org": phrase(query.institution),
            "product_type": next((name for kinds, name in _ONE_TYPE.items() if kinds == query.kinds), None),
            "publication_date_start": _american(first),
            "publication_date_end": _american(last),
            "entry_date_start": _american(query.since),
            "rows": page_size(query, 100),
            "page": position(cursor).page,
        }
        return replace(get(endpoint(self.url, "/api/v1/records"), params), headers={"Accept": "application/json"})

    def parse(self, reply: Reply) -> Page:
        body, query = parse_json(reply.body), reply.query or Query()
        if isinstance(body, dict) and "osti_id" not in body:
            raise SourceError(reported(*(value for value in body.values() if isinstance(value, str))))
        if reply.status >= 300 or not isinstance(body, list | dict):
            raise SourceError("the reply is no list of records")
        headers = {name.lower(): value for name, value in reply.headers.items()}
        page = page_of(reply, parse_items(listed(body), _record), whole_number(headers.get("x-total-count")))
        if "link" in headers and "next" not in headers["link"] and page.total is None:
            page = replace(page, next_cursor=None)
        return keeping(page, lambda record: has_wanted_doi(record, query) and names_author(record, query.author))

    def recognises(self, file: InputFile) -> bool:
        first = file.head.lstrip().removeprefix("[")
        # A long list of authors may push the id beyond the start of the file.
        return (
            bool((keys := json_keys(first)) & {"osti_id", "doe_contract_number"}) or {"article_type", "authors"} <= keys
        )


def _american(day: date | None) -> str | None:
    return f"{day.month:02}/{day.day:02}/{day.year}" if day else None


def _record(item: dict[str, Any]) -> Record:
    authors, published = listed(item.get("authors")), (item.get("publication_date") or "")[:10]
    links = {link.get("rel"): link.get("href", "") for link in listed(item.get("links"))}
    return Record(
        id=str(item["osti_id"]),
        kind=_KINDS.get(item.get("product_type", ""), "paper"),
        title=item.get("title") or "",
        abstract=item.get("description") or "",
        keywords=distinct(*listed(item.get("subjects"))),
        venue=item.get("journal_name") or "",
        year=year_of(published),
        date=published,
        doi=item.get("doi") or "",
        identifiers=filled(report=item.get("report_number")),
        url=links.get("citation", ""),
        authors=list(map(_author, authors)),
        authors_truncated=len(authors) == _LONGEST_AUTHOR_LIST,
        organizations=listed(item.get("research_orgs")),
        extra=filled(sponsors=item.get("sponsor_orgs"), type=item.get("product_type")),
    )


def _author(text: str) -> Author:
    parts = _AUTHOR.fullmatch(text.strip())
    name, affiliations, orcid = parts.groups("") if parts else (text, "", "")
    return Author(name, affiliations=distinct(*map(str.strip, affiliations.split("; "))), orcid=orcid)
