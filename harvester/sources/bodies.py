"""Takes the body of an HTTP reply within the limits. httpx would decompress it without any."""

import time
import zlib
from collections.abc import Iterator

import httpx

from harvester.sources.limits import MAX_DOCUMENT_BYTES, MAX_REPLY_SECONDS, MB, LimitError, check_bytes

_WHAT = "the reply"


def read_body(response: httpx.Response) -> bytes:
    return b"".join(body_chunks(response, MAX_DOCUMENT_BYTES, MAX_REPLY_SECONDS))


def body_chunks(response: httpx.Response, limit: int, seconds: float) -> Iterator[bytes]:
    """Decompressed. The limit holds for the bytes both as sent and as given."""
    encoding = response.headers.get("content-encoding", "").strip().lower()
    if "," in encoding or encoding in ("br", "zstd"):
        raise httpx.DecodingError(f"it is compressed as {encoding[:40]!r}, which was not asked for")
    chunks, size = _sent(response, limit, seconds), 0
    for chunk in _inflated(chunks) if encoding in ("gzip", "deflate") else chunks:
        size += len(chunk)
        check_bytes(_WHAT, size, limit)
        yield chunk


def _sent(response: httpx.Response, limit: int, seconds: float) -> Iterator[bytes]:
    assert isinstance(response.stream, httpx.SyncByteStream)
    deadline, size = time.monotonic() + seconds, 0
    for chunk in response.stream:
        size += len(chunk)
        check_bytes(_WHAT, size, limit)
        if time.monotonic() > deadline:
            raise LimitError(f"{_WHAT} takes longer than the limit of {seconds:,g} seconds")
        yield chunk


def _inflated(chunks: Iterator[bytes]) -> Iterator[bytes]:
    inflater = None
    for chunk in filter(None, chunks):
        # Some servers send deflate data without a header.
        has_header = chunk[0] == 0x1F or chunk[0] & 0x0F == zlib.DEFLATED
        inflater = inflater or zlib.decompressobj(32 + zlib.MAX_WBITS if has_header else -zlib.MAX_WBITS)
        try:
            while not inflater.eof and (piece := inflater.decompress(chunk, MB)):
                yield piece
                chunk = inflater.unconsumed_tail
        except zlib.error as error:
            raise httpx.DecodingError(str(error)) from error
