"""Person names: parsing, comparing, rarity and blocking."""

import re
from collections.abc import Iterable, Sequence
from enum import IntEnum
from functools import lru_cache
from typing import Any, NamedTuple

from anyascii import anyascii


class Name(NamedTuple):
    text: str
    family: str
    given: tuple[str, ...]
    suffix: str
    script: str
    key: str
    short_key: str
    full_key: str
    initials: str


class Agreement(IntEnum):
    INCOMPATIBLE = 0
    DOUBTFUL = 1
    INITIAL = 2
    INITIALS = 3
    FIRST_NAME = 4
    SAME = 5


@lru_cache(maxsize=1 << 19)
def parse_name(text: str) -> Name | None:
    plain = re.sub(r",? (jr|iii)\b\.?", "", anyascii(text).lower())
    family, _, given = plain.partition(",") if "," in plain else plain.strip().rpartition(" ")[::-1]
    family, parts = re.sub("[^a-z]", "", family), tuple(re.findall("[a-z]+", given))
    if not family or family in ("al", "collaboration"):
        return None
    initials = "".join(part[0] for part in parts)
    key = f"{family} {initials[:1]}"
    full_key = f"{family} {parts[0]}" if parts and len(parts[0]) > 1 else ""
    return Name(text, family, parts, "", "latin", key, key, full_key, initials)


def compare(a: Name, b: Name) -> Agreement:
    if a.key != b.key or not all(x == y or x == y[0] or y == x[0] for x, y in zip(a.given, b.given, strict=False)):
        return Agreement.INCOMPATIBLE
    if a.full_key and b.full_key:
        return Agreement.SAME if a.given == b.given else Agreement.FIRST_NAME
    return Agreement.INITIALS if min(len(a.given), len(b.given)) > 1 else Agreement.INITIAL


def compatibility(a: Name, b: Name) -> float:
    return compare(a, b) / Agreement.SAME


def agreement_matrix(names: Sequence[Name]) -> Any:
    import numpy as np

    return np.array([[compare(a, b) for b in names] for a in names], np.uint8).reshape(len(names), len(names))


def family_rarity(name: Name) -> float:
    return min(len(name.family) * 0.6, 5.0)


def rarity(name: Name) -> float:
    return family_rarity(name) + (3.0 if name.full_key else len(name.initials))


def is_east_asian(name: Name) -> bool:
    return len(name.family) < 5


def link_tokens(name: Name) -> tuple[str, ...]:
    return (" ".join(sorted((name.full_key or name.key).split())),)


def join_keys(links: Iterable[tuple[str, str]], firm_links: Iterable[tuple[str, str]] = ()) -> dict[str, str]:
    first: dict[str, str] = {}
    return {key: first.setdefault(token, key) for token, key in sorted([*links, *firm_links])}
