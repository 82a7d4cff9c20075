"""Reads the values that all formats have: years, dates, lists and identifiers."""

import re
from collections.abc import Mapping

from ..common.values import filled, split_list

_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_NAMED_MONTH = re.compile(rf"(?:\b([0-9]{{1,2}})[ -])?\b({'|'.join(_MONTHS)})[a-z]*\.?[ /-]?([0-9]{{1,2}}\b)?")
_NUMBERED_MONTH = re.compile(r"\W*([0-9]{1,2})(?:\W+([0-9]{1,2}))?\b")
_SCOPUS_ID = re.compile(r"2-s2\.0-[0-9]+|(?<=scopus\.com/pages/publications/)[0-9]+")
_PUBMED_LINK = re.compile(r"(?:pubmed\.ncbi\.nlm\.nih\.gov|ncbi\.nlm\.nih\.gov/pubmed)/([0-9]+)")
_NOTED_ID = re.compile(r"^(PMID|arXiv): ?(\S+)", re.MULTILINE)


def date_of(year: int | None, text: str = "") -> str:
    """ISO form, from a year and the likes of `Dec. 30.`, `2017 Nov 15`, `2008/08//` or `4`."""
    if year is None:
        return ""
    text = text.lower()
    if named := _NAMED_MONTH.search(text):
        month, day = _MONTHS.index(named[2]) + 1, int(named[3] or named[1] or 0)
    elif (numbered := _NUMBERED_MONTH.match(text.removeprefix(str(year)))) and str(year) not in text[1:]:
        month, day = int(numbered[1]), int(numbered[2] or 0)
    else:
        return str(year)
    if not 1 <= month <= 12:
        return str(year)
    return f"{year}-{month:02}" + (f"-{day:02}" if 1 <= day <= 31 else "")


def split_keywords(text: str) -> list[str]:
    """At semicolons or line ends, or else at commas."""
    return split_list(text, next((separator for separator in ";\n" if separator in text), ","))


def first_of(fields: Mapping[str, str], *names: str) -> str:
    return next((fields[name] for name in names if fields.get(name)), "")


def linked_identifiers(link: str) -> dict[str, str]:
    """The ids that a link to Scopus or PubMed gives away."""
    scopus, pubmed = _SCOPUS_ID.search(link), _PUBMED_LINK.search(link)
    return filled(
        scopus=f"2-s2.0-{scopus[0].removeprefix('2-s2.0-')}" if scopus else "", pmid=pubmed[1] if pubmed else ""
    )


def noted_identifiers(note: str) -> dict[str, str]:
    """Reference managers keep lines such as `PMID: 123` in a note."""
    return {scheme.lower(): value for scheme, value in _NOTED_ID.findall(note)}


def is_retracted(*labels: str) -> bool:
    """A `Retraction` is the notice, and not the work that was withdrawn."""
    return any(part.lower().startswith("retracted") for label in labels for part in split_list(label))
