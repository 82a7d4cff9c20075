"""Unpacks gzip and zip data, unless it expands as no real data does."""

import gzip
import io
import zipfile
from typing import IO, Any

from harvester.sources.limits import EXPANSION_FREE_LINES, MAX_DOCUMENT_BYTES, MAX_EXPANSION, LimitError

GZIP_MAGIC = b"\x1f\x8b"

_EXPANDS_TOO_MUCH = f"the compressed data expands more than the limit of {MAX_EXPANSION} times"


def gunzipped(packed: IO[bytes]) -> io.BufferedReader:
    """Of any length: dumps run to many gigabytes."""
    return io.BufferedReader(_Gunzipping(packed))


def unzipped(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> IO[bytes]:
    """Gives no more than the size that the member declares."""
    # The standard library unpacks the other methods without a bound.
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) or member.flag_bits & 1:
        raise zipfile.BadZipFile("it is encrypted, or packed by an unusual method")
    if member.file_size > max(MAX_DOCUMENT_BYTES, MAX_EXPANSION * member.compress_size):
        raise LimitError(_EXPANDS_TOO_MUCH)
    return archive.open(member)


class _Gunzipping(io.RawIOBase):
    def __init__(self, packed: IO[bytes]) -> None:
        self._packed = packed
        self._unpacked = gzip.GzipFile(fileobj=packed)
        self._size = self._lines = 0

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        # Unlike read, read1 hands over what came before a cut.
        chunk = self._unpacked.read1(len(buffer))
        self._size += len(chunk)
        if self._size > MAX_EXPANSION * self._packed.tell():
            self._lines += chunk.count(b"\n") or chunk.count(b"\r")
            if self._size > MAX_DOCUMENT_BYTES or self._lines > EXPANSION_FREE_LINES:
                raise LimitError(_EXPANDS_TOO_MUCH)
        buffer[: len(chunk)] = chunk
        return len(chunk)
