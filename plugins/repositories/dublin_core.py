"""Records in unqualified Dublin Core."""

import re
from collections.abc import Iterable

from harvester.sources import Author, Element, Kind, Record, text_at, texts_at

from ..common.values import distinct, filled, first_and_others, iso_date, year_of

_DOI = re.compile(r"\b10\.\d{4,9}/\S+")
_REPORT = re.compile(r"(?<!case.)(?<!brief.)(?<!short.)(?<!case)(?<!brief)report|보고서", re.IGNORECASE)
_NO_VENUE = re.compile(r"https?:|(?:[ep]?-?issn\W*)?\d{4}-\d{3}[\dx]|10\.\d{4}", re.IGNORECASE)
_AFTER_VENUE = re.compile(r";|,\s*(?:\d|\(|vol\b)", re.IGNORECASE)
_LANGUAGE = "{http://www.w3.org/XML/1998/namespace}lang"


def dublin_core_record(record_id: str, metadata: Element) -> Record:
    fields = None if metadata is None else metadata.find("{*}dc")
    if fields is None:
        raise ValueError("its metadata is not oai_dc")

    def texts(name: str) -> list[str]:
        return texts_at(fields, f"{{*}}{name}")

    title, other_titles = first_and_others(*texts("title"))
    abstract, other_abstracts = _abstracts(fields)
    kind, date = kind_of(" ".join(texts("type"))), _published(texts("date"))
    return Record(
        id=record_id,
        kind=kind,
        title=title,
        other_titles=other_titles,
        abstract=abstract,
        other_abstracts=other_abstracts,
        keywords=distinct(*texts("subject")),
        venue=next((_AFTER_VENUE.split(text)[0] for text in texts("source") if not _NO_VENUE.match(text)), ""),
        year=year_of(date),
        date=date,
        doi=first_doi(texts("identifier")),
        url=next((text for text in texts("identifier") if text.startswith(("http://", "https://"))), ""),
        authors=list(map(Author, texts("creator"))),
        organizations=distinct(*texts("publisher")) if kind == "report" else [],
        extra=filled(**{name: texts(name) for name in ("contributor", "publisher", "type")}),
    )


def kind_of(types: str) -> Kind:
    """A case report or a brief report is a journal's article."""
    if re.search("patent|특허", types, re.IGNORECASE):
        return "patent"
    return "report" if _REPORT.search(types) else "paper"


def first_doi(identifiers: Iterable[str]) -> str:
    return next((found[0] for text in identifiers if (found := _DOI.search(text))), "")


def _published(texts: list[str]) -> str:
    """Timestamps tell when the repository took the item in, and an embargo's end is no publication either."""
    texts = [text for text in texts if "embargo" not in text.lower()]
    dates = distinct(*(iso_date(text) for text in texts if not re.search(r"T\d\d:", text)))
    # Of 2021 and 2021-06, the fuller.
    return min(dates or distinct(*map(iso_date, texts)), key=lambda date: f"{date}~", default="")


def _abstracts(fields: Element) -> tuple[str, list[str]]:
    """The longest description in each language: the others are notes."""
    longest: dict[str | None, str] = {}
    for description in fields.iterfind("{*}description"):
        language = description.get(_LANGUAGE) or description.get("lang")
        longest[language] = max(longest.get(language, ""), text_at(description, "."), key=len)
    if len(longest) > 1 and len(longest.get(None, "")) < max(map(len, longest.values())):
        longest.pop(None, None)
    return first_and_others(*longest.values())
