"""Reads the plain tables: the built-in ones, then the user's. The header says what a table holds."""

import csv
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

import affiliation_tables
from harvester.errors import InputError
from harvester.normalize.affiliations.kinds import TABLE_KINDS
from harvester.normalize.affiliations.organization import ROR_URL, Organization
from harvester.sources.files import InputFile

BUILT_IN = Path(affiliation_tables.__file__).parent
ROR_ID = re.compile(r"(?:(?:https?://)?ror\.org/)?(0[0-9a-z]{6}\d\d)/?")
COLUMNS = {
    "name": ("id", "name", "country", "city", "parent", "acronyms", "aliases"),
    "word": ("word", "kind", "abbreviations", "equivalents"),
    "place": ("place", "kind", "country", "codes", "aliases"),
}
"""The column that marks a kind of table, and all its columns."""

Row = dict[str, str]


class WordRow(NamedTuple):
    word: str
    kind: str
    abbreviations: tuple[str, ...]
    equivalents: tuple[str, ...]


class PlaceRow(NamedTuple):
    name: str
    kind: str
    country: str
    codes: tuple[str, ...]
    aliases: tuple[str, ...]


@dataclass
class Tables:
    organizations: list[Organization] = field(default_factory=list)
    words: list[WordRow] = field(default_factory=list)
    places: list[PlaceRow] = field(default_factory=list)


def built_in_files() -> list[Path]:
    return sorted(BUILT_IN.glob("*.tsv"))


def user_files(data_dir: Path) -> list[Path]:
    # Office and macOS leave lock and resource files beside a table.
    paths = (data_dir / "affiliation_tables").glob("*.tsv")
    return sorted(path for path in paths if not path.name.startswith((".", "~$")))


def read_tables(paths: list[Path]) -> Tables:
    tables = Tables()
    for path in paths:
        header: list[str] = []
        for number, line in _lines(path):
            try:
                cells = _cells(line)
                if header:
                    _add_row(tables, _row(header, cells))
                else:
                    header = _header(cells)
            except (ValueError, csv.Error) as error:
                raise InputError(f"{path}, line {number}: {error}") from error
    return tables


def _lines(path: Path) -> Iterator[tuple[int, str]]:
    for number, line in InputFile(path).valid_lines():
        if line.strip() and not line.startswith(("#", '"#')):
            yield number, line


def _cells(line: str) -> list[str]:
    # Excel quotes a cell that holds a comma.
    cells = next(csv.reader([line], delimiter="\t")) if '"' in line else line.split("\t")
    return [cell.strip() for cell in cells]


def _header(cells: list[str]) -> list[str]:
    header = [cell.lower() for cell in cells]
    while header and not header[-1]:
        header.pop()
    columns = next((columns for mark, columns in COLUMNS.items() if mark in header), None)
    if columns is None:
        raise ValueError("the header needs a column `name`, `word` or `place`, and tabs between columns")
    if unknown := [column for column in header if column not in columns]:
        raise ValueError(f"unknown column `{unknown[0]}`; the columns are {', '.join(columns)}")
    return header


def _row(header: list[str], cells: list[str]) -> Row:
    if any(cells[len(header) :]):
        raise ValueError(f"{len(cells)} cells, but the header has {len(header)} columns")
    return dict.fromkeys(header, "") | dict(zip(header, cells, strict=False))


def _add_row(tables: Tables, row: Row) -> None:
    if "name" in row:
        tables.organizations.append(_organization(row))
    elif "word" in row:
        tables.words.append(_word(row))
    else:
        tables.places.append(_place(row))


def _organization(row: Row) -> Organization:
    name = _required(row, "name")
    return Organization(
        id=_id(row.get("id") or re.sub(r"\W+", "-", name.lower()).strip("-")),
        name=name,
        aliases=_values(row, "aliases"),
        acronyms=_values(row, "acronyms"),
        countries=tuple(map(_country, _values(row, "country"))),
        cities=_values(row, "city"),
        parents=tuple(map(_id, _values(row, "parent"))),
    )


def _word(row: Row) -> WordRow:
    kind = _choice(row, "kind", TABLE_KINDS)
    return WordRow(_required(row, "word"), kind, _values(row, "abbreviations"), _values(row, "equivalents"))


def _place(row: Row) -> PlaceRow:
    kind = _choice(row, "kind", ("country", "region", "city"))
    country = _country(_required(row, "country"))
    return PlaceRow(_required(row, "place"), kind, country, _values(row, "codes"), _values(row, "aliases"))


def _required(row: Row, column: str) -> str:
    if not any(map(str.isalnum, row.get(column, ""))):
        raise ValueError(f"`{column}` is empty")
    return row[column]


def _choice(row: Row, column: str, choices: tuple[str, ...]) -> str:
    value = _required(row, column).lower()
    if value not in choices:
        raise ValueError(f"`{column}` is `{value}`, not one of {', '.join(choices)}")
    return value


def _values(row: Row, column: str) -> tuple[str, ...]:
    cell = row.get(column)
    return tuple(filter(None, map(str.strip, cell.split("|")))) if cell else ()


def _country(code: str) -> str:
    if not (len(code) == 2 and code.isascii() and code.isalpha()):
        raise ValueError(f"`country` is `{code}`, not a code of two letters such as KR")
    return code.upper()


def _id(text: str) -> str:
    if ror := ROR_ID.fullmatch(text):
        return ROR_URL + ror[1]
    if "ror.org" in text:
        raise ValueError(f"`{text}` is not a ROR id such as {ROR_URL}04h9pn542")
    if " " in text:
        raise ValueError(f"the id `{text}` holds a space")
    return text
