"""dblp: https://dblp.org."""

import re
from collections.abc import Iterator
from datetime import date
from typing import Any

from harvester.sources import (
    BadRow,
    Element,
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
    parse_xml,
    read_xml_records,
    root_name,
    text_at,
)

from ..common.asking import endpoint, page_size
from ..common.replies import reported
from ..common.terms import family_and_given, keywords
from ..common.values import listed, whole_number
from .dblp_records import RECORD_TAGS, from_dump, from_json_hit, from_xml_hit

_PAGE_SIZE = 1000
_FIRST_YEAR = 1936
_DUMP_ROOTS = ("dblp", "dblpperson")
_HTML = re.compile(r"\s*(?:<\?xml[^>]*>\s*)?<(?:!doctype html|html)\b", re.IGNORECASE)
_BOT_CHECK = re.compile(r"anubis_challenge|/\.within\.website/|making sure you.{1,6}re not a bot", re.IGNORECASE)
_NOT_DATA = (
    "got an HTML page instead of data, as from dblp's bot check, which admits only browsers; "
    "download https://dblp.org/xml/dblp.xml.gz in a browser and import it"
)


class Dblp(Site):
    name = "dblp"
    description = "dblp, the computer science bibliography, and its XML dump"
    default_url = "https://dblp.org/search/publ/api"
    abilities = frozenset({"words", "author", "years"})
    requests_per_second = 0.5
    max_depth = 10_000
    # While its bot check stands, it would make every harvest end in part.
    by_default = False

    def request(self, query: Query, cursor: str | None) -> Request:
        paging = {"h": page_size(query, _PAGE_SIZE), "f": int(cursor or 0), "c": 0}
        return Request(endpoint(self.url, "/search/publ/api"), {"q": _search(query), "format": "json", **paging})

    def parse(self, reply: Reply) -> Page:
        start = reply.body[:1000].decode("utf-8-sig", "replace")
        if _HTML.match(start):
            raise SourceError(_NOT_DATA)
        is_json = start.lstrip().startswith("{")
        items, total = _json_hits(parse_json(reply.body)) if is_json else _xml_hits(parse_xml(reply.body))
        if total is None:
            raise SourceError("the reply is not a dblp search result")
        end = int(reply.cursor or 0) + len(items)
        return Page(items, total, str(end) if items and end < total else None)

    def recognises(self, file: InputFile) -> bool:
        head, root, keys = file.head, root_name(file.head), json_keys(file.head)
        if _HTML.match(head):
            return bool(_BOT_CHECK.search(head))
        is_search = (root == "result" and "<status code=" in head) or (keys == {"result"} and '"@code"' in head)
        return is_search or root in _DUMP_ROOTS or ({"head", "results"} <= keys and "dblp.org/" in head)

    def read(self, file: InputFile) -> Iterator[Record | BadRow]:
        if root_name(file.head) in _DUMP_ROOTS:
            return read_xml_records(file, RECORD_TAGS, from_dump, skipped=["www"])
        return super().read(file)


def _search(query: Query) -> str:
    terms = keywords(query.words)
    family, given = family_and_given(query.author)
    if family:
        # Left open at its end, the name also finds the numbered namesakes.
        names = [f"{name}." if len(name) == 1 else name for name in given.split()]
        terms.append("author:" + "_".join([*names, *family.split()]))
    if query.period:
        first, last = (day.year for day in query.period)
        years = range(max(first, _FIRST_YEAR), min(last, date.today().year + 2) + 1) or [last]
        terms.append("|".join(f"year:{year}:" for year in years))
    return " ".join(terms)


def _json_hits(body: Any) -> tuple[list[Record | BadRow], int | None]:
    match body:
        case {"result": {"status": {"@code": code} as status}} if str(code) != "200":
            raise SourceError(reported(str(code), str(status.get("text", ""))))
        case {"result": {"hits": dict(hits)}}:
            return parse_items(listed(hits.get("hit")), from_json_hit), whole_number(hits.get("@total"))
        case {"results": {"bindings": _}}:
            raise SourceError("is a SPARQL result, whose columns depend on its query; save a search reply or the dump")
    return [], None


def _xml_hits(root: Element) -> tuple[list[Record | BadRow], int | None]:
    status, hits = root.find("status"), root.find("hits")
    if status is not None and status.get("code", "200") != "200":
        raise SourceError(reported(status.get("code"), text_at(root, "status")))
    if hits is None:
        return [], None
    return parse_items(hits.iterfind("hit/info"), from_xml_hit), whole_number(hits.get("total"))
