"""Reads a table of records, and undoes what spreadsheets and data frames do to its cells."""

import re
from collections.abc import Iterator, Sequence

from harvester.sources.contract import BadRow
from harvester.sources.encodings import composed
from harvester.sources.files import InputFile
from harvester.sources.headers import Rename
from harvester.sources.tables import Refit, Row, rows_and_faults
from harvester.spreadsheet import unguard_cell

_WHOLE_NUMBER = re.compile(r"([0-9]{4,})[.,]0+")
_SUM_ROW = re.compile(r"(?:(?:grand )?total|sum|합계|총계|계):?(?:\t[0-9.,]+)*", re.IGNORECASE)


def table_entries(
    file: InputFile, required: Sequence[str], rename: Rename = str, refit: Refit | None = None
) -> Iterator[Row | BadRow]:
    """Each row's line number and its values by column name. Empty rows and a row of sums are left out."""
    for row in rows_and_faults(file, required, rename, refit):
        if isinstance(row, BadRow):
            yield row
            continue
        line, cells = row
        filled = list(filter(None, cells.values()))
        if filled and not _SUM_ROW.fullmatch("\t".join(filled)):
            yield line, {name: _as_typed(cell) for name, cell in cells.items()}


def _as_typed(cell: str) -> str:
    number = _WHOLE_NUMBER.fullmatch(cell)
    return number[1] if number else composed(unguard_cell(cell))
