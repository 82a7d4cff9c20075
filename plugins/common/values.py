"""Values as sources write them."""

import re
import unicodedata
from typing import Any

from harvester.sources import limits

_MOST_DIGITS = 15
_LONGEST_DATE = 1000
_DATE = re.compile(r"(\d{4})(?:\D{0,2}(\d\d?)(?:\D{0,2}(\d\d?))?)?")
_YEAR = re.compile(r"(?<![0-9])(?:1[4-9]|2[01])[0-9]{2}(?=(?:[0-9]{2}){0,2}(?![0-9]))")
_GROUPED_YEAR = re.compile(r"\A([12])[,. ']([0-9]{3})\Z")


def filled(**values: Any) -> dict[str, Any]:
    """Those that are not null or empty."""
    return {name: value for name, value in values.items() if value}


def distinct(*texts: str) -> list[str]:
    return list(dict.fromkeys(filter(None, texts)))


def first_and_others(*texts: str) -> tuple[str, list[str]]:
    first, *others = distinct(*texts) or [""]
    return first, others


def unwrapped(text: str) -> str:
    return " ".join(text.split())


def split_list(text: str, separator: str = ";") -> list[str]:
    limits.check_list(text.count(separator))
    return [item for part in text.split(separator) if (item := unwrapped(part))]


def whole_number(text: object) -> int | None:
    digits = str(text).replace(",", "")
    return int(digits) if digits.isdecimal() and len(digits) <= _MOST_DIGITS else None


def iso_date(*texts: str) -> str:
    """The first date among texts such as 20190400, 2023.10.31 and `2019. 12. 30`, as far as it is given."""
    for found in filter(None, map(_DATE.search, texts)):
        year, month, day = (int(part or 0) for part in found.groups())
        if year:
            return f"{year}" + (f"-{month:02}" + (f"-{day:02}" if day else "") if 1 <= month <= 12 else "")
    return ""


def year_of(*texts: str) -> int | None:
    return whole_number(iso_date(*texts)[:4])


def application(country: str, number: str) -> dict[str, str]:
    """The identifier that joins a patent across sites. A number of no known country could join the wrong one."""
    number = re.sub("[^A-Z0-9]", "", number.upper())
    if number[:2].isalpha():
        return {"patent_application": number}
    return {"patent_application": country + number} if country and number else {}


def listed(value: Any) -> list[Any]:
    """Sites write a list of one as that one."""
    return list(filter(None, value if isinstance(value, list) else [value]))


def year_in(text: str) -> int | None:
    match = _YEAR.search(_GROUPED_YEAR.sub(r"\1\2", unicodedata.normalize("NFKC", text[:_LONGEST_DATE])))
    return int(match[0]) if match else None
