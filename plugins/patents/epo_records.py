"""The documents in the EPO's replies."""

import re
from collections.abc import Iterable

from harvester.sources import Author, Element, Record, text_at, texts_at

from ..common.terms import folded
from ..common.values import application, distinct, filled, first_and_others, iso_date, year_of

_COUNTRY = re.compile(r"\s*\[[A-Z]{2}\]$")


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
        authors=[Author(name, role="inventor") for name in _inventors(data)],
        organizations=_once(_names(data, "applicant", "original") or _names(data, "applicant", "epodoc")),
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
    return application(country, docdb if country == "EP" else original or docdb)


def _inventors(data: Element) -> list[str]:
    """Each stands twice or more. The `epodoc` list has each once, and the `original` one has the better spellings."""
    standard, original = _names(data, "inventor", "epodoc"), _names(data, "inventor", "original")
    if not standard:
        return _once(original)
    if len(original) < len(standard) or len(original) % len(standard):
        return _once(original) if len(_once(original)) == len(standard) else list(map(_with_comma, standard))
    lists = [original[start : start + len(standard)] for start in range(0, len(original), len(standard))]
    best = max(reversed(lists), key=lambda names: sum("," in name for name in names))
    return [
        name if "," in name or not name.isascii() else _with_comma(plain)
        for name, plain in zip(best, standard, strict=True)
    ]


def _names(data: Element, party: str, form: str) -> list[str]:
    texts = texts_at(data, f"{{*}}parties/{{*}}{party}s/{{*}}{party}[@data-format='{form}']/*/{{*}}name")
    return [_COUNTRY.sub("", " ".join(text.split())).strip(" ,") for text in texts]


def _with_comma(surname_first: str) -> str:
    return surname_first.replace(" ", ", ", 1)


def _once(names: Iterable[str]) -> list[str]:
    """Of spellings that differ in case and punctuation, the last."""
    return list({folded(name).strip(): name for name in names}.values())
