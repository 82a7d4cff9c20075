"""Finds an arXiv id among a record's links."""

import re
from collections.abc import Iterable

_ARXIV_ID = re.compile(r"(?:arxiv\.org/abs/|10\.48550/arxiv\.)(\S+?)(?:v\d+)?(?!\S)", re.IGNORECASE)


def arxiv_id(links: Iterable[str | None]) -> str:
    """Without its version, from the first link or DOI that is arXiv's."""
    found = _ARXIV_ID.search(" ".join(filter(None, links)))
    return found[1] if found else ""
