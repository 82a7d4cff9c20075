"""KCI, the Korea Citation Index: https://www.kci.go.kr."""

import re

from harvester.sources import (
    Author,
    Element,
    InputFile,
    Page,
    Query,
    Record,
    Reply,
    Request,
    Setting,
    Site,
    SourceError,
    parse_items,
    parse_xml,
    text_at,
    texts_at,
)

_ENDPOINT = "/po/openapi/openApiSearch.kci"
_SMALLEST_PAGE, _LARGEST_PAGE = 10, 100
# Old records have a whole abstract for a keyword.
_LONGEST_KEYWORD = 150
_ROOT = re.compile(r"\s*(<[?!][^>]*>\s*)*<MetaData>\s*<(in|out)putData\b")
# 이름(소속) or 이름(other name)(소속). An affiliation may hold brackets, or be cut before its last one.
_AUTHOR = re.compile(r"([^(]*)(?:\(([^()]+)\)\s*(?=\())?(?:\((.*?)\)?)?", re.DOTALL)
_ROLES = {"단독": "sole", "제1": "first", "교신": "corresponding"}


class Kci(Site):
    name = "kci"
    description = "KCI, the Korea Citation Index"
    default_url = "https://open.kci.go.kr" + _ENDPOINT
    abilities = frozenset({"words", "author", "years"})
    settings = (Setting("key", "an Open API key from https://www.kci.go.kr", required=True, secret=True),)
    requests_per_second = 2.0

    def request(self, query: Query, cursor: str | None) -> Request:
        if not (query.words or query.author):
            raise SourceError("cannot search by years alone; give words or an author")
        params: dict[str, str | int | None] = {
            "apiCode": "articleSearch",
            "key": self.values.get("key"),
            "title": query.words,
            "author": query.author,
            "dateFrom": query.from_year and f"{query.from_year}01",
            "dateTo": query.to_year and f"{query.to_year}12",
            "page": _position(cursor)[0],
            "displayCount": max(_SMALLEST_PAGE, min(query.limit or _LARGEST_PAGE, _LARGEST_PAGE)),
        }
        url = self.url.rstrip("/")
        url = url if url.endswith(".kci") else url.removesuffix("/po/openapi") + _ENDPOINT
        return Request(url, {name: value for name, value in params.items() if value})

    def parse(self, reply: Reply) -> Page:
        if (output := parse_xml(_without_echoed_key(reply.body)).find("outputData")) is None:
            raise SourceError("the reply is not from KCI's Open API")
        items, total = parse_items(output.iterfind("record"), _record), text_at(output, "result/total")
        # Errors come with HTTP 200.
        errors = [message for message in texts_at(output, "result/resultMsg") if message != "No Data"]
        if errors and not items:
            raise SourceError(f"the site reported an error: {' '.join(errors)}")
        if not items:
            return Page([], int(total or 0))
        page, passed = _position(reply.cursor)
        passed += len(items)
        is_last = bool(total) and passed >= int(total)
        return Page(items, int(total) if total else None, None if is_last else f"{page + 1} {passed}")

    def recognises(self, file: InputFile) -> bool:
        return bool(_ROOT.match(file.head))


def _without_echoed_key(body: bytes) -> bytes:
    """A saved reply's key is in no setting, so only the reply itself can tell what to hide."""
    echo = re.search(rb"<key>(?:<!\[CDATA\[)?([^<\]]{8,})", body)
    return re.sub(rb"(?<!\w)%b(?!\w)" % re.escape(echo[1]), b"REDACTED", body) if echo else body


def _position(cursor: str | None) -> tuple[int, int]:
    """The page's number, and how many hits came before it."""
    page, passed = (cursor or "1 0").split()
    return int(page), int(passed)


def _record(record: Element) -> Record:
    article = record.find("articleInfo")
    title, other_titles = _original_and_others(article, "title-group/article-title")
    abstract, other_abstracts = _original_and_others(article, "abstract-group/abstract")
    terms = (term for text in texts_at(article, "keyword-group/keyword") for term in re.split("[\u00b7\u0387]", text))
    year, month = text_at(record, "journalInfo/pub-year"), text_at(record, "journalInfo/pub-mon")
    extra = {name: text_at(record, f"journalInfo/{name}") for name in ("publisher-name", "volume", "issue", "issn")}
    extra |= {name: text_at(article, name) for name in ("fpage", "lpage", "uci", "article-categories")}
    return Record(
        id=article.attrib["article-id"],
        title=title,
        other_titles=other_titles,
        abstract=abstract,
        other_abstracts=other_abstracts,
        keywords=[term.strip() for term in terms if 0 < len(term.strip()) <= _LONGEST_KEYWORD],
        venue=text_at(record, "journalInfo/journal-name"),
        year=int(year) if year.isdecimal() else None,
        date=f"{year}-{month:0>2}" if year and month.strip("0") else year,
        doi=text_at(article, "doi"),
        identifiers={"kci": article.attrib["article-id"]},
        url=text_at(article, "url"),
        authors=[_author(author) for author in article.iterfind("author-group/author")],
        extra={name: value for name, value in extra.items() if value},
    )


def _original_and_others(article: Element, path: str) -> tuple[str, list[str]]:
    original, *others = dict.fromkeys(texts_at(article, f"{path}[@lang='original']") + texts_at(article, path) or [""])
    return original, others


def _author(author: Element) -> Author:
    if author.find("name") is None:
        parts = _AUTHOR.fullmatch(text_at(author, "."))
        assert parts, "the pattern matches any text"
        names, affiliations = [parts[1], parts[2], author.get("english")], [parts[3]]
    else:
        names, affiliations = [text_at(author, "name"), text_at(author, "name-eng")], [text_at(author, "institution")]
    name, *other_names = dict.fromkeys(name.strip() for name in names if name and name.strip()) or [""]
    return Author(
        name=name,
        other_names=other_names,
        affiliations=[place.strip() for place in affiliations if place and place.strip()],
        orcid=author.get("orc-id", ""),
        ids={"kci": author.get("author-id")} if author.get("author-id") else {},
        role=_ROLES.get(author.get("author-part"), ""),
    )
