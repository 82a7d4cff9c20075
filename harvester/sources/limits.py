"""How much input is taken. Each limit is far above real use. See docs/limits.md."""

from collections.abc import Iterable

from harvester.errors import SourceError

MB = 1 << 20

MAX_DOCUMENT_BYTES = 64 * MB
"""What is parsed whole: a reply, a saved reply, a page or a workbook."""
MAX_DOCUMENT_PARTS = 4_000_000
"""JSON values, or tags and attributes. Each takes far more memory than its few bytes."""
MAX_HTML_TAGS = 500_000
MAX_LIST_ITEMS = 200_000
"""Of a JSON array, an XML element's children, or a text that is split."""
MAX_REPLY_SECONDS = 300
MAX_ROBOTS_BYTES = MB // 2
MAX_JSON_DEPTH = 100
MAX_XML_DEPTH = 256
"""Held by libxml2."""

MAX_PIPE_BYTES = 512 * MB
MAX_EXPANSION = 200
"""Of compressed data, once it has given `MAX_DOCUMENT_BYTES` or `EXPANSION_FREE_LINES`. Dumps expand 5 to 20 times."""
EXPANSION_FREE_LINES = 2_000_000
MAX_WORKBOOK_BYTES = 256 * MB
MAX_WORKBOOK_CELLS = 10_000_000
MAX_ROR_DOWNLOAD_BYTES = 1024 * MB
MAX_ROR_DOWNLOAD_SECONDS = 4 * 3600
MAX_ROR_RECORD_CHARACTERS = 1_000_000
MAX_BAD_ROWS_IN_A_ROW = 100_000

MAX_RECORD_CHARACTERS = 16_000_000
MAX_RECORD_LINES = 500_000
MAX_AUTHORS = 50_000
MAX_ID_CHARACTERS = 600
"""Of the source and the id together. PostgreSQL indexes no more."""
MAX_NAME_CHARACTERS = 10_000
MAX_TITLE_CHARACTERS = 100_000
MAX_TEXT_CHARACTERS = 1_000_000

RECORD_TOO_LONG = f"is longer than the limit of {MAX_RECORD_CHARACTERS:,} characters or {MAX_RECORD_LINES:,} lines"


class LimitError(SourceError):
    """Input is past a limit, which the message names."""


def is_too_long(characters: int, lines: int) -> bool:
    """For one record's text."""
    return characters > MAX_RECORD_CHARACTERS or lines > MAX_RECORD_LINES


def check_bytes(what: str, size: int, limit: int) -> None:
    if size > limit:
        raise LimitError(f"{what} is larger than the limit of {limit / MB:,g} MB")


def check_count(what: str, count: int, limit: int) -> None:
    if count > limit:
        raise LimitError(f"has more than the limit of {limit:,} {what}")


def check_list(length: int) -> None:
    check_count("items in a list", length, MAX_LIST_ITEMS)


def joined(what: str, chunks: Iterable[bytes], limit: int) -> bytes:
    """Stops taking chunks at the limit."""
    taken, size = [], 0
    for chunk in chunks:
        size += len(chunk)
        check_bytes(what, size, limit)
        taken.append(chunk)
    return b"".join(taken)
