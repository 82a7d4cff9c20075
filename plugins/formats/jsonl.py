"""The native record format, as JSON Lines. See docs/records.md."""

import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

import msgspec

from harvester.sources import Author, BadRow, InputFile, Record, Source, content_id, json_keys, json_objects

from .entries import read_json_entries

Row = dict[str, Any]

_RECORD_FIELDS = {field.name: field.type for field in msgspec.structs.fields(Record)}
_AUTHOR_FIELDS = {field.name: field.type for field in msgspec.structs.fields(Author)}
_YEAR = re.compile(r"(\d{4})(?:[-./]\d{1,2}){0,2}")


class JsonLines(Source):
    name = "jsonl"
    description = "The native record format: JSON Lines, one record a line"
    kinds = ("paper", "patent", "report", "project")
    generic = True

    def recognises(self, file: InputFile) -> bool:
        # Only lines that are not indented: those of a pretty-printed document are no records.
        lines = (line for line in file.head.lstrip().split("\n") if line.startswith("{"))
        return _is_array(file) or any(json_keys(line) & {"title", "authors"} for line in lines)

    def read(self, file: InputFile) -> Iterator[Record | BadRow]:
        lines = (line for line in file.lines() if line[1].strip())
        return read_json_entries(file, json_objects(file.texts()) if _is_array(file) else lines, _record)


def _is_array(file: InputFile) -> bool:
    start = file.head.lstrip()
    if not start.startswith("["):
        return False
    keys = json_keys(start[1:]) & {"title", "authors"}
    # A long first record may have the other key beyond the head.
    return len(keys) == 2 or (bool(keys) and isinstance(next(json_objects([start]), None), BadRow))


def _record(row: Any) -> Record:
    if not isinstance(row, dict):
        raise ValueError("is not a JSON object")
    record = _exact_record(row) or msgspec.convert(_mended_record(row), Record, strict=False)
    if record.year is not None and not 0 <= record.year <= 9999:
        raise ValueError(f"{record.year} is not a year")
    if not record.id.strip():
        record.id = content_id({name: value for name, value in row.items() if name != "id"})
    return record


def _exact_record(row: Row) -> Record | None:
    """The fast way, for a row that needs no mending."""
    with suppress(ValueError):
        record = msgspec.convert(row, Record)
        known = row.keys() <= _RECORD_FIELDS.keys()
        if known and all(author.keys() <= _AUTHOR_FIELDS.keys() for author in row["authors"]):
            return record
    return None


def _mended_record(row: Row) -> Row:
    if missing := [name for name in ("title", "authors") if name not in row]:
        raise ValueError(f"lacks {' and '.join(map(repr, missing))}")
    mended = {"id": "", "title": ""} | _mended_fields(row, _RECORD_FIELDS)
    mended["authors"] = [_mended_author(author) for author in _as_list(row["authors"])]
    if isinstance(kind := mended.get("kind"), str):
        mended["kind"] = kind.strip().lower()
    if isinstance(year := mended.get("year"), str) and (match := _YEAR.fullmatch(year.strip())):
        mended["year"] = int(match[1])
    return mended


def _mended_author(author: Any) -> Row:
    return {"name": ""} | _mended_fields(author if isinstance(author, dict) else {"name": author}, _AUTHOR_FIELDS)


def _mended_fields(row: Row, fields: dict[str, Any]) -> Row:
    """Leaves out what is null or empty, and moves unknown fields to `extra`."""
    given = {name: value for name, value in row.items() if name in fields and value not in (None, "")}
    mended = {name: _mended_value(value, fields[name]) for name, value in given.items()}
    extra = mended.get("extra", {})
    unknown = {name: value for name, value in row.items() if name not in fields}
    mended["extra"] = unknown | (extra if isinstance(extra, dict) else {"extra": extra})
    return mended


def _mended_value(value: Any, wanted: Any) -> Any:
    if wanted is str and type(value) in (int, float):
        return str(value).removesuffix(".0")
    if wanted == list[str]:
        return [_mended_value(part, str) for part in _as_list(value) if part is not None]
    if wanted == dict[str, str] and isinstance(value, dict):
        return {name: _mended_value(part, str) for name, part in value.items() if part is not None}
    return value


def _as_list(value: Any) -> list[Any]:
    if value in (None, ""):
        return []
    return value if isinstance(value, list) else [value]
