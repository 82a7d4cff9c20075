"""What sites' requests have in common."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

from harvester.sources import Kind, Query, Request, Site, SourceError

from .log import logger

# No site documents an escape. A company's "(주)" goes whole, or its letter would be a word to look for.
_OPERATORS = re.compile(r'\([주재사유]\)|[|!*"()\[\]{}\\]')


def endpoint(url: str, path: str) -> str:
    """The address of `path`, from a base that may hold its start or all of it."""
    url = url.rstrip("/")
    starts = (path[:end] for end in range(len(path), -1, -1) if path[end : end + 1] in ("/", ""))
    return url.removesuffix(next(start for start in starts if url.endswith(start))) + path


def get(url: str, params: Mapping[str, str | int | None]) -> Request:
    """Without the parameters that have no value."""
    return Request(url, {name: value for name, value in params.items() if value})


def plain(text: str, more_operators: str = "") -> str:
    """The words of a text, without the signs that a site would take for operators."""
    blanks = str.maketrans(dict.fromkeys(more_operators, " "))
    words = _OPERATORS.sub(" ", text).translate(blanks).split()
    if text.strip() and not words:
        raise SourceError(f"{text!r} holds no word to search for")
    return " ".join(words)


def page_size(query: Query, largest: int, smallest: int = 1) -> int:
    return max(smallest, min(query.limit or largest, largest))


def by_doi(query: Query) -> list[Query]:
    return [replace(query, dois=(doi,)) for doi in query.dois] or [query]


def by_kind(site: Site, query: Query, lacks: Mapping[Kind, Sequence[str]]) -> list[Query]:
    """A part for each kind that is wanted, unless it lacks an ability that the query needs."""
    parts, causes = [], []
    for kind in (kind for kind in site.kinds if kind in (query.kinds or site.kinds)):
        if unmet := [need for need in query.needs() if need in lacks.get(kind, ())]:
            causes.append(f"{kind}s by {' or '.join(unmet)}")
        else:
            parts.append(replace(query, part=kind))
    if not parts:
        raise SourceError(f"cannot search {' or '.join(causes)}")
    if causes:
        logger.warning("%s cannot search %s, so those are left out", site.name, " or ".join(causes))
    return parts
