"""Parses JSON within the limits."""

import json
import re
from typing import Any

import msgspec

from harvester.sources import limits
from harvester.sources.limits import LimitError
from harvester.sources.parsing import MalformedError, check_parts, count_signs, refuse_html

JSON_TOO_DEEP = f"is nested deeper than the limit of {limits.MAX_JSON_DEPTH} levels"

_JSON_TOKEN = re.compile(r'(?<!\\)"([^"\\]*+(?:\\.[^"\\]*+)*+)"(\s*:)?|[{}]')


def parse_json(body: bytes | str) -> Any:
    """Raises `SourceError` for anything but JSON."""
    check_parts(body, "[{,")
    try:
        value = _decoded_json(body)
    except RecursionError:
        raise LimitError(JSON_TOO_DEEP) from None
    if len(body) > limits.MAX_LIST_ITEMS or count_signs(body, "[{") > limits.MAX_JSON_DEPTH:
        _check_shape(value)
    return value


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
        refuse_html(body)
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
