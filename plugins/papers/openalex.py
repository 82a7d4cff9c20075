"""OpenAlex: https://openalex.org."""

import re
from typing import Any

from harvester.sources import (
    Author,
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

_PAGE_SIZE = 100
_KEYLESS_DEPTH = 10_000
_PAGE_NUMBER = "page "
_ARXIV_ID = re.compile(r"(?:arxiv\.org/abs/|10\.48550/arxiv\.)(\S+)", re.IGNORECASE)


class OpenAlex(Site):
    name = "openalex"
    description = "OpenAlex, an open index of scholarly works"
    kinds = ("paper", "report")
    default_url = "https://api.openalex.org"
    abilities = frozenset({"words", "author", "years"})
    settings = (Setting("key", "free from https://openalex.org; needed beyond 10,000 hits", secret=True),)
    requests_per_second = 5.0

    def request(self, query: Query, cursor: str | None) -> Request:
        size, key = min(query.limit or _PAGE_SIZE, _PAGE_SIZE), self.values.get("key", "")
        params: dict[str, str | int] = {"search": query.words, "filter": _filter(query), "api_key": key}
        # A cursor's second page needs a key; numbered pages do not.
        cursor = cursor or ("*" if key else f"{_PAGE_NUMBER}1")
        if not cursor.startswith(_PAGE_NUMBER):
            params["cursor"] = cursor
        elif (page := int(cursor.removeprefix(_PAGE_NUMBER))) * size <= _KEYLESS_DEPTH:
            params["page"] = page
        else:
            raise SourceError(f"OpenAlex gives {_KEYLESS_DEPTH:,} hits without a key; set HARVESTER_OPENALEX_KEY")
        url = self.url.rstrip("/").removesuffix("/works") + "/works"
        return Request(url, {name: value for name, value in params.items() if value} | {"per_page": size})

    def parse(self, reply: Reply) -> Page:
        match parse_json(reply.body):
            case {"meta": dict(meta), "results": list(works)}:
                return Page(parse_items(works, _record), meta.get("count"), _next_cursor(meta) if works else None)
            case {"authorships": _} as work:
                return Page(parse_items([work], _record), 1)
            case dict(error) if causes := [str(error[k]) for k in ("error", "reason", "message") if error.get(k)]:
                raise SourceError(f"the site reported an error: {' - '.join(causes)}")
        raise SourceError("the reply is not a list of OpenAlex works")

    def recognises(self, file: InputFile) -> bool:
        keys = json_keys(file.head)
        is_list = {"meta", "results"} <= keys <= {"meta", "results", "group_by"}
        return is_list or ("authors" not in keys and ("authorships" in keys or {"error", "message"} <= keys))


def _filter(query: Query) -> str:
    filters = {
        # These characters are operators inside a filter.
        "raw_author_name.search": " ".join(re.sub(r"[,|!:]", " ", query.author).split()),
        "from_publication_date": query.from_year and f"{query.from_year}-01-01",
        "to_publication_date": query.to_year and f"{query.to_year}-12-31",
    }
    return ",".join(f"{name}:{value}" for name, value in filters.items() if value)


def _next_cursor(meta: dict[str, Any]) -> str | None:
    if (page := meta.get("page")) and not meta.get("next_cursor"):
        return f"{_PAGE_NUMBER}{page + 1}" if page * meta["per_page"] < meta["count"] else None
    return meta.get("next_cursor") or None


def _record(work: dict[str, Any]) -> Record:
    location = work.get("primary_location") or {}
    links = [work.get("doi"), *(place.get("landing_page_url") for place in [location, *(work.get("locations") or [])])]
    arxiv = _ARXIV_ID.search(" ".join(filter(None, links)))
    words = sorted((at, word) for word, places in (work.get("abstract_inverted_index") or {}).items() for at in places)
    return Record(
        id=_last_part(work["id"]),
        kind="report" if work.get("type") == "report" else "paper",
        title=work.get("title") or work.get("display_name") or "",
        abstract=" ".join(word for _, word in words),
        keywords=[word["display_name"] for word in work.get("keywords") or [] if word.get("display_name")],
        venue=(location.get("source") or {}).get("display_name") or location.get("raw_source_name") or "",
        year=work.get("publication_year"),
        date=work.get("publication_date") or "",
        doi=work.get("doi") or "",
        identifiers=_filled(pmid=_last_part((work.get("ids") or {}).get("pmid")), arxiv=arxiv and arxiv[1]),
        url=location.get("landing_page_url") or work["id"],
        authors=[_author(authorship or {}) for authorship in work.get("authorships") or []],
        authors_truncated=bool(work.get("is_authors_truncated")),
        retracted=bool(work.get("is_retracted")),
        extra=_filled(type=work.get("type"), language=work.get("language"), **(work.get("biblio") or {})),
    )


def _author(authorship: dict[str, Any]) -> Author:
    # `author` is OpenAlex's own guess at the person; the raw fields are what the publisher gave.
    guess, institutions = authorship.get("author") or {}, authorship.get("institutions") or []
    affiliations = authorship.get("raw_affiliation_strings") or [place.get("display_name") for place in institutions]
    return Author(
        name=authorship.get("raw_author_name") or guess.get("display_name") or "",
        affiliations=list(filter(None, affiliations)),
        orcid=authorship.get("raw_orcid") or "",
        ids=_filled(openalex=_last_part(guess.get("id"))),
        role="corresponding" if authorship.get("is_corresponding") else "",
        extra=_filled(inferred_name=guess.get("display_name"), inferred_orcid=guess.get("orcid")),
    )


def _last_part(url: str | None) -> str:
    return (url or "").rstrip("/").rpartition("/")[2]


def _filled(**values: Any) -> dict[str, Any]:
    return {name: value for name, value in values.items() if value}
