"""Picks a method, knowing only what the methods declare when they register."""

from collections.abc import Iterable

from disambig.errors import DisambigError
from disambig.method import MethodSpec


def best_method(specs: Iterable[MethodSpec]) -> MethodSpec:
    """The method of the highest rank among those that can run here."""
    ready = [spec for spec in specs if not spec.missing_modules()]
    if not ready:
        raise DisambigError("no method is installed")
    return min(ready, key=lambda spec: (-spec.rank, spec.name))
