"""Reads the cells of an Excel file."""

import io
from typing import Any

from harvester.sources.files import FileError, InputFile

_XLS_MAGIC = b"\xd0\xcf\x11\xe0"
_XLSX_MAGIC = b"PK\x03\x04"


def is_spreadsheet(file: InputFile) -> bool:
    return file.head_bytes.startswith((_XLS_MAGIC, _XLSX_MAGIC))


def sheet_rows(file: InputFile) -> list[tuple[int, list[str]]]:
    """The first sheet's rows as text, each with its number, from 1."""
    content = file.read_bytes()
    try:
        rows = _xls_rows(content) if content.startswith(_XLS_MAGIC) else _xlsx_rows(content)
    except Exception as error:  # Damaged files raise anything from IndexError to struct.error.
        raise FileError(file.path, f"cannot be read as an Excel file ({error})") from error
    return [(number, [_cell_text(cell) for cell in row]) for number, row in enumerate(rows, 1)]


def _xls_rows(content: bytes) -> list[list[Any]]:
    # calamine refuses the files that KCI's site writes, for the order of their directory entries.
    import xlrd  # type: ignore[import-untyped, unused-ignore]

    sheet = xlrd.open_workbook(file_contents=content, on_demand=True, logfile=io.StringIO()).sheet_by_index(0)
    return [sheet.row_values(index) for index in range(sheet.nrows)]


def _xlsx_rows(content: bytes) -> list[list[Any]]:
    from python_calamine import CalamineWorkbook

    return CalamineWorkbook.from_filelike(io.BytesIO(content)).get_sheet_by_index(0).to_python(skip_empty_area=False)


def _cell_text(cell: object) -> str:
    return str(int(cell) if isinstance(cell, float) and cell.is_integer() else cell)
