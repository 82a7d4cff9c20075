"""Safe JSON and XML parsing for plugins."""

import json
import re
from collections.abc import Callable, Iterable
from typing import Any, TypeAlias, TypeVar

import msgspec

from harvester.errors import SourceError
from harvester.records import Record
from harvester.sources import limits
from harvester.sources.checking import sound
from harvester.sources.contract import BadRow
from harvester.sources.limits import LimitError, check_count

Element: TypeAlias = Any
"""An lxml element."""

_Item = TypeVar("_Item")

JSON_TOO_DEEP = f"is nested deeper than the limit of {limits.MAX_JSON_DEPTH} levels"

_ENTITIES = "declares XML entities, which are never expanded"
_XML_LIMITS = {
    "Excessive depth": f"is nested deeper than the limit of {limits.MAX_XML_DEPTH} levels",
    "entity amplification": _ENTITIES,
    "entity reference loop": _ENTITIES,
    "Text node too long": f"has more than the limit of {limits.MAX_TEXT_CHARACTERS:,} characters in a field",
}
_HTML_START = re.compile(rb"\s*(<\?xml[^>]*>\s*)?<(!doctype html|html|head|body)\b", re.IGNORECASE)
_JSON_TOKEN = re.compile(r'(?<!\\)"([^"\\]*+(?:\\.[^"\\]*+)*+)"(\s*:)?|[{}]')
_XML_FORBIDDEN = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


class MalformedError(SourceError):
    """JSON or XML that is broken, as it is when a connection drops unnoticed."""


def parse_json(body: bytes | str) -> Any:
    """Raises `SourceError` for anything but JSON."""
    _check_parts(body, "[{,")
    try:
        value = _decoded_json(body)
    except RecursionError:
        raise LimitError(JSON_TOO_DEEP) from None
    if len(body) > limits.MAX_LIST_ITEMS or _count(body, "[{") > limits.MAX_JSON_DEPTH:
        _check_shape(value)
    return value


def _check_parts(body: bytes | str, signs: str) -> None:
    """Counts a document's parts, before it is parsed, by the signs that open them."""
    if len(body) > limits.MAX_DOCUMENT_PARTS:
        check_count("values or tags", _count(body, signs), limits.MAX_DOCUMENT_PARTS)


def _count(body: bytes | str, signs: str) -> int:
    return sum(map(body.count, signs)) if isinstance(body, str) else sum(map(body.count, signs.encode()))


def _check_shape(value: Any) -> None:
    level = [value] if isinstance(value, list | dict) else []
    for _ in range(limits.MAX_JSON_DEPTH):
        limits.check_list(max(map(len, level), default=0))
        parts = (part for whole in level for part in (whole.values() if isinstance(whole, dict) else whole))
        if not (level := [part for part in parts if isinstance(part, (list, dict))]):
            return
    raise LimitError(JSON_TOO_DEEP)


def _decoded_json(body: bytes | str) -> Any:
    try:
        return msgspec.json.decode(body)
    except ValueError:
        return _parse_json_leniently(body)


def _parse_json_leniently(body: bytes | str) -> Any:
    """The slower standard parser takes NaN, control characters and lone surrogates, and says where it failed."""
    if isinstance(body, bytes):
        _refuse_html(body)
    try:
        return json.loads(body, strict=False, parse_constant=lambda _: None)
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column" if isinstance(body, bytes) else "column"
        raise MalformedError(f"not valid JSON ({error.msg.removesuffix(' at')} at {place} {error.colno})") from None
    except ValueError as error:
        raise MalformedError(f"not valid JSON ({error})") from None


def json_keys(text: str) -> set[str]:
    """The top-level keys of the JSON object that a text opens with. The text may be cut anywhere."""
    keys: set[str] = set()
    if not text.lstrip().startswith("{"):
        return keys
    depth = 0
    for token in _JSON_TOKEN.finditer(text):
        depth += {"{": 1, "}": -1}.get(token[0], 0)
        if depth == 0:
            break
        if depth == 1 and token[2]:
            keys.add(token[1])
    return keys


def parse_xml(body: bytes) -> Element:
    """The root element, with entities and the network off. Raises `SourceError` for anything but XML."""
    from lxml import etree

    _refuse_html(body)
    _check_parts(body, "<=")
    try:
        # Valid UTF-8 outranks the declaration, which a re-encoded file still carries.
        body, encoding = _XML_FORBIDDEN.sub(" ", body.decode("utf-8-sig")).lstrip().encode(), "utf-8"
    except UnicodeDecodeError:
        encoding = None
    parser = etree.XMLParser(encoding=encoding, resolve_entities=False, no_network=True, load_dtd=False)
    try:
        root = etree.fromstring(body, parser)
    except etree.XMLSyntaxError as error:
        limit = next((cause for words, cause in _XML_LIMITS.items() if words in error.msg), "")
        raise LimitError(limit) if limit else MalformedError(f"not valid XML ({error.msg})") from None
    # In attributes, libxml2 expands them whatever it is told.
    if (declarations := root.getroottree().docinfo.internalDTD) and declarations.entities():
        raise LimitError(_ENTITIES)
    if body.count(b"<") > limits.MAX_LIST_ITEMS:
        limits.check_list(max(map(len, root.iter())))
    return root


def texts_at(element: Element, path: str) -> list[str]:
    """The trimmed text of each element at a path, empty ones left out."""
    texts = ("".join(found.itertext()).strip() for found in element.iterfind(path))
    return [text for text in texts if text]


def text_at(element: Element, path: str) -> str:
    """The first text at a path, or an empty string."""
    return next(iter(texts_at(element, path)), "")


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


def _refuse_html(body: bytes) -> None:
    if _HTML_START.match(body):
        raise SourceError("got an HTML page instead of data: an error, block or sign-in page")
