"""The record in a page's Highwire and Dublin Core meta tags."""

from harvester.sources import Author, Kind, Record, SourceError, content_id

from ..common.values import distinct, filled, first_and_others, iso_date, split_list, year_of
from .dublin_core import first_doi, kind_of
from .meta_tags import MetaTags

_TITLES = ("citation_title", "dc.title", "dcterms.title")
_PLAIN_AUTHORS = ("dc.creator", "dc.creator.personalname", "dcterms.creator", "dc.contributor")
# The day on which a page went online can be years after its publication.
_DATES = (
    "citation_publication_date",
    "citation_date",
    "citation_cover_date",
    "citation_year",
    "dc.date.issued",
    "dcterms.issued",
    "dc.issued",
    "dc.date",
    "citation_online_date",
)
_VENUES = ("citation_journal_title", "citation_conference_title", "citation_inbook_title", "prism.publicationname")
_ABSTRACTS = ("citation_abstract", "dcterms.abstract", "dc.description")
_DOIS = ("citation_doi", "dc.identifier.doi", "prism.doi", "dc.identifier")
_OWN_LINKS = ("citation_public_url", "citation_abstract_html_url", "citation_fulltext_html_url")
_INSTITUTIONS = ("citation_technical_report_institution", "citation_dissertation_institution")


def to_record(tags: MetaTags, url: str = "") -> Record:
    title, other_titles = first_and_others(*tags.every(*_TITLES))
    if not title:
        raise SourceError("the page has no title tag (citation_title or dc.title): it may be a bot check or a sign-in")
    doi, date, authors = first_doi(tags.every(*_DOIS)), iso_date(*tags.every(*_DATES)), _authors(tags)
    # Not `og:url`, which some sites set to their home page on every page.
    link = tags.first(*_OWN_LINKS) or url
    keywords = tags.every("citation_keywords", "citation_keyword") or tags.every("dc.subject")
    return Record(
        id=doi.lower() or link or content_id([title, date, [author.name for author in authors]]),
        kind=_kind(tags),
        title=title,
        other_titles=other_titles,
        abstract=tags.first(*_ABSTRACTS),
        keywords=distinct(*split_list(";".join(keywords))),
        venue=tags.first(*_VENUES),
        year=year_of(date),
        date=date,
        doi=doi,
        identifiers=filled(pmid=tags.first("citation_pmid"), arxiv=tags.first("citation_arxiv_id")),
        url=link or tags.first("og:url"),
        authors=authors,
        organizations=distinct(*tags.every(*_INSTITUTIONS)),
    )


def _kind(tags: MetaTags) -> Kind:
    if tags.first("citation_patent_number"):
        return "patent"
    if tags.first("citation_technical_report_number", "citation_technical_report_institution"):
        return "report"
    # Journals have sections called "Report".
    return "paper" if tags.first("citation_journal_title") else kind_of(" ".join(tags.every("dc.type")))


def _authors(tags: MetaTags) -> list[Author]:
    """Each family of tags lists the same people, so one is used."""
    lists = (split_list(";".join(tags.every("citation_authors"))), *map(tags.every, _PLAIN_AUTHORS))
    return _highwire_authors(tags) or [Author(name) for name in next(filter(None, lists), [])]


def _highwire_authors(tags: MetaTags) -> list[Author]:
    """An author's own tags follow that author."""
    authors: list[Author] = []
    for tag, content in tags.in_order:
        if tag == "citation_author":
            authors.append(Author(content))
        elif authors and content:
            _add_detail(authors[-1], tag, content)
    return [author for author in authors if author.name]


def _add_detail(author: Author, tag: str, content: str) -> None:
    match tag:
        case "citation_author_institution" | "citation_author_affiliation":
            author.affiliations.append(content)
        case "citation_author_email":
            author.email = author.email or content
        case "citation_author_orcid":
            author.orcid = author.orcid or content
        case "citation_author_hal_id":
            author.ids["hal"] = content
