"""Levels the spellings of one word."""

import re
from collections.abc import Callable
from functools import lru_cache, partial

from disambig.names.lexicon import CACHE_SIZE, rows

_DOUBLED = re.compile(r"(.)(?=\1)")
# Shorter words differ in earnest: Bae and Ba, Yue and Yu.
_SHORTEST_RESPELT = 4


def _respeller(kind: str) -> Callable[[str], str]:
    rules = [(pattern, new) for rule_kind, pattern, new in rows("respellings", 3) if rule_kind == kind]
    any_rule = re.compile("|".join(f"{pattern}()" for pattern, _ in rules))
    return partial(any_rule.sub, lambda match: rules[(match.lastindex or 0) - 1][1])


_undo_umlauts = _respeller("umlaut")
_loosen = _respeller("loose")


@lru_cache(CACHE_SIZE)
def plain(word: str) -> str:
    """The same for Müller, Mueller and Muller."""
    return _undo_umlauts(word) if len(word) >= _SHORTEST_RESPELT else word


@lru_cache(CACHE_SIZE)
def loose(word: str) -> str:
    """The same for Sergei and Sergey, or Philips and Phillips, as well."""
    return _DOUBLED.sub("", _loosen(_undo_umlauts(word))) if len(word) >= _SHORTEST_RESPELT else word


def is_one_slip_apart(a: str, b: str) -> bool:
    """One letter changed, added or dropped, or two neighbours swapped."""
    start = next((i for i, (x, y) in enumerate(zip(a, b, strict=False)) if x != y), min(len(a), len(b)))
    a, b = a[start:], b[start:]
    return a[1:] == b[1:] or a[1:] == b or a == b[1:] or (a[:2] == b[1::-1] and a[2:] == b[2:])
