"""Reads tables as people save them: CSV with any common separator, or an Excel sheet."""

import csv
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from pathlib import Path

from harvester.sources.files import FileError, InputFile
from harvester.sources.sheets import is_spreadsheet, sheet_rows

Cells = tuple[int, list[str]]
Row = tuple[int, dict[str, str]]

_HEADER_SEARCH_ROWS = 30
_SEPARATORS = ",;\t"
# Never occurs in text, so a one-column file keeps its commas and semicolons even without quotes.
_NO_SEPARATOR = "\x1f"


def read_table(path: Path, required: Sequence[str]) -> Iterator[Row]:
    """Each row's line number and its trimmed values by lower-cased header.

    The header is the first row with all the required columns. Empty rows are left out, but `""` alone is a row.
    """
    return table_rows(InputFile(path), required)


def table_rows(file: InputFile, required: Sequence[str]) -> Iterator[Row]:
    """As `read_table`, for a file that is open."""
    if file.is_empty:
        raise FileError(file.path, f"is empty; it needs a header with {_listed(required)}")
    number, header, separator = _best_header(file, required)
    _check_header(file, number, header, required)
    if is_spreadsheet(file):
        rows: Iterable[Cells] = (row for row in sheet_rows(file)[number:] if _is_filled(row[1]))
    else:
        rows = _csv_rows(file, number, separator if len(header) > 1 else _NO_SEPARATOR)
    for number, cells in rows:
        if _is_filled(cells[len(header) :]):
            cause = f"has {len(cells)} values for {len(header)} columns; put quotes around values with {separator!r}"
            raise FileError(file.path, cause, f"line {number}")
        cells += [""] * (len(header) - len(cells))
        yield number, {name: cell.strip() for name, cell in zip(header, cells, strict=False) if name}


def has_columns(file: InputFile, required: Sequence[str]) -> bool:
    """Whether the file is a table with these columns."""
    return not _missing(_best_header(file, required)[1], required)


def _best_header(file: InputFile, required: Sequence[str]) -> tuple[int, list[str], str]:
    """The line, column names and separator of the first row that lacks the fewest required columns."""
    candidates = [
        (number, [cell.strip().lower() for cell in cells], separator)
        for separator in _SEPARATORS
        for number, cells in _top_rows(file, separator)
        if _is_filled(cells)
    ]
    return min(candidates, key=lambda row: (len(_missing(row[1], required)), row[0], -len(row[1])), default=(1, [], ""))


def _top_rows(file: InputFile, separator: str) -> Iterable[Cells]:
    if is_spreadsheet(file):
        return sheet_rows(file)[:_HEADER_SEARCH_ROWS] if separator == _SEPARATORS[0] else []
    lines = (line[: csv.field_size_limit()] for line in file.head.split("\n")[:_HEADER_SEARCH_ROWS])
    return enumerate((next(csv.reader([line], delimiter=separator, skipinitialspace=True)) for line in lines), 1)


def _check_header(file: InputFile, number: int, header: list[str], required: Sequence[str]) -> None:
    if file.is_binary and not is_spreadsheet(file):
        raise FileError(file.path, "is a binary file, not a table")
    if missing := _missing(header, required):
        cause = f"no column {_listed(missing)}; the header has {_listed(header)[:200] or 'none'}"
        raise FileError(file.path, cause, f"line {number}")
    if repeated := [name for name in required if header.count(name.lower()) > 1]:
        raise FileError(file.path, f"more than one column is named {_listed(repeated)}", f"line {number}")


def _csv_rows(file: InputFile, header_line: int, separator: str) -> Iterator[Cells]:
    lines = (line.rstrip(" ") + "\n" for _, line in islice(file.valid_lines(), header_line, None))
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True)
    number = header_line + 1
    try:
        for cells in reader:
            if cells == [""] or _is_filled(cells):
                yield number, cells
            number = header_line + reader.line_num + 1
    except csv.Error as error:
        raise FileError(file.path, f"a quote is misplaced or never closed ({error})", f"line {number}") from error


def _missing(header: Sequence[str], required: Sequence[str]) -> list[str]:
    return [name for name in required if name.lower() not in header]


def _is_filled(cells: Sequence[str]) -> bool:
    return any(cell.strip() for cell in cells)


def _listed(names: Sequence[str]) -> str:
    return ", ".join(repr(name) for name in names)
