"""The documents in the EPO's replies."""

from harvester.sources import Element, Record, text_at, texts_at

from ..common.values import application, distinct, filled, first_and_others, iso_date, year_of
from .epo_parties import applicants, inventors


def to_record(document: Element) -> Record:
    if document.get("status"):
        raise ValueError(f"the document is {document.get('status')}")
    data, country = document.find("{*}bibliographic-data"), document.attrib["country"]
    number = f"{country}{document.attrib['doc-number']}{document.get('kind', '')}"
    title, other_titles = _english_first(data, "{*}invention-title")
    abstract, other_abstracts = _english_first(document, "{*}abstract")
    date = iso_date(*texts_at(data, "{*}publication-reference/{*}document-id/{*}date"))
    classes = ("".join(text[:15].split()) for text in texts_at(data, "{*}classifications-ipcr/*/{*}text"))
    return Record(
        id=number,
        kind="patent",
        title=title,
        other_titles=other_titles,
        abstract=abstract,
        other_abstracts=other_abstracts,
        keywords=distinct(*classes),
        year=year_of(date),
        date=date,
        identifiers=_application(data) | {"patent_publication": number},
        authors=inventors(data),
        organizations=applicants(data),
        extra=filled(family=document.get("family-id")),
    )


def _english_first(parent: Element, path: str) -> tuple[str, list[str]]:
    return first_and_others(*texts_at(parent, f"{path}[@lang='en']"), *texts_at(parent, path))


def _application(data: Element) -> dict[str, str]:
    """The national offices know an application by its original number, which only the EPO's own do not need."""
    ids = "{*}application-reference/{*}document-id"
    country = text_at(data, f"{ids}/{{*}}country")
    original, docdb = (
        text_at(data, f"{ids}[@document-id-type='{kind}']/{{*}}doc-number") for kind in ("original", "docdb")
    )
    if docdb and text_at(data, f"{ids}/{{*}}kind") == "W":
        # An international application has the country of the office that received it, and is none of that office's.
        return application("", f"PCT{country}{docdb}")
    return application(country, docdb if country == "EP" else original or docdb)
