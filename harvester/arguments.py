"""Arguments that may be one thing or many."""

from collections.abc import Iterable
from typing import Any, TypeVar, overload

from harvester.errors import UsageError

Item = TypeVar("Item")


@overload
def one_or_many(given: str | Iterable[str]) -> Iterable[str]: ...
@overload
def one_or_many(given: Item | Iterable[Item]) -> Iterable[Item]: ...
def one_or_many(given: Any) -> Any:
    """A string is one item, though Python would go through its letters."""
    return given if _is_many(given) else [given]


def refuse_lists(arguments: Iterable[object], function: str, noun: str) -> None:
    """For a function that takes each item as an argument of its own."""
    if any(map(_is_many, arguments)):
        raise UsageError(f"give each of the {noun} as an argument of its own: {function}(a, b) or {function}(*{noun})")


def _is_many(given: object) -> bool:
    return isinstance(given, Iterable) and not isinstance(given, str)
