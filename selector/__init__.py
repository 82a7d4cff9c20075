"""Describes a block, picks a method for it, and learns how to pick. It knows methods only as they are registered."""

from collections.abc import Iterable

from disambig.errors import DisambigError
from disambig.method import MethodSpec

AUTO = "auto"
SELECTOR = MethodSpec(AUTO, "For each block, the method and strictness expected to do best", "selector.method:Selector")


def by_rank(specs: Iterable[MethodSpec]) -> list[MethodSpec]:
    """Those that can run here, the highest rank first."""
    ready = [spec for spec in specs if not spec.missing_modules()]
    if not ready:
        raise DisambigError("no method is installed")
    return sorted(ready, key=lambda spec: (-spec.rank, spec.name))
