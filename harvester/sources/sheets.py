"""Reads the cells of an Excel file."""

import io
from typing import Any
from weakref import WeakKeyDictionary

from harvester.sources.delimited import Cells
from harvester.sources.files import FileError, InputFile

_XLS_MAGIC = b"\xd0\xcf\x11\xe0"
_XLSX_MAGIC = b"PK\x03\x04"

# Every table format looks at the header, and a workbook can only be read whole.
_read_books: WeakKeyDictionary[InputFile, dict[str, list[Cells]]] = WeakKeyDictionary()


def is_spreadsheet(file: InputFile) -> bool:
    return file.head_bytes.startswith((_XLS_MAGIC, _XLSX_MAGIC))


def sheets(file: InputFile) -> dict[str, list[Cells]]:
    """By the name of each sheet, its rows as text, each with its number, from 1."""
    if file not in _read_books:
        _read_books[file] = {
            name: [(number, [_cell_text(cell) for cell in row]) for number, row in enumerate(rows, 1)]
            for name, rows in _book(file).items()
        }
    return _read_books[file]


def _book(file: InputFile) -> dict[str, list[list[Any]]]:
    content = file.read_bytes()
    try:
        return _xls_book(content) if content.startswith(_XLS_MAGIC) else _xlsx_book(content)
    except Exception as error:  # Damaged files raise anything from IndexError to struct.error.
        advice = "" if content.startswith(_XLS_MAGIC) else "; if it is a zip archive, unpack it first"
        raise FileError(file.path, f"cannot be read as an Excel file ({error}){advice}") from error


def _xls_book(content: bytes) -> dict[str, list[list[Any]]]:
    # calamine refuses the files that KCI's site writes, for the order of their directory entries.
    import xlrd  # type: ignore[import-untyped, unused-ignore]

    book = xlrd.open_workbook(file_contents=content, logfile=io.StringIO())

    def value(cell: Any) -> Any:
        is_date = cell.ctype == xlrd.XL_CELL_DATE
        return xlrd.xldate_as_datetime(cell.value, book.datemode).date() if is_date else cell.value

    return {sheet.name: [[value(cell) for cell in row] for row in sheet.get_rows()] for sheet in book.sheets()}


def _xlsx_book(content: bytes) -> dict[str, list[list[Any]]]:
    from python_calamine import CalamineWorkbook

    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    return {name: book.get_sheet_by_name(name).to_python(skip_empty_area=False) for name in book.sheet_names}


def _cell_text(cell: object) -> str:
    return str(int(cell) if isinstance(cell, float) and cell.is_integer() else cell)
