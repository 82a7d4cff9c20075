"""BibTeX and BibLaTeX, also as Scopus and Web of Science write them."""

import re
from collections import defaultdict
from collections.abc import Iterator

from harvester.sources import BadRow, InputFile, Kind, Record, Source

from ..common.values import filled, split_list, year_in
from .bibtex_entries import Entry, bibtex_entries
from .bibtex_people import add_scopus_details, add_wos_details, read_authors
from .entries import read_entries
from .fields import date_of, first_of, is_retracted, linked_identifiers, noted_identifiers, split_keywords
from .latex import from_latex
from .wos import wos_identifiers

_START = re.compile(r"^[ \t]*@[ \t]*[A-Za-z]+[ \t]*[{(][^=]{0,500}=", re.MULTILINE)
_KINDS: dict[str, Kind] = {"patent": "patent", "techreport": "report", "report": "report"}
_EXTRA_FIELDS = ("publisher", "language", "volume", "number", "pages")
_APPLICATION = re.compile(r"Patent ([A-Z]{2,5}[0-9]+)")  # As `harvester export` writes it.
_AND_OTHERS = re.compile(r"\s(?:and\s+others|(?:and\s+)?et al\.?)\s*$")


class Bibtex(Source):
    name = "bibtex"
    description = "BibTeX and BibLaTeX, also from Scopus and Web of Science"
    kinds = ("paper", "patent", "report", "project")

    def recognises(self, file: InputFile) -> bool:
        return bool(_START.search(file.head))

    def read(self, file: InputFile) -> Iterator[Record | BadRow]:
        return read_entries(bibtex_entries(file), _record)


def _record(entry: Entry) -> Record:
    fields = defaultdict(str, entry.fields)

    def text(*names: str) -> str:
        return from_latex(first_of(fields, *names))

    names, others = _AND_OTHERS.subn("", first_of(fields, "author", "inventor"))
    authors = read_authors(names)
    places = (add_wos_details if fields["unique-id"] else add_scopus_details)(authors, fields)
    kind = _kind(entry.type, text("type", "howpublished", "note"))
    owner = text("institution", "holder", "assignee", "school")
    year = year_in(text("year")) or year_in(text("date", "earlyaccessdate"))
    return Record(
        id="",
        kind=kind,
        title=": ".join(filter(None, (text("title"), text("subtitle")))),
        abstract=text("abstract"),
        keywords=split_keywords(text("author_keywords", "keywords", "keyword", "keywords-plus")),
        venue=text("journal", "journaltitle", "booktitle"),
        year=year,
        date=date_of(year, text("date") or f"{text('month')} {text('day')}"),
        doi=_verbatim(fields["doi"]),
        identifiers=_identifiers(fields),
        url=_verbatim(fields["url"]),
        authors=authors,
        authors_truncated=bool(others),
        organizations=places + split_list(owner),
        retracted=is_retracted(text("document_type", "type"), text("note")),
        extra=filled(type=entry.type, **{name: text(name) for name in _EXTRA_FIELDS}),
    )


def _kind(entry_type: str, remark: str) -> Kind:
    """Plain BibTeX has no type for patents: they are `@misc`, with a remark such as "US Patent 1,234,567"."""
    if entry_type == "misc" and re.search(r"\bpatent\b|특허", remark, re.IGNORECASE):
        return "patent"
    if entry_type == "misc" and remark == "Project":
        return "project"
    return _KINDS.get(entry_type, "paper")


def _identifiers(fields: dict[str, str]) -> dict[str, str]:
    archive, eprint = first_of(fields, "archiveprefix", "eprinttype").strip("{}").lower(), _verbatim(fields["eprint"])
    preprint = re.search(r"arXiv:(\S+)", fields["journal"])
    application = _APPLICATION.fullmatch(fields["howpublished"])
    return (
        linked_identifiers(fields["url"])
        | noted_identifiers(fields["note"])
        | wos_identifiers(_verbatim(fields["unique-id"]))
        | filled(
            patent_application=application[1] if application else "",
            arxiv=eprint if archive == "arxiv" else preprint[1] if preprint else "",
            pmid=eprint if archive == "pubmed" else _verbatim(first_of(fields, "pmid", "pubmed_id")),
        )
    )


def _verbatim(text: str) -> str:
    """In links and ids, `~` and `$` mean themselves."""
    return re.sub(r"\\url\b|\\(?=[_&%#$~])|[{}]", "", text.replace("\\textunderscore", "_")).strip()
