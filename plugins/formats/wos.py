"""Web of Science exports: plain text, and tab-delimited or Excel. Both give the same records."""

import re
from collections.abc import Iterator

from harvester.sources import Author, BadRow, InputFile, Kind, Record, Source, has_columns, table_entries

from ..common.values import filled, split_list, year_in
from .entries import read_entries
from .fields import date_of, is_retracted
from .roster import Roster
from .tagged import Entry, Layout, tagged_entries
from .wos_people import Address, add_addresses, add_contacts, add_ids

_LAYOUT = Layout(re.compile(r"([A-Z][A-Z0-9])(?:\s|$)"), "PT", "ER", file_tags=("FN", "VR", "EF"))
_PLAIN_START = re.compile(r"^(?:FN .*+\s++VR [0-9]|PT [A-Z] *\n\s*[A-Z][A-Z0-9] )", re.MULTILINE)
_ADDRESS = re.compile(r"\[([^\[\]]*)\]([^\[;]*)|([^\[;]+)")
_REQUIRED = ("pt", "ti")
_EXTRA_TAGS = {"DT": "type", "LA": "language", "VL": "volume", "IS": "issue", "BP": "first_page", "EP": "last_page"}
_EXCEL_TITLES = {
    "publication type": "pt",
    "authors": "au",
    "author full names": "af",
    "group authors": "ca",
    "article title": "ti",
    "source title": "so",
    "language": "la",
    "document type": "dt",
    "author keywords": "de",
    "keywords plus": "id",
    "abstract": "ab",
    "addresses": "c1",
    "reprint addresses": "rp",
    "email addresses": "em",
    "researcher ids": "ri",
    "orcids": "oi",
    "publication date": "pd",
    "publication year": "py",
    "early access date": "ea",
    "volume": "vl",
    "issue": "is",
    "start page": "bp",
    "end page": "ep",
    "doi": "di",
    "pubmed id": "pm",
    "ut (unique wos id)": "ut",
    "ut (unique id)": "ut",
}


class WebOfScience(Source):
    name = "wos"
    description = "Web of Science's exports: plain text, tab-delimited or Excel"
    kinds = ("paper", "patent")

    def recognises(self, file: InputFile) -> bool:
        return bool(_PLAIN_START.search(file.head)) or _is_table(file)

    def read(self, file: InputFile) -> Iterator[Record | BadRow]:
        if _is_table(file):
            return read_entries(table_entries(file, _REQUIRED, _tag), lambda row: _record(_as_entry(row)))
        return read_entries(tagged_entries(file, _LAYOUT), _record)


def _is_table(file: InputFile) -> bool:
    """By the tags, or by titles that no hand-made list has."""
    return has_columns(file, _REQUIRED) or has_columns(file, (*_REQUIRED, "ut"), _tag)


def _tag(title: str) -> str:
    return _EXCEL_TITLES.get(title, title)


def _as_entry(row: dict[str, str]) -> Entry:
    entry = Entry()
    for tag, value in row.items():
        entry.add(tag.upper(), [" ".join(value.split())])
    return entry


def _record(entry: Entry) -> Record:
    short_names, full_names = _items(entry, "AU"), _items(entry, "AF")
    people = [Author(name) for name in full_names or short_names if name != "[Anonymous]"]
    roster = Roster(people, short_names if len(short_names) == len(people) else [])
    places = add_addresses(roster, _addresses(entry))
    add_ids(roster, entry.text("OI"), entry.text("RI"))
    emails = add_contacts(roster, "; ".join(entry.lines("RP")).split(".; "), entry.text("EM"))
    kind: Kind = "patent" if entry.text("PT") == "P" else "paper"
    year = year_in(entry.text("PY", "PD", "EA"))
    return Record(
        id=entry.text("UT"),
        kind=kind,
        title=entry.text("TI"),
        other_titles=entry.texts("FT", "Z1"),
        abstract=entry.text("AB"),
        keywords=split_list(";".join(entry.texts("DE", "ID"))),
        venue=entry.text("SO"),
        year=year,
        date=date_of(year, entry.text("PD")),
        doi=entry.text("DI"),
        identifiers=wos_identifiers(entry.text("UT")) | filled(pmid=entry.text("PM")),
        authors=people + [Author(name, is_organization=True) for name in _items(entry, "CA")],
        organizations=places + (_items(entry, "AE") if kind == "patent" else []),
        retracted=is_retracted(entry.text("DT")),
        extra=filled(**{name: entry.text(tag) for tag, name in _EXTRA_TAGS.items()}, emails="; ".join(emails)),
    )


def wos_identifiers(accession_number: str) -> dict[str, str]:
    database, _, number = accession_number.partition(":")
    schemes = {"WOS": {"wos": accession_number}, "ISI": {"wos": f"WOS:{number}"}, "MEDLINE": {"pmid": number}}
    return (schemes | {"KJD": {"kci": number}}).get(database, {})


def _items(entry: Entry, tag: str) -> list[str]:
    return split_list(";".join(entry.lines(tag)))


def _addresses(entry: Entry) -> list[Address]:
    """An address ends its line with a full stop; any other line is wrapped."""
    text = " ".join(f"{line};" if line.endswith(".") else line for line in entry.lines("C1"))
    found = ((split_list(names), (place or bare).strip()) for names, place, bare in _ADDRESS.findall(text))
    return [(names, place) for names, place in found if place]
