"""DBpia, Nurimedia's Korean journals and proceedings: https://www.dbpia.co.kr."""

import re
from dataclasses import replace
from functools import partial

from harvester.sources import (
    Author,
    Element,
    InputFile,
    KeyRefused,
    Kind,
    Page,
    Query,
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
    text_at,
)

from ..common.asking import endpoint, get, page_size, plain
from ..common.pages import page_of, position
from ..common.replies import reported, without_echoed_keys
from ..common.values import filled, iso_date, split_list, whole_number, year_of

_ENDPOINT = "/v2/search/search.xml"
# An item does not say that it is a report: only the `itype` that found it does.
_TYPES: dict[str, tuple[int, Kind]] = {
    "journals": (1, "paper"),
    "conferences": (2, "paper"),
    "magazines": (3, "paper"),
    "reports": (4, "report"),
}
_YEAR_RANGE_MODE = 3
_HIGHLIGHT = re.compile(rb"(?:<|&lt;)!H[SE](?:>|&gt;)")
_NOTHING_FOUND = re.compile(r"\bE0016\b|검색\s*결과가 없습니다")
_PASSING_ERRORS = {"E0017": "too many requests", **dict.fromkeys(("E0000", "E0015", "E0018"), "a passing fault")}
_KEY_HELP = "from https://api.dbpia.co.kr; bulk or periodic collection needs DBpia's permission"


class Dbpia(Site):
    name = "dbpia"
    description = "DBpia, Korean journals, proceedings and reports"
    kinds = ("paper", "report")
    default_url = "https://api.dbpia.co.kr" + _ENDPOINT
    abilities = frozenset({"words", "author", "years"})
    settings = (Setting("key", _KEY_HELP, required=True, secret=True),)
    requests_per_second = 1.0

    def parts(self, query: Query) -> list[Query]:
        return [replace(query, part=name) for name, (_, kind) in _TYPES.items() if kind in (query.kinds or self.kinds)]

    def request(self, query: Query, cursor: str | None) -> Request:
        params: dict[str, str | int | None] = {
            "key": self.values.get("key"),
            "target": "se_adv" if query.author or query.period else "se",
            "searchall": plain(query.words),
            "searchauthor": plain(query.author),
            "itype": _TYPES[query.part][0],
            "pagenumber": position(cursor).page,
            "pagecount": page_size(query, 100, smallest=20),
        }
        if query.period:
            params |= {
                "pyear": _YEAR_RANGE_MODE,
                "pyear_start": query.period[0].year,
                "pyear_end": query.period[1].year,
            }
        return get(self.url if self.url.endswith(".xml") else endpoint(self.url, _ENDPOINT), params)

    def parse(self, reply: Reply) -> Page:
        root = parse_xml(_HIGHLIGHT.sub(b"", without_echoed_keys(reply.body)))
        if root.tag.lower() == "error":
            return _empty_page_or_error(" ".join([*root.attrib.values(), *root.itertext()]))
        hits, total = root.findall("result/items/item"), whole_number(text_at(root, "paramdata/totalcount"))
        if total is None and not hits:
            raise SourceError("the reply is no result of DBpia's")
        articles = [hit for hit in hits if text_at(hit, "ctype").lower() in ("article", "")]
        kind = _TYPES[reply.query.part][1] if reply.query else "paper"
        return page_of(reply, parse_items(articles, partial(_record, kind=kind)), total, len(hits) - len(articles))

    def recognises(self, file: InputFile) -> bool:
        if root_name(file.head).lower() == "error":
            return bool(re.search(r"""[>"'\[]\s*E\d{4}\b""", file.head) or _NOTHING_FOUND.search(file.head))
        return root_name(file.head) == "root" and bool(re.search("<(paramdata|link_url)>", file.head))


def _empty_page_or_error(said: str) -> Page:
    if _NOTHING_FOUND.search(said):
        return Page([], 0)
    if not (code := re.search(r"\bE\d{4}\b", said)):
        raise SourceError(reported(said))
    if code[0] in _PASSING_ERRORS:
        raise TemporaryError(reported(said, meaning=_PASSING_ERRORS[code[0]]))
    raise KeyRefused(reported(said, meaning="check the key and what it is approved for"))


def _record(item: Element, kind: Kind) -> Record:
    link = text_at(item, "link_url")
    if not (found := re.search(r"NODE\d+", link) or re.search(r"(?<=[/=])\d+(?=/?(?:$|[?&#]))", link)):
        raise ValueError("its link holds no id")
    return Record(
        id=found[0],
        kind=kind,
        title=text_at(item, "title"),
        venue=_value(item.find("publication"), "name"),
        year=year_of(text_at(item, "issue/yymm")),
        date=iso_date(text_at(item, "issue/yymm")),
        url=link,
        authors=_authors(item),
        extra=filled(
            publisher=_value(item.find("publisher"), "name"),
            issn=text_at(item, "publication/issn"),
            issue=text_at(item, "issue/num"),
            pages=text_at(item, "pages"),
        ),
    )


def _authors(item: Element) -> list[Author]:
    if not (listed := item.findall("authors/author")):
        return [Author(name) for name in split_list(text_at(item, "authors"), ",")]
    listed.sort(key=lambda author: whole_number(_value(author, "order")) or 0)
    return [Author(_value(author, "name"), ids=_author_ids(_value(author, "url"))) for author in listed]


def _author_ids(url: str) -> dict[str, str]:
    found = re.search(r"ancId=0*([1-9]\d*)", url)
    return {"dbpia": found[1]} if found else {}


def _value(element: Element | None, name: str) -> str:
    """From a child or an attribute. A name may also be the element's own text."""
    if element is None:
        return ""
    own_text = element.text if name == "name" else ""
    return text_at(element, name) or str(element.get(name) or own_text or "").strip()
