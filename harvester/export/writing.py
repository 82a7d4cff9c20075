"""Picks the format, and writes entries to a file or a stream."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import AbstractContextManager, nullcontext
from itertools import chain, count, islice
from os import PathLike
from pathlib import Path
from typing import TextIO, TypeVar

from harvester.errors import UsageError
from harvester.export.bibtex import write_bibtex
from harvester.export.csl import write_csl_json
from harvester.export.ris import write_ris
from harvester.export.suffixes import format_by_name
from harvester.export.tables import write_authors_csv, write_json_lines, write_works_csv
from harvester.results import AuthorEntry, WorkEntry

Entry = TypeVar("Entry")
Formats = Mapping[str, Callable[[TextIO, Iterable[Entry]], None]]
Output = str | PathLike[str] | TextIO

AUTHOR_FORMATS: Formats[AuthorEntry] = {"csv": write_authors_csv, "jsonl": write_json_lines}
WORK_FORMATS: Formats[WorkEntry] = {
    "csv": write_works_csv,
    "jsonl": write_json_lines,
    "bibtex": write_bibtex,
    "ris": write_ris,
    "csl-json": write_csl_json,
}


def write_entries(entries: Iterator[Entry], output: Output, formats: Formats[Entry], format: str) -> int:
    """Returns their number. Without a format, a file's suffix tells it, or else it is CSV."""
    name = format.lower() or format_by_name(output if isinstance(output, str | PathLike) else None, list(formats))
    if name not in formats:
        raise UsageError(f"this export has no format {name!r}; choose from {', '.join(formats)}")
    first = list(islice(entries, 1))  # A wrong selection fails here, before a file is emptied.
    numbers = count()
    with _opened(output) as stream:
        formats[name](stream, (entry for entry, _ in zip(chain(first, entries), numbers, strict=False)))
    return next(numbers)


def _opened(output: Output) -> AbstractContextManager[TextIO]:
    if isinstance(output, str | PathLike):
        return Path(output).open("w", encoding="utf-8", errors="replace", newline="")
    return nullcontext(output)
