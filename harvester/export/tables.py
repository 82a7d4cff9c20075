"""Writes entries as CSV and JSON Lines."""

from collections.abc import Iterable, Sequence
from typing import TextIO

import msgspec
from msgspec.structs import asdict

from harvester.results import AuthorEntry, WorkEntry
from harvester.spreadsheet import write_csv

# Excel spills a cell of more than 32,767 UTF-16 units into the rows below.
_LONGEST_CELL = 32_000
_WORK_COLUMNS = (*WorkEntry.__struct_fields__[:5], "persons", "affiliations", *WorkEntry.__struct_fields__[5:])


def json_line(value: object) -> str:
    # Some readers take these for line ends.
    return msgspec.json.encode(value).decode().translate({0x2028: "\\u2028", 0x2029: "\\u2029", 0x85: "\\u0085"})


def write_json_lines(stream: TextIO, entries: Iterable[object]) -> None:
    stream.writelines(json_line(entry) + "\n" for entry in entries)


def write_authors_csv(stream: TextIO, entries: Iterable[AuthorEntry]) -> None:
    _write_for_excel(stream, AuthorEntry.__struct_fields__, map(asdict, entries))


def write_works_csv(stream: TextIO, entries: Iterable[WorkEntry]) -> None:
    _write_for_excel(stream, _WORK_COLUMNS, map(_work_row, entries))


def _write_for_excel(stream: TextIO, columns: Sequence[str], rows: Iterable[dict[str, object]]) -> None:
    if not stream.isatty():
        stream.write("\ufeff")  # Excel reads UTF-8 only after a byte-order mark.
    write_csv(stream, columns, ([_cell(row[column]) for column in columns] for row in rows))


def _work_row(entry: WorkEntry) -> dict[str, object]:
    return asdict(entry) | {
        "authors": [author.name for author in entry.authors],
        "persons": [str(author.person or "") for author in entry.authors],
        "affiliations": list(dict.fromkeys(text for author in entry.authors for text in author.affiliations)),
        "identifiers": [f"{scheme}:{value}" for scheme, value in entry.identifiers.items()],
        "retracted": "yes" if entry.retracted else "",
        "records": [f"{record.source}:{record.id}" for record in entry.records],
    }


def _cell(value: object) -> object:
    value = "; ".join(value) if isinstance(value, list) else value
    if isinstance(value, str) and len(units := value.encode("utf-16-le", "replace")) > 2 * _LONGEST_CELL:
        return units[: 2 * _LONGEST_CELL].decode("utf-16-le", "ignore") + "…"
    return value
