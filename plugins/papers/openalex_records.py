"""OpenAlex's works as records."""

from typing import Any

from harvester.sources import Author, Record

from ..common.values import filled
from .arxiv_ids import arxiv_id

_AUTHORS_IN_A_LIST = 100


def listed_record(work: dict[str, Any]) -> Record:
    """A list cuts the authors, and no recording shows that it still says so."""
    record = to_record(work)
    if "is_authors_truncated" not in work:
        record.authors_truncated = len(record.authors) == _AUTHORS_IN_A_LIST
    return record


def to_record(work: dict[str, Any]) -> Record:
    if not _last_part(work["id"]).startswith("W"):
        raise ValueError(f"{work['id']} is not a work")
    location = work.get("primary_location") or {}
    links = [work.get("doi"), *(place.get("landing_page_url") for place in [location, *(work.get("locations") or [])])]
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
        identifiers=filled(pmid=_last_part((work.get("ids") or {}).get("pmid")), arxiv=arxiv_id(links)),
        url=location.get("landing_page_url") or work["id"],
        authors=[_author(authorship or {}) for authorship in work.get("authorships") or []],
        authors_truncated=bool(work.get("is_authors_truncated")),
        retracted=bool(work.get("is_retracted")),
        extra=filled(type=work.get("type"), language=work.get("language"), **(work.get("biblio") or {})),
    )


def _author(authorship: dict[str, Any]) -> Author:
    # `author` is OpenAlex's own guess at the person; the raw fields are what the publisher gave.
    guess, institutions = authorship.get("author") or {}, authorship.get("institutions") or []
    affiliations = authorship.get("raw_affiliation_strings") or [place.get("display_name") for place in institutions]
    return Author(
        name=authorship.get("raw_author_name") or guess.get("display_name") or "",
        affiliations=list(filter(None, affiliations)),
        orcid=authorship.get("raw_orcid") or "",
        ids=filled(openalex=_last_part(guess.get("id"))),
        role="corresponding" if authorship.get("is_corresponding") else "",
        extra=filled(inferred_name=guess.get("display_name"), inferred_orcid=guess.get("orcid")),
    )


def _last_part(url: str | None) -> str:
    return (url or "").rstrip("/").rpartition("/")[2]
