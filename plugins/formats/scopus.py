"""Scopus's CSV export, in its old and new layouts."""

import re
from collections import defaultdict
from collections.abc import Iterator

from harvester.sources import BadRow, InputFile, Record, Source, has_columns, table_entries

from ..common.values import filled, split_list, year_in
from .entries import read_entries
from .fields import date_of, is_retracted, linked_identifiers
from .scopus_people import add_correspondence, add_table_affiliations, table_authors

_TELLING_COLUMNS = ("eid", "author(s) id", "authors with affiliations")
_EXTRA_COLUMNS = {
    "document type": "type",
    "language of original document": "language",
    "volume": "volume",
    "issue": "issue",
    "page start": "first_page",
    "page end": "last_page",
}
# R writes NA into the empty cells of a table that it saves again.
_PLACEHOLDER = re.compile(r"(?-i:NA)|\[No [a-z ]+ (?:available|found)\]", re.IGNORECASE)
_TRANSLATED_TITLE = re.compile(r"(.{20,}?);? \[([^\[\]]{10,})\]")
_SHIFTING_COLUMNS = ("funding text", "references", "correspondence address")


class ScopusCsv(Source):
    name = "scopus"
    description = "Scopus's CSV export"
    kinds = ("paper", "report")

    def recognises(self, file: InputFile) -> bool:
        return any(has_columns(file, ("title", column)) for column in _TELLING_COLUMNS)

    def read(self, file: InputFile) -> Iterator[Record | BadRow]:
        column = next((column for column in _TELLING_COLUMNS if has_columns(file, ("title", column))), "eid")
        return read_entries(table_entries(file, ("title", column), refit=_refitted), _record)


def _refitted(columns: list[str], cells: list[str]) -> list[str]:
    """Exports differ in their number of funding texts, so in joined ones all later cells are shifted."""
    eid = next((index for index, cell in enumerate(cells) if cell.startswith("2-s2.0-")), None)
    start = next((index for index, name in enumerate(columns) if name.startswith(_SHIFTING_COLUMNS)), None)
    if eid is None or start is None or "eid" not in columns or eid < start:
        return cells
    shift = eid - columns.index("eid")
    return [*cells[:start], *[""] * -shift, *cells[start + max(shift, 0) :]]


def _record(given: dict[str, str]) -> Record:
    row = defaultdict(str, {name: value for name, value in given.items() if not _PLACEHOLDER.fullmatch(value)})
    authors, places = table_authors(row), split_list(row["affiliations"])
    untied = add_table_affiliations(authors, row, places)
    add_correspondence(authors, row["correspondence address"])
    identifiers = linked_identifiers(row["link"]) | filled(scopus=row["eid"], pmid=row["pubmed id"])
    translated = _TRANSLATED_TITLE.fullmatch(row["title"]) if _is_translated(row) else None
    year = year_in(row["year"])
    return Record(
        id=identifiers.get("scopus", ""),
        kind="report" if row["document type"] == "Report" else "paper",
        title=translated[2] if translated else row["title"],
        other_titles=[translated[1]] if translated else [],
        abstract=row["abstract"],
        keywords=split_list(row["author keywords"]) or split_list(row["index keywords"]),
        venue=row["source title"],
        year=year,
        date=date_of(year),
        doi=row["doi"],
        identifiers=identifiers,
        url=row["link"],
        authors=authors,
        organizations=untied,
        retracted=is_retracted(row["document type"]),
        extra={name: row[column] for column, name in _EXTRA_COLUMNS.items() if row[column]},
    )


def _is_translated(row: dict[str, str]) -> bool:
    """Such a title is `In English [in the original language]`."""
    return row["language of original document"] not in ("", "English")
