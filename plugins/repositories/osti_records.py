"""The records in OSTI's replies."""

import re
from typing import Any

from harvester.sources import Author, Kind, Record

from ..common.values import distinct, filled, listed, year_of

_KINDS: dict[str, Kind] = {
    "Technical Report": "report",
    "Program Document": "report",
    "Patent": "patent",
    "Patent Application": "patent",
}
_LONGEST_AUTHOR_LIST = 2048
_ORCID = re.compile(r"\(ORCID:\s*+([^()]*+)\)", re.IGNORECASE)
# An affiliation holds commas and brackets of its own.
_BETWEEN_AFFILIATIONS = re.compile(r"; (?![^(]{0,500}\))|\]\s*\[")


def to_record(item: dict[str, Any]) -> Record:
    authors, published = listed(item.get("authors")), (item.get("publication_date") or "")[:10]
    links = {link.get("rel"): link.get("href") for link in listed(item.get("links"))}
    return Record(
        id=str(item["osti_id"] or ""),
        kind=_KINDS.get(item.get("product_type", ""), "paper"),
        title=item.get("title") or "",
        abstract=item.get("description") or "",
        keywords=distinct(*listed(item.get("subjects"))),
        venue=item.get("journal_name") or "",
        year=year_of(published),
        date=published,
        doi=item.get("doi") or "",
        identifiers=filled(report=item.get("report_number")),
        url=links.get("citation") or "",
        authors=list(map(_author, authors)),
        authors_truncated=len(authors) == _LONGEST_AUTHOR_LIST,
        organizations=listed(item.get("research_orgs")),
        extra=filled(sponsors=item.get("sponsor_orgs"), type=item.get("product_type")),
    )


def _author(text: str) -> Author:
    """From `Family, Given [Affiliation; Affiliation] (ORCID:id)`."""
    orcid = _ORCID.search(text)
    name, _, places = _ORCID.sub("", text).strip().partition("[")
    affiliations = map(str.strip, _BETWEEN_AFFILIATIONS.split(places.removesuffix("]")))
    return Author(name.strip(), affiliations=distinct(*affiliations), orcid=orcid[1] if orcid else "")
