"""Keeps an export from destroying the store, or an earlier export."""

import os
from collections.abc import Iterator
from pathlib import Path

from harvester.export.suffixes import format_by_name
from harvester.export.writing import Entry, Formats, Output, write_entries
from harvester.whole_files import output_path, refuse_to_overwrite_store


def write_safely(entries: Iterator[Entry], output: Output, formats: Formats[Entry], format: str, store: str) -> int:
    """As `write_entries`, but a file is written whole or not at all, and never over the store."""
    if not isinstance(output, str | os.PathLike):
        return write_entries(entries, output, formats, format)
    path = Path(output)
    refuse_to_overwrite_store(path, store)
    format = format or format_by_name(path, list(formats))  # Here, so that a refusal does not name the draft.
    with output_path(path) as draft:
        return write_entries(entries, draft, formats, format)
