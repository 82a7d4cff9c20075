"""Reads a file with the source that recognises its content."""

import logging
from collections.abc import Iterable, Iterator
from pathlib import Path

from harvester.records import Record
from harvester.sources.checking import checked
from harvester.sources.contract import BadRow, Source
from harvester.sources.failures import describe, one_line
from harvester.sources.files import FileError, InputFile
from harvester.sources.limits import MAX_BAD_ROWS_IN_A_ROW, check_count

logger = logging.getLogger(__name__)


def read_file(path: Path, sources: Iterable[Source]) -> Iterator[Record | BadRow]:
    """The file's records and bad rows, in order.

    Raises `InputError` if nothing can be read. Once there is a record, any failure is a last bad row instead.
    """
    file = InputFile(path)
    if file.is_empty:
        logger.warning("%s: is empty", path)
        return
    items = _items(file, _detect(file, sources))
    bad_rows: list[BadRow] = []
    for item in items:
        if isinstance(item, Record):
            yield from bad_rows
            yield item
            yield from items
            return
        bad_rows.append(item)
    if bad_rows:
        others = f"; none of the {len(bad_rows):,} rows can be read" if len(bad_rows) > 1 else ""
        if len(bad_rows) > MAX_BAD_ROWS_IN_A_ROW:
            others = f"; {bad_rows[-1].cause}"
        raise FileError(path, bad_rows[0].cause + others, bad_rows[0].where)


def _detect(file: InputFile, sources: Iterable[Source]) -> Source:
    """A plugin that fails here must not keep the others from their files."""
    ordered = sorted(sources, key=lambda source: source.generic)
    failures = []
    for source in ordered:
        try:
            if source.recognises(file):
                return source
        except Exception as error:
            failures.append(_cause(error, source))
    raise FileError(file.path, failures[0] if failures else _unknown_format(file, ordered))


def _unknown_format(file: InputFile, sources: list[Source]) -> str:
    known = ", ".join(sorted(source.name for source in sources))
    if file.is_binary:
        return f"is a binary file in no known format (known: {known})"
    if file.head.lstrip().startswith(("[", "{")):
        return f"is JSON in no known format (known: {known}); write one record a line, with title and authors"
    return f"is in no known format (known: {known})"


def _items(file: InputFile, source: Source) -> Iterator[Record | BadRow]:
    count = bad_in_a_row = 0
    try:
        for item in source.read(file):
            item = checked(item, source.name)
            bad_in_a_row = bad_in_a_row + 1 if isinstance(item, BadRow) else 0
            check_count("bad rows in a row", bad_in_a_row, MAX_BAD_ROWS_IN_A_ROW)
            yield item
            count += 1
    except Exception as error:
        where = error.where if isinstance(error, FileError) else ""
        if not count:
            raise FileError(file.path, _cause(error, source), where) from error
        yield BadRow(where or f"item {count + 1}", f"{_cause(error, source)}; the rest of the file was not read")


def _cause(error: Exception, source: Source) -> str:
    return one_line(error.cause if isinstance(error, FileError) else describe(error, source.name))
