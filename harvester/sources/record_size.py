"""Holds a record to the limits on its authors and texts."""

from collections.abc import Iterator
from itertools import chain
from typing import Any

import msgspec

from harvester.records import Record
from harvester.sources import limits
from harvester.sources.limits import check_count


def check_authors(record: Record) -> None:
    """Comes before a record is encoded: authors may share an affiliation, which is then written out for each."""
    check_count("authors", len(record.authors), limits.MAX_AUTHORS)
    size = 0
    for author in record.authors:
        for affiliation in author.affiliations or ():
            size += len(affiliation) + 1 if isinstance(affiliation, str) else 1
        if size > limits.MAX_RECORD_CHARACTERS:
            raise limits.LimitError(limits.RECORD_TOO_LONG)


def check_texts(record: Record) -> None:
    names = (name for author in record.authors for name in (author.name, *author.other_names))
    check_count("characters in a name", max(map(len, names), default=0), limits.MAX_NAME_CHARACTERS)
    titles = (record.title, record.venue, *record.other_titles)
    check_count("characters in a title or venue", max(map(len, titles)), limits.MAX_TITLE_CHARACTERS)
    lengths = [len(text) for text in _texts(record)]
    check_count("characters in a field", max(lengths), limits.MAX_TEXT_CHARACTERS)
    if sum(lengths) > limits.MAX_RECORD_CHARACTERS:
        raise limits.LimitError(limits.RECORD_TOO_LONG)


def _texts(value: Any) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, msgspec.Struct):
        yield from _texts(list(filter(None, msgspec.structs.astuple(value))))
    elif isinstance(value, list | dict):
        for part in chain(value, value.values()) if isinstance(value, dict) else value:
            yield from _texts(part)
