"""PubMed's articles and book chapters as records."""

from harvester.sources import Author, Element, Record, text_at, texts_at

from ..common.values import filled, unwrapped, year_in

RECORD_TAGS = ("PubmedArticle", "PubmedBookArticle")

_DATES = ("Journal/JournalIssue/PubDate", "ArticleDate", "ContributionDate", "Book/PubDate")
_AUTHOR_LISTS = ("AuthorList", "Book/AuthorList")
_EXTRA_PATHS = {
    "language": "Language",
    "volume": "Journal/JournalIssue/Volume",
    "issue": "Journal/JournalIssue/Issue",
    "pages": "Pagination/MedlinePgn",
    "issn": "Journal/ISSN",
    "publisher": "Book/Publisher/PublisherName",
}


def to_record(entry: Element) -> Record:
    """All paths are exact, because references and comments deeper in an entry have ids of their own."""
    is_book = entry.tag == "PubmedBookArticle"
    citation = _required(entry, "BookDocument" if is_book else "MedlineCitation")
    article = citation if is_book else _required(citation, "Article")
    pmid, published, authors = text_at(citation, "PMID"), _date(article), _author_list(article)
    types = texts_at(article, "PublicationType" if is_book else "PublicationTypeList/PublicationType")
    title, *other_titles = _titles(article) or [""]
    retraction = citation.find("CommentsCorrectionsList/CommentsCorrections[@RefType='RetractionIn']")
    return Record(
        id=pmid,
        kind="report" if "Technical Report" in types else "paper",
        title=title,
        other_titles=other_titles,
        abstract=_abstract(article.find("Abstract")),
        other_abstracts=[_abstract(other) for other in citation.iterfind("OtherAbstract")],
        keywords=texts_at(citation, "KeywordList/Keyword") or texts_at(citation, "MeshHeadingList/*/DescriptorName"),
        venue=text_at(article, "Journal/Title") or text_at(article, "Book/BookTitle"),
        year=year_in(published),
        date=published,
        doi=_id(entry, "doi") or text_at(article, ".//ELocationID[@EIdType='doi']"),
        identifiers=filled(pmid=pmid, pmcid=_id(entry, "pmc")),
        url=f"https://pubmed.ncbi.nlm.nih.gov/{pmid}/",
        authors=_authors(authors, text_at(article, "Affiliation")),
        authors_truncated=authors is not None and authors.get("CompleteYN") == "N",
        retracted="Retracted Publication" in types or retraction is not None,
        extra=filled(type="; ".join(types), **{name: text_at(article, path) for name, path in _EXTRA_PATHS.items()}),
    )


def _required(parent: Element, tag: str) -> Element:
    if (child := parent.find(tag)) is None:
        raise KeyError(tag)
    return child


def _id(entry: Element, scheme: str) -> str:
    return text_at(entry, f"*/ArticleIdList/ArticleId[@IdType='{scheme}']")


def _titles(article: Element) -> list[str]:
    """The original first. Brackets mark a translation."""
    english = text_at(article, "ArticleTitle") or text_at(article, "Book/BookTitle")
    vernacular = text_at(article, "VernacularTitle")
    if english.startswith("[") and english.removesuffix(".").endswith("]"):
        titles = [vernacular, english.removesuffix(".")[1:-1]]
    else:
        titles = [english, vernacular] if "eng" in texts_at(article, "Language") else [vernacular, english]
    return [unwrapped(title) for title in titles if title and title != "Not Available"]


def _abstract(abstract: Element | None) -> str:
    parts = [] if abstract is None else abstract.iterfind("AbstractText")
    labelled = ((part.get("Label", "UNLABELLED"), text_at(part, ".")) for part in parts)
    return unwrapped(" ".join(text if label == "UNLABELLED" else f"{label}: {text}" for label, text in labelled))


def _date(article: Element) -> str:
    """Such as `2001 Jun 4`, or free text: `1998 Dec-1999 Jan`."""
    return next(filter(None, (" ".join(texts_at(article, f"{path}/*")) for path in _DATES)), "")


def _author_list(article: Element) -> Element | None:
    lists = (found for path in _AUTHOR_LISTS for found in article.iterfind(path))
    return next((found for found in lists if found.get("Type") != "editors"), None)


def _authors(author_list: Element | None, first_affiliation: str) -> list[Author]:
    # A name that an erratum corrected stays in the list, marked as not valid.
    listed = [] if author_list is None else author_list.iterfind("Author")
    authors = [_author(author) for author in listed if author.get("ValidYN") != "N"]
    if authors and first_affiliation:  # Older files give this one only, beside the list.
        authors[0].affiliations = authors[0].affiliations or [first_affiliation]
    return authors


def _author(author: Element) -> Author:
    names = (text_at(author, "LastName"), text_at(author, "ForeName") or text_at(author, "Initials"))
    group = text_at(author, "CollectiveName")
    return Author(
        name=group or ", ".join(filter(None, names)),
        affiliations=texts_at(author, ".//Affiliation"),
        orcid=text_at(author, "Identifier[@Source='ORCID']"),
        is_organization=bool(group),
        extra=filled(suffix=text_at(author, "Suffix")),
    )
