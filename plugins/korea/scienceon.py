"""ScienceON, through KISTI's API Gateway: https://scienceon.kisti.re.kr."""

import json
import re
from dataclasses import replace
from functools import partial

from harvester.sources import (
    Fetch,
    InputFile,
    Page,
    Query,
    Reply,
    Request,
    Setting,
    Site,
    SourceError,
    Token,
    json_keys,
    parse_items,
    root_name,
    text_at,
)

from ..common.asking import by_doi, by_kind, get, page_size, plain
from ..common.pages import has_wanted_doi, is_in_period, keeping, page_of, position
from ..common.values import filled, whole_number
from .scienceon_gateway import encrypted_account, read_result, read_token
from .scienceon_records import to_record

_PORTAL = "https://scienceon.kisti.re.kr/apigateway"
_TARGETS = {"paper": "ARTI", "patent": "PATENT", "report": "REPORT"}
# The page number times the page size must stay under 10,000.
_DEPTH = 9_900


class ScienceOn(Site):
    name = "scienceon"
    description = "ScienceON, KISTI's papers, patents and reports"
    kinds = ("paper", "patent", "report")
    default_url = "https://apigateway.kisti.re.kr"
    abilities = frozenset({"words", "author", "institution", "dois", "years"})
    settings = (
        Setting("key", f"the auth key of 32 characters, from {_PORTAL}", required=True, secret=True),
        Setting("client_id", f"the client id of 64 characters, from {_PORTAL}", required=True, secret=True),
        Setting("mac", "the MAC address that is registered with the key, as AA-BB-CC-DD-EE-FF", required=True),
    )
    requests_per_second = 2.0
    max_depth = _DEPTH

    def sign_in(self, fetch: Fetch) -> Token:
        """Never by the refresh token: clients disagree on its parameter's name."""
        account = encrypted_account(self.values["key"], self.values["mac"])
        return read_token(fetch(self._call("tokenrequest.do", {"accounts": account})))

    def parts(self, query: Query) -> list[Query]:
        if query.dois and not query.kinds:
            query = replace(query, kinds=("paper",))
        kinds = by_kind(self, query, {"paper": ["institution"], "patent": ["dois"], "report": ["dois"]})
        return [part for kind in kinds for part in by_doi(kind)]

    def request(self, query: Query, cursor: str | None) -> Request:
        params: dict[str, str | int] = {
            "token": self.token,
            "version": "1.0",
            "action": "search",
            "target": _TARGETS[query.part],
            "searchQuery": json.dumps(_search_fields(query), ensure_ascii=False, separators=(",", ":")),
            "curPage": position(cursor).page,
            "rowCount": page_size(query, 100),
        }
        return self._call("openapicall.do", params)

    def parse(self, reply: Reply) -> Page:
        root = read_result(reply)
        read = partial(to_record, datatype=text_at(root, "resultSummary/serviceDatatype"))
        items = parse_items(root.iterfind("recordList/record"), read)
        total = whole_number(text_at(root, "resultSummary/TotalCount"))
        if total is None and not items:
            raise SourceError("the reply is no result of ScienceON's")
        page = page_of(reply, items, total)
        if reply.query and reply.query.part == "patent":
            return _patent_page(page, reply.query)
        return keeping(page, lambda record: has_wanted_doi(record, reply.query))

    def recognises(self, file: InputFile) -> bool:
        if root_name(file.head) == "MetaData" and "<resultSummary" in file.head:
            return True
        may_be_error = root_name(file.head) or json_keys(file.head) & {"errorCode", "errorDetail"}
        return bool(may_be_error and re.search(r'(<errorCode>(<!\[CDATA\[)?|"errorCode"\s*:\s*")E\d{4}\b', file.head))

    def _call(self, operation: str, params: dict[str, str | int]) -> Request:
        base = self.url.rstrip("/").removesuffix("/openapicall.do")
        return get(f"{base}/{operation}", {"client_id": self.values.get("client_id"), **params})


def _search_fields(query: Query) -> dict[str, str]:
    words, author, institution = plain(query.words), plain(query.author), plain(query.institution)
    if query.part == "patent":
        return filled(BI=words, IN=author, PA=institution)
    years = "{.year}~{.year}".format(*query.period) if query.period else ""
    return filled(BI=words, AU=author, PB=institution, PY=years, DI="".join(map(_as_text, query.dois)))


def _as_text(doi: str) -> str:
    """Quotes are not dependable, so only a DOI that holds an operator gets them."""
    return doi if plain(doi) == doi else '"{}"'.format(doi.replace('"', " "))


def _patent_page(page: Page, query: Query) -> Page:
    """The syntax of a date range for patents is not known, so the years are applied here."""
    if (page.total or 0) > _DEPTH:
        # Or the core would split the query by years, and get the same hits for each.
        page = replace(page, total=None)
    return keeping(page, lambda record: not record.year or is_in_period(record, query))
