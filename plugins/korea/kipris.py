"""KIPRIS Plus, Korean patents and utility models: https://plus.kipris.or.kr."""

import re
from collections.abc import Mapping

from harvester.sources import (
    Element,
    InputFile,
    KeyRefused,
    Page,
    Query,
    QuotaSpent,
    Record,
    Reply,
    Request,
    Setting,
    Site,
    SourceError,
    TemporaryError,
    parse_items,
    parse_xml,
    root_name,
    setting_variable,
    text_at,
)

from ..common.asking import endpoint, get, page_size, plain
from ..common.pages import page_of, position
from ..common.replies import reported
from ..common.values import whole_number
from .kipris_records import SUMMARY, completed, from_detail, from_hit

_SERVICE = "/kipo-api/kipi/patUtiModInfoSearchSevice"  # Sic.
_SEARCH, _DETAIL = "getAdvancedSearch", "getBibliographyDetailInfoSearch"
_FREE_CALLS = 1_000
_MORE_OPERATORS = "+^?"
_ERRORS: dict[str, tuple[type[SourceError], str]] = {
    "10": (SourceError, "a parameter is invalid"),
    "22": (QuotaSpent, "the quota is used up"),
    "30": (KeyRefused, "the key is not registered"),
    "101": (KeyRefused, "this service has not been applied for"),
}
_OWN_ELEMENTS = re.compile(r"<(successYN|PatentUtilityInfo|TotalSearchCount|applicationNumber|claimInfo)\b")
_HEADER = re.compile(r"<header>.{0,2000}?<resultCode>(?!0+<)\d+</resultCode>", re.DOTALL)


class Kipris(Site):
    name = "kipris"
    description = "KIPRIS Plus, Korean patents and utility models"
    kinds = ("patent",)
    default_url = "https://plus.kipris.or.kr" + _SERVICE
    abilities = frozenset({"words", "author", "institution", "years", "days"})
    settings = (
        Setting("key", "from https://plus.kipris.or.kr, for the patent search service", required=True, secret=True),
        Setting("calls_per_month", f"the calls that your plan allows, if not the free {_FREE_CALLS:,}"),
    )
    requests_per_second = 10.0
    calls_per_month = _FREE_CALLS

    def __init__(self, values: Mapping[str, str] | None = None) -> None:
        super().__init__(values)
        self.calls_per_month = whole_number(self.values.get("calls_per_month", "")) or _FREE_CALLS

    def parts(self, query: Query) -> list[Query]:
        # Not on construction, where a slip in this setting would stop every command.
        if (given := self.values.get("calls_per_month")) and not whole_number(given):
            raise SourceError(f"{setting_variable(self, 'calls_per_month')} must be a number above 0, not {given!r}")
        return [query]

    def request(self, query: Query, cursor: str | None) -> Request:
        days = "~".join(day.isoformat().replace("-", "") for day in query.period or ())
        params: dict[str, str | int] = {
            "word": plain(query.words, _MORE_OPERATORS),
            "inventors": plain(query.author, _MORE_OPERATORS),
            "applicant": plain(query.institution, _MORE_OPERATORS),
            "applicationDate": days,
            "patent": "true",
            "utility": "true",
            "sortSpec": "AD",
            "descSort": "true",
            "pageNo": position(cursor).page,
            "numOfRows": page_size(query, 500),
        }
        return self._call(_SEARCH, params)

    def parse(self, reply: Reply) -> Page:
        root = _read(reply)
        if (detail := root.find("body/item")) is not None:
            return Page(parse_items([_filled(detail)], from_detail), 1)
        hits = root.xpath("body/items/item | body/items/PatentUtilityInfo")
        total = whole_number(text_at(root, "count/totalCount") or text_at(root, "body/items/TotalSearchCount"))
        if not hits and root.find("body/items/claimInfo") is not None:
            raise SourceError(f"the reply holds claims, and does not say of which patent; save that of {_DETAIL}")
        if not hits and total is None:
            raise SourceError("the reply holds no patents, and no count of them")
        return page_of(reply, parse_items(hits, from_hit), total)

    def detail_request(self, record: Record) -> Request:
        return self._call(_DETAIL, {"applicationNumber": record.id})

    def with_detail(self, record: Record, reply: Reply) -> Record:
        detail = from_detail(_filled(_read(reply).find("body/item")))
        if detail.id != record.id:
            raise SourceError(f"the reply is about another patent, {detail.id}")
        return completed(record, detail)

    def recognises(self, file: InputFile) -> bool:
        is_response = root_name(file.head) == "response" and "<resultCode" in file.head
        return is_response and bool(_OWN_ELEMENTS.search(file.head) or _HEADER.search(file.head))

    def _call(self, operation: str, params: dict[str, str | int]) -> Request:
        base = self.url.rstrip("/").removesuffix(f"/{_SEARCH}")
        return get(endpoint(base, f"{_SERVICE}/{operation}"), {**params, "ServiceKey": self.values.get("key")})


def _read(reply: Reply) -> Element:
    """The root of a reply that reports no error. Errors come with HTTP 200."""
    root = parse_xml(reply.body)
    if root.find("header/resultCode") is None:
        raise SourceError("the reply is not from KIPRIS Plus")
    code = text_at(root, "header/resultCode")
    if code.strip("0") or text_at(root, "header/successYN") == "N":
        signal, meaning = _ERRORS.get(code, (SourceError, ""))
        raise signal(reported(code and f"code {code}", text_at(root, "header/resultMsg"), meaning=meaning))
    return root


def _filled(detail: Element | None) -> Element:
    if detail is None:
        raise SourceError("the reply holds no details")
    if not text_at(detail, f"{SUMMARY}/applicationNumber"):
        raise TemporaryError("the site sent empty details")
    return detail
