"""Semantic Scholar's lists of papers and of people."""

from typing import Any

from harvester.sources import Author, BadRow, CursorExpired, Page, Record, Reply, SourceError, parse_items, parse_json

from ..common.pages import given_cursor
from ..common.replies import reported
from ..common.values import filled, listed, whole_number

FIELDS = "externalIds,url,title,abstract,venue,journal,year,publicationDate,publicationTypes,authors"

_NO_DOI_KNOWN = "No valid paper ids"


def paper_page(reply: Reply) -> Page:
    if reply.query and reply.query.dois and reply.status == 400 and _NO_DOI_KNOWN.encode() in reply.body:
        return Page([], 0)
    match _body(reply):
        case list(batch):  # An unknown id gives null.
            return Page(_records(listed(batch)), len(listed(batch)))
        case {"paperId": _} as paper:
            return Page(_records([paper]), 1)
        case {"authorId": _} as person:
            return Page(_records([person]))
        case dict(body) if body.keys() & {"data", "total"}:
            cursor = given_cursor(body.get("token")) or str(whole_number(body.get("next")) or "") or None
            return Page(_records(listed(body.get("data"))), whole_number(body.get("total")), cursor)
    raise SourceError("the reply is not a list of Semantic Scholar papers")


def author_ids(reply: Reply) -> tuple[list[int], int | None]:
    """Of the people who have papers, and the offset of the next page."""
    match _body(reply):
        case dict(body) if body.keys() & {"data", "total"}:
            people = listed(body.get("data"))
            if all(isinstance(person, dict) and whole_number(person.get("authorId")) is not None for person in people):
                ids = [whole_number(person["authorId"]) or 0 for person in people if person.get("paperCount") != 0]
                return ids, (whole_number(body.get("next")) or None) if people else None
    raise SourceError("the reply is not a list of Semantic Scholar authors")


def _body(reply: Reply) -> Any:
    match body := parse_json(reply.body):
        case {"error": cause} | {"message": cause}:
            is_about_token = reply.cursor and reply.status == 400 and "token" in str(cause).lower()
            raise (CursorExpired if is_about_token else SourceError)(reported(str(cause)))
    return body


def _records(entries: list[Any]) -> list[Record | BadRow]:
    return parse_items([paper for entry in entries for paper in _papers(entry)], _record)


def _papers(entry: Any) -> list[Any]:
    """An entry is a paper, a citation, or a person with papers."""
    match entry:
        case {"citingPaper": paper} | {"citedPaper": paper}:
            return [paper]
        case {"papers": list(papers)}:
            return papers
        case {"authorId": _}:
            raise SourceError("holds Semantic Scholar's authors, not papers")
    return [entry]


def _record(paper: dict[str, Any]) -> Record:
    ids, journal = paper.get("externalIds") or {}, paper.get("journal") or {}
    pmcid = ids.get("PubMedCentral") and "PMC" + str(ids["PubMedCentral"]).removeprefix("PMC")
    return Record(
        id=paper["paperId"] or "",
        title=paper.get("title") or "",
        abstract=paper.get("abstract") or "",
        venue=paper.get("venue") or journal.get("name") or (paper.get("publicationVenue") or {}).get("name") or "",
        year=paper.get("year"),
        date=paper.get("publicationDate") or "",
        doi=ids.get("DOI") or "",
        identifiers=filled(arxiv=ids.get("ArXiv"), pmid=ids.get("PubMed"), pmcid=pmcid, dblp=ids.get("DBLP")),
        url=paper.get("url") or "",
        authors=[_author(author or {}) for author in paper.get("authors") or []],
        extra=filled(type=paper.get("publicationTypes"), volume=journal.get("volume"), pages=journal.get("pages")),
    )


def _author(author: dict[str, Any]) -> Author:
    # These describe the person whom the site has guessed, not this paper.
    orcid, affiliations = (author.get("externalIds") or {}).get("ORCID"), author.get("affiliations")
    return Author(
        name=author.get("name") or "",
        ids=filled(semanticscholar=author.get("authorId")),
        extra=filled(inferred_orcid=orcid, inferred_affiliations=affiliations),
    )
