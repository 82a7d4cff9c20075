"""Values as the Korean sites write them."""

import re

from harvester.sources import Author

_HANGUL = re.compile("[가-힣]")
_HANGUL_NAMES = re.compile(r"[가-힣]{2,4}(?:\s*,\s*[가-힣]{2,4})+,?")
_DATE = re.compile(r"(\d{4})(?:\D{0,2}(\d\d?)(?:\D{0,2}(\d\d?))?)?")


def filled(**values: str) -> dict[str, str]:
    return {name: value for name, value in values.items() if value}


def distinct(*texts: str) -> list[str]:
    return list(dict.fromkeys(filter(None, texts)))


def first_and_others(*texts: str) -> tuple[str, list[str]]:
    first, *others = distinct(*texts) or [""]
    return first, others


def split(text: str, separator: str = ";") -> list[str]:
    return [piece.strip() for piece in text.split(separator) if piece.strip()]


def terms(*texts: str) -> list[str]:
    """Keywords, each text by the first separator that it holds."""
    lists = (split(text, next((sign for sign in (";", " . ") if sign in text), ",")) for text in texts)
    return distinct(*(term for listed in lists for term in listed))


def names(text: str) -> list[str]:
    """A comma parts only Hangul names: in a Latin one it follows the family name."""
    return [
        name for piece in split(text) for name in (split(piece, ",") if _HANGUL_NAMES.fullmatch(piece) else [piece])
    ]


def team(leads: str, members: str) -> list[Author]:
    """The lead researchers, then the others. The list of members may name a lead again."""
    others = names(members)
    for lead in names(leads):
        if lead in others:
            others.remove(lead)
    return [*(Author(name, role="lead") for name in names(leads)), *map(Author, others)]


def journal(text: str, title: str) -> str:
    """Of `한글 = English` or the reverse, the name in the title's script."""
    given = split(text, " = ") or [""]
    return next((name for name in given if bool(_HANGUL.search(name)) == bool(_HANGUL.search(title))), given[0])


def whole_number(text: str) -> int | None:
    digits = text.replace(",", "")
    return int(digits) if digits.isdecimal() else None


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
