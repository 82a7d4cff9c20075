"""Turns the entries of a file into records, one at a time."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any, TypeVar

from harvester.sources import BadRow, InputFile, Record, SourceError, content_id, parse_json

_Entry = TypeVar("_Entry")


def read_entries(
    entries: Iterable[tuple[int, _Entry] | BadRow], to_record: Callable[[_Entry], Record]
) -> Iterator[Record | BadRow]:
    """Each entry comes with its line. One for which `to_record` raises `ValueError` is a bad row."""
    return _read(entries, lambda entry: finished(to_record(entry)))


def read_json_entries(
    file: InputFile, texts: Iterable[tuple[int, str] | BadRow], to_record: Callable[[Any], Record]
) -> Iterator[Record | BadRow]:
    """As `read_entries`, for entries that are JSON texts. The records stay as `to_record` gives them."""

    def parse(text: str) -> Record:
        if fault := file.fault(text):
            raise ValueError(fault)
        return to_record(parse_json(text))

    return _read(texts, parse)


def finished(record: Record) -> Record:
    if not (record.title or record.authors):
        raise ValueError("has no title or author")
    record.id = record.id or content_id(record)
    return record


def _read(
    entries: Iterable[tuple[int, _Entry] | BadRow], to_record: Callable[[_Entry], Record]
) -> Iterator[Record | BadRow]:
    for entry in entries:
        if isinstance(entry, BadRow):
            yield entry
            continue
        line, content = entry
        try:
            yield to_record(content)
        except (SourceError, ValueError) as error:
            yield BadRow(f"line {line}", str(error))
