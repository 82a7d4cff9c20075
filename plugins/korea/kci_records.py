"""The records in KCI's search and detail replies."""

import re
from itertools import zip_longest

from msgspec.structs import replace

from harvester.sources import Author, Element, Record, text_at, texts_at

from ..common.values import distinct, filled, first_and_others, iso_date, year_of

# Old records have a whole abstract for a keyword.
_LONGEST_KEYWORD = 150
# 이름(소속) or 이름(other name)(소속). An affiliation may hold brackets, or be cut before its last one.
_AUTHOR = re.compile(r"([^(]*)(?:\(([^()]+)\)\s*(?=\())?(?:\((.*?)\)?)?", re.DOTALL)
_ROLES = {"단독": "sole", "제1": "first", "교신": "corresponding"}


def to_record(record: Element) -> Record:
    article = record.find("articleInfo")
    title, other_titles = _original_and_others(article, "title-group/article-title")
    abstract, other_abstracts = _original_and_others(article, "abstract-group/abstract")
    terms = (term for text in texts_at(article, "keyword-group/keyword") for term in re.split("[\u00b7\u0387]", text))
    date = iso_date(f"{text_at(record, 'journalInfo/pub-year')}-{text_at(record, 'journalInfo/pub-mon')}")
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
        year=year_of(date),
        date=date,
        doi=text_at(article, "doi"),
        identifiers={"kci": article.attrib["article-id"]},
        url=text_at(article, "url"),
        authors=[_author(author) for author in article.iterfind("author-group/author")],
        extra=filled(**extra),
    )


def completed(found: Record, detail: Record) -> Record:
    """The search's record leads, since a kept detail may be old."""
    pairs = zip_longest(found.authors, detail.authors[: len(found.authors)], fillvalue=Author(""))
    authors = [_completed_author(author, other) if author.name == other.name else author for author, other in pairs]
    return replace(found, keywords=detail.keywords, authors=authors or detail.authors, extra=detail.extra | found.extra)


def _completed_author(found: Author, detail: Author) -> Author:
    return replace(
        found,
        other_names=distinct(*found.other_names, *detail.other_names),
        affiliations=found.affiliations or detail.affiliations,
        orcid=found.orcid or detail.orcid,
        ids=detail.ids | found.ids,
        role=detail.role,
    )


def _original_and_others(article: Element, path: str) -> tuple[str, list[str]]:
    return first_and_others(*texts_at(article, f"{path}[@lang='original']"), *texts_at(article, path))


def _author(author: Element) -> Author:
    if author.find("name") is None:
        parts = _AUTHOR.fullmatch(text_at(author, "."))
        assert parts, "the pattern matches any text"
        *names, affiliation = parts.groups("")
        names.append(author.get("english", ""))
    else:
        names, affiliation = [text_at(author, "name"), text_at(author, "name-eng")], text_at(author, "institution")
    name, other_names = first_and_others(*map(str.strip, names))
    return Author(
        name=name,
        other_names=other_names,
        affiliations=distinct(affiliation.strip()),
        orcid=author.get("orc-id", ""),
        ids=filled(kci=author.get("author-id", "")),
        role=_ROLES.get(author.get("author-part"), ""),
    )
