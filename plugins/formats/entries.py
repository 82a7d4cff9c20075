"""Turns the entries of a file into records, one at a time."""

from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

from harvester.sources import BadRow, Record, SourceError
from harvester.sources.content_ids import content_id

_Entry = TypeVar("_Entry")


def read_entries(
    entries: Iterable[tuple[int, _Entry] | BadRow], to_record: Callable[[_Entry], Record]
) -> Iterator[Record | BadRow]:
    """Each entry comes with its line. One for which `to_record` raises `ValueError` is a bad row."""
    for entry in entries:
        if isinstance(entry, BadRow):
            yield entry
            continue
        line, content = entry
        try:
            yield _finished(to_record(content))
        except (SourceError, ValueError) as error:
            yield BadRow(f"line {line}", str(error))


def _finished(record: Record) -> Record:
    if not (record.title or record.authors):
        raise ValueError("has no title or author")
    record.id = record.id or content_id(record)
    return record
