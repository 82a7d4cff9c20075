"""Finds the header of a table: its sheet, its row and its separator."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice

from harvester.sources.delimited import line_cells
from harvester.sources.encodings import composed
from harvester.sources.files import InputFile
from harvester.sources.sheets import is_spreadsheet, sheets

Rename = Callable[[str], str]
"""Gives a format's own name for a lower-cased column title."""

_SEARCHED_ROWS = 30
_SEPARATORS = ",;\t|"
_LONGEST_HEADER = 16 * 1024


@dataclass(frozen=True)
class Header:
    line: int = 1
    titles: list[str] = field(default_factory=list)
    """As written, but trimmed and in lower case."""
    names: list[str] = field(default_factory=list)
    separator: str = ","
    sheet: str = ""

    def with_titles(self, cells: list[str], rename: Rename) -> "Header":
        titles = [_title(cell) for cell in cells]
        return replace(self, titles=titles, names=_names(titles, rename))

    def missing(self, required: Sequence[str]) -> list[str]:
        return [name for name in required if name.lower() not in self.names]


def find_header(file: InputFile, required: Sequence[str], rename: Rename = str) -> Header:
    """The first row that lacks the fewest required columns; of its readings, the one with the most columns."""
    return min(possible_headers(file, rename), key=lambda header: len(header.missing(required)), default=Header())


def possible_headers(file: InputFile, rename: Rename) -> Iterator[Header]:
    for sheet, line, separator, cells in _top_rows(file):
        if any(cell.strip() for cell in cells):
            yield Header(line, separator=separator, sheet=sheet).with_titles(cells, rename)


def _top_rows(file: InputFile) -> Iterator[tuple[str, int, str, list[str]]]:
    if is_spreadsheet(file):
        for sheet, rows in sheets(file).items():
            yield from ((sheet, number, ",", cells) for number, cells in rows[:_SEARCHED_ROWS])
        return
    for number, line in islice(enumerate(file.head.split("\n", _SEARCHED_ROWS), 1), _SEARCHED_ROWS):
        readings = [("", number, separator, line_cells(line[:_LONGEST_HEADER], separator)) for separator in _SEPARATORS]
        yield from sorted(readings, key=lambda reading: -len(reading[3]))


def _title(cell: str) -> str:
    return " ".join(composed(cell).replace("\ufeff", "").replace("\u200b", "").lower().split())


def _names(titles: list[str], rename: Rename) -> list[str]:
    """Of two columns that mean the same, the later keeps its title."""
    written, taken, names = set(titles), set[str](), []
    for title in titles:
        name = rename(title)
        names.append(title if name in written or name in taken else name)
        taken.add(name)
    return names
