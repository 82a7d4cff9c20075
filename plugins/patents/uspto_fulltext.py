"""The USPTO's full-text XML of a grant or a published application, which alone has an abstract."""

from harvester.sources import Author, Element, Record, text_at, texts_at

from ..common.values import application, distinct, filled, iso_date, year_of
from .uspto_records import inventor_name

FULL_TEXT_ROOTS = ("us-patent-grant", "us-patent-application")


def full_text_record(document: Element) -> Record:
    """Its id is the publication's, so that it completes the application's record and does not replace it."""
    data = document.find(document.tag.replace("us-patent", "us-bibliographic-data"))
    number = "".join(text_at(data, f"publication-reference/*/{part}") for part in ("country", "doc-number", "kind"))
    filed = iso_date(text_at(data, "application-reference/*/date"))
    # Until 2012 the inventors were listed as applicants.
    people = data.findall("*/inventors/inventor") or data.findall(".//*[@app-type='applicant-inventor']")
    return Record(
        id=number,
        kind="patent",
        title=text_at(data, "invention-title"),
        abstract=text_at(document, "abstract"),
        year=year_of(filed),
        date=filed,
        identifiers=application("US", text_at(data, "application-reference/*/doc-number"))
        | filled(patent_publication=number),
        authors=list(map(_inventor, people)),
        organizations=distinct(*texts_at(data, "*/us-applicants//orgname") or texts_at(data, "assignees//orgname")),
    )


def _inventor(person: Element) -> Author:
    parts = (text_at(person, f".//{part}-name") for part in ("last", "first", "middle"))
    place = filled(city=text_at(person, ".//city"), country=text_at(person, ".//country"))
    return Author(inventor_name(*parts, suffix=text_at(person, ".//suffix")), role="inventor", extra=place)
