"""Measures an .xlsx file before calamine reads it: where memory runs out, calamine ends the process."""

import io
import re
import zipfile

from harvester.sources.archives import unzipped
from harvester.sources.limits import MAX_WORKBOOK_BYTES, MAX_WORKBOOK_CELLS, check_bytes, check_count

_ATTRIBUTES = rb"""(?:[^>"'/]++|"[^"]*+"|'[^']*+')*+"""
_ROW_OR_CELL = re.compile(rb"<(?:\w++:)?(row|c)\b(%b)(/?)>(?:\s*+<(?:\w++:)?v>\s*+(\d{1,9})\s*+<)?" % _ATTRIBUTES)
_PLACE = re.compile(rb"""\sr\s*=\s*["']([A-Za-z]{0,9})[A-Za-z]*+0*+(\d{0,12})""")
_IS_SHARED = re.compile(rb"""\st\s*=\s*["']s["']""")
_SHARED_TEXT = re.compile(rb"<(?:\w++:)?si\b")
# calamine reserves memory for as many texts as are announced.
_ANNOUNCED_COUNT = re.compile(rb"""\suniqueCount\s*=\s*["']\d{7,}["']""")


def measured(content: bytes) -> bytes:
    """The workbook's XML parts, packed anew so that calamine sees only what was measured."""
    parts = _xml_parts(content)
    shared = b"".join(part for name, part in parts.items() if name.lower().endswith("sharedstrings.xml"))
    lengths = [len(text) for text in _SHARED_TEXT.split(shared, MAX_WORKBOOK_CELLS)[1:]]
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, part in parts.items():
            _check_sheet(part, lengths)
            archive.writestr(name, _ANNOUNCED_COUNT.sub(b"", part))
    return packed.getvalue()


def check_workbook(cells: int, text_size: int) -> None:
    check_count("cells, counted from A1 to the last filled row and column", cells, MAX_WORKBOOK_CELLS)
    check_bytes("the workbook's text", text_size, MAX_WORKBOOK_BYTES)


def _xml_parts(content: bytes) -> dict[str, bytes]:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        members = [member for member in archive.infolist() if member.filename.lower().endswith((".xml", ".rels"))]
        check_bytes("the unpacked workbook", sum(member.file_size for member in members), MAX_WORKBOOK_BYTES)
        # An OpenDocument sheet, in content.xml, can repeat a cell any number of times.
        members = [member for member in members if member.filename.lower() != "content.xml"]
        return {member.filename: unzipped(archive, member).read(member.file_size) for member in members}


def _check_sheet(sheet: bytes, shared_lengths: list[int]) -> None:
    """calamine holds every cell up to the last filled one, and a copy of a shared text for each use."""
    row = column = height = width = text_size = cells = 0
    for element in _ROW_OR_CELL.finditer(sheet):
        tag, attributes, is_empty, number = element.groups()
        letters, digits = place.groups() if (place := _PLACE.search(attributes)) else (b"", b"")
        if tag == b"row":
            row, column = int(digits) if digits else row + 1, 0
            continue
        column = _column_number(letters) or column + 1
        if is_empty:
            continue
        height, width, cells = max(height, int(digits or row)), max(width, column), cells + 1
        if number and int(number) < len(shared_lengths) and _IS_SHARED.search(attributes):
            text_size += shared_lengths[int(number)]
        check_workbook(max(cells, height * width), text_size)


def _column_number(letters: bytes) -> int:
    number = 0
    for letter in letters.upper():
        number = number * 26 + letter - ord("A") + 1
    return number
