"""Makes what a plugin gives safe for all later steps."""

import re
from collections.abc import Callable
from typing import Any

import msgspec

from harvester.records import Record
from harvester.sources.contract import BadRow
from harvester.sources.limits import MAX_ID_CHARACTERS, MAX_NAME_CHARACTERS, LimitError, check_count
from harvester.sources.record_size import check_authors, check_texts

_SHOWN_OF_ID = 200
_SURROGATE = re.compile(r"[\ud800-\udfff]")
_RECORD_DECODER = msgspec.json.Decoder(Record)


def checked(item: Record | BadRow, source: str) -> Record | BadRow:
    """A sound record with its source and an id; or else a bad row."""
    if isinstance(item, BadRow):
        return BadRow(_storable(item.where), _storable(item.cause))
    try:
        record = sound(item)
    except (AttributeError, TypeError, ValueError, RecursionError, LimitError) as error:
        return BadRow(f"record {str(item.id)[:_SHOWN_OF_ID]!r}", str(error))
    if not record.id.strip():
        return BadRow(f"record {record.title[:60]!r}", "has no id")
    record.source = record.source or source
    return record


def sound(record: Record) -> Record:
    """A copy with storable text. Raises for a value that is not of its declared type, or is past a limit."""
    check_authors(record)
    encoded = _storable_json(record)
    record = _RECORD_DECODER.decode(encoded)
    check_count("characters in its source and id", len(record.source + record.id), MAX_ID_CHARACTERS)
    if len(encoded) > MAX_NAME_CHARACTERS:  # The lowest of the other limits: most records need no closer look.
        check_texts(record)
    return record


def map_texts(value: Any, change: Callable[[str], str]) -> Any:
    """A copy of a record, or of any part of one, with every string changed."""
    if isinstance(value, str):
        return change(value)
    if isinstance(value, list | tuple):
        return [map_texts(part, change) for part in value]
    if isinstance(value, dict):
        return {map_texts(name, change): map_texts(part, change) for name, part in value.items()}
    if isinstance(value, msgspec.Struct):
        return type(value)(**{name: map_texts(getattr(value, name), change) for name in value.__struct_fields__})
    return value


def _storable_json(record: Record) -> bytes:
    try:
        encoded = msgspec.json.encode(record)
        if rb"\u0000" not in encoded:
            return encoded
    except UnicodeEncodeError:
        pass
    return msgspec.json.encode(map_texts(record, _storable))


def _storable(text: str) -> str:
    """PostgreSQL refuses NUL, and UTF-8 has no form for a lone surrogate."""
    return _SURROGATE.sub("\ufffd", text.replace("\0", ""))
