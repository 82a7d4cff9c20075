"""The Excel export of KCI's website. It is poorer than the API's records, so it is a source of its own."""

import re
from collections.abc import Iterator

from harvester.sources import Author, BadRow, InputFile, Record, Source, has_columns, table_entries

from ..common.values import distinct, year_in
from .entries import read_entries
from .fields import date_of
from .name_lists import check_name_list

_COLUMNS = ("논문명", "저자명", "주저자 소속기관")
_EXTRA_COLUMNS = ("발행기관명", "권", "호", "시작 페이지", "끝 페이지", "주제분야")


class KciExcel(Source):
    name = "kci-excel"
    description = "The Excel export of KCI's website"

    def recognises(self, file: InputFile) -> bool:
        return has_columns(file, _COLUMNS)

    def read(self, file: InputFile) -> Iterator[Record | BadRow]:
        return read_entries(table_entries(file, _COLUMNS), _record)


def _record(row: dict[str, str]) -> Record:
    article_id = re.search(r"ART\d+", row.get("url", ""))
    title, *other_titles = _filled(row, "논문명", "논문영어명") or [""]
    abstract, *other_abstracts = _filled(row, "초록", "영어초록") or [""]
    year = year_in(row.get("발행연도", ""))
    check_name_list(row["저자명"])
    authors = [Author(name.strip()) for name in row["저자명"].removesuffix(";").split(";")] if row["저자명"] else []
    if authors:
        authors[0].affiliations = _filled(row, "주저자 소속기관")
    terms = (term.strip() for text in _filled(row, "저자키워드", "영어키워드") for term in text.split(","))
    return Record(
        id=article_id[0] if article_id else "",
        title=title,
        other_titles=other_titles,
        abstract=abstract,
        other_abstracts=other_abstracts,
        keywords=[term for term in terms if term],
        venue=row.get("학술지명", ""),
        year=year,
        date=date_of(year, row.get("발행일", "")),
        doi=row.get("doi", ""),
        identifiers={"kci": article_id[0]} if article_id else {},
        url=row.get("url", ""),
        authors=authors,
        extra={name: row[name] for name in _EXTRA_COLUMNS if row.get(name)},
    )


def _filled(row: dict[str, str], *columns: str) -> list[str]:
    return distinct(*(row.get(column, "") for column in columns))
