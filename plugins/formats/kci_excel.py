"""The Excel export of KCI's website. It is poorer than the API's records, so it is a source of its own."""

import hashlib
import re
from collections.abc import Iterator

from harvester.sources import Author, BadRow, InputFile, Record, Source, has_columns, table_rows

_COLUMNS = ("논문명", "저자명", "주저자 소속기관")
_EXTRA_COLUMNS = ("발행기관명", "권", "호", "시작 페이지", "끝 페이지", "주제분야")
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_MONTH_AND_DAY = re.compile(rf"({'|'.join(_MONTHS)})\D*(\d*)")


class KciExcel(Source):
    name = "kci-excel"
    description = "The Excel export of KCI's website"

    def recognises(self, file: InputFile) -> bool:
        return has_columns(file, _COLUMNS)

    def read(self, file: InputFile) -> Iterator[Record | BadRow]:
        for number, row in table_rows(file, _COLUMNS):
            yield _record(row) if row["논문명"] or row["저자명"] else BadRow(f"row {number}", "has no title or author")


def _record(row: dict[str, str]) -> Record:
    article_id = re.search(r"ART\d+", row.get("url", ""))
    title, *other_titles = _filled(row, "논문명", "논문영어명") or [""]
    abstract, *other_abstracts = _filled(row, "초록", "영어초록") or [""]
    year = row.get("발행연도", "")
    authors = [Author(name.strip()) for name in row["저자명"].removesuffix(";").split(";")] if row["저자명"] else []
    if authors:
        authors[0].affiliations = _filled(row, "주저자 소속기관")
    terms = (term.strip() for text in _filled(row, "저자키워드", "영어키워드") for term in text.split(","))
    return Record(
        id=article_id[0] if article_id else _content_id(row),
        title=title,
        other_titles=other_titles,
        abstract=abstract,
        other_abstracts=other_abstracts,
        keywords=[term for term in terms if term],
        venue=row.get("학술지명", ""),
        year=int(year) if year.isdecimal() else None,
        date=_date(year, row.get("발행일", "")),
        doi=row.get("doi", ""),
        identifiers={"kci": article_id[0]} if article_id else {},
        url=row.get("url", ""),
        authors=authors,
        extra={name: row[name] for name in _EXTRA_COLUMNS if row.get(name)},
    )


def _filled(row: dict[str, str], *columns: str) -> list[str]:
    return list(dict.fromkeys(row[column] for column in columns if row.get(column)))


def _date(year: str, month_and_day: str) -> str:
    """From a year and the likes of `Dec. 30.` or `Dec.`."""
    match = _MONTH_AND_DAY.match(month_and_day.lower())
    if not (year and match):
        return year
    month = f"{year}-{_MONTHS.index(match[1]) + 1:02}"
    return f"{month}-{match[2]:0>2}" if match[2] else month


def _content_id(row: dict[str, str]) -> str:
    content = "\n".join(_filled(row, "논문명", "저자명", "학술지명", "발행연도"))
    return hashlib.sha256(content.encode()).hexdigest()[:20]
