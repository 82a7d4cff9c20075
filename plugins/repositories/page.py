"""Article pages, by their Highwire and Dublin Core meta tags."""

import re
import warnings
from collections.abc import Iterator
from dataclasses import replace
from urllib.parse import urldefrag

from harvester.sources import Author, InputFile, Page, Query, Record, Reply, Request, Site, SourceError, content_id

from ..common.values import distinct, filled, first_and_others, iso_date, year_of
from .dublin_core import DOI, kind_of

Tags = list[tuple[str, str]]
"""Names in lower case, and contents, in the order of the page."""

_TITLES = ("citation_title", "dc.title", "dcterms.title")
_AUTHORS = ("citation_author", "dc.creator", "dc.creator.personalname", "dcterms.creator", "dc.contributor")
# The day on which a page went online can be years after its publication.
_DATES = (
    "citation_publication_date",
    "citation_date",
    "citation_cover_date",
    "citation_year",
    "dc.date.issued",
    "dcterms.issued",
    "dc.date",
    "citation_online_date",
)
_VENUES = ("citation_journal_title", "citation_conference_title", "citation_inbook_title", "prism.publicationname")
_ABSTRACTS = ("citation_abstract", "dcterms.abstract", "dc.description")
_DOIS = ("citation_doi", "dc.identifier.doi", "prism.doi", "dc.identifier")
_LINKS = ("citation_public_url", "citation_abstract_html_url", "og:url")
_HTML = re.compile(
    r"\s*(?:<\?xml[^>]*>\s*|<!--.*?-->\s*)*+<(?:!doctype html|html|head|meta)\b", re.IGNORECASE | re.DOTALL
)
_TITLE_TAG = re.compile(r"""(?:name|property)\s*=\s*["']?(?:citation_|dc\.|dcterms\.)""", re.IGNORECASE)


class ArticlePage(Site):
    name = "page"
    description = "Article pages, by their meta tags; give each with --url"
    kinds = ("paper", "report", "patent")
    default_url = ""
    abilities = frozenset({"urls"})
    obeys_robots = True
    generic = True

    def parts(self, query: Query) -> list[Query]:
        return [replace(query, urls=(url,)) for url in dict.fromkeys(urldefrag(url).url for url in query.urls)]

    def request(self, query: Query, cursor: str | None) -> Request:
        return Request(query.urls[0], headers={"Accept": "text/html"})

    def parse(self, reply: Reply) -> Page:
        if reply.status >= 300:
            raise SourceError("the page was not given")
        content_type = {name.lower(): value for name, value in reply.headers.items()}.get("content-type", "")
        charset = re.search(r"charset=\W?([\w-]+)", content_type)
        url = reply.query.urls[0] if reply.query and reply.query.urls else ""
        return Page([_record(_tags(reply.body, charset[1] if charset else None), url)], 1)

    def read(self, file: InputFile) -> Iterator[Record]:
        """A page that was saved again in another encoding still declares its first."""
        yield _record(_tags("\n".join(line for _, line in file.lines()).encode(errors="replace"), "utf-8"), "")

    def recognises(self, file: InputFile) -> bool:
        if not _HTML.match(file.head):
            return False
        return any(_TITLE_TAG.search(line) for _, line in file.lines())


def _tags(body: bytes, encoding: str | None) -> Tags:
    from bs4 import BeautifulSoup
    from bs4.filter import SoupStrainer

    with warnings.catch_warnings(action="ignore"):  # Of pages that look like XML or an address.
        soup = BeautifulSoup(body, "lxml", parse_only=SoupStrainer("meta"), from_encoding=encoding)
    tags = ((str(tag.get("name") or tag.get("property")), str(tag.get("content") or "")) for tag in soup("meta"))
    return [(name.strip().lower(), content.strip()) for name, content in tags if content.strip()]


def _record(tags: Tags, url: str) -> Record:
    def every(*names: str) -> list[str]:
        return [content for name in names for tag, content in tags if tag == name]

    def first(*names: str) -> str:
        return next(iter(every(*names)), "")

    title, other_titles = first_and_others(*every(*_TITLES))
    if not title:
        raise SourceError("the page has no title tag: it is no article's, or a bot check or a sign-in page")
    doi = next((found[0] for text in every(*_DOIS) if (found := DOI.search(text))), "")
    date, authors, link = iso_date(*every(*_DATES)), _authors(tags), first(*_LINKS) or url
    is_report = every("citation_technical_report_number", "citation_technical_report_institution")
    return Record(
        id=doi.lower() or link or content_id([title, date, [author.name for author in authors]]),
        kind="patent" if every("citation_patent_number") else "report" if is_report else kind_of(first("dc.type")),
        title=title,
        other_titles=other_titles,
        abstract=first(*_ABSTRACTS),
        keywords=distinct(
            *(
                term.strip()
                for text in every("citation_keywords", "citation_keyword") or every("dc.subject")
                for term in text.split(";")
            )
        ),
        venue=first(*_VENUES),
        year=year_of(date),
        date=date,
        doi=doi,
        identifiers=filled(pmid=first("citation_pmid"), arxiv=first("citation_arxiv_id")),
        url=link,
        authors=authors,
    )


def _authors(tags: Tags) -> list[Author]:
    """Each family of tags lists the same people, so one is used. An author's own tags follow that author."""
    family = next((name for name in _AUTHORS if any(tag == name for tag, _ in tags)), "")
    authors: list[Author] = []
    for tag, content in tags:
        if tag == family:
            authors.append(Author(content))
        elif authors and tag == "citation_author_institution":
            authors[-1].affiliations.append(content)
        elif authors and tag in ("citation_author_email", "citation_author_orcid"):
            setattr(authors[-1], tag.removeprefix("citation_author_"), content)
    listed = (name.strip() for tag, content in tags if tag == "citation_authors" for name in content.split(";"))
    return authors or list(map(Author, filter(None, listed)))
