"""What parsing JSON and XML have in common."""

import re
from collections.abc import Callable, Iterable
from typing import TypeVar

from harvester.errors import SourceError
from harvester.records import Record
from harvester.sources import limits
from harvester.sources.checking import sound
from harvester.sources.contract import BadRow
from harvester.sources.limits import LimitError, check_count

_Item = TypeVar("_Item")

_HTML_START = re.compile(rb"\s*(<\?xml[^>]*>\s*)?<(!doctype html|html|head|body)\b", re.IGNORECASE)


class MalformedError(SourceError):
    """JSON or XML that is broken, as it is when a connection drops unnoticed."""


def parse_items(items: Iterable[_Item], to_record: Callable[[_Item], Record]) -> list[Record | BadRow]:
    """Turns each item into a record. One of an unexpected shape becomes a bad row and spares the others."""
    parsed: list[Record | BadRow] = []
    for number, item in enumerate(items, 1):
        try:
            parsed.append(sound(to_record(item)))
        except KeyError as error:
            parsed.append(BadRow(f"item {number}", f"{error} is missing"))
        except LimitError as error:
            parsed.append(BadRow(f"item {number}", str(error)))
        except (AttributeError, IndexError, OverflowError, TypeError, ValueError) as error:
            parsed.append(BadRow(f"item {number}", f"has an unexpected shape ({error})"))
    return parsed


def refuse_html(body: bytes) -> None:
    if _HTML_START.match(body):
        raise SourceError("got an HTML page instead of data: an error, block or sign-in page")


def check_parts(body: bytes | str, signs: str) -> None:
    """Counts a document's parts, before it is parsed, by the signs that open them."""
    if len(body) > limits.MAX_DOCUMENT_PARTS:
        check_count("values or tags", count_signs(body, signs), limits.MAX_DOCUMENT_PARTS)


def count_signs(body: bytes | str, signs: str) -> int:
    return sum(map(body.count, signs)) if isinstance(body, str) else sum(map(body.count, signs.encode()))
