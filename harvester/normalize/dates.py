"""Reads dates in any spelling."""

import re
import unicodedata
from datetime import date

from harvester.normalize.text import read_table

_MONTHS = {name: int(month) for month, names in read_table("months") for name in names.split()}
_PLAUSIBLE_YEARS = range(1450, date.today().year + 6)
_LONGEST_DATE = 100

_TIME = re.compile(r"t?(?<!\d)\d{1,2}:\d\d(?::\d\d(?:\.\d+)?)?(?: ?[+-]\d\d:?\d\d)?")
_COMPACT = re.compile(r"(?<!\d)(\d{4})(\d\d)(?:(\d\d)(?:\d{4}|\d{6})?)?(?!\d)")
_TOKEN = re.compile(r"[0-9]+|[^\W\d_]+")


def plausible_year(year: int | None) -> int | None:
    return year if year is not None and year in _PLAUSIBLE_YEARS else None


def iso_date(text: str, year: int | None = None) -> str:
    """`YYYY`, `YYYY-MM` or `YYYY-MM-DD`, as far as the text is unambiguous; else empty.

    `year` completes a date that names a month but no year, such as `Dec. 30.`.
    """
    text = unicodedata.normalize("NFKC", text[:_LONGEST_DATE]).lower()
    tokens = _TOKEN.findall(_COMPACT.sub(r"\1 \2 \3", _TIME.sub(" ", text)))
    named_month = next((_MONTHS[token] for token in tokens if token in _MONTHS), 0)
    numbers = [token for token in tokens if token[0] in "0123456789"]
    place = next((index for index, number in enumerate(numbers) if len(number) == 4), None)
    if place is None:
        return _format(year, named_month, *_small(numbers)[:1]) if named_month else ""
    year, before, after = int(numbers[place]), _small(numbers[:place]), _small(numbers[place + 1 :])
    if named_month:
        return _format(year, named_month, *(before or after)[:1])
    if before:
        return _format(year, *_month_and_day(before, day_first="." in text))
    return _format(year, *after[:2])


def _small(numbers: list[str]) -> list[int]:
    """The leading numbers that can be a month or a day."""
    end = next((index for index, number in enumerate(numbers) if len(number) > 2), len(numbers))
    return [int(number) for number in numbers[:end]]


def _month_and_day(numbers: list[int], day_first: bool) -> list[int]:
    if len(numbers) == 1:
        return numbers
    first, second = numbers[-2:]
    if second > 12:
        return [first, second]
    return [second, first] if day_first or first > 12 or first == second else []


def _format(year: int | None, month: int = 0, day: int = 0) -> str:
    if year is None or year not in _PLAUSIBLE_YEARS:
        return ""
    if not 1 <= month <= 12:
        return str(year)
    try:
        return date(year, month, day).isoformat()
    except ValueError:
        return f"{year}-{month:02}"
