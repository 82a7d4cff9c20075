"""How templates write numbers, years and addresses."""

import re
from collections.abc import Callable
from typing import Protocol
from urllib.parse import quote

_WEB_ADDRESS = re.compile(r"https?://[^\s/]\S*", re.IGNORECASE)
_RESOLVERS = {"doi": "https://doi.org/", "orcid": "https://orcid.org/", "arxiv": "https://arxiv.org/abs/"}
_SCHEMES = {"doi": "DOI", "orcid": "ORCID", "email": "E-mail", "arxiv": "arXiv", "pmid": "PMID", "kci": "KCI"}


class Period(Protocol):
    first_year: int | None
    last_year: int | None


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def percent(share: float) -> str:
    """An estimate never reads as certain."""
    return f"{min(max(share, 0.01), 0.99):.0%}"


def years(period: Period) -> str:
    return "\N{EN DASH}".join(str(year) for year in dict.fromkeys((period.first_year, period.last_year)) if year)


def web_address(text: str) -> str:
    """Empty unless it is http(s): a harvested address may be a script."""
    return text if _WEB_ADDRESS.fullmatch(text) else ""


def identifier_address(value: str, scheme: str) -> str:
    return _RESOLVERS[scheme] + quote(value) if scheme in _RESOLVERS else ""


def scheme_name(scheme: str) -> str:
    return _SCHEMES.get(scheme, scheme.replace("_", " ").capitalize())


def split_at_profiles(summary: str) -> list[str]:
    """Every second part is a profile's id, which a decision's summary gives in brackets. Records' ids are left out."""
    return re.split(r"\[([0-9]+)\]", re.sub(r"” \(\S+:[0-9]+\)", "”", summary))


FILTERS: dict[str, Callable[..., object]] = {
    each.__name__: each
    for each in (counted, percent, years, web_address, identifier_address, scheme_name, split_at_profiles)
}
