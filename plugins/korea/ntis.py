"""NTIS, Korea's national R&D projects and their results: https://www.ntis.go.kr."""

import re

from harvester.sources import (
    Element,
    InputFile,
    KeyRefused,
    Page,
    Query,
    Reply,
    Request,
    Setting,
    Site,
    SourceError,
    parse_items,
    parse_xml,
    root_name,
    text_at,
    texts_at,
)

from ..common.asking import by_kind, endpoint, get, page_size, plain
from ..common.pages import page_of, position
from ..common.replies import reported
from ..common.values import filled, whole_number
from .ntis_records import to_record
from .ntis_xml import unquoted_head, well_formed

_BASE = "/rndopen/openApi"
# The operation, its collection, and the value of the filter DBT.
_SERVICES = {
    "project": ("public_project", "project", ""),
    "paper": ("public_result", "rpaper", "PAP"),
    "patent": ("public_result", "rpatent", "PAT"),
    "report": ("rresearchpdf", "rresearchpdf", ""),
}
_KEY_HELP = "apply for each API at https://www.ntis.go.kr/rndopen, and register your IP address"
_FILTER_OPERATORS = "&=/,;"
_SIGNS_BY_ROOT = {
    "RESULT": "<(TOTALHITS|RESULTSET|resMsg|resCd|verifyFlag)>",
    "error": r"<error>(<!\[CDATA\[)?[^<]*[가-힣]",
    "ERROR": "<MESSAGE>",
}


class Ntis(Site):
    name = "ntis"
    description = "NTIS, Korea's national R&D projects and their results"
    kinds = ("project", "paper", "patent", "report")
    default_url = "https://www.ntis.go.kr" + _BASE
    abilities = frozenset({"words", "author", "institution", "years"})
    settings = (Setting("key", _KEY_HELP, required=True, secret=True),)
    requests_per_second = 5.0

    def parts(self, query: Query) -> list[Query]:
        return by_kind(self, query, {"paper": ["institution"], "patent": ["author"], "report": ["institution"]})

    def request(self, query: Query, cursor: str | None) -> Request:
        operation, collection, result_type = _SERVICES[query.part]
        text, field, filters = _search(query)
        years = "{.year}/MORE,{.year}/UNDER".format(*query.period) if query.period else ""
        params: dict[str, str | int | None] = {
            "apprvKey": self.values.get("key"),
            "collection": collection,
            "query": text,
            "searchField": field,
            "addQuery": "&".join(map("=".join, filled(DBT=result_type, **filters, PY=years).items())),
            "sortby": "RANK/DESC",
            "startPosition": position(cursor).hits_before + 1,
            "displayCount": page_size(query, 100),
        }
        base = re.sub(r"/(public_project|public_result|rresearchpdf)/?$", "", self.url)
        return get(endpoint(base, f"{_BASE}/{operation}"), params)

    def parse(self, reply: Reply) -> Page:
        root = parse_xml(well_formed(reply.body))
        if root.tag.lower() == "error" or text_at(root, ".//verifyFlag").upper() == "FALSE":
            raise _error(root)
        if root.tag != "RESULT":
            raise SourceError("the reply is not from NTIS")
        items = parse_items(root.iterfind("RESULTSET/HIT"), to_record)
        total = whole_number(text_at(root, "TOTALHITS"))
        if not items and (total is None or _is_refusal(root)):
            raise _error(root)
        return page_of(reply, items, total)

    def recognises(self, file: InputFile) -> bool:
        head = unquoted_head(file.head)
        sign = _SIGNS_BY_ROOT.get(root_name(head))
        return bool(sign and re.search(sign, head))


def _search(query: Query) -> tuple[str, str, dict[str, str]]:
    """The text to look for, its field, and the filters. A patent's "person" is its applicant."""
    words, institution = plain(query.words), plain(query.institution, _FILTER_OPERATORS)
    person, agency = plain(query.author, _FILTER_OPERATORS), institution
    if query.part == "patent":
        person, agency = institution, ""
    if person and not words:
        return person, "AU", {"PB01": agency}
    return words or agency, "BI", {"AU01": person, "PB01": agency}


def _is_refusal(root: Element) -> bool:
    return bool(texts_at(root, ".//resMsg") + texts_at(root, ".//resCd"))


def _error(root: Element) -> SourceError:
    said = texts_at(root, ".//resCd") + texts_at(root, ".//resMsg") if root.tag == "RESULT" else list(root.itertext())
    if "접근 허용 IP" in "".join(said):
        return KeyRefused(reported(*said, meaning="this IP address is not registered with the key"))
    # Each API is applied for by itself, so the same key may work for the other parts.
    meaning = "the key is wrong, or not approved for this API" if "인증키" in "".join(said) else ""
    return SourceError(reported(*said, meaning=meaning))
