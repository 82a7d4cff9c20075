"""Values as the indexes write them."""

import re
from collections.abc import Iterable
from typing import Any

_ARXIV_ID = re.compile(r"(?:arxiv\.org/abs/|10\.48550/arxiv\.)(\S+?)(?:v\d+)?(?!\S)", re.IGNORECASE)


def given(**values: Any) -> dict[str, Any]:
    """Those that are not null or empty."""
    return {name: value for name, value in values.items() if value}


def listed(value: Any) -> list[Any]:
    """Sites write a list of one as that one."""
    return list(filter(None, value if isinstance(value, list) else [value]))


def unwrapped(text: str) -> str:
    return " ".join(text.split())


def arxiv_id(links: Iterable[str | None]) -> str:
    """Without its version, from the first link or DOI that is arXiv's."""
    found = _ARXIV_ID.search(" ".join(filter(None, links)))
    return found[1] if found else ""


def count(text: object) -> int | None:
    return int(str(text)) if str(text).isdecimal() else None
