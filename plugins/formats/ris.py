"""RIS, as databases and reference managers write it."""

import re
from collections.abc import Iterator
from functools import partial

from harvester.sources import Author, BadRow, InputFile, Kind, Record, Source

from ..common.values import filled, split_list, year_in
from .entries import read_entries
from .fields import date_of, is_retracted, linked_identifiers
from .name_lists import is_organization
from .roster import share_affiliations
from .scopus_people import add_correspondence
from .tagged import Entry, Layout, tagged_entries
from .wos import wos_identifiers

_LAYOUT = Layout(re.compile(r"\s*([A-Z][A-Z0-9])\s\s-"), "TY", "ER")
# Copying from a web page squeezes the two blanks. Only then, since "US - China" may open a wrapped line.
_SQUEEZED_LAYOUT = Layout(re.compile(r"\s*([A-Z][A-Z0-9])\s+-(?=\s|$)"), "TY", "ER")
_START = re.compile(r"^[ \t]*TY([^\S\n]+)-[^\S\n]*[A-Za-z]", re.MULTILINE)
_KINDS: dict[str, Kind] = {"PAT": "patent", "RPRT": "report", "GOVDOC": "report", "GRANT": "project"}
_EXTRA_TAGS = {"TY": "type", "LA": "language", "VL": "volume", "IS": "issue", "SP": "first_page", "EP": "last_page"}
_CORRESPONDENCE = "Correspondence Address:"


class Ris(Source):
    name = "ris"
    description = "RIS, from databases and reference managers"
    kinds = ("paper", "patent", "report", "project")

    def recognises(self, file: InputFile) -> bool:
        return bool(_START.search(file.head))

    def read(self, file: InputFile) -> Iterator[Record | BadRow]:
        is_squeezed = any(len(blanks) != 2 for blanks in _START.findall(file.head))
        # Ovid has the publisher's city in AD.
        address_tag = "M1" if "Link to the Ovid" in file.head else "AD"
        entries = tagged_entries(file, _SQUEEZED_LAYOUT if is_squeezed else _LAYOUT)
        return read_entries(entries, partial(_record, address_tag=address_tag))


def _record(entry: Entry, address_tag: str) -> Record:
    kind = _KINDS.get(entry.text("TY").upper(), "paper")
    authors, identifiers = _authors(entry), _identifiers(entry, kind)
    places = entry.texts(address_tag)
    # Only these two are known to list the addresses of all authors.
    if len(authors) == 1 or entry.text("DB") == "Scopus" or identifiers.keys() & {"scopus", "wos"}:
        places = share_affiliations(authors, places)
    for note in entry.texts("N1"):
        if note.startswith(_CORRESPONDENCE):
            add_correspondence(authors, note.removeprefix(_CORRESPONDENCE))
    year = year_in(" ".join(entry.texts("PY", "Y1", "DA")))
    dates = [date_of(year, text) for text in entry.texts("PY", "Y1", "DA") if year_in(text) in (year, None)]
    return Record(
        id="",
        kind=kind,
        title=entry.text("TI", "T1", "CT", "BT"),
        other_titles=entry.texts("TT"),
        abstract=" ".join(entry.texts("AB") or entry.texts("N2")),
        keywords=split_list(";".join(entry.lines("KW"))),
        venue=entry.text("JF", "T2", "JO", "JA", "J2") or (entry.text("BT") if entry.text("TI", "T1") else ""),
        year=year,
        date=max(dates, key=len, default=""),
        doi=entry.text("DO", "DI") or next(filter(_is_doi, entry.texts("M3", "L3", "UR")), ""),
        identifiers=identifiers,
        url=next(iter(entry.lines("UR")), ""),
        authors=authors,
        organizations=places + (entry.texts("PB") if kind != "paper" else []),
        retracted=is_retracted(entry.text("M3")),
        extra=filled(**{name: entry.text(tag) for tag, name in _EXTRA_TAGS.items()}),
    )


def _authors(entry: Entry) -> list[Author]:
    """Some files list everyone under both tags."""
    tags = ("AU",) if entry.lines("AU") == entry.lines("A1") else ("AU", "A1")
    names = (name for tag, lines in entry.fields if tag in tags for name in split_list(";".join(lines)))
    return [Author(name.rstrip(","), is_organization=is_organization(name)) for name in names]


def _identifiers(entry: Entry, kind: Kind) -> dict[str, str]:
    number = entry.text("AN")
    is_pubmed = re.search("pubmed|medline|nlm", " ".join(entry.texts("DB", "DP")), re.IGNORECASE)
    identifiers = linked_identifiers(" ".join(entry.texts("UR", "L2"))) | wos_identifiers(number)
    # Scopus keeps the PMID in a custom field.
    pmid = number if is_pubmed else entry.text("C2") if "scopus" in identifiers else ""
    application = entry.text("M1") if kind == "patent" else ""
    return identifiers | filled(pmid=pmid if pmid.isdecimal() else "", patent_application=application)


def _is_doi(text: str) -> bool:
    return bool(re.match(r"(?:https?://(?:dx\.)?doi\.org/|doi: ?)?10\.[0-9]{4,9}/", text))
