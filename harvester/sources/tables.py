"""Reads tables as people save them: CSV with any common separator, or an Excel sheet."""

import logging
from collections.abc import Callable, Iterator, Sequence
from itertools import islice, zip_longest
from pathlib import Path

from harvester.sources.contract import BadRow
from harvester.sources.delimited import Cells, delimited_rows
from harvester.sources.files import FileError, InputFile
from harvester.sources.headers import Header, Rename, find_header, possible_headers
from harvester.sources.sheets import is_spreadsheet, sheets

logger = logging.getLogger(__name__)

Row = tuple[int, dict[str, str]]
Refit = Callable[[list[str], list[str]], list[str]]
"""Given the column names and a row's cells, mends a format's known way of shifting them."""

# Never occurs in text, so a one-column file keeps its commas and semicolons even without quotes.
_NO_SEPARATOR = "\x1f"


def read_table(path: Path, required: Sequence[str]) -> Iterator[Row]:
    """Each row's line number and its trimmed values by lower-cased header. A broken row is an error.

    The header is the first row with all the required columns. Empty rows are left out, but `""` alone is a row.
    """
    return table_rows(InputFile(path), required)


def table_rows(file: InputFile, required: Sequence[str]) -> Iterator[Row]:
    """As `read_table`, for a file that is open."""
    for row in rows_and_faults(file, required):
        if isinstance(row, BadRow):
            raise FileError(file.path, row.cause, row.where)
        yield row


def has_columns(file: InputFile, required: Sequence[str], rename: Rename = str) -> bool:
    """Whether the file is a table with these columns."""
    return not find_header(file, required, rename).missing(required)


def rows_and_faults(
    file: InputFile, required: Sequence[str], rename: Rename = str, refit: Refit | None = None
) -> Iterator[Row | BadRow]:
    """As `table_rows`, but a broken row spares the others."""
    header = find_header(file, required, rename)
    _check_header(file, header, required)
    _warn_of_other_sheets(file, header, required, rename)
    for row in _cells(file, header):
        if isinstance(row, BadRow):
            yield row
            continue
        number, cells = row
        if repeated := _repeated_header(header, cells, required, rename):
            header = repeated
        elif cells == [""] or _is_filled(cells):
            cells = refit(header.names, cells) if refit else cells
            fault = _fault(file, header, cells)
            yield BadRow(f"line {number}", fault) if fault else (number, _by_name(header, cells))


def _check_header(file: InputFile, header: Header, required: Sequence[str]) -> None:
    if file.is_empty:
        raise FileError(file.path, f"is empty; it needs a header with {_listed(required)}")
    if file.is_binary and not is_spreadsheet(file):
        raise FileError(file.path, "is a binary file, not a table")
    if missing := header.missing(required):
        cause = f"no column {_listed(missing)}; the header has {_listed(header.titles)[:200] or 'none'}"
        raise FileError(file.path, cause, f"line {header.line}")
    if repeated := [name for name in required if header.names.count(name.lower()) > 1]:
        raise FileError(file.path, f"more than one column is named {_listed(repeated)}", f"line {header.line}")


def _warn_of_other_sheets(file: InputFile, header: Header, required: Sequence[str], rename: Rename) -> None:
    tables = {other.sheet for other in possible_headers(file, rename) if not other.missing(required)}
    if unread := sorted(tables - {header.sheet}):
        logger.warning("%s: only the sheet %r is read; save %s on its own", file.path, header.sheet, _listed(unread))


def _cells(file: InputFile, header: Header) -> Iterator[Cells | BadRow]:
    if is_spreadsheet(file):
        return (row for row in sheets(file)[header.sheet][header.line :] if _is_filled(row[1]))
    separator = header.separator if len(header.names) > 1 else _NO_SEPARATOR
    return delimited_rows(islice(file.lines(), header.line, None), separator, len(header.names))


def _fault(file: InputFile, header: Header, cells: list[str]) -> str:
    if fault := file.fault("".join(cells)):
        return fault
    if len(cells) == 1 and cells[0] and len(header.names) > 3:
        return f"has one value for {len(header.names)} columns; it may be a footer, or have another separator"
    if _is_filled(cells[len(header.names) :]):
        counts = f"has {len(cells)} values for {len(header.names)} columns"
        return f"{counts}; put quotes around values with {header.separator!r}"
    return ""


def _repeated_header(header: Header, cells: list[str], required: Sequence[str], rename: Rename) -> Header | None:
    """Exports that were joined end to end repeat their header, and not always with the same columns."""
    if len(cells) < 2 or cells[0].strip().lower() != header.titles[0]:
        return None
    repeated = header.with_titles(cells, rename)
    return None if repeated.missing(required) else repeated


def _by_name(header: Header, cells: list[str]) -> dict[str, str]:
    """Of columns with one name, the first that is filled counts."""
    row: dict[str, str] = {}
    for name, cell in zip_longest(header.names, cells, fillvalue=""):
        if name and not row.get(name):
            row[name] = cell.strip()
    return row


def _is_filled(cells: Sequence[str]) -> bool:
    return any(cell.strip() for cell in cells)


def _listed(names: Sequence[str]) -> str:
    return ", ".join(repr(name) for name in names)
