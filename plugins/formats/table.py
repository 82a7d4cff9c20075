"""A plain list of works in CSV or Excel, a work a row."""

import re
from collections import defaultdict
from collections.abc import Iterator

from harvester.sources import Author, BadRow, InputFile, Kind, Record, Source, find_header, table_entries

from ..common.values import filled, split_list, year_in
from .entries import read_entries
from .fields import split_keywords
from .name_lists import is_organization, split_names, without_others
from .roster import share_affiliations
from .table_columns import column_name, kind_named

_REQUIRED = ("title", "authors")
_OWN_COLUMNS = {"work", "persons", "records"}
_NAME_AND_REMARK = re.compile(r"([^()]+)\((.+)\)")
_SCHEME_AND_ID = re.compile(r"(?:^|; )([a-z_]+):(?!//)([^;]+)")
_KOREAN_UNIVERSITY = re.compile(r"[가-힣]{2,}대")


class PlainTable(Source):
    name = "table"
    description = "A CSV or Excel list with columns such as title, authors, affiliation and year, in English or Korean"
    kinds = ("paper", "patent", "report", "project")
    generic = True

    def recognises(self, file: InputFile) -> bool:
        """Also a table that lacks one of the columns, so that reading can say which."""
        header = find_header(file, _REQUIRED, column_name)
        is_markup = re.match(r'\s*(?:[{<]|\[\s*[{\["])', file.head)
        return not is_markup and len(header.missing(_REQUIRED)) < len(_REQUIRED) <= sum(map(bool, header.names))

    def read(self, file: InputFile) -> Iterator[Record | BadRow]:
        header = find_header(file, _REQUIRED, column_name)
        titles = [title for title, name in zip(header.titles, header.names, strict=True) if name in _REQUIRED]
        kind = kind_named(" ".join(titles)) or "paper"
        taken_ids: set[str] = set()
        return read_entries(table_entries(file, _REQUIRED, column_name), lambda row: _record(row, kind, taken_ids))


def _record(given: dict[str, str], usual_kind: Kind, taken_ids: set[str]) -> Record:
    """Columns are taken out of the row as they are used; the rest is kept in `extra`."""
    row = defaultdict(str, given)
    lists = [without_others(row.pop(column, "")) for column in (_fullest_author_column(row), "coauthors")]
    # In harvester's own export, semicolons alone part the names, so nothing needs guessing.
    split = split_list if given.keys() >= _OWN_COLUMNS else split_names
    authors = [_author(name) for text, _ in lists for name in split(text)]
    places = _add_affiliations(authors, row.pop("affiliations", ""))
    for column, field in (("emails", "email"), ("orcids", "orcid")):
        for author, value in zip(authors, _take_one_each(row, column, len(authors)), strict=False):
            setattr(author, field, value)
    written_year, date = row.pop("year", ""), row.pop("date", "")
    year = year_in(written_year) or year_in(date)
    return Record(
        id=_take_id(row, taken_ids),
        kind=kind_named(row["kind"]) or ("patent" if row["patent_application"] else usual_kind),
        title=row.pop("title"),
        other_titles=split_list(row.pop("other_title", ""), "\n"),
        abstract=row.pop("abstract", ""),
        keywords=split_keywords(row.pop("keywords", "")),
        venue=row.pop("venue", ""),
        year=year,
        date=date or ("" if year and len(written_year) < 6 else written_year),
        doi=row.pop("doi", ""),
        identifiers=_take_identifiers(row),
        url=row.pop("url", ""),
        authors=authors,
        authors_truncated=any(is_cut for _, is_cut in lists),
        organizations=places + split_list(row.pop("organizations", "")),
        retracted=row.pop("retracted", "").lower() in ("yes", "true", "1"),
        extra=filled(**row),
    )


def _fullest_author_column(row: dict[str, str]) -> str:
    """A list may have the lead author, or short names, in a column of their own."""
    return max((column for column in row if column_name(column) == "authors"), key=lambda column: len(row[column]))


def _take_id(row: dict[str, str], taken_ids: set[str]) -> str:
    """A plain number counts rows, as in any other file; and a repeated id would overwrite the row before."""
    if row["id"].isdecimal() or row["id"] in taken_ids:
        return ""
    taken_ids.add(row["id"])
    return row.pop("id")


def _take_identifiers(row: dict[str, str]) -> dict[str, str]:
    """From columns of their own, and from a list such as `pmid:123; arxiv:2101.00001`."""
    listed = dict(_SCHEME_AND_ID.findall(row["identifiers"]))
    return listed | filled(**{scheme: row.pop(scheme, "") for scheme in ("pmid", "arxiv", "patent_application")})


def _author(text: str) -> Author:
    """Brackets after a name may hold its affiliation."""
    match = _NAME_AND_REMARK.fullmatch(text)
    if match and _is_place(match[2]):
        return Author(match[1].strip(), affiliations=split_list(match[2]))
    return Author(text)


def _is_place(text: str) -> bool:
    return is_organization(text) or bool(_KOREAN_UNIVERSITY.fullmatch(text.strip()))


def _add_affiliations(authors: list[Author], text: str) -> list[str]:
    """One for all, or one each. Returns those that cannot be tied to anyone."""
    places = _cell_items(text, len(authors))
    korean_places = split_list(text, ",")
    if len(places) == 1 and len(korean_places) == len(authors) and all(map(_is_korean_university, korean_places)):
        places = korean_places
    if len(places) == len(authors):
        for author, place in zip(authors, places, strict=True):
            author.affiliations = author.affiliations or list(filter(None, [place]))
        return []
    places = list(dict.fromkeys(filter(None, places)))
    return places if any(author.affiliations for author in authors) else share_affiliations(authors, places)


def _is_korean_university(text: str) -> bool:
    return bool(_KOREAN_UNIVERSITY.fullmatch(text.split()[0].removesuffix("학교")))


def _take_one_each(row: dict[str, str], column: str, count: int) -> list[str]:
    values = _cell_items(row[column].replace(",", ";"), count)
    if len(values) != count:
        return []
    del row[column]
    return values


def _cell_items(text: str, expected: int) -> list[str]:
    """An empty item keeps its place, unless it only follows a closing separator."""
    items = [item.strip() for item in re.split(r"[;；|]\s*|\n", text)]
    return items if len(items) == expected or items[-1] else items[:-1]
