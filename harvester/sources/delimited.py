"""Splits lines of CSV into cells. A row with broken quotes costs only its own first line."""

import csv
from collections.abc import Iterable, Iterator
from itertools import chain

from harvester.sources.contract import BadRow
from harvester.sources.files import Line, is_cut
from harvester.sources.limits import MAX_RECORD_CHARACTERS, RECORD_TOO_LONG, is_too_long

Cells = tuple[int, list[str]]

_BROKEN_QUOTE = "a quote is misplaced or never closed"
_OPEN_TOO_LONG = f"has a quote that is never closed, or {RECORD_TOO_LONG}"

# The default of 128 kB is less than the authors' addresses of a large collaboration.
csv.field_size_limit(max(csv.field_size_limit(), 2 * MAX_RECORD_CHARACTERS))


def line_cells(line: str, separator: str) -> list[str]:
    """The cells of a line on its own, whatever its quotes."""
    return next(csv.reader([line], delimiter=separator, skipinitialspace=True))


def delimited_rows(lines: Iterator[Line], separator: str, width: int) -> Iterator[Cells | BadRow]:
    """Each row's first line number and its cells."""
    is_in_long_row = False
    for row in _rows(lines, separator, width):
        # What is left of a row that was too long is no further fault.
        if is_in_long_row and (isinstance(row, BadRow) or len(row[1]) != width):
            continue
        is_in_long_row = isinstance(row, BadRow) and row.cause == _OPEN_TOO_LONG
        yield row


def _rows(lines: Iterator[Line], separator: str, width: int) -> Iterator[Cells | BadRow]:
    first = next(lines, None)
    while first:
        row, swallowed = _row(chain([first], lines), separator, width)
        yield row
        # A quote that one of these leaves open would end where the last one did.
        yield from (_row([line], separator, width)[0] for line in swallowed[:-1])
        first = swallowed[-1] if swallowed else next(lines, None)


def _row(lines: Iterable[Line], separator: str, width: int) -> tuple[Cells | BadRow, list[Line]]:
    """The first row, and the lines that it took by mistake."""
    taken: list[Line] = []
    try:
        cells = next(csv.reader(_taking(lines, taken), delimiter=separator, skipinitialspace=True, strict=True), None)
    except csv.Error:
        cells = None
    number, line = taken[0]
    if is_cut(line):
        return BadRow(f"line {number}", RECORD_TOO_LONG), []
    if separator == "\t" and _is_unquoted(line, cells or [], width):
        return (number, line.split("\t")), taken[1:]
    if cells is not None:
        return (number, cells), []
    is_long = is_cut(taken[-1][1]) or is_too_long(sum(len(text) for _, text in taken), len(taken))
    return BadRow(f"line {number}", _OPEN_TOO_LONG if is_long else _BROKEN_QUOTE), taken[1:]


def _is_unquoted(line: str, cells: list[str], width: int) -> bool:
    """Tab-separated exports quote nothing, so a title that opens with a quotation mark swallows its neighbours."""
    has_swallowed = len(cells) < width or any("\t" in cell and "\n" in cell for cell in cells)
    return has_swallowed and line.count("\t") + 1 >= width


def _taking(lines: Iterable[Line], taken: list[Line]) -> Iterator[str]:
    size = 0
    for line in lines:
        taken.append(line)
        size += len(line[1])
        if is_cut(line[1]) or is_too_long(size, len(taken)):
            return
        yield line[1].rstrip(" ") + "\n"
