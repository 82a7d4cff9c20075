"""Reads the cells of an Excel file."""

import io
from collections.abc import Iterable, Iterator
from typing import Any
from weakref import WeakKeyDictionary

from harvester.sources.delimited import Cells
from harvester.sources.files import FileError, InputFile
from harvester.sources.limits import LimitError
from harvester.sources.xlsx import check_workbook, measured

_XLS_MAGIC = b"\xd0\xcf\x11\xe0"
_XLSX_MAGIC = b"PK\x03\x04"

_Sheet = tuple[str, Iterable[list[Any]]]

# Every table format looks at the header, and a workbook can only be read whole. A text is why it cannot be read.
_read_books: WeakKeyDictionary[InputFile, dict[str, list[Cells]] | str] = WeakKeyDictionary()


def is_spreadsheet(file: InputFile) -> bool:
    return file.head_bytes.startswith((_XLS_MAGIC, _XLSX_MAGIC))


def sheets(file: InputFile) -> dict[str, list[Cells]]:
    """By the name of each sheet, its rows as text, each with its number, from 1."""
    if file not in _read_books:
        _read_books[file] = _book_or_cause(file.read_bytes())
    if isinstance(book := _read_books[file], str):
        raise FileError(file.path, book)
    return book


def _book_or_cause(content: bytes) -> dict[str, list[Cells]] | str:
    is_xls = content.startswith(_XLS_MAGIC)
    try:
        return _as_text(_xls_sheets(content) if is_xls else _xlsx_sheets(content))
    except LimitError as error:
        return f"{error}; save the sheet as CSV"
    except (KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # Damaged files raise anything from struct.error to a Rust panic.
        advice = "" if is_xls else "; if it is a zip archive, unpack it first"
        return f"cannot be read as an Excel file ({error}){advice}"


def _as_text(book: Iterable[_Sheet]) -> dict[str, list[Cells]]:
    texts: dict[str, list[Cells]] = {}
    count = size = 0
    for name, rows in book:
        texts[name] = []
        for number, row in enumerate(rows, 1):
            cells = [_cell_text(cell) for cell in row]
            count, size = count + len(cells), size + sum(map(len, cells))
            check_workbook(count, size)
            texts[name].append((number, cells))
    return texts


def _xls_sheets(content: bytes) -> Iterator[_Sheet]:
    # calamine refuses the files that KCI's site writes, for the order of their directory entries.
    import xlrd  # type: ignore[import-untyped, unused-ignore]

    _check_short_streams(content)
    book = xlrd.open_workbook(file_contents=content, logfile=io.StringIO(), on_demand=True)

    def value(cell: Any) -> Any:
        is_date = cell.ctype == xlrd.XL_CELL_DATE
        return xlrd.xldate_as_datetime(cell.value, book.datemode).date() if is_date else cell.value

    for sheet in book:
        check_workbook(sheet.nrows * sheet.ncols, 0)
        yield sheet.name, ([value(cell) for cell in row] for row in sheet.get_rows())


def _check_short_streams(content: bytes) -> None:
    """xlrd would follow a circle of short sectors until memory runs out."""
    from xlrd.compdoc import CompDoc

    container = CompDoc(content, logfile=io.StringIO())
    for stream in container.dirlist:
        if stream.name.lower() in ("workbook", "book") and stream.tot_size < container.min_size_std_stream:
            sector, seen = stream.first_SID, set()
            while sector >= 0:
                if sector in seen:
                    raise ValueError("its sectors run in a circle")
                seen.add(sector)
                sector = container.SSAT[sector]


def _xlsx_sheets(content: bytes) -> Iterator[_Sheet]:
    from python_calamine import CalamineWorkbook

    book = CalamineWorkbook.from_filelike(io.BytesIO(measured(content)))
    for name in book.sheet_names:
        yield name, book.get_sheet_by_name(name).to_python(skip_empty_area=False)


def _cell_text(cell: object) -> str:
    return str(int(cell) if isinstance(cell, float) and cell.is_integer() else cell)
