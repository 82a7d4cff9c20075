"""PubMed's own export, also called MEDLINE format."""

import re
from collections.abc import Iterator

from harvester.sources import Author, BadRow, InputFile, Record, Source

from ..common.values import filled, year_in
from .entries import read_entries
from .fields import date_of
from .name_lists import family_first
from .tagged import Entry, Layout, tagged_entries, unwrapped

_LAYOUT = Layout(re.compile(r"(?=.{4}-(?: |$))([A-Z]{2,4}) *-"), "PMID")
_START = re.compile(r"^PMID- *[0-9]+\s*\n[A-Z][A-Z ]{3}-", re.MULTILINE)
_EMAIL = re.compile(r"(?:Electronic address: *)?(?<![\w.+-])([\w.+-]++@[\w-]++(?:\.[\w-]++)+)\.?")
_EXTRA_TAGS = {"PT": "type", "LA": "language", "VI": "volume", "IP": "issue", "PG": "pages"}


class Nbib(Source):
    name = "nbib"
    description = "PubMed's export (.nbib, MEDLINE format)"
    kinds = ("paper", "report")

    def recognises(self, file: InputFile) -> bool:
        return bool(_START.search(file.head))

    def read(self, file: InputFile) -> Iterator[Record | BadRow]:
        return read_entries(tagged_entries(file, _LAYOUT), _record)


def _record(entry: Entry) -> Record:
    if len(entry.texts("TI")) > 1:
        raise ValueError("has two titles; the PMID line of the next entry is missing or damaged")
    pmid = next(iter(entry.lines("PMID")), "")
    title, *other_titles = [*entry.texts("TT"), *map(_unbracketed, entry.texts("TI") or entry.texts("BTI"))] or [""]
    types, year = entry.texts("PT"), year_in(entry.text("DP"))
    dois = (text.removesuffix("[doi]").strip() for text in entry.texts("LID", "AID") if text.endswith("[doi]"))
    return Record(
        id=pmid,
        kind="report" if "Technical Report" in types else "paper",
        title=title,
        other_titles=other_titles,
        abstract=entry.text("AB"),
        other_abstracts=entry.texts("OAB"),
        keywords=entry.texts("OT") or [term.partition("/")[0].lstrip("*") for term in entry.texts("MH")],
        venue=entry.text("JT", "TA", "BTI"),
        year=year,
        date=date_of(year, entry.text("DP")),
        doi=next(dois, ""),
        identifiers=filled(pmid=pmid, pmcid=entry.text("PMC")),
        url=pmid and f"https://pubmed.ncbi.nlm.nih.gov/{pmid}/",
        authors=_authors(entry),
        retracted="Retracted Publication" in types or entry.has("RIN"),
        extra=filled(**{name: "; ".join(entry.texts(tag)) for tag, name in _EXTRA_TAGS.items()}),
    )


def _unbracketed(title: str) -> str:
    """Brackets mark a translation."""
    translation = re.fullmatch(r"\[([^\[\]]*)\]\.?", title)
    return translation[1] if translation else title


def _authors(entry: Entry) -> list[Author]:
    authors: list[Author] = []
    current, previous_tag = None, ""
    for tag, lines in entry.fields:
        text = unwrapped(lines)
        if tag in ("FAU", "CN") or (tag == "AU" and previous_tag != "FAU"):
            current = Author(family_first(text) if tag == "AU" else text, is_organization=tag == "CN")
            authors.append(current)
        elif tag in ("FED", "ED", "FIR", "IR"):
            current = None  # What follows is about an editor or investigator.
        elif tag == "AUID" and current and text.startswith("ORCID"):
            current.orcid = text.removeprefix("ORCID").lstrip(": ")
        elif tag == "AD" and current:
            _add_address(current, text)
        previous_tag = tag
    if authors and not any(author.affiliations for author in authors):
        _add_address(authors[0], _leading_address(entry))
    return authors


def _leading_address(entry: Entry) -> str:
    """Older exports give the first author's address before all names."""
    fields = ((tag, lines) for tag, lines in entry.fields if tag in ("AD", "FAU", "AU", "FED", "ED"))
    tag, lines = next(fields, ("", []))
    return unwrapped(lines) if tag == "AD" else ""


def _add_address(author: Author, text: str) -> None:
    emails = _EMAIL.findall(text)
    if len(emails) == 1:
        author.email = author.email or emails[0]
    if place := _EMAIL.sub("", text).strip(" .;,"):
        author.affiliations.append(place)
