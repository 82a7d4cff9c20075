"""Crossref's works as records."""

from itertools import takewhile
from typing import Any

from harvester.sources import Author, Record

from ..common.values import listed

_RETRACTIONS = ("retraction", "withdrawal", "removal")
_EXTRA_FIELDS = ("type", "subtitle", "publisher", "language", "volume", "issue", "page", "ISSN")


def to_record(item: dict[str, Any]) -> Record:
    title, *other_titles = [*listed(item.get("title")), *listed(item.get("original-title"))] or [""]
    date = list(takewhile(bool, ((item.get("issued") or {}).get("date-parts") or [[]])[0]))
    return Record(
        id=item["DOI"].lower(),
        kind="report" if item.get("type") == "report" else "paper",
        title=title,
        other_titles=other_titles,
        abstract=item.get("abstract") or "",
        keywords=listed(item.get("subject")),
        venue=next(iter(listed(item.get("container-title"))), ""),
        year=int(date[0]) if date else None,
        date="-".join(f"{int(part):02}" for part in date),
        doi=item["DOI"],
        url=item.get("URL") or "",
        authors=[_author(author or {}) for author in item.get("author") or []],
        retracted=_is_retracted(item),
        extra={name: item[name] for name in _EXTRA_FIELDS if item.get(name)},
    )


def _is_retracted(item: dict[str, Any]) -> bool:
    """A notice names its article in `update-to`. Where it replaces the article, it names itself."""
    own = [update for update in item.get("update-to") or [] if update.get("DOI", "").lower() == item["DOI"].lower()]
    return any(update.get("type") in _RETRACTIONS for update in [*(item.get("updated-by") or []), *own])


def _author(author: dict[str, Any]) -> Author:
    personal_name = ", ".join(filter(None, (author.get("family"), author.get("given"))))
    return Author(
        name=personal_name or author.get("name") or "",
        affiliations=[place["name"] for place in author.get("affiliation") or [] if place.get("name")],
        orcid=author.get("ORCID") or "",
        is_organization=not personal_name and bool(author.get("name")),
        extra={name: author[name] for name in ("suffix", "authenticated-orcid") if author.get(name)},
    )
