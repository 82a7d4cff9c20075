"""Splits lines of CSV into cells. A row with broken quotes costs only its own first line."""

import csv
from collections import deque
from collections.abc import Iterator

Line = tuple[int, str]
Cells = tuple[int, list[str]]

# The default of 128 kB is less than the authors' addresses of a large collaboration.
csv.field_size_limit(max(csv.field_size_limit(), 1 << 26))


def line_cells(line: str, separator: str) -> list[str]:
    """The cells of a line on its own, whatever its quotes."""
    return next(csv.reader([line], delimiter=separator, skipinitialspace=True))


def delimited_rows(lines: Iterator[Line], separator: str, width: int) -> Iterator[tuple[int, list[str] | None]]:
    """Each row's first line number and its cells, or None if its quotes are broken."""
    again: deque[Line] = deque()
    while True:
        taken: list[Line] = []
        cells = _next_row(_taking(again, lines, taken), separator)
        if not taken:
            return
        number, line = taken[0]
        is_unquoted = separator == "\t" and _is_unquoted(line, cells or [], width)
        if cells is None or is_unquoted:
            again.extendleft(reversed(taken[1:]))
        yield number, line.split("\t") if is_unquoted else cells


def _is_unquoted(line: str, cells: list[str], width: int) -> bool:
    """Tab-separated exports quote nothing, so a title that opens with a quotation mark swallows its neighbours."""
    has_swallowed = len(cells) < width or any("\t" in cell and "\n" in cell for cell in cells)
    return has_swallowed and line.count("\t") + 1 >= width


def _next_row(lines: Iterator[str], separator: str) -> list[str] | None:
    try:
        return next(csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True), None)
    except csv.Error:
        return None


def _taking(again: deque[Line], lines: Iterator[Line], taken: list[Line]) -> Iterator[str]:
    while line := (again.popleft() if again else next(lines, None)):
        taken.append(line)
        yield line[1].rstrip(" ") + "\n"
