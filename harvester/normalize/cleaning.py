"""The one place where a record is cleaned. See docs/works.md."""

from collections.abc import Callable
from functools import lru_cache

from harvester.normalize.dates import iso_date, plausible_year
from harvester.normalize.identifiers import (
    clean_arxiv,
    clean_doi,
    clean_email,
    clean_identifiers,
    clean_orcid,
    clean_url,
)
from harvester.normalize.text import clean_abstract, clean_text, clean_title
from harvester.records import Author, Record

# Names, keywords, venues and affiliations recur from record to record.
_clean_label = lru_cache(maxsize=1 << 16)(clean_title)


def clean_record(record: Record) -> Record:
    """A cleaned copy, with every author in place. The key and `extra` stay as they are."""
    title, other_titles = _first_and_others(record.title, record.other_titles, clean_title)
    abstract, other_abstracts = _first_and_others(record.abstract, record.other_abstracts, clean_abstract)
    year = plausible_year(record.year)
    date = record.date and iso_date(clean_text(record.date), year)
    doi, identifiers = _doi_and_identifiers(record)
    return Record(
        source=record.source,
        id=record.id,
        kind=record.kind,
        title=title,
        other_titles=other_titles,
        abstract=abstract,
        other_abstracts=other_abstracts,
        keywords=_distinct(record.keywords, _clean_label),
        venue=_clean_label(record.venue),
        year=year or (int(date[:4]) if date else None),
        date=date,
        doi=doi,
        identifiers=identifiers,
        url=record.url and clean_url(record.url),
        authors=[_clean_author(author) for author in record.authors],
        authors_truncated=record.authors_truncated,
        organizations=_distinct(record.organizations, _clean_label),
        retracted=record.retracted,
        extra=dict(record.extra),
    )


def _clean_author(author: Author) -> Author:
    if not (author.other_names or author.email or author.orcid or author.ids or author.role or author.extra):
        affiliations = _distinct(author.affiliations, _clean_label)
        return Author(_clean_label(author.name), [], affiliations, is_organization=author.is_organization)
    name, other_names = _first_and_others(author.name, author.other_names, _clean_label)
    return Author(
        name=name,
        other_names=other_names,
        affiliations=_distinct(author.affiliations, _clean_label),
        email=author.email and clean_email(author.email),
        orcid=author.orcid and clean_orcid(author.orcid),
        ids=clean_identifiers(author.ids) if author.ids else {},
        role=author.role and _clean_label(author.role),
        is_organization=author.is_organization,
        extra=dict(author.extra),
    )


def _doi_and_identifiers(record: Record) -> tuple[str, dict[str, str]]:
    if not (record.doi or record.identifiers or record.url):
        return "", {}
    identifiers = clean_identifiers(record.identifiers)
    doi = clean_doi(record.doi) or identifiers.get("doi", "")
    for text in (doi, clean_url(record.url)):
        if "arxiv" in text and (arxiv := clean_arxiv(text)):
            identifiers.setdefault("arxiv", arxiv)
    return doi, identifiers


def _first_and_others(first: str, others: list[str], clean: Callable[[str], str]) -> tuple[str, list[str]]:
    """Where the first is missing, the next takes its place."""
    if not others:
        return clean(first), []
    first, *others = _distinct([first, *others], clean) or [""]
    return first, others


def _distinct(texts: list[str], clean: Callable[[str], str]) -> list[str]:
    """Cleaned, without empty ones, and of those that differ only in case the first."""
    if len(texts) < 2:
        return [cleaned] if texts and (cleaned := clean(texts[0])) else []
    by_folded: dict[str, str] = {}
    for cleaned in map(clean, texts):
        if cleaned:
            by_folded.setdefault(cleaned.casefold(), cleaned)
    return [*by_folded.values()]
