"""Crossref: https://www.crossref.org."""

import re
from collections.abc import Mapping
from itertools import takewhile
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

# The most is 1,000, but items carry their reference lists.
_PAGE_SIZE = 200
_NOT_FOUND = "Resource not found."
_EXTRA_FIELDS = ("type", "subtitle", "publisher", "language", "volume", "issue", "page", "ISSN")


class Crossref(Site):
    name = "crossref"
    description = "Crossref, the publishers' DOI registry"
    kinds = ("paper", "report")
    default_url = "https://api.crossref.org"
    abilities = frozenset({"words", "author", "years"})
    settings = (
        Setting("mailto", "your e-mail address, for Crossref's faster polite pool"),
        Setting("key", "a paid Metadata Plus token", secret=True),
    )

    def request(self, query: Query, cursor: str | None) -> Request:
        dates = [query.from_year and f"from-pub-date:{query.from_year}-01-01"]
        dates += [query.to_year and f"until-pub-date:{query.to_year}-12-31"]
        params: dict[str, str | int] = {
            "query": query.words,
            "query.author": query.author,
            "filter": ",".join(date for date in dates if date),
            "rows": min(query.limit or _PAGE_SIZE, _PAGE_SIZE),
            "cursor": cursor or "*",
            "mailto": self.values.get("mailto", ""),
        }
        headers = {"Crossref-Plus-API-Token": f"Bearer {key}"} if (key := self.values.get("key")) else {}
        url = self.url.rstrip("/").removesuffix("/works") + "/works"
        return Request(url, {name: value for name, value in params.items() if value}, headers)

    def parse(self, reply: Reply) -> Page:
        self._adopt_pace(reply.headers)
        if reply.body.strip() == _NOT_FOUND.encode():
            raise SourceError(f"the site reported an error: {_NOT_FOUND}")
        match parse_json(reply.body):
            case {"message": {"items": list(items)} as message}:
                # The last page has a cursor too: only its length tells.
                is_full = len(items) >= (message.get("items-per-page") or 1)
                cursor = message.get("next-cursor") if is_full else None
                return Page(parse_items(items, _record), message.get("total-results"), cursor or None)
            case {"message": {"DOI": _} as item}:
                return Page(parse_items([item], _record), 1)
            case {"message": list(errors)}:
                causes = (str(error.get("message") if isinstance(error, dict) else error) for error in errors)
                raise SourceError(f"the site reported an error: {'; '.join(causes)}")
            case {"message": str(cause)} | {"message": {"message": str(cause)}}:
                raise SourceError(f"the site reported an error: {cause}")
        raise SourceError("the reply is not a list of Crossref works")

    def recognises(self, file: InputFile) -> bool:
        keys = json_keys(file.head)
        return ("message" in keys and keys <= {"status", "message", "message-type", "message-version"}) or (
            file.head.strip() == _NOT_FOUND
        )

    def _adopt_pace(self, headers: Mapping[str, str]) -> None:
        """Crossref changes its limits often, and announces them in every reply."""
        announced = f"{headers.get('x-rate-limit-limit')}/{headers.get('x-rate-limit-interval')}"
        if pace := re.fullmatch(r"([1-9]\d*)/([1-9]\d*)s", announced):
            self.requests_per_second = int(pace[1]) / int(pace[2])


def _record(item: dict[str, Any]) -> Record:
    title, *other_titles = [*_texts(item.get("title")), *_texts(item.get("original-title"))] or [""]
    date = list(takewhile(bool, ((item.get("issued") or {}).get("date-parts") or [[]])[0]))
    return Record(
        id=item["DOI"].lower(),
        kind="report" if item.get("type") == "report" else "paper",
        title=title,
        other_titles=other_titles,
        abstract=item.get("abstract") or "",
        keywords=_texts(item.get("subject")),
        venue=next(iter(_texts(item.get("container-title"))), ""),
        year=int(date[0]) if date else None,
        date="-".join(f"{int(part):02}" for part in date),
        doi=item["DOI"],
        url=item.get("URL") or "",
        authors=[_author(author or {}) for author in item.get("author") or []],
        retracted=any(update.get("type") == "retraction" for update in item.get("updated-by") or []),
        extra={name: item[name] for name in _EXTRA_FIELDS if item.get(name)},
    )


def _author(author: dict[str, Any]) -> Author:
    personal_name = ", ".join(filter(None, (author.get("family"), author.get("given"))))
    return Author(
        name=personal_name or author.get("name") or "",
        affiliations=[place["name"] for place in author.get("affiliation") or [] if place.get("name")],
        orcid=author.get("ORCID") or "",
        is_organization=not personal_name and bool(author.get("name")),
        extra={name: author[name] for name in ("suffix", "authenticated-orcid") if author.get(name)},
    )


def _texts(value: list[str] | str | None) -> list[str]:
    return list(filter(None, [value] if isinstance(value, str) else value or []))
